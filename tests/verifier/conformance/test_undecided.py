"""A run that is cut short is undecided, and messages lead to the mistake."""

import sys

import pytest

import roadverify
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Failure
from roadverify.conformance.runner.running import run_cases
from roadverify.testing import Program, assert_right, assert_solves


class Stalling:
    """It is taken to be right wherever it answers."""

    took = 0.001

    def __init__(self, stalls):
        self.stalls, self.timeouts = stalls, 0

    def attempt(self, asked):
        self.timeouts += self.stalls(asked.rows)
        return Failure("hang", asked, "late") if self.stalls(asked.rows) else None

    def finish(self):
        return None

    def studied(self, failure, scope, known):
        return failure


@pytest.mark.parametrize("role", ROLES)
def test_a_stall_is_undecided_in_every_role_and_is_learned_once(role):
    scope, tested = Scope(role=role, max_n=140), Stalling(lambda rows: len(rows) > 40)
    run = run_cases(tested, cases_for(scope, 1, quick=True), scope)
    assert run.unjudged and run.skipped and not run.failed and tested.timeouts <= 4
    assert "max_n=" in run.why_undecided()


def test_the_limits_that_are_offered_make_the_run_whole():
    tested = Stalling(lambda rows: len(rows) > 100 or (len(rows) > 5 and len(rows[0]) > 200))
    run = run_cases(tested, cases_for(Scope(max_n=140), 1, quick=True), Scope())
    flags = dict(x.rstrip(".").split("=") for x in run.why_undecided().split() if "=" in x)
    scope = Scope(**{name: int(value) for name, value in flags.items()})
    assert not run_cases(tested, cases_for(scope, 1, quick=True), scope).unjudged


@pytest.mark.parametrize(
    ("stalls", "advice"),
    [
        (lambda n, d: n > 20 and d > 20, "max_degree="),
        (lambda n, d: n > 8 and d > 8, "max_degree="),
        (lambda n, d: d > 16, "max_degree="),
        (lambda n, d: n > 600, "max_n="),
        (lambda n, d: n > 20, "max_n="),
    ],
)
@pytest.mark.parametrize("strict", [False, True])
def test_the_advice_names_the_limit_that_is_at_fault(stalls, advice, strict):
    tested = Stalling(lambda rows: stalls(len(rows), len(rows[0])))
    run = run_cases(tested, cases_for(Scope(max_n=2000), 1, quick=True), Scope(), strict)
    said = run.failed[0][1].message if run.failed else run.why_undecided()
    assert advice in said and said.count("max_") == 1


def test_a_hang_on_a_tiny_graph_gets_no_advice_on_limits():
    run = run_cases(
        Stalling(lambda rows: len(rows) == 3), cases_for(Scope(max_n=4), 1, True), Scope()
    )
    assert run.failed[0][1].message == "late"


def test_assert_solves_raises_undecided():
    def solver(rows):
        while len(rows) > 40:
            pass

    with pytest.raises(roadverify.Undecided, match="All answers were right up to"):
        assert_solves(solver, only="sinks", quick=True, timeout=0.1)


def test_an_unknown_group_lists_the_names(run):
    flags = ("--quick", "--max-n", 20, "--seed", 0, "--only", "x")
    found = run("roadverify", "program", *flags, "--", "true")
    assert found.code == 2 and "random" in found.err and "depth" in found.err


def said_by(code):
    with pytest.raises(AssertionError) as caught:
        assert_right(Program([sys.executable, "-c", code]), [[0, 1], [0, 0]])
    return str(caught.value)


def test_both_ends_of_a_long_trace_are_kept():
    said = said_by(r"input(); exit('Overflow\n' + 'at frame\n' * 5000 + 'last')")
    assert "Overflow" in said and "last" in said and "--max-n" not in said


def test_garbage_is_shown_where_it_stands():
    assert "0, oops" in said_by("input(); print('{\"word\": [' + '0, ' * 500 + 'oops]}')")


def test_a_lost_edge_is_shown_with_both_rows():
    said = said_by("input(); print('{\"transitions\": [[0, 0], [0, 0]]}')")
    assert "given as [0, 1], and came back as [0, 0]" in said


def test_a_byte_order_mark_is_no_garbage():
    code = r"input(); open(1, 'wb').write(b'\xef\xbb\xbf{\"impossible\": true}\r\n')"
    assert Program([sys.executable, "-c", code])([[1], [0]]) == {"impossible": True}


def test_a_folder_that_does_not_exist_yet_is_empty(tmp_path):
    command = [sys.executable, "-c", "for _ in open(0): print('none', flush=True)"]
    found = roadverify.run_program(command, format="text", only="sinks", max_n=20, also=[tmp_path / "new"])  # fmt: skip
    assert found.ok and "does not exist yet" in found.notes[0]
