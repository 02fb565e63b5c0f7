import signal
import subprocess
import sys

import pytest
import z3
from hypothesis import given, settings

import oracles
from roadverify import families, strategies
from roadverify.smt import encoding, query

SWAP = {"successors": [[1, 1], [0, 0]]}


def assert_agrees_with_enumeration(rows):
    answer = query.ask(rows, 600)
    assert answer.result == ("sat" if oracles.least_rank(rows) == 1 else "unsat")
    if answer.transitions:
        assert oracles.rank(answer.transitions) == 1
        assert list(map(sorted, answer.transitions)) == list(map(sorted, rows))


@pytest.mark.parametrize(("n", "d"), [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2)])
@pytest.mark.slow
def test_every_small_graph(n, d):
    for rows in oracles.all_graphs(n, d):
        assert_agrees_with_enumeration(rows)


@settings(max_examples=60)
@given(strategies.graphs(max_size=7, max_degree=2) | strategies.graphs(max_size=4))
def test_larger_graphs(rows):
    assert_agrees_with_enumeration(rows)


def test_a_graph_that_needs_many_steps_is_still_sat():
    assert query.ask(families.wielandt(8), 600).result == "sat"


def test_the_command(run, tmp_path):
    assert run("roadverify", "impossible", "-", "--json", stdin=SWAP).json["result"] == "unsat"
    assert run("roadverify", "impossible", "-", "--smt2", "q.smt2", stdin=SWAP).code == 0
    solver = z3.Solver()
    solver.from_file(str(tmp_path / "q.smt2"))
    assert solver.check() == z3.unsat
    found = run("roadverify", "impossible", "-", stdin={"successors": oracles.EIGHT})
    assert (found.code, oracles.rank(found.json["transitions"])) == (1, 1)
    assert run("roadverify", "impossible", "-", stdin={"successors": [[0], []]}).code == 2


def test_names_never_reach_the_query(run, tmp_path):
    graph = {"edges": [["(assert false)", "(assert false)"]]}
    assert run("roadverify", "impossible", "-", "--smt2", "q.smt2", stdin=graph).code == 1
    assert (tmp_path / "q.smt2").read_text() == encoding.script([[0]])


@pytest.mark.parametrize(("n", "limit"), [(40, "time limit of 0.01 s"), (100, "terms")])
def test_limits(run, n, limit):
    graph = {"successors": families.periodic(n)}
    found = run("roadverify", "impossible", "-", "--json", "--timeout", "0.01", stdin=graph)
    assert (found.code, found.json["result"]) == (3, "unknown")
    assert limit in found.json["limit"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without a signal")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_interrupts_z3(save, name):
    """The process sends itself the signal once z3 is at work, and prints what z3 then returns."""
    script = f"""if True:
        import os, signal, threading, z3
        from roadverify.cli import roadverify
        def check(solver, check=z3.Solver.check):
            threading.Timer(0.02, os.kill, (os.getpid(), signal.{name})).start()
            print(result := check(solver))
            return result
        checks = [lambda solver: z3.unsat, check]  # The second query is the long one.
        z3.Solver.check = lambda solver: checks.pop(0)(solver)
        roadverify()
    """
    command = [sys.executable, "-c", script, "impossible", save({"successors": families.periodic(20)})]  # fmt: skip
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (128 + getattr(signal, name), "unknown\n")


def test_verify_reports_z3_and_a_disagreement_is_our_fault(run, monkeypatch):
    refusal = SWAP | {"impossible": True}
    assert run("verify", "-", "--json", stdin=refusal).json["evidence"]["z3"] == "unsat"
    monkeypatch.setattr(query, "ask", lambda *_: query.Answer("sat", [[1, 1], [0, 0]]))
    assert run("verify", "-", stdin=refusal).code == 70
    assert run("roadverify", "impossible", "-", stdin=SWAP).code == 70
    monkeypatch.setattr(query, "ask", lambda *_: query.Answer("unsat"))
    assert run("verify", "-", stdin={"successors": [[0]], "impossible": True}).code == 70
