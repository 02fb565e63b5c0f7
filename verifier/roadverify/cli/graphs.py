"""The commands that make graphs, and that list, count or rule out their colorings."""

import os
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import click

import roadverify
from roadverify import Document, ReadOptions, families
from roadverify.api.answers import carried_over
from roadverify.cli.loop import Input, Inputs, Output, Result, as_line, run
from roadverify.cli.options import ReadsFiles, json_option, output_option, timeout_option, to_option
from roadverify.cli.outputs import require_output
from roadverify.cli.terminal import about, console, line, print_json, progress, tell
from roadverify.defaults import Z3_SECONDS
from roadverify.files import Json, format_for, label, read_one, render, write_atomically
from roadverify.files.limits import require_size

# A few examples are enough on a screen. With --json, more are listed.
_GRAPHS_SHOWN = 5
_NO_CERTIFICATE = "Counts come from a search, and have no certificate."


@click.command()
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1))
def graphs(n: int, d: int) -> int:
    """List the graphs of N vertices and degree D.

    These are the strongly connected, aperiodic ones, up to isomorphism. Each is a line of JSON.
    """
    for rows in roadverify.all_agw_graphs(n, d):
        sys.stdout.write(_as_json(Document(rows)))
    return 0


@click.command(cls=ReadsFiles)
@click.argument("graph")
def colorings(graph: str, options: ReadOptions) -> int:
    """List the colorings of GRAPH.

    Each different table is a line of JSON. GRAPH may hold several graphs.
    """
    return run(_colorings_of, "listing", Inputs([graph], options), Output("json"))


def _colorings_of(given: Input) -> Result:
    graph = given.document
    tables = roadverify.all_colorings(graph)
    answers = (carried_over(graph, Document(table, colored=True)) for table in tables)
    return Result(0, map(_as_json, answers), graph.notes)


def _as_json(document: Document) -> str:
    return render([document], "json")[0]


@click.command(cls=ReadsFiles)
@click.argument("graph")
@json_option
def count(graph: str, as_json: bool, options: ReadOptions) -> int:
    """Count the synchronizing colorings of GRAPH.

    The count is exact. Exits 3 if there are too many. GRAPH may hold several graphs, and with
    --json each gets one line.
    """

    def counted(given: Input) -> Result:
        document = given.document
        tell(given.name, document.notes)
        found = roadverify.count_colorings(document)
        if not as_json:
            return Result(0, show=partial(_show_count, found, given.name))
        notes = {"notes": found.notes} if found.notes else {}
        return Result(0, [as_line(found.as_json() | notes | {"input": found.input})])

    output = Output("json" if as_json else None, lone_errors=True)
    return run(counted, "counting", Inputs([graph], options), output)


def _show_count(found: "roadverify.Count", name: str) -> None:
    line(f"{name}: {found.synchronizing:,} of {found.colorings:,} colorings synchronize")
    line((f"  {_NO_CERTIFICATE}", "dim"))


@click.command()
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1))
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
@click.option("--jobs", type=click.IntRange(1), help="Local processes (default: one a core).")
@click.option(
    "--state",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep finished shards here. Default: the user's cache, until the run is complete.",
)
@json_option
def census(jobs: int | None, as_json: bool, **flags: Any) -> int:
    """Count the synchronizing colorings of all graphs of N vertices and degree D.

    The graphs are the strongly connected, aperiodic ones, up to isomorphism.
    A run that is stopped resumes when the same command is given again.
    """
    found = roadverify.run_census(jobs=jobs or os.cpu_count(), progress=_watch, **flags)
    (print_json if as_json else _show)(found.as_json())
    return 0


def _watch(done: int, shards: int, folder: Path) -> AbstractContextManager[Callable[[], None]]:
    tell("census", [f"{done} of {shards} shards are in {folder}"])
    return progress("shards", shards - done)


def _show(found: Json) -> None:
    from rich.table import Table

    line(f"{found['graphs']:,} AGW graphs with n = {found['n']}, d = {found['d']}")
    if not found["graphs"]:
        return
    line(f"{found['totally_synchronizing']:,} are totally synchronizing")
    table = Table(f"synchronizing, of {found['colorings']:,}", "ratio", "graphs")
    for row in found["distribution"]:
        table.add_row(f"{row['synchronizing']:,}", f"{row['ratio']:.4f}", f"{row['graphs']:,}")
    console().print(table)
    bound = 1 - Fraction(1, found["d"])
    least = bound * found["colorings"]
    below = sum(row["graphs"] for row in found["distribution"] if row["synchronizing"] < least)
    line(f"Graphs below Gusev and Szykuła's 1 - 1/d = {bound}: {below:,}")
    line(f"The least ratio is {found['minimum_fraction']}, for example in (--json lists more):")
    for graph in found["least"][:_GRAPHS_SHOWN]:
        line(f"  {list(map(list, graph))}")
    line((_NO_CERTIFICATE, "dim"))


@click.command()
@click.argument("name", type=click.Choice(list(families.NAMED)))
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1), default=2)
@click.option("--seed", type=int, default=0, help="The seed of random edges and of --shuffle.")
@click.option("--shuffle", is_flag=True, help="Renumber the vertices and reorder each row.")
@click.option("--colored", is_flag=True, help="Write the rows as a coloring, not as a graph.")
@to_option
@output_option
def family(colored: bool, to: str | None, output: str | None, **graph: Any) -> int:
    """Write a graph of a named family.

    It has N vertices and out-degree D, which is 2, or the family's own, unless you give it.
    """
    require_output(output, "-o")
    require_size(graph["n"], graph["n"] * graph["d"])
    rows = families.named(**graph)
    write_atomically(render([Document(rows, colored)], format_for(output, to))[0], output)
    return 0


@click.command(cls=ReadsFiles)
@click.argument("graph")
@click.option("--smt2", metavar="FILE", help="Also write the query in SMT-LIB.")
@timeout_option("The time limit of z3, in seconds.", Z3_SECONDS)
@json_option
def impossible(
    graph: str, smt2: str | None, timeout: float, as_json: bool, options: ReadOptions
) -> int:
    """Have z3 decide that no coloring of GRAPH synchronizes.

    Exits 0 on unsat, 1 with a coloring on sat, and 3 at a limit.
    """
    require_output(smt2, "--smt2", graph, printing=True)
    document = read_one(graph, options)
    with about(label(graph), document.notes), progress("asking z3"):
        found = roadverify.confirm_impossible(document, timeout=timeout, smt2=smt2)
    if found.limit or (found.transitions and not as_json):
        tell(label(graph), [f"{found.result}: {found.message}"])
    if as_json:
        print_json(found.as_json())
    elif found.transitions:
        coloring = carried_over(document, Document(found.transitions, colored=True))
        write_atomically(render([coloring], "json")[0], None)
    elif found.ok:
        line(f"{label(graph)}: ", ("unsat", "bold green"), f": {found.message}")
        line("  z3's answer has no certificate. `roadcolor solve --certificate` gives one.")
    return {"unsat": 0, "sat": 1, "unknown": 3}[found.result]
