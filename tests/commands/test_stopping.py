"""A long search keeps its best result, whatever stops it."""

import json
import subprocess
import sys
from math import nan

import pytest

import oracles
import roadcolor
import roadverify
from hard_families import two_cycles
from roadcolor.directions import by_sat
from roadverify import budget, families, testing
from roadverify.errors import Interrupted
from roadverify.research import words
from roadverify.research.short_words import WordSearch
from roadverify.stages import listening
from roadverify.verdicts import certificates

GRAPH = {"successors": families.loopless(120)}
AUTOMATON = {"transitions": families.random(60, seed=3)}
STOPS = [(KeyboardInterrupt, 130, "interrupted"), (MemoryError, 3, "memory ran out")]


def raising(error):
    def stop(*arguments):
        raise error
        yield

    return stop


@pytest.mark.parametrize(("error", "code", "said"), STOPS)
@pytest.mark.parametrize("stage", ["directions_for", "refutation_of"])
def test_solve(run, monkeypatch, tmp_path, stage, error, code, said):
    monkeypatch.setattr(by_sat, stage, raising(error))
    found = run("roadcolor", "solve", "-", "--prove-shortest", "-o", "a.json", "--certificate", "c.json", stdin=GRAPH)  # fmt: skip
    assert found.code == code and said in found.err
    word = json.loads((tmp_path / "a.json").read_text())["word"]
    assert roadverify.recheck(tmp_path / "c.json").lower_bound < len(word)


@pytest.mark.parametrize(("error", "code", "said"), STOPS)
@pytest.mark.parametrize(("owner", "stage"), [(WordSearch, "shortest"), (words, "no_word_below")])
def test_word(run, monkeypatch, tmp_path, owner, stage, error, code, said):
    monkeypatch.setattr(owner, stage, raising(error))
    found = run("roadverify", "word", "-", "--prove-shortest", "--json", "--certificate", "c.json", stdin=AUTOMATON)  # fmt: skip
    assert found.code == code and said in found.err and not found.json["proved_shortest"]
    assert roadverify.recheck(tmp_path / "c.json").certificate["word"] == found.json["word"]


@pytest.mark.parametrize(("code", "said"), [(3, "time limit of 2 s"), (130, "interrupted")])
@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "given", "is_long"),
    [
        ("roadcolor solve", {"successors": two_cycles(4)}, lambda proof: "refutation" in proof),
        ("roadcolor solve --wait", [[(v + 1) % 900] for v in range(900)], lambda proof: len(proof.get("distances", ())) > 500),
        ("roadverify word --json", AUTOMATON, lambda proof: "preimages" in proof),
    ],
)  # fmt: skip
def test_a_proof_that_is_not_checked_in_time_gives_way(run, monkeypatch, command, given, is_long, code, said):  # fmt: skip
    def slow(certificate, *more, accept=certificates.accept):
        while is_long(certificate["proof"]):
            if code == 130:
                raise KeyboardInterrupt
        return accept(certificate, *more)

    with monkeypatch.context() as patch:
        patch.setattr(certificates, "accept", slow)
        found = run(*command.split(), "-", "--prove-shortest", "--timeout", 2, "--certificate", "c.json", stdin=given)  # fmt: skip
    checked = roadverify.recheck("c.json")
    assert found.code == code and said in found.err
    assert checked.certificate["word"] == found.json["word"] and not checked.shortest


def test_in_python_ctrl_c_still_ends_the_call(monkeypatch):
    monkeypatch.setattr(by_sat, "directions_for", raising(KeyboardInterrupt))
    with pytest.raises(Interrupted) as interrupt:
        roadcolor.solve(GRAPH, shortest=True)
    assert isinstance(interrupt.value, KeyboardInterrupt)
    assert roadverify.check(interrupt.value.best, GRAPH)


def test_ctrl_c_is_no_verdict_of_verify(run, monkeypatch):
    claim = AUTOMATON | {"word": roadverify.find_word(AUTOMATON).word, "shortest": True}
    monkeypatch.setattr(WordSearch, "shortest", raising(KeyboardInterrupt))
    assert run("verify", "-", stdin=claim).code == 130


def test_the_plans_see_the_time_limit(run, monkeypatch):
    monkeypatch.setattr(budget, "_SECONDS_FOR_A_FIRST_RESULT", 0)
    torus = [[y * 51 + (x + 1) % 51, (y + 1) % 50 * 51 + x] for y in range(50) for x in range(51)]
    found = run("roadcolor", "solve", "-", "--shortest", "--timeout", 1e-6, stdin=torus)
    assert found.code == 3 and "before a reset word was found" in found.err
    assert roadverify.check(found.json, torus)


def test_the_search_for_a_first_word_sees_it_too(monkeypatch):
    monkeypatch.setattr(budget, "_SECONDS_FOR_A_FIRST_RESULT", 0)
    found = roadverify.find_word(families.cerny(300), shortest=True, timeout=0)
    assert found.verdict == "undecided" and "time limit" in found.message


def test_the_stages_are_told():
    stages = []
    with listening(stages.append):
        roadcolor.solve(families.wielandt(9), prove_shortest=True)
    assert "trying all colorings" in stages and stages[-1].endswith("has a word of length 56")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a device that is full")
@pytest.mark.parametrize("flags", [[], ["--lines"]])
def test_the_answer_is_saved_although_standard_error_is_full(tmp_path, save, flags):
    command = [oracles.BIN / "roadcolor", "solve", save([[1], [0, 2], [0]]), "--goal", "0", "--pad"]
    with open("/dev/full", "w") as full:
        done = subprocess.run([*command, *flags, "-o", tmp_path / "a.json"], stderr=full, check=False)  # fmt: skip
    assert done.returncode == 2 and roadverify.check(tmp_path / "a.json").method == "word"


@pytest.mark.parametrize("command", ["solve - --timeout", "word - --timeout", "impossible - --timeout", "program --timeout", "program --startup"])  # fmt: skip
def test_no_command_takes_nan_for_a_time(run, command):
    found = run("roadcolor", *command.split(), "nan", stdin=GRAPH)
    assert found.code == 2 and "nan is not between" in found.err


@pytest.mark.parametrize(
    "call",
    [
        lambda: roadcolor.solve([[0]], timeout=nan),
        lambda: roadverify.confirm_impossible([[0]], timeout=nan),
        lambda: testing.assert_solves(list, timeout=nan),
        lambda: testing.Program(["x"], timeout=nan),
        lambda: roadverify.run_program(["x"], timeout=nan),
        lambda: roadverify.run_program(["x"], startup=nan),
    ],
)
def test_no_function_takes_nan_for_a_time(call):
    with pytest.raises(ValueError, match="nan"):
        call()
    assert roadverify.find_word([[0]], timeout=nan).verdict == "unreadable"
