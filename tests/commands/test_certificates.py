import json
import re
import subprocess
import sys

import pytest

import roadverify
from oracles import EXAMPLES, FIVE_STATES, KARI
from roadverify import families

CERNY = {"transitions": families.cerny(5)}


@pytest.fixture
def alone(run, tmp_path):
    """The one-file kernel, on a Python that can import nothing but its standard library."""
    assert run("roadverify", "kernel", "-o", "kernel.py").code == 0

    def command(*arguments):
        call = [sys.executable, "-I", "-S", "kernel.py", *arguments]
        return subprocess.run(call, capture_output=True, text=True, cwd=tmp_path)

    return command


@pytest.mark.parametrize(
    ("answer", "code", "verdict"),
    [
        (CERNY, 0, "synchronizing"),
        ({"transitions": families.flower(30_000)}, 0, "synchronizing"),
        ({"transitions": families.circulant(500)}, 1, "not-synchronizing"),
        ({"successors": [[1], [0]], "impossible": True}, 0, "impossible"),
        ({"transitions": [[1], [0]], "rank": 2}, 0, "minimal-rank"),
        (CERNY | {"word": [-1]}, 1, "wrong-claim"),
    ],
    ids=lambda value: str(value)[:20],
)
@pytest.mark.slow
def test_verify_writes_what_both_checkers_accept(run, alone, answer, code, verdict):
    assert run("verify", "-", "--certificate", "c.json", stdin=answer).code == code
    found = run("roadverify", "recheck", "c.json", "--json")
    assert (found.code, found.json["accepted"], found.json["verdict"]) == (0, True, verdict)
    done = alone("c.json")
    assert (done.returncode, done.stderr) == (0, "")
    assert found.json["statement"] in done.stdout and "bytes" in done.stdout


def test_another_table_is_rejected_and_rubbish_is_no_certificate(run, alone, save):
    certificate = roadverify.check(CERNY).certificate
    for content, code in (
        (certificate | {"transitions": families.circulant(5)}, 1),
        ("[" * 10**5, 2),
        (CERNY, 2),
    ):
        path = save(content)
        done, found = alone(path), run("roadverify", "recheck", path, "--json")
        assert (done.returncode, found.code, found.json["accepted"]) == (code, code, False)
        assert "verdict" not in found.json and "Traceback" not in done.stderr + found.err


def test_the_solver_writes_one_and_recheck_holds_it_against_a_graph(run, tmp_path):
    graph, other = EXAMPLES / "eight.json", EXAMPLES / "flips.json"
    assert run("roadcolor", "solve", graph, "--certificate", "c.json", "-o", "a.json").code == 0
    assert (
        "edges of the given graph" in run("roadverify", "recheck", "c.json", "--graph", graph).out
    )
    assert run("roadverify", "recheck", "c.json", "--graph", other).code == 1
    assert roadverify.recheck(tmp_path / "c.json", json.loads(graph.read_text())).ok
    assert run("roadcolor", "solve", EXAMPLES / "periodic.dot", "--certificate", "c.json").code == 1
    assert roadverify.recheck(str(tmp_path / "c.json")).verdict == "impossible"
    assert roadverify.recheck("absent.json").exit_code == 2


def test_recheck_holds_a_certificate_against_an_automaton(run, save):
    rows = families.circulant(4)
    mine = save({"transitions": rows}, "mine.json")
    assert run("verify", mine).code == 1
    assert run("roadcolor", "solve", mine, "-o", "new.json", "--certificate", "c.json").code == 0
    found = run("roadverify", "recheck", "c.json", "--graph", mine)
    assert found.code == 0 and "--table" in found.err
    found = run("roadverify", "recheck", "c.json", "--table", mine, "--json")
    assert (found.code, found.json["part"][:12]) == (1, "transitions[")
    assert run("roadverify", "recheck", "c.json", "--table", "new.json").code == 0
    assert run("roadverify", "recheck", "c.json", "--table", save({"successors": rows})).code == 2


def test_a_table_is_matched_by_the_names_of_its_states():
    certificate = roadverify.check({"a": ["a", "b"], "b": ["a", "a"]}).certificate
    for table, code in (
        ({"b": ["a", "a"], "a": ["a", "b"]}, 0),
        ([[0, 1], [0, 0]], 0),
        ({"b": ["a", "a"], "a": ["b", "a"]}, 1),
        ({"a": ["a", "c"], "c": ["a", "a"]}, 1),
        ([[0, 1, 0], [0, 0, 0]], 1),
        ([[0, None], [0, 0]], 1),
        ("rubbish", 2),
    ):
        assert roadverify.recheck(certificate, table=table).exit_code == code


def test_the_kernel_sees_the_graph_of_a_partial_automaton(run, save):
    partial = save({"transitions": [[1, 2, None], [2, None, 0], [2, None, None]]}, "partial.json")
    graph = save({"successors": [[1, 2], [0, 2], [2]]}, "graph.json")
    assert (
        run("verify", partial, "--careful", "--graph", graph, "--certificate", "c.json").code == 0
    )
    assert "edges of the given graph" in run("roadverify", "recheck", "c.json").out
    assert run("roadverify", "recheck", "c.json", "--graph", graph, "--table", partial).code == 0
    other = save({"successors": [[1, 2], [1, 2], [2]]})
    assert run("roadverify", "recheck", "c.json", "--graph", other).code == 1


@pytest.mark.parametrize("reason", [True, {"reason": "periodic", "classes": [[0], [1]]}])
def test_a_period_is_no_reason_to_refuse_if_loops_may_be_added(run, save, reason):
    graph = save({"successors": [[1], [0]]}, "graph.json")
    refusal = save({"successors": [[1], [0]], "impossible": reason})
    assert run("verify", refusal, "--graph", graph, "--certificate", "c.json").code == 0
    assert run("roadverify", "recheck", "c.json", "--graph", graph, "--wait").code == 1
    for flags in (["--graph", graph], []):
        found = run("verify", refusal, *flags, "--wait", "--json")
        assert (found.code, found.json["verdict"]) == (1, "wrong-claim")
    sinks = save({"successors": [[0], [1]], "impossible": True})
    assert "however loops are added" in run("verify", sinks, "--wait").out


@pytest.mark.parametrize(("rows", "length"), [(KARI, 25), (FIVE_STATES, 16), (families.cerny(12), 121), ([[0]], 0)])  # fmt: skip
def test_a_shortest_word_is_proved(run, alone, rows, length):
    flags = ["--prove-shortest", "--certificate", "c.json", "--json"]
    found = run("roadverify", "word", "-", *flags, stdin={"transitions": rows})
    assert (found.code, found.json["length"], found.json["proved_shortest"]) == (0, length, True)
    assert run("roadverify", "recheck", "c.json", "--json").json["shortest"] is True
    assert json.loads(alone("c.json", "--json").stdout)["shortest"] is True


def test_without_the_flag_or_past_the_limit_nothing_is_said_to_be_shortest(run, monkeypatch):
    def too_large(maps, goal, length, budget):
        yield budget.require_memory(10**12, "the certificate")

    monkeypatch.setattr("roadverify.research.words.no_word_below", too_large)
    for flag, code in (("--shortest", 0), ("--prove-shortest", 3)):
        found = run(
            "roadverify", "word", "-", flag, "--certificate", "c.json", "--json", stdin=CERNY
        )
        assert (found.code, found.json["proved_shortest"]) == (code, False)
        assert run("roadverify", "recheck", "c.json", "--json").json["shortest"] is False
    assert "the certificate would pass the memory limit" in found.err


def test_calls_for_which_there_is_no_one_certificate(run, save, tmp_path):
    path = save(CERNY)
    assert run("verify", path, path, "--certificate", "c.json").code == 2
    assert run("verify", "-", "--certificate", "c.json", stdin="1 1 0 1 1 0").code == 2
    assert run("verify", path, "--certificate", path).code == 2
    assert run("roadcolor", "solve", path, "-o", "c.json", "--certificate", "c.json").code == 2
    found = run("verify", "-", "--certificate", "c.json", stdin={"transitions": [[0, None]]})
    assert found.code == 1 and "has no certificate" in found.err
    assert not (tmp_path / "c.json").exists()


@pytest.mark.slow
def test_a_coq_file_has_a_stated_limit(run, save):
    large = save(roadverify.check(families.cerny(20_000)).certificate)
    found = run("roadverify", "recheck", large, "--coq", "large.v")
    assert found.code == 2 and "limited to" in found.err


def test_what_has_no_certificate_says_so(run):
    swap = {"successors": [[1, 1], [0, 0]]}
    for command, given in (
        (("roadverify", "impossible", "-"), swap),
        (("roadverify", "count", "-"), swap),
        (("roadverify", "census", 2, 2), ""),
    ):
        assert "no certificate" in run(*command, stdin=given).out
    assert "second opinion" in run("verify", "-", stdin=swap | {"impossible": True}).out
    assert "has none" in run("roadverify", "word", "-", "--shortest", stdin=CERNY).err


@pytest.mark.slow
def test_a_long_word_is_printed_as_powers(run):
    wielandt = {"colors": ["a", "b"], "transitions": families.wielandt(3000)}
    assert re.search(r"as a product of powers: .*\)\^2998$", run("verify", "-", stdin=wielandt).out)
    wielandt["transitions"] = families.wielandt(12_000)
    found = run("roadverify", "word", "-", "--json", "--goal", 7, stdin=wielandt)
    assert (found.code, found.json["word"], found.json["end"]) == (0, None, 7)
    assert "^" in found.json["powers"] and found.json["length"] > 12_000**2 - 3 * 12_000
