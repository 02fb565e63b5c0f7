"""Wherever a solver or a search chooses by size, a real input on each side gets its answer.

No constant is patched here. A row names what only one side does, and the two inputs.
"""

import pkgutil
from unittest import mock

import pytest

import roadcolor
import roadverify
from hard_families import HOSTILE, almost_permutations, permutations_only, product_of, ring
from roadcolor.directions.centers import Anchors
from roadcolor.directions.question import Question
from roadcolor.fast.funnels import on_short_cycles
from roadcolor.fast.main import as_table
from roadcolor.pipeline.theorem import FULL_CHECKS_AT_MOST
from roadverify import families
from roadverify.budget import Budget
from roadverify.families import cerny, circulant, loopless, random, wielandt
from roadverify.research.shortest import _WORTH_PRUNING, _Preimages
from roadverify.search.arrays import maps_of
from roadverify.search.powers import _generators
from roadverify.solutions.words import bound_by_walks

pytestmark = pytest.mark.sweep


def asking(function, **flags):
    def ask(rows):
        found = function(rows, **flags)
        assert roadverify.recheck(found.certificate)
        return found

    return ask


verify, pairs = asking(roadverify.check), asking(roadverify.check, method="pairs")
word, shortest = asking(roadverify.find_word), asking(roadverify.find_word, shortest=True)
solve, fast = asking(roadcolor.solve), asking(roadcolor.solve, method="fast")
directions = asking(roadcolor.solve, goal=0, pad=True)
petals = HOSTILE["five-gadget-petals"]


def two_cernys(n):
    return product_of(cerny(n), cerny(n + 1))


def with_a_turning_color(n):
    """Color 0 has a cycle for each prime below n, so its order is their product."""
    lengths = [p for p in range(2, n) if all(p % q for q in range(2, p))]
    turn = [sum(lengths[:k]) + (i + 1) % p for k, p in enumerate(lengths) for i in range(p)]
    return [[t, row[1]] for t, row in zip(turn, loopless(len(turn)), strict=True)]


CALLS = [
    ("roadverify.pairs.decide", verify, random, 51, 50),
    ("roadverify.pairs.decide", verify, lambda colors: random(10, colors), 1001, 1000),
    ("roadverify.search.arrays.vector", verify, cerny, 2999, 3000),
    ("roadverify.search.arrays._breadth_first_in_scipy", verify, cerny, 24_999, 25_000),
    ("roadverify.search.scores_numpy.search_pairs", pairs, random, 408, 409),
    ("roadverify.search.scores_numpy._run_from", pairs, lambda family: family(500), random, cerny),
    ("roadverify.search.by_pairs.greedy_word", word, lambda family: family(2000), cerny, almost_permutations),
    ("roadverify.search.by_pairs.greedy_word", word, two_cernys, 115, 60),
    ("roadverify.search.by_pairs.all_deadlocks", pairs, permutations_only, 100, 1000),
    ("roadverify.research.containment.find_supersets", shortest, random, 40, 120),
    ("roadverify.research.containment._shares", shortest, random, 60, 150),
    ("roadverify.search.powers.as_products", word, cerny, 100, 150),
    ("roadverify.search.arrays.scatter", lambda rows: _generators(maps_of(rows)), with_a_turning_color, 110, 100),
    ("roadcolor.pipeline.theorem.run_fast", solve, loopless, 500, 501),
    ("roadcolor.pipeline.theorem.quick_proof", fast, loopless, 200, 201),
    ("roadcolor.lemmas.theorem_2_rank", solve, loopless, 41, 40),
    ("roadcolor.fast.congruence._sweep", asking(roadcolor.solve, rounds=True), loopless, 1000, 20_000),
    ("roadcolor.fast.main.random_colorings", fast, petals, 210, 1000),
    ("roadcolor.directions.steering._steered", directions, circulant, 84, 76),
    ("roadverify.search.by_pairs.greedy_word", word, cerny, 1500, 1300),
    ("roadcolor.directions.question.Directions.trimmed", directions, ring, 20_001, 10_001),
    ("roadcolor.pipeline.planning.all_colorings", asking(roadcolor.solve, shortest=True), circulant, 32, 5),
    ("roadverify.smt.query.ask", lambda rows: verify({"successors": rows, "impossible": True}), families.periodic, 14, 12),
]  # fmt: skip


@pytest.mark.parametrize(("name", "ask", "build", "without", "within"), CALLS, ids=lambda x: x if isinstance(x, str) else "")  # fmt: skip
def test_only_one_side_makes_this_call(name, ask, build, without, within):
    for size in (without, within):
        with mock.patch(name, autospec=True, side_effect=pkgutil.resolve_name(name)) as watched:
            ask(build(size))
        assert watched.called == (size is within)


@pytest.mark.parametrize(
    ("ask", "rows", "method", "kind"),
    [
        (verify, lambda: random(280), "pairs", "word"),
        (verify, lambda: random(300), "word", "word"),
        (verify, lambda: random(24_000), "word", "word"),
        (verify, lambda: random(26_000), "word", "powers"),
        (pairs, lambda: cerny(200), "pairs", "word"),
        (pairs, lambda: cerny(300), "pairs", "pairs"),
        (word, lambda: cerny(1000), "word", "word"),
        (word, lambda: cerny(1001), "word", "powers"),
    ],
)
def test_the_evidence_follows_the_size(ask, rows, method, kind):
    report = ask(rows())
    assert (report.method, report.evidence["kind"]) == (method, kind)


@pytest.mark.parametrize(("size", "is_refused"), [(2000, False), (3000, True)])
def test_the_limit_on_rounds(size, is_refused, run):
    found = run("roadcolor", "solve", "-", "--rounds", stdin={"successors": petals(size)})
    assert found.code == (3 if is_refused else 0)
    assert "without --rounds" in found.err if is_refused else roadverify.check(found.json)


def test_only_a_wide_level_of_preimages_is_pruned():
    side, budget = _Preimages(maps_of(random(60)), None), Budget()
    while not side.holder:
        budget.run(side.grow(budget, "the search"))
        width = len(side.frontier)
        budget.run(side.prune(_WORTH_PRUNING))
        assert bool(side.holder) == (width > 200)
    assert len(side.came_from) > 2 * width


def test_the_limit_on_full_checks():
    with pytest.raises(roadcolor.InvalidGraph, match="full checks"):
        roadcolor.solve([[v] for v in range(FULL_CHECKS_AT_MOST + 1)], checks="full")
    assert not roadcolor.solve([[v] for v in range(FULL_CHECKS_AT_MOST)], checks="full")


@pytest.mark.parametrize(("size", "is_exact"), [(990, True), (1010, False)])
def test_the_bound_by_walks_is_exact_while_its_layers_are_few(size, is_exact):
    rows = wielandt(size)
    assert (bound_by_walks(rows, 0).length == (size - 1) ** 2 + 1) == is_exact


@pytest.mark.parametrize(("size", "is_whole"), [(301, True), (1001, False)])
def test_without_a_proof_the_bound_for_waiting_rests_on_few_rows(size, is_whole):
    found = roadcolor.solve([[(v + 1) % size] for v in range(size)], word=True, wait=True)
    assert len(found.word) == size - 1
    assert (found.certified_bound == size - 1) == is_whole


@pytest.mark.parametrize(("size", "lengths"), [(4000, 12), (5000, 11)])
def test_short_cycles_are_sought_while_their_walks_fit_in_memory(size, lengths):
    assert len(list(on_short_cycles(as_table(circulant(size))))) == lengths


def test_a_large_graph_gets_fewer_anchors():
    small, large = (len(list(Anchors(Question.of(rows, rows, 0)))) for rows in map(ring, (1001, 9001)))  # fmt: skip
    assert small > large
