"""`roadverify count` and `roadverify census`."""

import os
from contextlib import closing, suppress
from fractions import Fraction
from pathlib import Path

import click

from roadverify.census.counting import count_colorings, parallel_vertices
from roadverify.cli.options import json_option, reads_files
from roadverify.cli.terminal import console, line, print_json, progress, tell
from roadverify.errors import InputError, Undecided
from roadverify.files import Json
from roadverify.files.limits import ReadOptions
from roadverify.files.reading import label, read_all

_MAX_CENSUS_EDGES = 24
_GRAPHS_SHOWN = 5
_NO_CERTIFICATE = "Counts come from a search, and have no certificate."


@click.command()
@click.argument("graph")
@json_option
@reads_files
def count(graph: str, as_json: bool, options: ReadOptions) -> int:
    """Count the synchronizing colorings of GRAPH exactly. Exits 3 if there are too many."""
    for document in read_all(graph, options):
        tell(label(graph), document.notes)
        try:
            document.even_rows()
        except InputError as error:
            raise InputError(f"{label(graph)}: {error}") from None
        with progress(f"counting {label(graph)}"):
            colorings, found = count_colorings(document.successors)
        if as_json:
            print_json({"colorings": colorings, "synchronizing": found, "ratio": found / colorings})
        else:
            line(f"{label(graph)}: {found:,} of {colorings:,} colorings synchronize")
            line((f"  {_NO_CERTIFICATE}", "dim"))
    return 0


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
    """Count for every AGW graph with N vertices and out-degree D, up to isomorphism.

    A run that is stopped resumes when the same command is given again.
    """
    from roadverify.census import running
    from roadverify.census.enumeration import shards
    from roadverify.census.tally import Tally, load, save, shard_path

    if n * d > _MAX_CENSUS_EDGES:
        raise Undecided(f"a census is limited to {_MAX_CENSUS_EDGES} edges (N times D)")
    parallel_vertices(n, d, n - 1)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = state or cache / "roadcolor" / "census"
    folder.mkdir(parents=True, exist_ok=True)

    total = Tally(n, d)
    prefixes = shards(n, d)
    missing = []
    for prefix in prefixes:
        if (finished := load(folder, prefix, n, d)) is None:
            missing.append(prefix)
        else:
            total.add(finished)
    tell("census", [f"{len(prefixes) - len(missing)} of {len(prefixes)} shards are in {folder}"])
    if scheduler:
        results = running.run_on_dask(missing, n, d, scheduler)
    else:
        results = running.run_locally(missing, n, d, jobs)
    with closing(results), progress("shards", len(missing)) as advance:
        for prefix, tally in results:
            save(folder, prefix, tally)
            total.add(tally)
            advance()

    (print_json if as_json else _show)(total.as_json())
    for prefix in prefixes if state is None else ():
        with suppress(OSError):
            shard_path(folder, prefix, n, d).unlink()
    return 0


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
