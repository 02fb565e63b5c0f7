"""The short way says yes exactly where the usual way does, and only by the kernel's rule."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from roadverify import check, strategies
from roadverify.conformance.judges import roles
from roadverify.conformance.judges.roles import is_bare_and_right
from roadverify.search.scores import search_pairs

TRIANGLE = [[1, 2], [2, 0], [0, 1]]


@given(strategies.graphs(), st.randoms(use_true_random=True))
def test_both_ways_agree(rows, random):
    table = [random.sample(row, len(row)) for row in rows]
    for answer in ({"transitions": table}, {"impossible": True}):
        assert is_bare_and_right(rows, answer) == check(answer, rows, ask_z3=False).ok


@pytest.mark.parametrize(
    "answer",
    [
        {"transitions": [[1, 2], [2, 0], [True, False]]},
        {"transitions": [[1, 2], [2, 0], [1.0, 0]]},
        {"transitions": [[1, -1], [2, 0], [1, 0]]},
        {"transitions": [[1, 2], [2, 0], [0, 0]]},
        {"transitions": [[1, 2], [2, 0]]},
        {"transitions": [[1, 2], [2, 0], [1, 0]], "word": [0]},
        {"transitions": None},
        {"impossible": 1},
        [[1, 2], [2, 0], [1, 0]],
    ],
)
def test_all_else_goes_the_usual_way(answer):
    assert is_bare_and_right(TRIANGLE, {"transitions": [[1, 2], [2, 0], [1, 0]]})
    assert not is_bare_and_right(TRIANGLE, answer)


def test_no_lie_of_a_search_or_of_the_comparison_gets_past_the_rule(monkeypatch):
    scores = search_pairs([[0, 0, 0], [0, 0, 0]])
    monkeypatch.setattr(roles, "search_pairs", lambda maps: scores)
    monkeypatch.setattr(roles, "find_obstacle", lambda maps: ([[0], [1], [2]], True))
    monkeypatch.setattr(roles, "is_a_plain_coloring", lambda table, rows: True)
    assert not is_bare_and_right(TRIANGLE, {"transitions": TRIANGLE})
    assert not is_bare_and_right(TRIANGLE, {"transitions": [[0, 0]] * 3})
    assert not is_bare_and_right(TRIANGLE, {"impossible": True})
