"""Python values as documents. `roadcolor.solve` and `roadverify.check` both read them here.

No other library is imported: its objects are known by their attributes.
"""

import operator
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import replace
from typing import Any

from roadverify.errors import InputError
from roadverify.files.document import Document, Rows, as_names, from_numbers
from roadverify.files.limits import ReadOptions, require_nesting
from roadverify.files.meaning import matrices
from roadverify.files.meaning.attributes import COLOR_KEYS, NAME_KEYS, describe_vertices, one_name
from roadverify.files.meaning.builder import Builder
from roadverify.files.own_format import SHAPES, are_integer_rows
from roadverify.files.syntax.json.shapes import document_of

_EDGES = 'pass edges as {"edges": list(edges)}, or as the networkx graph itself'
_MARKERS = (*SHAPES, "impossible", "links")


def from_object(value: Any, colored: bool, has_a_graph: bool) -> Document:
    """Bare rows are a coloring if `colored`. Beside their graph, they can be nothing but rows."""
    if hasattr(value, "is_directed"):
        return _from_networkx(value)
    if hasattr(value, "tocoo"):
        return Document(matrices.rows_of_sparse(value))
    if (automaton := _automaton_of(value)) is not None:
        return _from_mapping(automaton, colored=True)
    if hasattr(value, "as_document"):  # An answer or an analysis, which the caller may have built.
        document: Document = value.as_document()
        return replace(document, successors=_from_rows(document.successors, False).successors)
    if isinstance(value, Set):  # So are networkx's views of edges.
        raise InputError(f"a graph must be a list, not {type(value).__name__}; {_EDGES}")
    if _is_json(value) or (value is None and colored):
        return document_of(_plain(value), ReadOptions())
    if isinstance(value, Mapping):
        return _from_mapping(value, colored)
    value = list(value) if isinstance(value, Iterator) else value
    return _from_rows(value, colored) if has_a_graph else _from_doubtful_rows(value, colored)


def _is_json(value: Any) -> bool:
    """A dict is in the JSON format if it has one of our keys, unless that is a vertex's name."""
    if not isinstance(value, Mapping) or not any(key in value for key in _MARKERS):
        return False

    def lists_vertices(row: Any) -> bool:
        row = list(row.values()) if isinstance(row, Mapping) else row
        if not isinstance(row, Iterable) or isinstance(row, str | bytes):
            return False
        return iter(row) is row or all(_lookup(value, target) for target in row)

    rows = value.values()
    return not (all(map(lists_vertices, rows)) and any(row != [] for row in rows))


def _lookup(among: Mapping[Any, Any], key: Any) -> bool:
    try:
        return key in among
    except TypeError:
        return False


def _from_networkx(graph: Any) -> Document:
    if not graph.is_directed():
        raise InputError(
            "the graph is undirected; road coloring needs directed edges, and "
            "graph.to_directed() makes one in each direction"
        )
    edges = list(graph.edges(data=True))
    key = next((k for k in COLOR_KEYS if any(k in data for _, _, data in edges)), None)
    builder, name_of = _with_vertices(list(graph))
    describe_vertices(builder, {name_of[v]: _texts(data) for v, data in graph.nodes(data=True)})
    for source, target, data in edges:
        color = str(data[key]) if key in data else None
        names = (data[k] for k in NAME_KEYS[:4] if isinstance(data.get(k), str | list))
        street = one_name(str(next(names, "")))
        builder.edge(name_of[source], name_of[target], color, street)
    builder.notes.clear()  # The caller keeps the graph, so none of its attributes is lost.
    return _finished(builder, list(name_of), colored=False)


def _texts(attributes: Mapping[Any, Any]) -> dict[str, str]:
    """Numbers and pairs of them as a file would have them. numpy's would print with their type."""
    texts = {}
    for key, value in attributes.items():
        is_a_pair = isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1
        texts[str(key)] = " ".join(map(str, value)) if is_a_pair else str(value)
    return texts


def _from_mapping(successors: Mapping[Any, Any], colored: bool) -> Document:
    """Each row lists targets, or maps each letter to one target or to a set of them."""
    builder, name_of = _with_vertices(list(successors))
    for source, row in successors.items():
        edges: list[tuple[str | None, Any]] = []
        if isinstance(row, Mapping):
            for key, found in row.items():
                are_several = isinstance(found, Set | list) and not _lookup(name_of, found)
                edges += [(str(key), target) for target in (found if are_several else [found])]
        else:
            targets = _listed(row, f"the successors of {source!r}", allow_set=not colored)
            edges = [(str(place) if colored else None, t) for place, t in enumerate(targets)]
        for letter, target in edges:
            name = name_of[target] if _lookup(name_of, target) else str(target)
            if name not in builder.vertices:
                raise InputError(f"{source!r} has an edge to {target!r}, which is not a vertex")
            builder.edge(name_of[source], name, letter)
    return _finished(builder, list(name_of), colored)


def _with_vertices(keys: list[Any]) -> tuple[Builder, dict[Any, str]]:
    """Vertices are numbered in their own order, unless they are just the numbers from 0."""
    if set(keys) == set(range(len(keys))):
        keys = list(range(len(keys)))
    builder, name_of = Builder(), dict(zip(keys, as_names(keys), strict=True))
    builder.vertices = dict.fromkeys(name_of.values())
    return builder, name_of


def _finished(builder: Builder, keys: list[Any], colored: bool) -> Document:
    numbered = keys == list(range(len(keys)))
    document = builder.finish(colored=colored, fixed_vertices=not numbered)
    return document if numbered else replace(document, keys=tuple(keys))


def _from_doubtful_rows(value: Any, colored: bool) -> Document:
    """Lists of lists are rows. Other values may well be a matrix, or a list of edges."""
    shape = list(getattr(value, "shape", ()))
    if len(shape) == 2 and shape[0] == shape[1]:
        raise InputError(
            "a square array can be an adjacency matrix or rows of targets; pass "
            "roadverify.from_matrix(array) for a matrix, or array.tolist() for rows"
        )
    document = _from_rows(value, colored)
    if not any(isinstance(row, list) for row in value) and _look_like_edges(document.successors):
        raise InputError(
            "these may be edges, since they never name the upper half of their rows; pass rows of "
            f"targets as a list of lists, or {_EDGES}"
        )
    return document


def _look_like_edges(rows: Rows) -> bool:
    """Each row is two ends, or two ends and the key that networkx gives an edge of a multigraph."""
    widths = set(map(len, rows))
    if len(rows) == 1 or widths not in ({2}, {3}) or 2 * max(max(x[:2]) for x in rows) >= len(rows):
        return False
    edges = Counter((row[0], row[1]) for row in rows)
    keyed = ([*edge, key] for edge, count in edges.items() for key in range(count))
    return widths == {2} or sorted(keyed) == sorted(rows)


def _from_rows(value: Any, colored: bool) -> Document:
    rows = _listed(value, "a graph")
    if not are_integer_rows(rows):
        rows = [_listed(row, f"row {v}", allow_set=not colored) for v, row in enumerate(rows)]
        if colored and any(target is None for row in rows for target in row):
            return document_of({"transitions": _plain(rows)}, ReadOptions("json-rows"))
        rows = [[_index(target, vertex) for target in row] for vertex, row in enumerate(rows)]
    else:
        rows = list(map(list.copy, rows))  # A result must not change when the caller's lists do.
    return replace(from_numbers(rows), colored=colored)


def _listed(value: Any, what: str, allow_set: bool = False) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    unordered = isinstance(value, Mapping) or (isinstance(value, Set) and not allow_set)
    if not isinstance(value, Iterable) or isinstance(value, str | bytes) or unordered:
        raise InputError(f"{what} must be a list, not {type(value).__name__}")
    return list(value)


def _index(target: Any, vertex: int) -> int:
    if isinstance(target, float) and target.is_integer():
        return int(target)
    if isinstance(target, bool) or not hasattr(target, "__index__"):
        raise InputError(f"row {vertex}: {target!r} is not a vertex number; {_EDGES}")
    return operator.index(target)


def _plain(value: Any, depth: int = 0) -> Any:
    """The value as JSON would decode it: tuples and arrays become lists."""
    require_nesting(depth)
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {str(key): _plain(item, depth + 1) for key, item in value.items()}
    if not isinstance(value, list | tuple | range):
        return value
    items: list[Any] = list(value)
    if are_integer_rows(items):
        return list(map(list.copy, items))
    return [_plain(item, depth + 1) for item in items]


def _automaton_of(value: Any) -> dict[Any, dict[Any, Any]] | None:
    """An automaton of automata-lib or AALpy, as a dict from state to letter to target."""
    if hasattr(value, "input_symbols") and isinstance(getattr(value, "transitions", None), Mapping):
        if hasattr(value, "stack_symbols") or hasattr(value, "tape_symbols"):
            raise InputError(f"a {type(value).__name__} is not a finite automaton")
        return _from_automata_lib(value)
    states = getattr(value, "states", None)
    if isinstance(states, list) and states and all(hasattr(state, "state_id") for state in states):
        return _from_aalpy(states)
    return None


def _from_automata_lib(automaton: Any) -> dict[Any, dict[Any, Any]]:
    """Its states and letters are sets, so they are put in an order that does not vary."""
    given = automaton.transitions
    states = [*given, *sorted(set(automaton.states).difference(given), key=str)]
    letters = sorted(automaton.input_symbols, key=str)
    if any("" in row for row in given.values()):
        raise InputError("the automaton has empty moves, which have no color")
    rows = {}
    for state in states:
        row = given.get(state, {})
        rows[state] = {letter: row.get(letter, []) for letter in letters} | dict(row)
    return rows


def _from_aalpy(states: list[Any]) -> dict[Any, dict[Any, Any]]:
    if len({state.state_id for state in states}) < len(states):
        raise InputError("two states of the automaton have the same state_id")
    targets = [target for state in states for target in state.transitions.values()]
    if not all(hasattr(target, "state_id") for target in targets):
        raise InputError("of AALpy's automata, only the deterministic ones can be read")
    return {
        state.state_id: {letter: target.state_id for letter, target in state.transitions.items()}
        for state in states
    }
