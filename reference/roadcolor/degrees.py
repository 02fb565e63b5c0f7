"""From the Python values that people hold graphs in, to rows of equal length."""

import operator
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import chain, cycle, islice
from typing import Any

from roadcolor.errors import InvalidGraph
from roadcolor.graph import Rows

Names = tuple[Hashable, ...] | None

_VERTICES_NAMED = 8


def as_rows(graph: Any) -> tuple[Rows, Names]:
    """Read rows (lists, tuples, a numpy array), a dict of successors, or a networkx digraph."""
    if hasattr(graph, "is_directed"):
        if not graph.is_directed():
            raise InvalidGraph("the graph is undirected; road coloring needs directed edges")
        graph = {vertex: [edge[1] for edge in graph.out_edges(vertex)] for vertex in graph}
    rows, names = _from_mapping(graph) if isinstance(graph, Mapping) else (_from_rows(graph), None)
    if not rows:
        raise InvalidGraph("the graph has no vertices")
    return rows, names


def with_equal_degrees(rows: Rows, names: Names, pad: bool) -> Rows:
    """Require one out-degree d >= 1. With `pad`, reach it by repeating the edges of short rows."""
    degrees = Counter(map(len, rows))
    if 0 in degrees:
        stuck = [_name(v, names) for v, row in enumerate(rows) if not row]
        raise InvalidGraph(f"no edge leaves {_some(stuck)}; every vertex needs at least one")
    if len(degrees) == 1:
        return rows
    if pad:
        degree = max(degrees)
        return [list(islice(cycle(row), degree)) for row in rows]
    usual = max(degrees, key=lambda degree: (degrees[degree], degree))
    odd = [f"{_name(v, names)} has {len(row)}" for v, row in enumerate(rows) if len(row) != usual]
    example = _name(next(v for v, row in enumerate(rows) if len(row) == usual), names)
    raise InvalidGraph(
        f"out-degrees differ: {example} has {usual} outgoing edges, but {_some(odd)}; "
        "--pad (in Python, pad=True) evens them by repeating edges"
    )


def _from_mapping(graph: Mapping[Hashable, Any]) -> tuple[Rows, Names]:
    numbered = set(graph) == set(range(len(graph)))
    names: tuple[Hashable, ...] = tuple(range(len(graph))) if numbered else tuple(graph)
    number = {name: index for index, name in enumerate(names)}
    rows = []
    for name in names:
        targets = _listed(graph[name], f"the successors of {name!r}", allow_set=True)
        for target in targets:
            if not isinstance(target, Hashable) or target not in number:
                raise InvalidGraph(f"{name!r} has an edge to {target!r}, which is not a vertex")
        rows.append([number[target] for target in targets])
    return rows, None if numbered else names


def _from_rows(graph: Any) -> Rows:
    rows = _listed(graph, "a graph")
    if set(map(type, rows)) != {list} or set(map(type, chain.from_iterable(rows))) != {int}:
        rows = [
            [_index(target, vertex) for target in _listed(row, f"row {vertex}", allow_set=True)]
            for vertex, row in enumerate(rows)
        ]
    size = len(rows)
    for vertex, row in enumerate(rows):
        for target in row:
            if not 0 <= target < size:
                raise InvalidGraph(f"row {vertex}: {target} is not a vertex (0 to {size - 1})")
    return rows


def _listed(value: Any, what: str, allow_set: bool = False) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    unordered = isinstance(value, Mapping) or (isinstance(value, Set) and not allow_set)
    if not isinstance(value, Iterable) or isinstance(value, str | bytes) or unordered:
        raise InvalidGraph(f"{what} must be a list, not {type(value).__name__}")
    return list(value)


def _index(target: Any, vertex: int) -> int:
    if isinstance(target, bool) or not hasattr(target, "__index__"):
        raise InvalidGraph(f"row {vertex}: {target!r} is not a vertex number")
    return operator.index(target)


def _name(vertex: int, names: Names) -> str:
    return f"vertex {names[vertex] if names else vertex!r}"


def _some(items: list[str]) -> str:
    more = len(items) - _VERTICES_NAMED
    return ", ".join(items[:_VERTICES_NAMED]) + (f", and {more} more" if more > 0 else "")
