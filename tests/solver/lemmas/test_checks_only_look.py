"""The checks run inside the proved solver, so none may change what it is given."""

import inspect
from copy import deepcopy

import pytest

from roadcolor import lemmas
from roadcolor.paper.main import main
from roadcolor.tracing import tracing
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope

GRAPHS = [case.rows for case in cases_for(Scope(max_n=8, max_degree=3), 0, quick=True)]
CHECKS = [name for name in lemmas.__all__ if inspect.isfunction(getattr(lemmas, name))]


def changes_and_calls(monkeypatch):
    """Run the solver with all checks. Each call is followed by a look at the latest arguments."""
    changed, called, given = set(), set(), []

    def watched(name, check):
        def call(*arguments):
            plain = [each for each in arguments if not hasattr(each, "is_deadlock")]
            given.append((plain, deepcopy(plain)))
            result = check(*arguments)
            called.add(name)
            if any(now != before for now, before in given[-3:]):
                changed.add(name)
            return result

        return call

    for name in [*CHECKS, "Pairs"]:
        monkeypatch.setattr(lemmas, name, watched(name, getattr(lemmas, name)))
    for rows in GRAPHS:
        with tracing(None, full=True):
            answer = main(deepcopy(rows), True)
        if len(answer.sinks) == 1 and answer.sinks[0].period > 1:
            lemmas.theorem_3(rows, answer.sinks[0].classes, 1)
        lemmas.theorem_2_rank(lemmas.Pairs(answer.coloring), sum(s.period for s in answer.sinks))
        if changed:
            break
    return changed, called


@pytest.mark.slow
def test_no_check_changes_what_it_is_given(monkeypatch):
    changed, called = changes_and_calls(monkeypatch)
    assert changed == set()
    # These three are called by proof_of_lemma_9 alone, with the arguments that it was given.
    assert set(CHECKS) - called == {"lemma_1", "lemma_2", "lemma_6"}


def test_a_check_that_changes_its_argument_is_noticed(monkeypatch):
    def mark_the_rows(rows, pair):
        rows[0] = Marked(rows[0])

    class Marked(list):
        """The same targets, so the solver goes on, in a row that equals no earlier one."""

        def __eq__(self, other):
            return isinstance(other, Marked) and list(self) == list(other)

        __hash__ = None

    monkeypatch.setattr(lemmas, "lemma_9", mark_the_rows)
    assert "lemma_9" in changes_and_calls(monkeypatch)[0]
