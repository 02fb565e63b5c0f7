"""`roadverify word`."""

import sys
from collections.abc import Iterable

import click

import roadverify
from roadverify import Document, InputError, ReadOptions
from roadverify.cli.check import ONE_CERTIFICATE, save_report, show
from roadverify.cli.options import (
    ReadsFiles,
    careful_option,
    certificate_option,
    json_option,
    reads_files,
    timeout_option,
)
from roadverify.cli.outputs import require_output
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.defaults import MEGABYTES
from roadverify.errors import Interrupted
from roadverify.files import as_input, label, read_stream
from roadverify.text import as_typed, between, counted, some

# A terminal gets about one screen of letters. A pipe gets the whole word.
_LETTERS_ON_A_SCREEN = 2000


@click.command(cls=ReadsFiles)
@click.argument("files", nargs=-1, required=True)
@click.option("--shortest", is_flag=True, help="Find a shortest word; this can take long.")
@click.option(
    "--prove-shortest", is_flag=True, help="The same, and certify that no word is shorter."
)
@timeout_option("For --shortest and --careful.")
@click.option(
    "--memory",
    type=click.IntRange(1),
    metavar="MB",
    default=MEGABYTES,
    show_default=True,
    help="For --shortest and --careful.",
)
@click.option("--goal", metavar="VERTEX", help="Find a word that ends at this vertex.")
@careful_option
@certificate_option
@json_option
@reads_files
def word(
    files: tuple[str, ...],
    shortest: bool,
    prove_shortest: bool,
    timeout: float,
    memory: int,
    goal: str | None,
    careful: bool,
    certificate: str | None,
    as_json: bool,
    options: ReadOptions,
) -> int:
    """Find a short reset word of each automaton.

    Exits 1 if there is none. At a limit, --shortest exits 3 with its best word and lower bound.
    Ctrl-C keeps these too, and exits 130.
    """
    if careful and options.complete:
        raise InputError("--careful uses only given transitions, so it cannot go with --complete")
    if files.count("-") > 1:
        raise InputError("standard input can be read only once")
    require_output(certificate, "--certificate", *files, printing=True)
    code = 0
    for file in files:
        items: Iterable[Document | InputError] = read_stream(file, options)
        if certificate:
            items = list(items)
            if items[1:] or files[1:]:
                raise InputError(ONE_CERTIFICATE)
        for number, item in enumerate(items, 1):
            try:
                with progress(f"searching {label(file)}"):
                    found = roadverify.find_word(
                        item,
                        goal=goal,
                        shortest=shortest,
                        prove_shortest=prove_shortest,
                        careful=careful,
                        timeout=timeout,
                        memory=memory,
                    )
            except Interrupted as interrupt:
                found, code = interrupt.best, 130
            save_report(found.report, certificate)
            if found and isinstance(item, Document):
                _show_word(item, found, label(file), as_json, goal is not None)
            elif as_json:
                tell(label(file), found.notes)
                if not found.states:
                    tell(label(file), [found.message])
            else:
                show(found.report, file, False, number)
            if as_json:
                print_json(
                    {"file": file, "number": number, **found.as_json(), "input": as_input(item)}
                )
            if code == 130:
                return code
            code = max(code, 3 if found.limit else found.report.verdict.exit_code)
    return code


def _show_word(
    document: Document, found: "roadverify.FoundWord", name: str, as_json: bool, has_goal: bool
) -> None:
    length = found.length or 0
    among = f" among the words that end at {found.end_name!r}" if has_goal else ""
    tell(name, found.report.notes)
    if found.limit:
        letters = between(found.lower_bound or 0, length, "letter")
        tell(name, [f"{found.limit}; a shortest word{among} has {letters}"])
    if as_json and not found.limit:
        return  # Its keys say the rest, and a stream would repeat it for each line.
    if found.proved_shortest:
        tell(name, [f"the certificate shows that none is shorter{among}"])
    elif found.lower_bound is not None:
        claim = "the claim that it is shortest" if found.shortest else "the lower bound"
        tell(name, [f"the word has a certificate, but {claim} has none"])
    if as_json:
        return
    kind = f"a shortest reset word{among}" if found.shortest else "a reset word"
    tell(name, [f"{kind}, of {counted(length, 'letter')}, to {found.end_name!r}"])
    if found.letters is None:
        line(found.powers or "")
    elif sys.stdout.isatty() and length > _LETTERS_ON_A_SCREEN:
        line(some(found.letters, _LETTERS_ON_A_SCREEN, " "))
    else:
        line(as_typed(found.letters, document.color_names()))
