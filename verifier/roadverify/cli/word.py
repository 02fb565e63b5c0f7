"""`roadverify word`."""

import sys
from dataclasses import replace
from time import monotonic

import click

from roadverify.cli.check import show
from roadverify.cli.options import json_option, reads_files, seconds
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.document import Document
from roadverify.errors import Undecided
from roadverify.formats.limits import ReadOptions
from roadverify.formats.reading import label, read_all
from roadverify.judging import judge_document
from roadverify.kernel.direct import judge
from roadverify.kernel.evidence import Word
from roadverify.phrases import counted, spelled
from roadverify.report import Report, Verdict
from roadverify.search.shortest import Bounds, short_word, shortest_word


@click.command()
@click.argument("file")
@click.option("--shortest", is_flag=True, help="Find a shortest word; this can take long.")
@click.option("--timeout", type=seconds, default=60, show_default=True, help="For --shortest.")
@click.option(
    "--memory",
    type=click.IntRange(1),
    metavar="MB",
    default=2000,
    show_default=True,
    help="For --shortest.",
)
@json_option
@reads_files
def word(
    file: str, shortest: bool, timeout: float, memory: int, as_json: bool, options: ReadOptions
) -> int:
    """Find a short reset word of the coloring in FILE.

    Exits 1 if there is none. At a limit, --shortest exits 3 with its best word and lower bound.
    """
    code = 0
    for number, read in enumerate(read_all(file, options), 1):
        document = replace(read, word=None, rank=None, impossible=None)
        deadline = monotonic() + timeout
        with progress(f"searching {label(file)}"):
            report = judge_document(document)
            try:
                bounds = Bounds(short_word(document.columns()), 0) if report.ok else None
            except Undecided as limit:
                evidence = {"kind": "limit", "limit": str(limit)}
                bounds = None
                report = replace(
                    report, verdict=Verdict.UNDECIDED, message=str(limit), evidence=evidence
                )
            if bounds and shortest:
                left = round(max(deadline - monotonic(), 0), 2)
                bounds = shortest_word(document.columns(), bounds.word, left, memory)
        if bounds is None:
            show(report, file, as_json, number)
            code = max(code, report.verdict.exit_code)
        else:
            _show_word(document, report, bounds, file, shortest, as_json)
            code = max(code, 3 if bounds.limit else 0)
    return code


def _show_word(
    document: Document, report: Report, bounds: Bounds, file: str, shortest: bool, as_json: bool
) -> None:
    end = judge(document.columns(), Word(bounds.word)).end or 0
    length = len(bounds.word)
    tell(label(file), report.notes)
    if bounds.limit:
        tell(
            label(file), [f"{bounds.limit}; a shortest word has {bounds.lower} to {length} letters"]
        )
    is_shortest = shortest and not bounds.limit
    if as_json:
        found = {"word": bounds.word, "length": length, "end": end, "shortest": is_shortest}
        print_json(
            found | ({"lower_bound": bounds.lower, "limit": bounds.limit} if shortest else {})
        )
        return
    kind = "a shortest" if is_shortest else "a"
    summary = f"{kind} reset word, of {counted(length, 'letter')}, to {document.vertex(end)!r}"
    tell(label(file), [summary])
    whole = " ".join(map(document.color, bounds.word))
    line(spelled(document, bounds.word) if sys.stdout.isatty() and length > 2000 else whole)
