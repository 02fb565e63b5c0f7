"""`--for`, on a clock that only questions move, and the times of the shapes."""

from collections import Counter

import pytest

import roadcolor
import roadverify
from roadverify.cli.program import duration
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.runner import going_on
from roadverify.conformance.runner.going_on import GoingOn
from roadverify.conformance.runner.running import Times
from roadverify.testing import assert_solves


class Clocked:
    now, took = 0.0, None


@pytest.fixture
def asked(monkeypatch):
    """The cases that a program gets, if it needs `cost(case)` seconds for each."""
    tested = Clocked()
    monkeypatch.setattr(going_on, "monotonic", lambda: tested.now)

    def cases(cost, seconds, scope=None, only=None):
        found = []
        for case in GoingOn(tested, scope or Scope(), 1, only, 10, seconds):
            tested.took = cost(case)
            tested.now += tested.took
            found.append(case)
        return found

    return cases


def test_a_third_of_the_time_is_for_the_axes_and_the_rest_for_composed_cases(asked):
    kinds = Counter(case.number is None for case in asked(lambda case: 0.125, 30))
    assert kinds[True] == 80 and 160 <= kinds[False] <= 161


def test_a_shape_is_doubled_only_while_its_answers_stay_quick(asked):
    cases = asked(lambda case: (len(case.rows) / 1000) ** 3, 1000, only="sinks")
    assert [case.axis[1] for case in cases] == [17, 33, 65, 129, 257, 513, 1025]


def test_the_scope_holds(asked):
    scope = Scope(agw_only=True, degree=3, max_n=40)
    cases = asked(lambda case: 0.01, 5, scope)
    assert len(cases) > 400 and all(scope.admits(case.rows) for case in cases)


def test_a_process_is_replaced_before_its_questions_fill_the_memory(asked, monkeypatch):
    monkeypatch.setattr(going_on, "_EDGES_FOR_A_PROCESS", 5000)
    cases, edges = asked(lambda case: 0.01, 10, Scope(max_n=30)), 0
    for case in cases:
        edges = case.edges + (0 if case.starts_afresh else edges)
        assert edges <= 5000 or case.starts_afresh
    assert any(case.starts_afresh for case in cases)


@pytest.mark.slow
def test_a_mistake_that_shows_only_after_the_usual_cases_is_found():
    def solver(rows):
        assert len(rows) < 2000
        return roadcolor.solve(rows)

    assert_solves(solver, quick=True, only="sinks")
    with pytest.raises(AssertionError, match="crash on a graph of 2,0"):
        assert_solves(solver, quick=True, only="sinks", seconds=600)


@pytest.mark.slow
def test_the_command_counts_the_new_cases(run):
    flags = ("roadverify", "program", "--json", "--quick", "--max-n", 2, "--seed", 1)
    solver = ("--", "roadcolor", "solve", "-", "--lines")
    usual, longer = run(*flags, *solver), run(*flags, "--for", "0.5s", *solver)
    assert longer.code == 0 and longer.json["planned"] == longer.json["cases"] > usual.json["cases"]


def test_durations(run):
    assert list(map(duration, ["60s", "10m", "2h", "1.5m", "7"])) == [60, 600, 7200, 90, 7]
    for flags in (["--for", "soon"], ["--for", "-1s"], ["--for", "1d"], ["--for", "1s", "--replay", "x"]):  # fmt: skip
        assert run("roadverify", "program", *flags, "--", "true").code == 2


@pytest.mark.parametrize("seconds", ["10m", -1, float("nan")])
def test_seconds_are_a_number(seconds):
    with pytest.raises(roadverify.InputError, match="seconds must be"):
        assert_solves(roadcolor.solve, max_n=1, quick=True, seconds=seconds)


def timed(overhead, **shapes):
    times = Times()
    times.add(Case("tiny", "", [[0]]), overhead)
    for shape, (sizes, power) in shapes.items():
        for size in sizes:
            times.add(Case("", "", [[0]] * size, shape=shape), overhead + 1e-6 * size**power)
    return times


def test_the_slowest_shape_is_not_the_one_that_was_asked_at_the_largest_size():
    times = timed(1e-5, linear=((1000, 10**5, 10**6), 1.05), chains=((250, 256, 1000), 2))
    assert (times.slowest(), list(times.seconds()), times.growth()) == ("chains", [256, 1000], 2.0)


def test_a_shape_counts_though_it_ends_below_the_size_that_the_program_allows():
    assert timed(1e-5, linear=((250, 1000), 1), chains=((130, 515), 2)).slowest() == "chains"


@pytest.mark.parametrize(("overhead", "power", "growth"), [(0.1, 3, 3.0), (1, 1, None), (0, 0.5, None)])  # fmt: skip
def test_the_growth_is_told_only_well_above_the_overhead(overhead, power, growth):
    assert timed(overhead, shape=((1000, 4000), power)).growth() == growth


def test_without_a_shape_there_are_no_times():
    assert (timed(1).slowest(), timed(1).seconds(), timed(1).growth()) == (None, {}, None)
