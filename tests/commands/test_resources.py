"""A clean end when memory, work or an output runs out."""

import json
import os
import subprocess
import sys
from random import Random

import pytest

import roadcolor
import roadverify
from oracles import BIN, EXAMPLES
from roadverify import families
from roadverify.research.census import running

SIX = EXAMPLES / "six.json"


def shell(command, folder):
    path = {"PATH": f"{BIN}:{os.environ['PATH']}"}
    return subprocess.run(["bash", "-c", command], cwd=folder, env=os.environ | path, capture_output=True, text=True, timeout=60)  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize("limit", [60_000, 110_000, 150_000, 200_000, 250_000, 330_000])
def test_any_limit_on_memory_gives_an_answer_or_exit_3(limit, save, tmp_path):
    save({"successors": families.loopless(1000)})
    done = shell(f"ulimit -v {limit}; roadcolor solve input.json", tmp_path)
    assert done.returncode == 0 or (done.returncode, done.stderr[-15:]) == (3, "memory ran out\n")


@pytest.mark.slow
def test_a_small_certificate_needs_little_memory(save, tmp_path):
    save(roadcolor.solve(SIX).certificate)
    (tmp_path / "k.py").write_text(roadverify.kernel_source())
    command = (
        f"ulimit -v 200000; roadverify recheck input.json && {sys.executable} -I -S k.py input.json"
    )
    assert shell(command, tmp_path).returncode == 0


@pytest.mark.slow
def test_threads_are_left_alone_for_callers_and_for_programs(tmp_path):
    asks = (
        "import os, roadcolor; roadcolor.solve([[0]], method='fast'); print(os.popen('env').read())"
    )
    assert (
        "OPENBLAS_NUM_THREADS"
        not in shell(f'unset OPENBLAS_NUM_THREADS; python -c "{asks}"', tmp_path).stdout
    )
    shell(
        "OPENBLAS_NUM_THREADS=7 roadverify program --each --max-n 1 -- sh -c 'env > seen'", tmp_path
    )
    assert "OPENBLAS_NUM_THREADS=7" in (tmp_path / "seen").read_text()


def turning(size, letters):
    rows = [[(v + 1) % size] for v in range(size)]
    return {"format": "road-certificate/1", "verdict": "synchronizing", "transitions": rows, "word": [0] * letters, "proof": {}}  # fmt: skip


def test_a_certificate_cannot_ask_for_any_amount_of_work(run, save):
    assert "--max-work" in roadverify.recheck(turning(20_000, 20_000)).message
    hidden = turning(20_000, 20_000)
    hidden["proof"] = {"word": {"products": [[0, 0]], "letters": hidden.pop("word")}}
    assert "--max-work" in roadverify.recheck(hidden).message
    file = save(turning(100, 100))
    assert [run("roadverify", "recheck", file, "--max-work", n).code for n in (9000, 10**5)] == [
        2,
        1,
    ]


def test_a_long_word_whose_image_shrinks_is_within_the_limit():
    certificate = turning(20_000, 20_000) | {"transitions": [[v // 2] for v in range(20_000)]}
    assert roadverify.recheck(certificate).accepted


@pytest.mark.slow
def test_a_robot_that_carries_a_bit():
    side, random = 78, Random(0)

    def moved(x, y, dx, dy):
        there = (x + dx) % side, (y + dy) % side
        return (x, y) if there == (0, 0) else there

    cells = [(x, y) for x in range(side) for y in range(side)][1:]
    number = {cell: index for index, cell in enumerate(cells)}
    rows = []
    for cell in cells:
        moves = [(number[moved(*cell, *step)], random.getrandbits(1)) for step in ((1, 0), (0, 1))]
        rows += [[2 * there + (bit ^ flip) for there, flip in moves] for bit in (0, 1)]
    assert roadverify.check(rows).verdict == "not-synchronizing"


@pytest.mark.slow
def test_a_cluster_without_workers_or_without_the_package(run, monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr(running, "_CONNECT_SECONDS", 2)
    with LocalCluster(n_workers=0, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address=None) as cluster:  # fmt: skip
        command = "roadverify", "census", 2, 2, "--scheduler", cluster.scheduler_address
        idle = run(*command)
        cluster.scale(1)
        monkeypatch.setattr(running, "find_spec", {}.get)
        lacking = run(*command)
    assert idle.code == 3 and "no worker" in idle.err
    assert lacking.code == 2 and "is not installed at" in lacking.err


@pytest.mark.slow
def test_standard_output_is_not_replaced(tmp_path):
    (tmp_path / "log").write_text("first\n")
    assert shell(f"roadcolor solve {SIX} -o /dev/stdout >> log", tmp_path).returncode == 0
    first, answer = (tmp_path / "log").read_text().splitlines()
    assert first == "first" and "transitions" in json.loads(answer)
    assert shell(f"roadcolor solve {SIX} --certificate y > y", tmp_path).returncode == 2


def make_the_loop(folder, name):
    if name.startswith("loop") and sys.platform == "win32":
        pytest.skip("Windows makes symbolic links only with a privilege")
    if name.startswith("loop"):
        (folder / "loop").symlink_to("loop")


@pytest.mark.parametrize("output", ["absent/a.json", ".", "loop", "loop/a.json", "", "a.csv"])
def test_a_bad_output_leaves_the_certificate_alone(run, save, tmp_path, output):
    make_the_loop(tmp_path, output)
    old, graph = save("old", "c.json"), save({"edges": [["\x01", "\x01"]]})
    found = run("roadcolor", "solve", graph, "-o", output, "--certificate", old)
    assert (found.code, old.read_text()) == (2, "old")


@pytest.mark.parametrize("name", ["", "loop"])
@pytest.mark.parametrize("command", ["solve", "verify", "word", "analyze"])
def test_a_bad_name_for_the_certificate(run, save, tmp_path, command, name):
    make_the_loop(tmp_path, name)
    found = run("roadcolor", command, save({"transitions": [[0]]}), "--certificate", name)
    assert (found.code, found.out) == (2, "")


def test_waiting_gives_each_sink_a_loop():
    assert roadcolor.solve([[1], [0], [3], [2]], wait=True, min_rank=True).rank == 2
