"""`verify`, which is also `roadverify check`."""

from dataclasses import replace
from functools import partial
from typing import Any

import click

import roadverify
from roadverify import InputError, ReadOptions, Report, Verdict
from roadverify.cli.loop import Input, Inputs, Output, Result, as_line, run
from roadverify.cli.options import (
    ReadsFiles,
    careful_option,
    certificate_option,
    graph_options,
    json_option,
    version_option,
)
from roadverify.cli.terminal import STYLES, line, tell
from roadverify.files import Json, label, read_all
from roadverify.text import counted


@click.command(cls=ReadsFiles)
@click.argument("files", nargs=-1, required=True)
@graph_options
@click.option(
    "--graph-first-state",
    type=click.IntRange(0, 1),
    help="The number of the first state of GRAPH, if the answers count otherwise.",
)
@click.option("--require-word", is_flag=True, help="An answer without a word is a wrong claim.")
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
@version_option
def check(
    files: tuple[str, ...],
    graph: str | None,
    graph_from: str | None,
    certificate: str | None,
    as_json: bool,
    options: ReadOptions,
    **flags: Any,
) -> int:
    """Check that a coloring synchronizes, or that a graph has no such coloring.

    Exits 0 if all are right, 1 if one is wrong, 2 if one is unreadable, 3 if one is undecided;
    the highest of these wins. "-" is standard input. Several inputs get one line each, and a count.
    """
    if flags["careful"] and options.complete:
        raise InputError("--careful uses only given transitions, so it cannot go with --complete")
    of_the_graph = replace(options, format=graph_from)
    if (first_state := flags["graph_first_state"]) is not None:
        if graph is None:
            raise InputError("--graph-first-state says how GRAPH is numbered, so it needs --graph")
        of_the_graph = replace(of_the_graph, first_state=first_state)
    graphs = [] if graph is None else read_all(graph, of_the_graph)
    for expected in graphs:
        tell(label(graph or ""), expected.notes)
    if graphs:  # These flags add edges to the graph. An answer has all its edges already.
        options = replace(options, two_way=False, one_way_key=None, unweighted=False)

    def judge(given: Input) -> Result:
        expected = graphs[min(given.number, len(graphs)) - 1] if graphs else None
        report = roadverify.check(given.item, expected, **flags)
        return result_of(report, given, report.as_json() if as_json else None)

    inputs = Inputs(files, options, also=graph, expected=len(graphs))
    name = "json" if as_json else None
    output = Output(name, certificate=certificate, lone_errors=True, counts_verdicts=not as_json)
    return run(judge, "verifying", inputs, output)


def result_of(report: Report, given: Input, as_json: Json | None) -> Result:
    """A report as a result: the line `as_json` if that is given, and else text for people."""
    result = Result(report.verdict.exit_code, remarks=report.notes, verdict=report.verdict.value)
    if report.verdict == Verdict.UNREADABLE:
        return replace(result, error=report.message)
    result = replace(result, certificate=report.accepted.written if report.accepted else None)
    if as_json is None:
        return replace(result, show=partial(_show, report, given.name), message=report.message)
    return replace(result, texts=[as_line({"file": given.file, "number": given.number} | as_json)])


def _show(report: Report, name: str) -> None:
    size = f"{counted(report.states or 0, 'state')}, {counted(report.colors or 0, 'color')}"
    verdict = (report.verdict.value, STYLES[report.verdict.exit_code])
    line(f"{name}: ", verdict, (f" ({size}; method: {report.method})", "dim"))
    line(f"  {report.message}")
