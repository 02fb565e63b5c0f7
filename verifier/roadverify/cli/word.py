"""`roadverify word`."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import click

import roadverify
from roadverify import Document, InputError, ReadOptions
from roadverify.cli.check import result_of
from roadverify.cli.guard import STOPPED
from roadverify.cli.loop import Input, Inputs, Output, Result, run
from roadverify.cli.options import (
    ReadsFiles,
    careful_option,
    certificate_option,
    json_option,
    timeout_option,
)
from roadverify.cli.terminal import line
from roadverify.defaults import MEGABYTES
from roadverify.errors import Interrupted
from roadverify.text import as_typed, between, counted, some

# A terminal gets about one screen of letters. A pipe gets the whole word.
_LETTERS_ON_A_SCREEN = 2000


@click.command(cls=ReadsFiles)
@click.argument("files", nargs=-1, required=True)
@click.option("--shortest", is_flag=True, help="Find a shortest word; this can take long.")
@click.option(
    "--prove-shortest", is_flag=True, help="Find a shortest word, and certify that it is one."
)
@timeout_option("The time limit of the search, in seconds.")
@click.option(
    "--memory",
    type=click.IntRange(1),
    metavar="MB",
    default=MEGABYTES,
    show_default=True,
    help="The memory limit of the search.",
)
@click.option("--goal", metavar="VERTEX", help="Find a word that ends at this vertex.")
@careful_option
@certificate_option
@json_option
def word(
    files: tuple[str, ...],
    certificate: str | None,
    as_json: bool,
    options: ReadOptions,
    **flags: Any,
) -> int:
    """Find a short reset word of each automaton.

    Exits 1 if there is none. At a limit, --shortest exits 3 with its best word and lower bound.
    Ctrl-C keeps these too, and exits 130.
    """
    if flags["careful"] and options.complete:
        raise InputError("--careful uses only given transitions, so it cannot go with --complete")

    def search(given: Input) -> Result:
        try:
            found = roadverify.find_word(given.document, **flags)
            code = 3 if found.limit else found.verdict.exit_code
        except Interrupted as interrupt:
            found, code = interrupt.best, STOPPED
        value = found.as_json() | {"input": found.input} if as_json else None
        result = replace(result_of(found, given, value), code=code)
        if not found:
            return result
        remarks = [*found.notes, *_remarks(found, flags["goal"] is not None, as_json)]
        show = None if as_json else partial(_show_word, given.document, found)
        return replace(result, remarks=remarks, show=show)

    blank = dict.fromkeys(roadverify.FoundWord.OWN_KEYS)
    output = Output("json" if as_json else None, None, certificate, lone_errors=True, blank=blank)
    return run(search, "searching", Inputs(files, options), output)


def _remarks(found: "roadverify.FoundWord", has_goal: bool, as_json: bool) -> Iterator[str]:
    length = found.length or 0
    among = f" among the words that end at {found.end_name!r}" if has_goal else ""
    if found.limit:
        letters = between(found.lower_bound or 0, length, "letter")
        yield f"{found.limit}; a shortest word{among} has {letters}"
    if as_json and not found.limit:
        return  # Its keys say the rest, and a stream would repeat it for each line.
    if found.proved_shortest:
        yield f"the certificate shows that none is shorter{among}"
    elif found.lower_bound is not None:
        claim = "the claim that it is shortest" if found.shortest else "the lower bound"
        yield f"the word has a certificate, but {claim} has none"
    if not as_json:
        kind = f"a shortest reset word{among}" if found.shortest else "a reset word"
        yield f"{kind}, of {counted(length, 'letter')}, to {found.end_name!r}"


def _show_word(document: Document, found: "roadverify.FoundWord") -> None:
    if found.letters is None:
        line(found.powers or "")
    elif sys.stdout.isatty() and len(found.letters) > _LETTERS_ON_A_SCREEN:
        line(some(found.letters, _LETTERS_ON_A_SCREEN, " "))
    else:
        line(as_typed(found.letters, document.color_names()))
