"""Questions about all colorings of a graph, or about all graphs. No answer has a certificate."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, nullcontext, suppress
from pathlib import Path

from roadverify.census.results import Census, Count
from roadverify.defaults import Z3_SECONDS
from roadverify.errors import InputError, InternalError, Undecided, require_seconds
from roadverify.files import Document, graph_document, require_other_file, write_atomically
from roadverify.smt.confirmation import Confirmation
from roadverify.verdicts.judging import judge_document

Progress = Callable[[int, int, Path], AbstractContextManager[Callable[[], None]]]

_MAX_CENSUS_EDGES = 24  # Beyond this, even the list of shards is out of reach.


def count_colorings(graph: object) -> Count:
    """Count exactly. Parallel edges count as different. Too large a graph raises `Undecided`.

    >>> count_colorings([[1, 2], [0, 3], [4, 5], [4, 5], [0, 3], [1, 2]])
    Count(colorings=64, synchronizing=30)
    """
    from roadverify.census import counting

    return Count(*counting.count_colorings(graph_document(graph).even_rows()))


def run_census(
    n: int,
    d: int,
    *,
    scheduler: str | None = None,
    jobs: int | None = None,
    state: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Census:
    """Count the synchronizing colorings of every AGW graph of this size.

    The work is split into shards, which run in this process, on `jobs` further processes, or on
    the workers of a Dask `scheduler`. Finished shards are kept in the folder `state`, or else in
    the user's cache until the run is complete, so a run that is stopped resumes. `progress` gets
    the numbers of finished and of all shards and their folder, and yields a function to call after
    each further one.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     run_census(3, 2, state=folder).graphs
    12
    """
    from roadverify.census import counting, running
    from roadverify.census.enumeration import shards
    from roadverify.census.tally import Tally, load, run_shard, save, shard_path

    if min(n, d, jobs or 1) < 1:
        raise InputError("n, d and jobs must be at least 1")
    if n * d > _MAX_CENSUS_EDGES:
        raise Undecided(f"a census is limited to {_MAX_CENSUS_EDGES} edges (N times D)")
    counting.parallel_vertices(n, d, n - 1)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = Path(state or cache / "roadcolor" / "census")
    folder.mkdir(parents=True, exist_ok=True)

    total, prefixes, missing = Tally(n, d), shards(n, d), []
    for prefix in prefixes:
        if (finished := load(folder, prefix, n, d)) is None:
            missing.append(prefix)
        else:
            total.add(finished)
    if scheduler:
        results = running.run_on_dask(missing, n, d, scheduler)
    elif jobs:
        results = running.run_locally(missing, n, d, jobs)
    else:
        results = (run_shard(prefix, n, d) for prefix in missing)
    done = len(prefixes) - len(missing)
    watched = progress(done, len(prefixes), folder) if progress else nullcontext(lambda: None)
    with closing(results), watched as advance:
        for prefix, tally in results:
            save(folder, prefix, tally)
            total.add(tally)
            advance()
    for prefix in prefixes if state is None else ():
        with suppress(OSError):
            shard_path(folder, prefix, n, d).unlink()
    found = total.as_json()
    found["least"] = [list(map(list, rows)) for rows in total.least]
    return Census(**found)


def confirm_impossible(
    graph: object, *, timeout: float = Z3_SECONDS, smt2: str | os.PathLike[str] | None = None
) -> Confirmation:
    """Have z3 decide that no coloring synchronizes. The query is also written to `smt2`.

    >>> confirm_impossible([[1, 1], [0, 0]]).result
    'unsat'
    """
    from roadverify.smt import encoding, query

    require_seconds("timeout", timeout)
    require_other_file(smt2, "smt2", graph)
    document = graph_document(graph)
    document.even_rows()
    rows, size = document.successors, document.size
    try:
        query.require_small(rows)
        if smt2:
            write_atomically(encoding.script(rows), os.fspath(smt2))
        answer = query.ask(rows, timeout)
    except Undecided as limit:
        answer = query.Answer("unknown", limit=str(limit))
    if answer.limit:
        return Confirmation("unknown", size, answer.limit, limit=answer.limit)
    if answer.transitions is None:
        return Confirmation("unsat", size, "no coloring synchronizes")
    coloring = Document(answer.transitions, colored=True, vertices=document.vertices)
    report = judge_document(coloring, document, method="pairs")
    if not report.ok:
        raise InternalError(f"z3's coloring fails the pair search: {report.message}")
    message = f"z3 found this coloring. {report.message}"
    return Confirmation("sat", size, message, answer.transitions, document.vertices)
