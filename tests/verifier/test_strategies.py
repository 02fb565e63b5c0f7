from itertools import permutations
from random import Random

import networkx
import pytest
from hypothesis import HealthCheck, Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

import oracles
from faults import lazy_solvers, luck
from roadcolor.lemmas import Pairs
from roadverify import check, families, strategies
from roadverify.conformance.cases import starts

pytestmark = pytest.mark.slow


def digraph(rows):
    return networkx.DiGraph((v, t) for v, row in enumerate(rows) for t in row)


def is_agw(rows):
    return networkx.is_strongly_connected(digraph(rows)) and networkx.is_aperiodic(digraph(rows))


@given(strategies.agw_graphs(min_degree=1))
def test_agw_graphs(rows):
    assert is_agw(rows)


@given(strategies.periodic_graphs())
def test_periodic_graphs(rows):
    assert not networkx.is_aperiodic(digraph(rows))


@given(strategies.graphs(3, 5, 2, 3))
def test_bounds(rows):
    assert 3 <= len(rows) <= 5
    assert set(map(len, rows)) in ({2}, {3})


def test_they_shrink():
    assert len(find(strategies.agw_graphs(), lambda rows: oracles.rank(rows) > 1)) == 2


@pytest.mark.parametrize(
    "name", ["cerny", "wielandt", "circulant", "de-bruijn", "kautz", "flower", "loopless"]
)
def test_families_are_agw(name):
    for n in (6, 7, 12, 23, 24):
        rows = families.FAMILIES[name](n)
        assert len(rows) == n
        assert is_agw(rows)


def test_the_family_command(run):
    assert run("roadverify", "family", "cerny", 3).json["successors"] == families.cerny(3)
    assert run("roadverify", "family", "kautz", 12, 3, "--colored").json["transitions"]
    assert run("roadverify", "family", "cerny", 3, 3).code == 2
    assert run("roadverify", "family", "flower", 2).code == 2
    assert run("roadverify", "family", "random", 10**9).code == 2


@pytest.mark.parametrize("name", ["automata", "agw_graphs", "periodic_graphs", "graphs"])
@given(data=st.data())
def test_a_lower_bound_alone_is_enough(name, data):
    assert len(data.draw(getattr(strategies, name)(min_size=20))) >= 20
    assert len(data.draw(getattr(strategies, name)(min_degree=300))[0]) >= 300


def test_they_reach_high_degrees_if_they_may():
    high = strategies.agw_graphs(min_size=3, max_degree=70)
    assert is_agw(find(high, lambda rows: len(rows[0]) > 64))


@pytest.mark.parametrize("name", strategies.__all__)
@given(data=st.data())
def test_without_a_bound_the_degree_is_at_most_3(name, data):
    assert len(data.draw(getattr(strategies, name)())[0]) <= 3


@pytest.mark.parametrize("name", strategies.__all__)
def test_large_graphs_pass_the_health_checks_on_size(name):
    @settings(max_examples=5, suppress_health_check=[HealthCheck.too_slow])
    @given(getattr(strategies, name)(min_size=2000))
    def test(rows):
        assert 2000 <= len(rows) <= 2008

    test()


@pytest.mark.parametrize(
    ("name", "bounds", "said"),
    [
        ("agw_graphs", {"max_degree": 1}, "a single loop"),
        ("unlucky_graphs", {"min_size": 2, "min_degree": 1, "max_degree": 1}, "a single loop"),
        ("periodic_graphs", {"max_size": 1}, "two vertices"),
        ("graphs", {"min_size": 5, "max_size": 4}, "above max_size=4"),
        ("automata", {"min_degree": 0}, "at least 1"),
    ],
)
def test_bounds_that_leave_nothing_get_a_plain_message(name, bounds, said):
    with pytest.raises(InvalidArgument, match=said):
        getattr(strategies, name)(**bounds)


@given(strategies.graphs(max_degree=1), strategies.agw_graphs(min_degree=1, max_degree=1))
def test_degree_1(rows, loop):
    assert (set(map(len, rows)), loop) == ({1}, [[0]])


@given(strategies.unlucky_graphs(min_size=2, max_size=30, max_degree=5))
def test_unlucky_graphs_are_agw_and_do_not_synchronize_as_they_come(rows):
    assert is_agw(rows)
    assert Pairs(rows).rank > 1


@pytest.mark.parametrize("rows", [starts.prism(3), starts.prism(7), starts.SYMMETRIC_GROUP])
def test_no_single_flip_mends_these_cayley_graphs(rows):
    assert is_agw(rows)
    assert all(Pairs(table).rank > 1 for table in lazy_solvers.flips_of(rows))


def test_the_symmetric_group_needs_three_flips():
    near = [table for once in lazy_solvers.flips_of(starts.SYMMETRIC_GROUP) for table in lazy_solvers.flips_of(once)]  # fmt: skip
    assert all(Pairs(table).rank > 1 for table in near)


@pytest.mark.parametrize("kind", [starts.crossed, starts.shortcuts])
@pytest.mark.parametrize(("size", "degree"), [(4, 2), (8, 2), (4, 3)])
def test_one_coloring_in_d_of_a_ring_fails(kind, size, degree):
    rows = kind(size, degree, Random(1))
    rows = [[row[0]] * (degree - 1) + [row[1]] for row in rows]
    ranks = [oracles.rank(table) for table in oracles.colorings(rows)]
    assert degree * sum(rank > 1 for rank in ranks) == len(ranks)


@pytest.mark.parametrize(("size", "degree", "count"), [(2, 2, 2), (3, 2, 12), (2, 3, 5)])
def test_each_agw_graph_can_occur(size, degree, count):
    seen = set()

    def are_all_seen(rows):
        orders = permutations(range(size))
        seen.add(min(str([sorted(map(order.index, rows[v])) for v in order]) for order in orders))
        return len(seen) == count

    many = settings(max_examples=5000, derandomize=True, database=None, phases=[Phase.generate])
    assert find(strategies.agw_graphs(size, size, degree, degree), are_all_seen, settings=many)


def test_a_failure_shrinks_by_dropping_changes():
    def fails(rows):
        return len(rows[0]) >= 5 and any(len(set(row)) == 1 for row in rows) and len(rows) > 1

    few = settings(max_examples=500, derandomize=True, database=None)
    assert len(find(strategies.graphs(max_size=40, max_degree=9), fails, settings=few)) == 2


@pytest.mark.parametrize("name", ["returns its input", "tries single flips", "needs a loop"])
def test_a_failure_shrinks_to_a_few_vertices(name):
    def fails(rows):
        return not check(lazy_solvers.SEEN[name](rows), rows)

    few = settings(max_examples=500, derandomize=True, database=None)
    assert len(find(strategies.agw_graphs(max_size=20), fails, settings=few)) <= 6


def test_lazy_solvers_are_caught_and_a_right_one_is_not():
    solvers = lazy_solvers.SEEN.values()
    caught = [
        luck.is_caught(each, strategies.graphs(), seed) for each in solvers for seed in (0, 1)
    ]
    assert sum(caught) >= 0.95 * len(caught)
    assert not luck.is_caught(lazy_solvers.right, strategies.graphs(), 0, examples=100)
