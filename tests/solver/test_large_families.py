"""At this size some strategies are refused their memory, which must cost no answer."""

import pytest

import roadcolor
import roadverify
from hard_families import HARD, HOSTILE
from roadverify import families

ALL = families.FAMILIES | HARD | HOSTILE
PERIODIC = ("periodic", "product-of-rings")


@pytest.mark.sweep
@pytest.mark.parametrize("name", ALL)
def test_each_family_gets_its_answer_at_100_000_vertices(name):
    rows = families.shuffled(ALL[name](100_000), 1)
    answer = roadcolor.solve(rows)
    verdict = "impossible" if name in PERIODIC else "synchronizing"
    assert roadverify.recheck(answer.certificate, rows).verdict == verdict
    if name in PERIODIC:
        assert roadcolor.solve(rows, min_rank=True).rank == len(answer.classes)


@pytest.mark.slow
@pytest.mark.parametrize("min_rank", [False, True])
def test_a_graph_that_is_too_large_for_the_pair_search(min_rank):
    assert roadcolor.solve(HOSTILE["five-gadget-petals"](20_000), min_rank=min_rank).rank == 1
