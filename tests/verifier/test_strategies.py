import networkx
import pytest
from hypothesis import find, given
from hypothesis import strategies as st

import oracles
from roadverify import families, strategies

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


def test_they_reach_high_degrees():
    assert is_agw(find(strategies.agw_graphs(min_size=3), lambda rows: len(rows[0]) > 64))
