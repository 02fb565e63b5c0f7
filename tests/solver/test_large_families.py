"""On a large graph some strategies are refused their memory, which must cost no answer."""

import pytest

import roadcolor
import roadverify
from hard_families import HARD, HOSTILE
from roadverify import families
from roadverify.budget import DropOut
from roadverify.search import decide, powers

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


@pytest.mark.parametrize("error", [MemoryError, DropOut, OSError("cannot allocate")])
def test_guesses_that_fail_lead_to_the_rounds(monkeypatch, error):
    def failing(*_):
        yield 1
        raise error

    monkeypatch.setattr(powers, "through_a_funnel", failing)
    monkeypatch.setattr(decide, "collapse", failing)
    answer = roadcolor.solve(HOSTILE["five-gadget-petals"](600))
    assert len(answer.certificate["proof"]["descent"]["sinks"][0]["rounds"]) > 20


@pytest.mark.slow
@pytest.mark.parametrize("method", ["fast", "paper"])
def test_rounds_that_would_be_quadratic_are_refused(method):
    with pytest.raises(roadverify.Undecided, match="rounds of this graph"):
        roadcolor.solve(HOSTILE["five-gadget-petals"](4000), rounds=True, method=method)
