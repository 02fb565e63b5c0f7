"""Each start and each change does what it says, and a run has the mix that the manual states."""

from collections import Counter
from copy import deepcopy
from functools import cache
from itertools import chain, pairwise
from random import Random

import networkx
import pytest

import oracles
from roadcolor.lemmas import Pairs
from roadverify import families
from roadverify.conformance.cases import changes, grammar, starts
from roadverify.conformance.cases.changes import CHANGES, Room
from roadverify.conformance.cases.plan import cases_for, numbered
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import can_be_colored, is_agw

pytestmark = pytest.mark.slow

RING = starts.crossed_ring(7, 3)


def digraph(rows):
    return networkx.MultiDiGraph((v, t) for v, row in enumerate(rows) for t in row)


@cache
def default_run():
    return cases_for(Scope(), 1, quick=False)


def test_each_start_and_each_change_has_a_weight():
    assert grammar.ANY_GRAPH.starts.keys() == starts.STARTS.keys()
    assert (grammar.ANY_GRAPH.changes | grammar.SMALL_CHANGES).keys() == CHANGES.keys()


@pytest.mark.parametrize("name", starts.STARTS)
def test_any_start_with_any_changes_keeps_any_bounds(name):
    table = grammar.ANY_GRAPH._replace(starts={name: 1})
    kept = deepcopy([starts.FEW_COLORINGS, starts.SYMMETRIC_GROUP, starts._hard_vectors(30)])
    for seed in range(400):
        random = Random(seed)
        sizes, degrees = (sorted(random.choices(range(1, top), k=2)) for top in (31, 6))
        bounds = grammar.Bounds(*sizes, *degrees)
        size, degree = random.randint(1, sizes[1]), random.randint(*degrees)
        rows, _ = grammar.composed(table, size, degree, bounds, [random] * (1 + seed % 5))
        (width,) = set(map(len, rows))
        assert sizes[0] <= len(rows) <= sizes[1] and degrees[0] <= width <= degrees[1]
        assert all(0 <= target < len(rows) for row in rows for target in row)
    assert kept == [starts.FEW_COLORINGS, starts.SYMMETRIC_GROUP, starts._hard_vectors(30)]


@pytest.mark.parametrize("name", grammar.UNLUCKY.starts)
def test_these_starts_never_synchronize_as_they_come(name):
    for size in range(2, 26):
        assert Pairs(starts.STARTS[name](size, 2 + size % 2, Random(size))).rank > 1


def edges_moved(rows):
    return sum(a != b for new, old in zip(rows, RING, strict=True) for a, b in zip(new, old, strict=True))  # fmt: skip


EFFECTS = {
    "exchange": lambda rows: edges_moved(rows) in (0, 2) and Counter(chain(*rows)) == Counter(chain(*RING)),
    "redirect": lambda rows: edges_moved(rows) <= 1,
    "reorder": lambda rows: list(map(sorted, rows)) == list(map(sorted, RING)),
    "add transients": lambda rows: len(rows) > 7 and list(map(sorted, oracles.sinks(rows))) == [list(range(7))],
    "split": lambda rows: len(rows) > 7 and is_agw(rows) and Pairs(rows).rank == 7,
    "chain behind one": lambda rows: len(rows) > 7 and networkx.is_strongly_connected(digraph(rows)),
    "chain behind all": lambda rows: oracles.period(rows, 0) == len(rows) // 7 > 1,
    "add a sink": lambda rows: any(min(sink) >= 7 for sink in oracles.sinks(rows)),
    "widen": lambda rows: len(rows[0]) > 2 and list(map(set, rows)) == list(map(set, RING)),
    "renumber": lambda rows: networkx.is_isomorphic(digraph(rows), digraph(RING)) and Pairs(rows).rank == 7,
}  # fmt: skip


@pytest.mark.parametrize("name", grammar.ANY_GRAPH.changes)
def test_a_change_has_its_effect_and_leaves_its_argument(name):
    results = [CHANGES[name](RING, Room(20, 9), Random(seed)) for seed in range(30)]
    assert all(map(EFFECTS[name], results)) and any(rows != RING for rows in results)
    assert starts.crossed_ring(7, 3) == RING


@pytest.mark.parametrize(
    "key",
    [
        lambda rows: str([sorted(set(row)) for row in rows]),
        lambda rows: str(rows).replace(", ", ""),
        lambda rows: (rows[0], sum(map(sum, rows))),
        lambda rows: str(rows)[:100],
    ],
)
def test_sequences_have_different_graphs_with_one_weak_key(key):
    tables = [case.rows for case in default_run() if case.number and len(case.rows) >= 20]
    alike = [(a, b) for a, b in pairwise(tables) if key(a) == key(b) and len(a[0]) == len(b[0])]
    assert sum(list(map(sorted, a)) != list(map(sorted, b)) for a, b in alike) >= 3


def test_a_graph_of_degree_1_can_grow():
    assert len(changes.grown(families.circulant(3, 1), 9, Random(0))) == 9


def test_a_case_follows_from_the_seed_and_its_number():
    for case in [case for case in default_run() if case.number is not None][::500]:
        assert case in numbered(Scope(), 1, case.number)
        assert case not in numbered(Scope(), 2, case.number)


def test_a_default_run_has_many_different_graphs_of_middling_size():
    graphs = {str(case.rows): case.rows for case in default_run()}
    assert 19_000 < len(graphs) <= len(default_run()) < 21_000
    assert sum(11 <= len(rows) <= 29 and len(rows[0]) <= 5 for rows in graphs.values()) > 5000
    assert max(len(case.rows[0]) for case in default_run() if case.number) > 128


def test_sequences_come_together_and_in_either_order():
    run = [case for case in default_run() if case.number is not None]
    twins = [(a, b) for a, b in pairwise(run) if a.number == b.number]
    assert len(twins) == len(run) - len({case.number for case in run})
    orders = Counter((can_be_colored(a.rows), can_be_colored(b.rows)) for a, b in twins)
    assert min(orders[True, False], orders[False, True]) > 20


@pytest.mark.parametrize("max_n", [17, 100])
def test_many_composed_cases_have_exactly_the_size_that_the_program_allows(max_n):
    sizes = [len(c.rows) for c in cases_for(Scope(max_n=max_n), 1, quick=True) if c.number]
    assert max(sizes) == max_n and sizes.count(max_n) > 10


def test_a_quick_run_has_all_graphs_of_four_vertices():
    assert len(cases_for(Scope(), 1, quick=True, only="all-4-2")) == 475


@pytest.mark.sweep
def test_a_thorough_run_takes_one_process_past_16_bits():
    cases = cases_for(Scope(max_n=12, agw_only=True), 1, quick=False, thorough=True)
    assert len(cases) > 2**16 and not any(case.starts_afresh for case in cases)
