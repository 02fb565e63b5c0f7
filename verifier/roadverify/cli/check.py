"""`verify`, which is also `roadverify check`."""

from dataclasses import replace
from itertools import count
from typing import Literal

import click

import roadverify
from roadverify import InputError, ReadOptions, Report, Verdict
from roadverify.cli.options import (
    ReadsFiles,
    careful_option,
    certificate_option,
    graph_options,
    json_option,
    reads_files,
    version_option,
)
from roadverify.cli.outputs import require_output, save_certificate
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.files import label, read_all
from roadverify.text import counted

ONE_CERTIFICATE = "--certificate takes one answer, since a certificate is about one table"

_STYLES = {0: "bold green", 1: "bold red", 2: "bold red", 3: "bold yellow"}


@click.command(cls=ReadsFiles)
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
    method: Literal["auto", "pairs"],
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
    require_output(certificate, "--certificate", *files, graph, printing=True)
    graphs = [] if graph is None else read_all(graph, replace(options, format=graph_from))
    for expected in graphs:
        tell(label(graph or ""), expected.notes)

    if graphs:  # These flags add edges to the graph. An answer has all its edges already.
        options = replace(options, two_way=False, one_way_key=None, unweighted=False)
    code = 0
    for path in files:
        reports = roadverify.check_all(
            path, graphs, options, method=method, pad=pad, wait=wait, careful=careful, word=word
        )
        for number in count(1):
            with progress(f"verifying {label(path)}"):
                report = next(reports, None)
                if certificate and next(reports, None) is not None:
                    raise InputError(ONE_CERTIFICATE)
            if report is None:
                break
            save_report(report, certificate)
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


def save_report(report: Report, path: str | None) -> None:
    """Write the certificate if one is asked for, or say that the verdict has none."""
    if path and report.accepted:
        save_certificate(report.accepted, path)
    elif path:
        tell(path, [f"not written, because this verdict ({report.verdict}) has no certificate"])
