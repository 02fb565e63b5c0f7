"""`roadverify count` and `roadverify census`."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager
from fractions import Fraction
from functools import partial
from pathlib import Path

import click

import roadverify
from roadverify import ReadOptions
from roadverify.cli.loop import Input, Inputs, Output, Result, as_line, run
from roadverify.cli.options import ReadsFiles, json_option, reads_files
from roadverify.cli.terminal import console, line, print_json, progress, tell
from roadverify.files import Json

# A few examples are enough on a screen. With --json, more are listed.
_GRAPHS_SHOWN = 5
_NO_CERTIFICATE = "Counts come from a search, and have no certificate."


@click.command(cls=ReadsFiles)
@click.argument("graph")
@json_option
@reads_files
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
def census(
    n: int, d: int, scheduler: str | None, jobs: int | None, state: Path | None, as_json: bool
) -> int:
    """Count the synchronizing colorings of all graphs of N vertices and degree D.

    The graphs are the strongly connected, aperiodic ones, up to isomorphism.
    A run that is stopped resumes when the same command is given again.
    """
    found = roadverify.run_census(
        n, d, scheduler=scheduler, jobs=jobs or os.cpu_count(), state=state, progress=_watch
    )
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
    below = sum(
        row["graphs"]
        for row in found["distribution"]
        if Fraction(row["synchronizing"], found["colorings"]) < bound
    )
    line(f"Graphs below Gusev and Szykuła's 1 - 1/d = {bound}: {below:,}")
    line(f"The least ratio is {found['minimum_fraction']}, for example in (--json lists more):")
    for graph in found["least"][:_GRAPHS_SHOWN]:
        line(f"  {list(map(list, graph))}")
    line((_NO_CERTIFICATE, "dim"))
