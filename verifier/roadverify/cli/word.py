"""`roadverify word`."""

import sys

import click

from roadverify.cli.check import ONE_CERTIFICATE, save_certificate, show
from roadverify.cli.options import (
    careful_option,
    certificate_option,
    json_option,
    reads_files,
    seconds,
)
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.errors import InputError
from roadverify.files import Document, Json, ReadOptions, label, read_all, require_other_file
from roadverify.text import counted
from roadverify.verdicts.phrases import spelled
from roadverify.verdicts.words import FoundWord, Limits, find_word

_LETTERS_ON_A_SCREEN = 2000


@click.command()
@click.argument("file")
@click.option("--shortest", is_flag=True, help="Find a shortest word; this can take long.")
@click.option(
    "--prove-shortest", is_flag=True, help="The same, and certify that no word is shorter."
)
@click.option(
    "--timeout", type=seconds, default=60, show_default=True, help="For --shortest and --careful."
)
@click.option(
    "--memory",
    type=click.IntRange(1),
    metavar="MB",
    default=2000,
    show_default=True,
    help="For --shortest and --careful.",
)
@click.option("--goal", metavar="VERTEX", help="Find a word that ends at this vertex.")
@careful_option
@certificate_option
@json_option
@reads_files
def word(
    file: str,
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
    """Find a short reset word of the coloring in FILE.

    Exits 1 if there is none. At a limit, --shortest exits 3 with its best word and lower bound.
    """
    if careful and options.complete:
        raise InputError("--careful uses only given transitions, so it cannot go with --complete")
    require_other_file(certificate, "--certificate", file)
    documents = read_all(file, options)
    if certificate and len(documents) > 1:
        raise InputError(ONE_CERTIFICATE)
    code = 0
    for number, document in enumerate(documents, 1):
        end = None if goal is None else document.index_of(goal, "--goal")
        with progress(f"searching {label(file)}"):
            found = find_word(
                document,
                goal=end,
                shortest=shortest,
                prove_shortest=prove_shortest,
                careful=careful,
                limits=Limits(timeout, memory),
            )
        save_certificate(found.report, certificate)
        if found:
            _show_word(document, found, label(file), as_json)
        else:
            show(found.report, file, as_json, number)
        code = max(code, 3 if found.limit else found.report.verdict.exit_code)
    return code


def _show_word(document: Document, found: FoundWord, name: str, as_json: bool) -> None:
    length = found.length or 0
    tell(name, found.report.notes)
    if found.limit:
        tell(name, [f"{found.limit}; a shortest word has {found.lower_bound} to {length} letters"])
    if found.proved_shortest:
        tell(name, ["the certificate shows that no word is shorter"])
    elif found.lower_bound is not None:
        claim = "the claim that it is shortest" if found.shortest else "the lower bound"
        tell(name, [f"the word has a certificate, but {claim} has none"])
    if as_json:
        value: Json = {
            "word": found.word,
            "length": length,
            "end": found.end,
            "shortest": found.shortest,
            "proved_shortest": found.proved_shortest,
        }
        if found.lower_bound is not None:
            value |= {"lower_bound": found.lower_bound, "limit": found.limit}
        if found.powers:
            value |= {"powers": found.powers} | {
                k: found.report.evidence[k] for k in ("products", "letters")
            }
        print_json(value)
        return
    kind, end = "a shortest" if found.shortest else "a", document.vertex(found.end or 0)
    tell(
        name,
        [f"{kind} reset word, of {counted(length, 'letter')}, to {end!r}"],
    )
    if found.word is None:
        line(found.powers or "")
    elif sys.stdout.isatty() and length > _LETTERS_ON_A_SCREEN:
        line(spelled(document, found.word))
    else:
        line(" ".join(map(document.color, found.word)))
