"""Run shards on local processes or on a Dask cluster. Results come in any order."""

import multiprocessing
import os
import signal
from collections.abc import Generator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor, as_completed
from importlib.util import find_spec
from threading import Thread

from roadverify.census.enumeration import Table
from roadverify.census.tally import Tally, run_shard
from roadverify.errors import InputError, Undecided
from roadverify.text import some

Results = Generator[tuple[Table, Tally], None, None]

# A scheduler that runs answers far sooner, so a wrong address is soon reported.
_CONNECT_SECONDS = 10


def run_locally(prefixes: list[Table], n: int, d: int, jobs: int | None) -> Results:
    """On `jobs` processes, by default one for each core."""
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
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise Undecided(
                f"the scheduler at {address} has had no worker for {_CONNECT_SECONDS} seconds; "
                f"start one with `dask worker {address}`, and run the command again"
            ) from None
        # A function of ours could not even be sent to a machine that lacks the package.
        has_it = client.run(find_spec, "roadverify") | {
            address: client.run_on_scheduler(find_spec, "roadverify")
        }
        if lacking := [name for name, found in has_it.items() if not found]:
            raise InputError(f"roadcolor is not installed at {some(lacking, 3)}; install it there")
        futures = distributed.as_completed([client.submit(run_shard, p, n, d) for p in prefixes])
        try:
            for future in futures:
                yield future.result()
        except (CancelledError, distributed.KilledWorker) as error:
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
