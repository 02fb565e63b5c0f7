"""What differs between Linux, macOS and Windows. These are quick, so that they run on all three."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time

import psutil
import pytest

import oracles
import roadverify
from roadverify import testing
from roadverify.files import write_atomically
from roadverify.text import for_the_shell

ONE_VERTEX = {"quick": True, "max_n": 1, "max_degree": 2, "seed": 1}


def python(code):
    return [sys.executable, "-c", f"import json, os, subprocess, sys, time\n{code}"]


def command(name):
    return shutil.which(name, path=oracles.BIN)


@pytest.mark.parametrize("each", [False, True])
@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("time.sleep(600)", "hang"),
        ("while True: print('x' * 9999, end='')", "flood"),
        ("input(); sys.exit('it went wrong')", "crash"),
        ("input()", "early-exit"),
    ],
)
def test_a_program_that_misbehaves(tmp_path, code, kind, each):
    times = {"timeout": 0.5, "startup": 0} if kind == "hang" else {}
    found = roadverify.run_program(python(code), each=each, save=tmp_path, **ONE_VERTEX, **times)
    assert found.failures[0]["kind"] == kind
    assert ("it went wrong" in str(found.failures[0].get("stderr"))) == (kind == "crash")


@pytest.mark.parametrize("then", ["time.sleep(600)", "sys.exit(5)"])
def test_no_grandchild_stays_behind_even_as_an_orphan(tmp_path, then):
    record = tmp_path / "pids"
    child = (
        f"print(subprocess.Popen({python('time.sleep(600)')}).pid, file=open({str(record)!r}, 'a'))"
    )
    code = f"subprocess.run({python(child)}); input(); print('{{}}', flush=True); {then}"
    threads = threading.active_count()
    with testing.Program(python(code), timeout=60):
        pids = list(map(int, record.read_text().split()))

    def is_running(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    for _ in range(200):
        if not any(map(is_running, pids)) and threading.active_count() <= threads:
            break
        time.sleep(0.1)
    assert pids and not any(map(is_running, pids)) and threading.active_count() <= threads


@pytest.mark.parametrize(
    ("format", "answer"),
    [("json", '{"transitions":\r\n[[0, 1], [0, 0]]}\r\n'), ("text", "0 1\r\n0 0\r\n")],
)
def test_a_solver_may_end_its_lines_with_crlf(format, answer):
    code = f"for line in sys.stdin: os.write(1, {answer.encode()})"
    with testing.Program(python(code), format=format) as solver:
        assert solver([[0, 1], [0, 0]]) == {"transitions": [[0, 1], [0, 0]]}


def test_the_replay_line_runs_in_the_users_own_shell(tmp_path):
    (folder := tmp_path / "my solvers & (more)").mkdir()
    (solver := folder / "it's wrong.py").write_text("input(); print('{}', flush=True)")
    found = roadverify.run_program([sys.executable, solver], save=folder, **ONE_VERTEX)
    path = os.pathsep.join([str(oracles.BIN), os.environ["PATH"]])
    line = found.failures[0]["replay"]
    done = subprocess.run(line, shell=True, env=os.environ | {"PATH": path}, capture_output=True, check=False)  # fmt: skip
    assert done.returncode == 1 and b"garbage" in done.stdout


def test_words_come_through_the_shell_as_they_are():
    words = ["", "a b", "C:\\my folder\\", "x&y", "it's", "--flag=1"]
    line = for_the_shell([sys.executable, "-c", "import json, sys; print(json.dumps(sys.argv[1:]))", *words])  # fmt: skip
    assert json.loads(subprocess.check_output(line, shell=True)) == words


def spin():
    while True:
        pass


@pytest.mark.parametrize("wait", [spin, lambda: time.sleep(600)])
def test_a_function_is_interrupted(wait):
    with pytest.raises(AssertionError, match="did not return within"):
        testing.assert_solves(lambda rows: wait(), strict=True, timeout=0.2, **ONE_VERTEX)


def test_a_pipe_gets_utf_8_and_plain_line_ends(save):
    automaton = save({"vertices": ["Szykuła"], "transitions": [[0]]}, "my file.json")
    plain = {key: x for key, x in os.environ.items() if not key.startswith("PYTHONIO")}
    out = subprocess.check_output([command("verify"), automaton], env=plain)
    assert "Szykuła".encode() in out and b"\r" not in out


def test_a_closed_pipe_ends_a_list_quietly():
    listing = [command("roadverify"), "graphs", "9", "2"]
    with subprocess.Popen(listing, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as lister:
        assert len(json.loads(lister.stdout.readline())["successors"]) == 9
        lister.stdout.close()
        assert (lister.stderr.read(), lister.wait()) == (b"", 141)


def test_a_file_that_is_in_use_is_replaced_whole_or_not_at_all(tmp_path):
    (file := tmp_path / "my answer.json").write_text("old")
    with file.open():
        try:
            write_atomically("new", str(file))
            expected = "new"
        except roadverify.InputError:
            expected = "old"
    assert file.read_text() == expected and list(tmp_path.iterdir()) == [file]
