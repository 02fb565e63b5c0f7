"""`verify`, which is also `roadverify check`."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import click

from roadverify.cli.options import (
    careful_option,
    certificate_option,
    graph_options,
    json_option,
    reads_files,
    version_option,
)
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.errors import InputError
from roadverify.files import (
    Document,
    ReadOptions,
    deliver,
    label,
    read_all,
    read_file,
    require_other_file,
)
from roadverify.search.decide import Method
from roadverify.text import counted
from roadverify.verdicts.certificates import as_text
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.report import Report, Verdict, unreadable

ONE_CERTIFICATE = "--certificate takes one answer, since a certificate is about one table"

_STYLES = {0: "bold green", 1: "bold red", 2: "bold red", 3: "bold yellow"}


@click.command()
@click.argument("files", nargs=-1, required=True)
@graph_options
@click.option("--word", metavar="'a b a'", help="Check this reset word, by color names.")
@click.option(
    "--method",
    type=click.Choice(["auto", "pairs"]),
    default="auto",
    help="`pairs` uses the pair automaton alone.",
)
@careful_option
@certificate_option
@json_option
@reads_files
@version_option
def check(
    files: tuple[str, ...],
    graph: str | None,
    graph_from: str | None,
    pad: bool,
    wait: bool,
    word: str | None,
    method: Method,
    careful: bool,
    certificate: str | None,
    as_json: bool,
    options: ReadOptions,
) -> int:
    """Judge colorings and refusals.

    Exits 0 if all are right, 1 if one is wrong, 2 if one is unreadable, 3 if one is undecided;
    the highest of these wins. "-" is standard input.
    """
    if [*files, graph].count("-") > 1:
        raise InputError("standard input can be read only once")
    if careful and options.complete:
        raise InputError("--careful uses only given transitions, so it cannot go with --complete")
    if certificate and len(files) > 1:
        raise InputError(ONE_CERTIFICATE)
    require_other_file(certificate, "--certificate", *files, graph)
    graphs = [] if graph is None else read_all(graph, replace(options, format=graph_from))
    for expected in graphs:
        tell(label(graph or ""), expected.notes)

    def reports(path: str) -> Iterator[Report]:
        count = 0
        items = read_file(path, replace(options, two_way=False) if graphs else options)
        if certificate:
            if len(whole := list(items)) > 1:
                raise InputError(ONE_CERTIFICATE)
            items = iter(whole)
        for count, item in enumerate(items, 1):
            try:
                if isinstance(item, InputError):
                    raise item
                if 1 < len(graphs) < count:
                    raise InputError(f"there are more answers than the {len(graphs)} graphs")
                expected = graphs[min(count, len(graphs)) - 1] if graphs else None
                judge = partial(judge_document, graph=expected, method=method, careful=careful)
                yield _with_word(item, word, partial(judge, padded=pad, waiting=wait))
            except InputError as error:
                yield unreadable(str(error))
        if count < len(graphs):
            yield unreadable(f"there are {len(graphs)} graphs, and only {count} answers")

    code = 0
    for path in files:
        pending = reports(path)
        number = 0
        while True:
            with progress(f"verifying {label(path)}"):
                report = next(pending, None)
            if report is None:
                break
            number += 1
            save_certificate(report, certificate)
            show(report, path, as_json, number)
            code = max(code, report.verdict.exit_code)
    return code


def show(report: Report, path: str, as_json: bool, number: int = 1) -> None:
    """Print the report on the `number`th answer of a file."""
    name = label(path) + (f" #{number}" if number > 1 else "")
    tell(name, report.notes)
    if report.verdict == Verdict.UNREADABLE:
        tell(name, [f"unreadable: {report.message}"])
    if as_json:
        print_json({"file": path, "number": number, **report.as_json()})
    elif report.verdict != Verdict.UNREADABLE:
        size = f"{counted(report.states or 0, 'state')}, {counted(report.colors or 0, 'color')}"
        verdict = (report.verdict.value, _STYLES[report.verdict.exit_code])
        line(f"{name}: ", verdict, (f" ({size}; method: {report.method})", "dim"))
        line(f"  {report.message}")


def save_certificate(report: Report, path: str | None) -> None:
    """Write the certificate if one is asked for, or say that the verdict has none."""
    if path and report.accepted:
        deliver(as_text(report.accepted), path)
    elif path:
        tell(path, [f"not written, because this verdict ({report.verdict}) has no certificate"])


def _with_word(document: Document, word: str | None, judge: Callable[[Document], Report]) -> Report:
    """The typed word is one more claim; it does not replace the file's own."""
    if word is None or not document.colored or document.word is not None:
        report = judge(document)
        if word is None or not report.ok:
            return report
    return judge(replace(document, word=_letters(word, document), shortest=False))


def _letters(word: str, document: Document) -> list[int]:
    """Color names with spaces between them, or commas, or nothing if all are single characters."""
    number = {name: index for index, name in enumerate(document.color_names())}
    readings = [word.split(), [name.strip() for name in word.split(",")]]
    if all(len(name) == 1 for name in number):
        readings.append([name for name in word if not name.isspace()])
    for names in readings:
        if all(name in number for name in names):
            return [number[name] for name in names]
    unknown = next(name for name in readings[0] if name not in number)
    raise InputError(f"--word: {unknown!r} is not one of the colors {list(number)[:20]}")
