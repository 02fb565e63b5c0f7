"""What the program's own tools say, and how it ends."""

import gc
import shlex
import shutil
import subprocess
import sys

import pytest

import oracles
import roadverify
from roadverify.conformance.runner import process
from roadverify.testing import Program

pytestmark = pytest.mark.slow

ANSWERS = "import os, sys, time\nfor line in sys.stdin: print('none', flush=True)\n"


def refusing(then, tmp_path):
    """A run on graphs that must all be refused. At the end of its input, the program does `then`."""
    command = [sys.executable, "-c", ANSWERS + then]
    return roadverify.run_program(command, format="text", only="sinks", max_n=20, save=tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="there is no death by a signal")
def test_death_at_the_end_is_a_crash_that_is_shrunk_and_replayed(run, tmp_path):
    found = refusing("print('leak', file=sys.stderr, flush=True); os.abort()", tmp_path)
    (failure,) = found.failures
    assert (failure["kind"], failure["stderr"], failure["before"]) == ("crash", ["leak"], [])
    assert "end of its input" in failure["message"] and len(failure["graph"]) == 2
    assert run(*shlex.split(failure["replay"])).code == 1
    with pytest.raises(AssertionError, match="end of its input"):  # noqa: SIM117
        with Program([sys.executable, "-c", ANSWERS + "os.abort()"], format="text"):
            pass


@pytest.mark.parametrize(("then", "note"), [("exit(7)", "exited with code 7"), ("time.sleep(600)", "did not end")])  # fmt: skip
def test_another_end_is_only_a_note(then, note, tmp_path, monkeypatch):
    monkeypatch.setattr(process, "_SECONDS_TO_FINISH", 2)
    found = refusing(then, tmp_path)
    assert found.ok and note in found.notes[-1]


def test_a_run_that_is_interrupted_leaves_the_garbage_collector_as_it_was(tmp_path):
    def interrupt(count):
        during.append(gc.get_threshold())
        raise KeyboardInterrupt

    before, during = gc.get_threshold(), []
    gc.set_threshold(123)
    with pytest.raises(KeyboardInterrupt):
        roadverify.run_program(["true"], quick=True, max_n=2, save=tmp_path, progress=interrupt)
    after = gc.get_threshold()
    gc.set_threshold(*before)
    assert during[0][0] > 123 and after[0] == 123


def test_a_program_may_write_its_files_at_the_end(tmp_path):
    found = refusing(f"time.sleep(0.5); open({str(tmp_path / 'coverage')!r}, 'w')", tmp_path)
    assert found.ok and (tmp_path / "coverage").exists() and "end" not in found.notes[-1]


def test_a_passing_run_shows_the_first_lines_of_standard_error_as_text(run):
    code = "import sys\nfor i in range(9999): print(f'\\x1b[2J[red]line {i}', file=sys.stderr)\n"
    flags = ("--format", "text", "--only", "sinks", "--max-n", 20)
    found = run("roadverify", "program", *flags, "--", sys.executable, "-c", code + ANSWERS)
    assert found.code == 0 and "[red]line 0\n" in found.out
    assert "line 5" not in found.out and "\x1b" not in found.out


SHIFT = "volatile int bits = G.n + 27, mask = 1 << bits; (void)mask;"
LEAK = "if (G.n == 5) { static void *volatile lost; lost = malloc(9); lost = 0; }"


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
@pytest.mark.parametrize(
    ("sanitizer", "mistake", "own_options", "said"),
    [
        ("undefined", SHIFT, {}, "runtime error"),
        ("undefined", SHIFT, {"UBSAN_OPTIONS": "print_stacktrace=1"}, "runtime error"),
        ("undefined", SHIFT, {"UBSAN_OPTIONS": "halt_on_error=0"}, None),
        ("address", LEAK, {}, "detected memory leaks"),
        ("address", LEAK, {"ASAN_OPTIONS": "detect_leaks=0"}, None),
        ("address,undefined", "", {}, None),
    ],
)
def test_a_sanitizer_is_heard(sanitizer, mistake, own_options, said, tmp_path, monkeypatch):
    source = (oracles.EXAMPLES / "solver.c").read_text()
    source = source.replace("bool *inside = NEW(", f"{mistake} bool *inside = NEW(")
    compiling = ["cc", f"-fsanitize={sanitizer}", "-xc", "-", "-o", tmp_path / "solver"]
    if subprocess.run(compiling, input=source, text=True).returncode:
        pytest.skip("the compiler has no sanitizers")
    for name, value in own_options.items():
        monkeypatch.setenv(name, value)
    found = roadverify.run_program(
        [tmp_path / "solver"], quick=True, max_n=6, seed=1, save=tmp_path
    )
    assert found.ok == (said is None)
    if said:
        (failure,) = found.failures
        assert failure["kind"] == "crash" and said in "".join(failure["stderr"])
        assert len(failure["graph"]) in (4, 5) and failure["before"] == []
