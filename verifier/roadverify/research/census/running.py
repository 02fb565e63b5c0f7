"""A census: its shards, their files, and running them here, on processes or on a Dask cluster."""

import json
import multiprocessing
import os
import signal
import sys
from collections import Counter
from collections.abc import Callable, Generator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor, as_completed
from contextlib import AbstractContextManager, closing, nullcontext, suppress
from dataclasses import dataclass, field
from fractions import Fraction
from hashlib import sha256
from importlib.util import find_spec
from math import factorial
from pathlib import Path
from threading import Thread
from time import sleep

from roadverify.errors import InputError, Undecided
from roadverify.files import Json, Rows
from roadverify.files.saving import write_atomically
from roadverify.research.census.counting import count_rows, parallel_vertices
from roadverify.research.census.enumeration import Table, agw_graphs, shards
from roadverify.text import short_repr, some

# A scheduler that runs answers far sooner, so a wrong address is soon reported.
_CONNECT_SECONDS = 10
_WATCH_SECONDS = 0.05
_MOST_JOBS_ON_WINDOWS = 61  # It cannot wait for more processes at once.
Progress = Callable[[int, int, Path], AbstractContextManager[Callable[[], None]]]
_MAX_CENSUS_EDGES = 24  # Beyond this, even the list of shards is out of reach.

SHARD_FORMAT = "road-census-shard/1"
# Very many graphs may share the least count, and a shard's file must stay small.
LEAST_LISTED = 1000


@dataclass(frozen=True, repr=False)
class Census:
    """The counts for all AGW graphs with `n` vertices and out-degree `d`, up to isomorphism.

    Each graph has `colorings` colorings. `distribution` says how many graphs have each number of
    synchronizing ones, and `least` lists some of the graphs that have the fewest.
    """

    n: int
    d: int
    graphs: int
    colorings: int
    totally_synchronizing: int
    minimum_ratio: float | None
    minimum_fraction: str | None
    distribution: list[Json]
    least: list[Rows]

    def __repr__(self) -> str:
        return short_repr(self, "n", "d", "graphs", "totally_synchronizing", "minimum_fraction")

    def as_json(self) -> Json:
        """What `roadverify census --json` prints."""
        return dict(vars(self))


@dataclass
class Tally:
    """`graphs[k]` graphs have `k` synchronizing colorings; `least` lists those with the fewest."""

    n: int
    d: int
    graphs: Counter[int] = field(default_factory=Counter)
    least: list[Table] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        """Take in more graphs. The order of additions does not matter."""
        if other.graphs:
            fewest = min([*self.graphs, *other.graphs])
            if fewest in other.graphs:
                kept = self.least if fewest in self.graphs else []
                self.least = sorted(kept + other.least)[:LEAST_LISTED]
            self.graphs.update(other.graphs)

    def as_census(self) -> Census:
        colorings = factorial(self.d) ** self.n
        fewest = min(self.graphs, default=None)
        return Census(
            self.n,
            self.d,
            graphs=self.graphs.total(),
            colorings=colorings,
            totally_synchronizing=self.graphs[colorings],
            minimum_ratio=None if fewest is None else fewest / colorings,
            minimum_fraction=None if fewest is None else str(Fraction(fewest, colorings)),
            distribution=[
                {"synchronizing": found, "ratio": found / colorings, "graphs": graphs}
                for found, graphs in sorted(self.graphs.items())
            ],
            least=[list(map(list, rows)) for rows in self.least],
        )


Results = Generator[tuple[Table, Tally], None, None]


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
    if min(n, d, jobs or 1) < 1:
        raise InputError("n, d and jobs must be at least 1")
    if n * d > _MAX_CENSUS_EDGES:
        raise Undecided(f"a census is limited to {_MAX_CENSUS_EDGES} edges (N times D)")
    parallel_vertices(n, d, n - 1)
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
        results = run_on_dask(missing, n, d, scheduler)
    elif jobs:
        results = run_locally(missing, n, d, jobs)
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
    return total.as_census()


def run_locally(prefixes: list[Table], n: int, d: int, jobs: int | None) -> Results:
    """On `jobs` processes, by default one for each core."""
    if jobs and sys.platform == "win32":
        jobs = min(jobs, _MOST_JOBS_ON_WINDOWS)
    context = multiprocessing.get_context("spawn")
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(jobs, context, _end_with_parent) as pool:
        try:
            for future in as_completed(pool.submit(run_shard, prefix, n, d) for prefix in prefixes):
                yield future.result()
        except BrokenExecutor:
            raise Undecided("a worker process died; run the command again to resume") from None
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise


def run_on_dask(prefixes: list[Table], n: int, d: int, address: str) -> Results:
    """Dask runs a lost worker's shards again by itself."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install roadcolor[cluster]") from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None

    def require_a_worker() -> None:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise Undecided(
                f"the scheduler at {address} has had no worker for {_CONNECT_SECONDS} seconds; "
                f"start one with `dask worker {address}`, and run the command again"
            ) from None

    with client:
        require_a_worker()
        # A function of ours could not even be sent to a machine that lacks the package.
        has_it = client.run(find_spec, "roadverify") | {
            address: client.run_on_scheduler(find_spec, "roadverify")
        }
        if lacking := [name for name, found in has_it.items() if not found]:
            raise InputError(f"roadcolor is not installed at {some(lacking, 3)}; install it there")
        futures = [client.submit(run_shard, prefix, n, d) for prefix in prefixes]
        # Results are fetched in the background, since their worker may die before it sends them.
        finished = distributed.as_completed(futures, with_results=True)
        try:
            while not finished.is_empty():
                if not finished.has_ready():
                    require_a_worker()
                    sleep(_WATCH_SECONDS)
                    continue
                _, result = next(finished)
                if isinstance(result, CancelledError):
                    raise result
                yield result
        except (CancelledError, OSError, distributed.KilledWorker) as error:
            raise Undecided(
                f"the cluster failed ({error}); run the command again to resume"
            ) from None


def _end_with_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive a parent that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=watch, daemon=True).start()


def run_shard(prefix: Table, n: int, d: int) -> tuple[Table, Tally]:
    """The unit of work, on this machine or on a cluster."""
    tally = Tally(n, d)
    for graph in agw_graphs(prefix, n, d):
        found = count_rows(graph)[1]
        fewest = min(tally.graphs, default=found)
        if found < fewest:
            tally.least.clear()
        if found <= fewest and len(tally.least) < LEAST_LISTED:
            tally.least.append(graph)
        tally.graphs[found] += 1
    return prefix, tally


def shard_path(folder: Path, prefix: Table, n: int, d: int) -> Path:
    return folder / f"n{n}-d{d}-{_digest(prefix)}.json"


def save(folder: Path, prefix: Table, tally: Tally) -> None:
    """Keep a finished shard, with a checksum."""
    body = [tally.n, tally.d, prefix, sorted(tally.graphs.items()), tally.least]
    text = json.dumps({"format": SHARD_FORMAT, "shard": body, "sha256": _digest(body)})
    write_atomically(text + "\n", str(shard_path(folder, prefix, tally.n, tally.d)))


def load(folder: Path, prefix: Table, n: int, d: int) -> Tally | None:
    """A shard that was finished earlier. None if it is missing or damaged."""
    try:
        saved = json.loads(shard_path(folder, prefix, n, d).read_text())
        *about, graphs, least = saved["shard"]
        intact = saved["format"] == SHARD_FORMAT and saved["sha256"] == _digest(saved["shard"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
    if not intact or _digest(about) != _digest([n, d, prefix]):
        return None
    return Tally(n, d, Counter(dict(graphs)), [tuple(map(tuple, graph)) for graph in least])


def _digest(value: object) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()
