"""`assert_right` and `Program`, and the harness on solvers that trust their luck."""

import json
import shlex
import sys
import time
import traceback
from xml.etree import ElementTree

import psutil
import pytest
from hypothesis import Phase, example, given, settings

import roadcolor
from faults import lazy_solvers
from roadverify import InputError, check, strategies
from roadverify.smt import query
from roadverify.testing import Program, assert_right, assert_solves

TRIANGLE = [[1, 2], [2, 0], [0, 1]]
PERIODIC = [[1, 1], [0, 0]]
SOLVER = """
import json, os, sys, time, roadcolor
for line in sys.stdin:
    rows = json.loads(line)['successors']
    {}
    found = roadcolor.solve({{'successors': rows}})
    print(json.dumps({{'transitions': found.transitions}} if found.ok else {{'impossible': True}}), flush=True)
"""


def solver_that(statement):
    return [sys.executable, "-c", SOLVER.format(statement)]


@given(strategies.graphs())
def test_our_solver_is_right(rows):
    assert assert_right(roadcolor.solve, rows) is None


def test_a_solver_cannot_pass_by_overwriting_its_rows():
    def solver(rows):
        rows[:] = [[0, 0]] * len(rows)
        return rows

    rows = [row.copy() for row in TRIANGLE]
    with pytest.raises(AssertionError, match="wrong-graph"):
        assert_right(solver, rows)
    assert rows == TRIANGLE


@pytest.mark.parametrize(
    ("answer", "rows", "said"),
    [
        (None, TRIANGLE, "3 vertices that can be colored"),
        (PERIODIC, PERIODIC, "2 vertices that cannot be colored"),
        (7, TRIANGLE, "garbage"),
        (
            {"transitions": [[1, 2], [2, 0], [1, 0]], "word": [0] * 17},
            TRIANGLE,
            "It has 17 letters",
        ),
    ],
)
def test_a_wrong_answer_is_explained(answer, rows, said):
    with pytest.raises(AssertionError, match=said):
        assert_right(lambda _: answer, rows)


@pytest.mark.parametrize("solver", [lambda rows: rows, lambda rows: 1 / 0])
def test_a_failure_gives_an_example_to_paste(solver):
    for attempt in (lambda: assert_right(solver, TRIANGLE), lambda: assert_solves(solver, quick=True, max_n=3)):  # fmt: skip
        with pytest.raises((AssertionError, ZeroDivisionError)) as raised:
            attempt()
        line = "".join(traceback.format_exception_only(raised.value)).splitlines()[-1]
        test = given(strategies.graphs(max_size=1))(lambda rows: assert_right(solver, rows))
        with pytest.raises((AssertionError, ZeroDivisionError)):
            settings(phases=[Phase.explicit])(
                eval(line.removeprefix("@"), {"example": example})(test)
            )()


def test_a_refusal_does_not_wait_for_z3(monkeypatch):
    monkeypatch.setattr(query, "ask", lambda *_: pytest.fail("z3 was asked"))
    assert assert_right(lambda _: None, PERIODIC) is None


def test_none_is_a_refusal():
    assert check(None, graph=PERIODIC).verdict == "impossible"
    assert check(None, graph=TRIANGLE).verdict == "wrong-claim"
    assert "against its graph" in check(None).message


def test_an_exception_keeps_its_traceback():
    def my_broken_solver(rows):
        return 1 / 0

    with pytest.raises(ZeroDivisionError):
        assert_right(my_broken_solver, TRIANGLE)
    with pytest.raises(AssertionError) as raised:
        assert_solves(my_broken_solver, max_n=2)
    assert "return 1 / 0" in "".join(traceback.format_exception(raised.value))


@pytest.mark.slow
def test_a_program_keeps_running_and_is_started_again_after_a_crash():
    before = set(psutil.Process().children())
    with Program(solver_that("assert len(rows) != 4, 'four'")) as program:
        (child,) = set(psutil.Process().children()) - before
        for rows in (TRIANGLE, PERIODIC):
            assert_right(program, rows)
        assert child.is_running()
        with pytest.raises(AssertionError, match=r"(?s)crash.*AssertionError: four"):
            program([[0]] * 4)
        assert program(PERIODIC) == {"impossible": True}
    assert set(psutil.Process().children()) == before


@pytest.mark.slow
def test_a_late_answer_is_not_taken_for_the_next_one():
    with Program(solver_that("time.sleep(600 * (len(rows) == 3))"), timeout=1) as program:
        with pytest.raises(AssertionError, match="hang"):
            program(TRIANGLE)
        assert_right(program, PERIODIC)


@pytest.mark.parametrize("arguments", [("./solver",), ([],), (["x"], "xml"), (["x"], "json", 0)])
def test_a_program_refuses_bad_arguments(arguments):
    with pytest.raises(InputError):
        Program(*arguments)


@pytest.mark.slow
@pytest.mark.parametrize("limit", [20, 600, 10_000])
@pytest.mark.sweep
def test_a_solver_that_is_blind_above_a_size_fails(limit, monkeypatch):
    monkeypatch.setattr("roadverify.conformance.runner.shrinking.SECONDS", 0)
    solver = lazy_solvers.refusing_rightly(lazy_solvers.blind_above(limit))
    with pytest.raises(AssertionError, match="not-synchronizing"):
        assert_solves(solver, quick=limit < 1000, degree=2)


@pytest.mark.slow
def test_ties_matter_on_large_cases():
    """The pair at the root of a tied tree merges under color 0, and yet it is not stable."""
    from roadcolor.lemmas import Pairs
    from roadverify.conformance.cases.unlucky_shapes import high_tie

    rows = high_tie(33, None)
    assert rows[0][0] == rows[33][0] and not Pairs(rows).is_stable(0, 33)


@pytest.mark.slow
def test_strict_makes_a_time_out_a_failure(run, tmp_path, monkeypatch):
    monkeypatch.setattr("roadverify.conformance.runner.shrinking.SECONDS", 0)
    flags = ("roadverify", "program", "--quick", "--degree", 1, "--timeout", 1)
    command = ("--", *solver_that("time.sleep(600 * (len(rows) > 64))"))
    lenient = run(*flags, *command)
    assert (lenient.code, lenient.out.count("timed out")) == (3, 1)
    assert "undecided" in lenient.out.splitlines()[0]
    strict = run(*flags, "--strict", "--json", "--junit", "r.xml", *command)
    (failure,) = strict.json["failures"]
    assert (strict.code, failure["kind"]) == (1, "hang")
    assert failure["replay"].split("\n")[0] in ElementTree.parse("r.xml").find(".//failure").text
    assert run(*shlex.split(failure["replay"])).code == 1


@pytest.mark.slow
def test_strict_for_a_function(monkeypatch):
    monkeypatch.setattr("roadverify.conformance.runner.shrinking.SECONDS", 0)

    def solver(rows):
        time.sleep(600 * (len(rows) > 64))
        return roadcolor.solve(rows)

    with pytest.raises(AssertionError, match="hang"):
        assert_solves(solver, quick=True, degree=1, timeout=0.5, strict=True)


@pytest.mark.slow
def test_state_that_a_large_case_leaves_behind_is_found(run, monkeypatch):
    monkeypatch.setattr("roadverify.conformance.runner.shrinking.SECONDS", 0)
    command = solver_that("top = max(len(rows), globals().get('top', 0)); assert top < 200 or len(rows) > 3")  # fmt: skip
    found = run("roadverify", "program", "--quick", "--degree", 1, "--json", "--", *command)
    assert found.json["failures"][0]["before"]


@pytest.mark.sweep
def test_a_report_gives_one_size_and_only_the_axes_that_were_met(run):
    flags = ("roadverify", "program", "--quick", "--seed", 1, "--max-n", 70, "--degree", 2)
    failed = run(*flags, "--", *solver_that("assert len(rows) < 50")).out
    assert "on a graph of 50 vertices that can" in failed and failed.count(" vertices") <= 2
    passed = json.loads(run(*flags, "--json", "--", *solver_that("pass")).out)
    assert "coprime-cycles" in passed["reached"]
    assert not {"flips", "rounds", "height"} & set(passed["reached"])
