"""Python values: lists, tuples, numpy arrays, dicts, networkx graphs, and the solver's answers."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from roadverify.document import Document
from roadverify.errors import InputError
from roadverify.formats import native
from roadverify.formats.builder import COLOR_ATTRIBUTES, Builder
from roadverify.formats.limits import require_nesting
from roadverify.formats.scalars import listed, names


def graph_document(graph: Any) -> Document:
    """Read a value as a graph."""
    return _document(graph, "successors")


def answer_document(answer: Any, graph: Document | None) -> Document:
    """Read a value as an answer. A refusal that lacks its graph is taken to be about `graph`."""
    if graph and isinstance(answer, Mapping) and _markers(answer) == ["impossible"]:
        claims = native.from_value({**_plain(answer), "successors": graph.successors})
        return replace(claims, vertices=graph.vertices)
    return _document(answer, "transitions")


def _document(value: Any, shape: str) -> Document:
    if isinstance(value, Document):
        return value
    if hasattr(value, "is_directed"):
        return _from_networkx(value)
    if hasattr(value, "transitions") or hasattr(value, "reason"):
        return native.from_value(_plain(_from_solver(value)))
    if isinstance(value, Mapping) and not _markers(value):
        return _from_successors(value, colored=shape == "transitions")
    return native.from_value(_plain(value if isinstance(value, Mapping) else {shape: value}))


def _markers(value: Mapping[Any, Any]) -> list[str]:
    """The keys that show a dict to be in the JSON format, and not one of successors."""
    return [key for key in (*native.SHAPES, "impossible", "links") if key in value]


def _from_solver(answer: Any) -> dict[str, Any]:
    value: dict[str, Any] = {}
    if vertices := getattr(answer, "vertices", None):
        value["vertices"] = list(map(str, vertices))
    if hasattr(answer, "transitions"):
        rank = getattr(answer, "rank", 1)
        return value | {"transitions": answer.transitions} | ({} if rank == 1 else {"rank": rank})
    reason = {key: getattr(answer, key, None) for key in ("reason", "period", "classes", "sinks")}
    claim = {key: found for key, found in reason.items() if found is not None}
    return value | {"successors": getattr(answer, "successors", None), "impossible": claim}


def _from_successors(successors: Mapping[Any, Any], colored: bool) -> Document:
    builder = _with_vertices(list(successors))
    for source, row in successors.items():
        row = row.tolist() if hasattr(row, "tolist") else row
        if isinstance(row, tuple) or (isinstance(row, set | frozenset) and not colored):
            row = list(row)
        where = f"vertex {source!r}"
        for color, target in (
            row.items() if isinstance(row, Mapping) else enumerate(listed(row, where))
        ):
            builder.require_declared(where, str(target))
            builder.edge(str(source), str(target), str(color) if colored else None)
    return builder.finish(colored, fixed_vertices=_keeps_order(successors))


def _from_networkx(graph: Any) -> Document:
    if not graph.is_directed():
        raise InputError("the graph is undirected; road coloring needs directed edges")
    builder = _with_vertices(list(graph))
    edges = list(graph.edges(data=True))
    key = next((k for k in COLOR_ATTRIBUTES if any(k in data for _, _, data in edges)), None)
    for source, target, data in edges:
        builder.edge(str(source), str(target), str(data[key]) if key in data else None)
    return builder.finish(fixed_vertices=_keeps_order(graph))


def _keeps_order(vertices: Any) -> bool:
    """Vertices are numbered in their own order, unless they are just the integers from 0."""
    return set(vertices) != set(range(len(vertices)))


def _with_vertices(vertices: list[Any]) -> Builder:
    builder = Builder()
    for name in names(list(map(str, vertices)), "the vertices, as text"):
        builder.vertex(name)
    return builder


def _plain(value: Any, depth: int = 0) -> Any:
    """The value as JSON would decode it: tuples and arrays become lists."""
    require_nesting(depth)
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {key: _plain(item, depth + 1) for key, item in value.items()}
    if not isinstance(value, list | tuple | range):
        return value
    items: list[Any] = list(value)
    if set(map(type, items)) == {list} and set(map(type, chain.from_iterable(items))) == {int}:
        return items
    return [_plain(item, depth + 1) for item in items]
