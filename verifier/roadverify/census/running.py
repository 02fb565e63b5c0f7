"""Run shards on local processes or on a Dask cluster. Results come in any order."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Generator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor, as_completed
from importlib.util import find_spec
from threading import Thread
from time import sleep

from roadverify.census.enumeration import Table
from roadverify.census.tally import Tally, run_shard
from roadverify.errors import InputError, Undecided
from roadverify.text import some

Results = Generator[tuple[Table, Tally], None, None]

# A scheduler that runs answers far sooner, so a wrong address is soon reported.
_CONNECT_SECONDS = 10
_WATCH_SECONDS = 0.05
_MOST_JOBS_ON_WINDOWS = 61  # It cannot wait for more processes at once.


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
