import csv
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

import faulty_solvers
import oracles
import roadcolor
from roadverify import check, families, run_program
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.questions import Failure, Lifting, Question
from roadverify.conformance.runner.process import Misbehaved, Process
from roadverify.conformance.runner.protocol import Protocol
from roadverify.conformance.runner.shrinking import shrink
from roadverify.testing import assert_solves

pytestmark = pytest.mark.slow

SMALL = ("--quick", "--max-n", 4, "--max-degree", 9)


@pytest.fixture
def program(run):
    def command(*arguments):
        return run("roadverify", "program", "--seed", 1, "--json", *arguments)

    return command


def python(code):
    return "--", sys.executable, "-c", f"import json, os, subprocess, sys, time\n{code}"


def faulty(fault):
    return "--", sys.executable, faulty_solvers.__file__, fault


@pytest.mark.sweep
def test_our_solver_conforms(program):
    found = program("--timeout", 100, "--", "roadcolor", "solve", "-", "--lines")
    assert (found.code, found.json["failures"], found.json["ended"]) == (0, [], {})
    assert found.json["cases"] > 3_000
    assert min(found.json["reached"][axis] for axis in ("vertices", "depth", "sinks")) > 2**16


@pytest.mark.sweep
def test_the_faulty_solvers_are_right_without_their_faults():
    assert (
        assert_solves(lambda rows: faulty_solvers.answer(rows, "none"), max_n=70, max_degree=9)
        is None
    )


@pytest.mark.parametrize("fault", faulty_solvers.LOGICAL + faulty_solvers.OF_SIZE)
@pytest.mark.sweep
def test_each_fault_is_caught_shrunk_and_replayed(run, program, fault):
    found = program(*faulty(fault))
    (failure,) = found.json["failures"]
    assert found.code == 1
    assert failure["kind"] == ("crash" if fault == "recurses-too-deep" else "wrong-answer")
    most = 29 if fault == "ten-random-colorings" else 8  # It fails on one ring in 1,024, by chance.
    assert len(failure["graph"]) <= most or fault in faulty_solvers.OF_SIZE
    assert run(*shlex.split(failure["replay"])).code == 1


def test_shrinking_takes_a_large_graph_down():
    def attempt(asked):
        fails = not check(asked.rows) and Scope(True).admits(asked.rows)
        return Failure("wrong-answer", asked, "") if fails else None

    large = attempt(Question(families.circulant(40, 3)))
    assert len(shrink(large, attempt, Scope()).question.rows) == 2


@pytest.mark.parametrize("each", [(), ("--each",)])
@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("input(); raise ValueError", "crash"),
        ("input(); os.kill(os.getpid(), 9)", "crash"),
        ("input(); time.sleep(600)", "hang"),
        ("os.close(0); os.close(1); os.close(2); time.sleep(600)", "hang"),
        ("while True: sys.stderr.write('x' * 999)", "hang"),
        ("pass", "early-exit"),
        ("for line in sys.stdin: print('hello', flush=True)", "garbage"),
        ("for line in sys.stdin: print(line.strip(), flush=True)", "garbage"),
        ("for line in sys.stdin: os.write(1, b'\\xff\\x1b[2J\\n')", "garbage"),
        ("for line in sys.stdin: print('[' * 50000, flush=True)", "garbage"),
        ("while True: sys.stdout.write('x' * 999)", "flood"),
        ("while True: os.write(1, b'y\\n' * 999)", "flood"),
    ],
)
def test_misbehaviour_is_told_apart(program, each, code, kind):
    timeout = 1 if kind == "hang" else 60
    found = program(*SMALL, *each, "--timeout", timeout, "--startup", 0, *python(code))
    assert (found.code, found.json["failures"][0]["kind"]) == (1, kind)


def test_no_process_stays_behind(program, tmp_path):
    code = """
sleepers = [subprocess.Popen(['sleep', '600'], start_new_session=new) for new in (False, True)]
open('pids', 'w').write(json.dumps([os.getpid()] + [sleeper.pid for sleeper in sleepers]))
time.sleep(600)"""
    assert program(*SMALL, "--timeout", 3, "--startup", 0, *python(code)).code == 1
    pids = [int(pid) for pid in (tmp_path / "pids").read_text().strip("[]").split(",")]
    left = [psutil.Process(pid) for pid in pids if psutil.pid_exists(pid)]
    assert all(process.status() == "zombie" for process in psutil.wait_procs(left, timeout=1)[1])


def test_chatter_and_reading_to_the_end_are_fine_with_each(program):
    code = """
import roadcolor
sys.stderr.write('thinking\\n' * 50000)
answer = roadcolor.solve(json.load(sys.stdin)['successors'])
if isinstance(answer, roadcolor.Refusal): print('{"impossible": true}'); sys.exit(1)
print(json.dumps({'transitions': answer.transitions}, indent=1))"""
    assert program("--each", "--max-n", 2, "--degree", 1, *python(code)).code == 0
    (failure,) = program(*SMALL, "--timeout", 1, "--startup", 0, *python(code)).json["failures"]
    assert "--each" in failure["message"]
    assert "--timeout" in failure["message"]


def test_a_program_that_answers_only_once_is_told_so(program):
    (failure,) = program(*SMALL, *python("""input(); print('{"transitions": [[0]]}')""")).json[
        "failures"
    ]
    assert failure["kind"] == "early-exit"


def test_unusable_calls(run):
    assert run("roadverify", "program", *SMALL, "--", "./no-such-program").code == 2
    assert run("roadverify", "program").code == 2


CHECKER = """
import roadverify
for line in sys.stdin:
    rows = json.loads(line)['transitions']
    print(json.dumps(roadverify.check({}).ok), flush=True)"""


@pytest.mark.sweep
def test_checkers(program):
    assert (
        program("--role", "checker", "--quick", "--max-n", 70, *python(CHECKER.format("rows"))).code
        == 0
    )
    two_letters = program("--role", "checker", *python(CHECKER.format("[r[:2] for r in rows]")))
    assert len(two_letters.json["failures"][0]["graph"]) == 2


def test_junit_and_the_text_summary(run, tmp_path):
    flags = ("--junit", "new/report.xml", "--max-failures", 2)
    found = run("roadverify", "program", *SMALL, *flags, *faulty("returns-input"))
    assert len({line for line in found.out.splitlines() if line.startswith("  graph")}) == 2
    assert "seed" in found.err
    assert found.out.count("roadverify program --replay roadverify-failures/") == 2
    report = ElementTree.parse(tmp_path / "new" / "report.xml")
    assert len(report.findall(".//failure")) == 2
    assert [(s.get("errors"), s.get("failures")) for s in report.iter("testsuite")] == [("0", "2")]
    assert not (tmp_path / ".hypothesis").exists()


def test_export(run, tmp_path):
    assert run("roadverify", "program", *SMALL, "--degree", 2, "--export", "out").code == 0
    lines = (tmp_path / "out" / "solver.txt").read_text().splitlines()
    expected = list(csv.DictReader((tmp_path / "out" / "solver-expected.csv").open()))
    answers = run("roadcolor", "solve", "out/solver.jsonl").lines
    assert len(lines) == len(expected)
    assert ["transitions" in a for a in answers] == [row["colorable"] == "true" for row in expected]


def test_a_question_is_spelled_as_the_manual_promises():
    asked = Question([[1, 1], [0, 1]], lifting=Lifting([0, 0], [[0, 0]]))
    assert Protocol("lift").question(asked) == '{"transitions": [[1, 1], [0, 1]], "classes": [0, 0], "quotient": [[0, 0]]}\n'  # fmt: skip
    assert Protocol().question(Question(asked.rows)) == '{"successors": [[1, 1], [0, 1]]}\n'
    assert Protocol("solver", "text").question(Question(asked.rows)) == "2 2 1 1 0 1\n"


def test_the_scope_restricts_the_cases():
    cases = cases_for(Scope(agw_only=True, degree=3, max_n=20), 1, quick=True)
    assert {len(case.rows[0]) for case in cases} == {3}
    assert max(len(case.rows) for case in cases) == 20
    assert all(isinstance(roadcolor.solve(case.rows), roadcolor.Coloring) for case in cases)


@pytest.mark.sweep
def test_assert_solves():
    assert_solves(roadcolor.solve, quick=True)
    with pytest.raises(AssertionError, match="not-synchronizing"):
        assert_solves(lambda rows: rows, agw_only=True, quick=True)
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        assert_solves(lambda rows: 1 / 0, quick=True)


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
@pytest.mark.parametrize(("flags", "code"), [([], 0), (["-DBUG"], 1)])
def test_the_c_adapter(program, flags, code):
    source = oracles.EXAMPLES / "adapter.c"
    subprocess.run(["cc", "-Wall", "-Werror", *flags, source, "-o", "adapter"], check=True)
    assert program("--format", "text", "--max-n", 6, "--degree", 2, "--", "./adapter").code == code


def test_a_slow_start_is_allowed_for(program):
    code = "time.sleep(1.5); os.execvp('roadcolor', ['roadcolor', 'solve', '-', '--lines'])"
    assert program("--max-n", 1, "--timeout", 1, *python(code)).code == 0


@pytest.mark.parametrize("pause", [0, 0.02])
def test_an_answer_over_several_lines_passes_at_any_pace(program, pause):
    code = f"""
for line in sys.stdin:
    for part in ('{{', '"transitions":', json.dumps(json.loads(line)['successors']), '}}'):
        print(part, flush=True); time.sleep({pause})"""
    assert program("--quick", "--max-n", 1, *python(code)).code == 0


def test_a_hangup_ends_the_program_too(tmp_path):
    code = "open('pid.new', 'w').write(str(os.getpid())); os.rename('pid.new', 'pid')\n"
    command = [Path(sys.executable).with_name("roadverify"), "program", "--quick"]
    with subprocess.Popen([*command, *python(code + "time.sleep(600)")], cwd=tmp_path) as harness:
        while not (tmp_path / "pid").exists() and harness.poll() is None:
            time.sleep(0.05)
        child = psutil.Process(int((tmp_path / "pid").read_text()))
        harness.send_signal(signal.SIGHUP)
    assert not child.is_running()


SOLVER = """
import roadcolor
def answer(rows):
    found = roadcolor.solve(rows)
    print(json.dumps({'transitions': found.transitions} if hasattr(found, 'rank') else {'impossible': True}), flush=True)
for line in sys.stdin:
    rows = json.loads(line)['successors']
"""


def test_a_slow_program_is_undecided(program, tmp_path):
    code = SOLVER + "    time.sleep(600 * (len(rows) > 64 and len(rows[0]) == 1)); answer(rows)"
    found = program("--quick", "--degree", 1, "--timeout", 2, "--junit", "r.xml", *python(code))
    assert (found.code, found.json["ended"]) == (3, {"period": 65})
    assert found.json["reached"]["depth"] == 33 and 34 <= found.json["reached"]["vertices"] <= 64
    assert sum("timed out" in note for note in found.json["notes"]) == 1
    report = ElementTree.parse(tmp_path / "r.xml").getroot()
    figures = {each.get("name"): each.get("value") for each in report.iter("property")}
    assert (report.get("errors"), figures["reached.depth"]) == ("1", "33")
    assert int(report.get("skipped")) > 1 and found.json["growth"] is None
    size, took = found.json["seconds"].popitem()
    assert (float(figures[f"seconds.{size}"]), figures["slowest"]) == (took, found.json["slowest"])


def test_a_crash_on_a_large_case_fails_and_shows_its_lines(run):
    code = SOLVER + "    assert len(rows) < 50, 'too\\nmany'; answer(rows)"
    found = run("roadverify", "program", "--quick", "--degree", 1, *python(code))
    assert (found.code, "--max-n" in found.out) == (1, False)
    assert found.out.count("AssertionError: too\n          many\n") == 1


@pytest.mark.sweep
def test_state_that_is_left_over_is_saved_as_a_sequence(run, program):
    code = (
        "last = 0"
        + SOLVER
        + "    assert (last, len(rows)) != (3, 2); last = len(rows); answer(rows)"
    )
    (failure,) = program(*SMALL, *python(code)).json["failures"]
    assert [len(rows) for rows in (*failure["before"], failure["graph"])] == [3, 2]
    assert run(*shlex.split(failure["replay"])).code == 1
    assert "may keep state" in failure["message"] and "out of bounds" in failure["message"]
    assert run(*shlex.split(failure["replay"].replace("(3, 2)", "(0, 0)"))).code == 0
    again = program("--max-n", 1, "--also", "roadverify-failures", *python(code)).json
    assert (again["cases"], again["failures"][0]["file"]) == (2, failure["file"])


def test_a_replay_shrinks_a_graph_of_the_users_own_and_leaves_its_file(program, save):
    mine = save({"successors": families.circulant(13)})
    before = mine.read_text()
    (failure,) = program("--replay", mine, *faulty("returns-input")).json["failures"]
    assert len(failure["graph"]) < 13 and mine.read_text() == before
    (again,) = program("--replay", failure["file"], *faulty("returns-input")).json["failures"]
    assert (again["graph"], again["file"]) == (failure["graph"], failure["file"])


def test_a_small_hang_is_waited_for_in_full_only_once(monkeypatch, tmp_path):
    waits, ask = [], Process.ask

    def impatient(self, question, is_complete, seconds, limit):
        if not hangs.search(question):
            return ask(self, question, is_complete, 60, limit)
        waits.append(seconds)
        raise Misbehaved("hang", "late")

    hangs = re.compile(rb"(\].*){4}")  # The question has three rows or more.
    monkeypatch.setattr(Process, "ask", impatient)
    command = faulty("none")[1:]
    found = run_program(command, quick=True, max_n=5, timeout=1000, seed=1, save=tmp_path)
    assert len(waits) > 1 and [wait for wait in waits if wait >= 1000] == [1000]
    assert "got no answer within 1000 s" in found.failures[0]["message"]


def test_a_report_that_cannot_be_written_is_refused_before_the_run(run, save):
    code = "open('started', 'w')"
    assert run("roadverify", "program", "--junit", save("") / "r.xml", *python(code)).code == 2
    assert run("roadverify", "program", "--also", "missing.json", *python(code)).code == 2
    assert not Path("started").exists()


@pytest.mark.parametrize(("options", "words"), [("", []), ("--quick\n--save 'a b'\n $HOME *", ["--quick", "--save", "a b", "$HOME", "*"])])  # fmt: skip
@pytest.mark.parametrize("strict", ["true", "false"])
def test_the_action_splits_its_options_as_a_shell_would(tmp_path, options, words, strict):
    harness = tmp_path / "roadverify"
    harness.write_text("#!/bin/sh\nprintf '%s\\n' \"$@\"")
    harness.chmod(0o755)
    done = action(tmp_path, SCRIPTS=tmp_path, OPTIONS=options, STRICT=strict, COMMAND="c")
    assert done.stdout.splitlines()[7:-4] == (["--strict", *words] if strict == "true" else words)


def action(folder, **inputs):
    """Run the step of the action that runs the harness."""
    text = (oracles.ROOT / "action.yml").read_text()
    script = text.rpartition("run: |")[2].partition("    - name:")[0]
    given = {"RUNNER_TEMP": folder, "GITHUB_STEP_SUMMARY": folder / "summary", "JUNIT": "j.xml"}
    given |= {"ROLE": "solver", "SEED": "1", "GITHUB_OUTPUT": folder / "output", **inputs}
    return subprocess.run(["bash", "-ec", script], env=os.environ | given, capture_output=True, text=True, cwd=folder)  # fmt: skip


@pytest.mark.parametrize(("options", "folder"), [("", "roadverify-failures"), ("--save 'a b'", "a b"), ("--save=x/../.y", ".y")])  # fmt: skip
def test_the_action_uploads_from_where_the_failures_are_saved(tmp_path, options, folder):
    options += " --quick --max-n 2"
    assert action(tmp_path, SCRIPTS=oracles.BIN, OPTIONS=options, COMMAND="echo 7").returncode == 1
    assert (tmp_path / "output").read_text() == f"failures={tmp_path / folder}\n"
    pattern = re.search(r"outputs.failures }}/(.+)", (oracles.ROOT / "action.yml").read_text())[1]
    failures = list((tmp_path / folder).iterdir())
    (tmp_path / folder / "cloud-credential.json").touch()
    assert list((tmp_path / folder).glob(pattern)) == failures != []


@pytest.mark.parametrize(("strict", "code"), [("true", 1), ("false", 3)])
def test_the_action_fails_on_a_program_that_stalls(tmp_path, strict, code):
    command = "while read -r line; do [ ${#line} -lt 400 ] || sleep 60; echo none; done"
    options = "--format text --only sinks --timeout 0.3"
    done = action(tmp_path, SCRIPTS=oracles.BIN, OPTIONS=options, STRICT=strict, COMMAND=command)
    assert done.returncode == code and "--max-n" in (tmp_path / "summary").read_text()
    assert ("<failure" if code == 1 else "<error") in (tmp_path / "j.xml").read_text()
