import json
import shutil
import subprocess
import time
from contextlib import contextmanager
from functools import cache
from math import factorial
from types import SimpleNamespace
from unittest import mock

import psutil
import pytest
from hypothesis import given, settings

import oracles
from roadverify import Undecided, families, run_census, strategies
from roadverify.research.census import counting, running
from roadverify.research.census.counting import count_rows as count_colorings
from roadverify.research.census.enumeration import shards
from roadverify.research.census.running import load

pytestmark = pytest.mark.slow

SIX = (19_064, 14_973, 30 / 64)


def figures(found):
    return found["graphs"], found["totally_synchronizing"], found["minimum_ratio"]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@settings(max_examples=80)
@given(strategies.graphs(max_size=7, max_degree=2) | strategies.graphs(max_size=3))
def test_counts_agree_with_trying_every_coloring(rows):
    expected = (
        factorial(len(rows[0])) ** len(rows),
        [*map(oracles.rank, oracles.colorings(rows))].count(1),
    )
    assert count_colorings(rows) == expected
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(counting, "_BLOCK", 6)
        assert count_colorings(rows) == expected


def test_the_count_command(run):
    found = run("roadverify", "count", "-", "--json", stdin={"successors": oracles.EIGHT}).json
    assert (found["colorings"], found["synchronizing"]) == (256, 252)
    for rows in (families.circulant(40), families.circulant(30, 30), [[0] * 5000]):
        assert run("roadverify", "count", "-", stdin={"successors": rows}).code == 3
    assert run("roadverify", "census", 30, 2).code == 3


@pytest.mark.parametrize(
    ("n", "d", "expected"),
    [
        (1, 2, (1, 1, 1)),
        (3, 1, (0, 0, None)),
        (2, 2, (2, 1, 1 / 2)),
        (3, 2, (12, 6, 1 / 2)),
        (4, 2, (100, 66, 1 / 2)),
        (5, 2, (1220, 890, 1 / 2)),
        (6, 2, SIX),
        (2, 3, (5, 3, 2 / 3)),
        (3, 3, (85, 63, 2 / 3)),
        (4, 3, (3148, 2672, 2 / 3)),
    ],
)
def test_known_figures(run, tmp_path, n, d, expected):
    found = run("roadverify", "census", n, d, "--json", "--jobs", 2).json
    assert figures(found) == expected
    assert len(found["least"]) == sum(row["graphs"] for row in found["distribution"][:1])
    assert not list(tmp_path.rglob("*.json"))


def test_a_killed_run_resumes_and_a_damaged_shard_is_redone(run, tmp_path):
    command = ["roadverify", "census", "6", "2", "--json", "--state", "shards"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as first:
        wait_for(lambda: len(list(tmp_path.glob("shards/*.json"))) > 5)
        workers = psutil.Process(first.pid).children()
        first.kill()
    wait_for(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))
    saved = sorted(tmp_path.glob("shards/*.json"))
    assert len(saved) < len(shards(6, 2))
    saved[0].write_text("{")
    altered = json.loads(saved[1].read_text())
    altered["shard"][3].append([1, 1])
    saved[1].write_text(json.dumps(altered))
    second = run(*command)
    assert f"{len(saved) - 2} of" in second.err
    assert figures(second.json) == SIX
    assert "19,064 AGW graphs" in run(*command[:4], *command[5:]).out


def test_a_shard_file_of_format_1_still_opens(tmp_path):
    for path in (oracles.ROOT / "tests" / "released").glob("n2-d2-*.json"):
        shutil.copy(path, tmp_path)
    assert load(tmp_path, (), 2, 2).graphs == {2: 1, 4: 1}


@pytest.mark.sweep
def test_on_a_dask_cluster_that_loses_a_worker(run, tmp_path):
    from distributed import LocalCluster

    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(
        n_workers=2, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}, **settings
    ) as cluster:
        command = ["roadverify", "census", "6", "2", "--json", "--state", "shards"]
        command += ["--scheduler", cluster.scheduler_address]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as census:
            wait_for(lambda: len(list(tmp_path.glob("shards/*.json"))) > 5)
            psutil.Process(cluster.workers[0].pid).kill()
            assert census.poll() is None
            assert figures(json.loads(census.communicate(timeout=300)[0])) == SIX


@pytest.mark.sweep
@pytest.mark.parametrize(("lost", "said"), [("worker", "no worker"), ("scheduler", "run the command again")])  # fmt: skip
def test_a_cluster_that_dies_ends_the_census(tmp_path, monkeypatch, lost, said):
    from distributed import LocalCluster

    @contextmanager
    def progress(*_):
        yield cache(end)

    def end():
        cluster.sync(cluster.workers[0].close if lost == "worker" else cluster.scheduler.close)

    monkeypatch.setattr(running, "_CONNECT_SECONDS", 2)
    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=1, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}, **settings) as cluster, pytest.raises(Undecided, match=said):  # fmt: skip
        run_census(6, 2, scheduler=cluster.scheduler_address, state=tmp_path, progress=progress)
    assert 0 < len(list(tmp_path.glob("*.json"))) < len(shards(6, 2))


@pytest.mark.parametrize(("system", "processes"), [("win32", 61), ("linux", 64)])
def test_windows_gets_no_more_processes_than_it_can_wait_for(monkeypatch, system, processes):
    monkeypatch.setattr(running, "sys", SimpleNamespace(platform=system))
    with mock.patch.object(running, "ProcessPoolExecutor") as pool:
        assert list(running.run_locally([], 2, 2, 64)) == []
    assert pool.call_args.args[0] == processes
