"""A Python value is not taken for something that it only resembles."""

import inspect
from functools import partial

import networkx as nx
import numpy as np
import pytest

import roadcolor
import roadverify
from roadverify import InputError, strategies, testing

ROWS = [[1, 2], [2, 2], [0, 1]]
EDGES = [(v, t) for v, row in enumerate(ROWS) for t in row]
SWITCHES = [
    pytest.param(function, parameter.name, id=f"{name}-{parameter.name}")
    for module in (roadcolor, roadverify, testing, strategies)
    for name in getattr(module, "__all__", ())
    if inspect.isfunction(function := getattr(module, name))
    for parameter in inspect.signature(function).parameters.values()
    if "bool" in str(parameter.annotation)
]


@pytest.mark.parametrize(("function", "switch"), SWITCHES)
@pytest.mark.parametrize("value", [[0, 0, 0], "no", 1, None])
def test_a_switch_takes_only_a_bool(function, switch, value):
    needed = [x for x in inspect.signature(function).parameters.values() if x.default is x.empty]
    with pytest.raises(InputError, match=f"{switch} is a switch"):
        function(*[ROWS] * len(needed), **{switch: value})


def test_so_do_the_reading_flags_and_a_switch_by_position(save):
    for call in (partial(roadverify.read, save(ROWS), two_way="no"), partial(roadverify.from_matrix, [[1]], "no")):  # fmt: skip
        with pytest.raises(InputError, match="is a switch"):
            call()
    assert len(SWITCHES) > 30 and roadcolor.solve(ROWS, word=np.True_).word


@pytest.mark.parametrize(
    "edges",
    [
        lambda: EDGES,
        lambda: tuple(EDGES),
        lambda: iter(EDGES),
        lambda: set(EDGES),
        lambda: np.array(EDGES),
        lambda: list(np.array(EDGES)),
        lambda: [("p", "q"), ("q", "p")],
        lambda: nx.DiGraph(EDGES).edges,
        lambda: nx.DiGraph(EDGES).edges(data=True),
        lambda: nx.MultiDiGraph(EDGES).edges,
        lambda: nx.MultiDiGraph(EDGES).edges(),
        lambda: list(nx.MultiDiGraph(EDGES).edges),
        lambda: list(nx.MultiDiGraph(EDGES).edges(data=True)),
    ],
)
def test_edges_are_not_taken_for_rows(edges):
    with pytest.raises(InputError, match=r'edges as \{"edges"'):
        roadcolor.solve(edges())
    assert "edges as" in roadverify.check(edges()).message


def test_the_advice_works_and_rows_stay_rows():
    assert roadverify.check(roadcolor.solve({"edges": EDGES}), ROWS)
    assert len(roadcolor.solve(list(map(list, EDGES))).transitions) == 6
    for rows in (list(map(tuple, ROWS)), np.array(ROWS), iter(ROWS), [(0, 0)], [(0, 0, 0)] * 2):
        assert roadcolor.solve(rows)
    assert roadverify.check(EDGES, list(map(list, EDGES))).verdict == "synchronizing"
