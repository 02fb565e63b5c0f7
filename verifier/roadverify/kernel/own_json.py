"""A graph or a table in road-coloring/1, for the kernel as one file. Anything odd is refused."""

from collections.abc import Sequence
from typing import Any

from .asking import Given
from .decoding import (
    Names,
    decoded,
    in_usual_order,
    names_or_numbers,
    require,
    require_keys,
    with_gaps,
)
from .rules.partial import given_edges
from .rules.records import Table

GRAPH_FORMAT = "road-coloring/1"
SHAPES = ["successors", "transitions", "edges"]
OTHER_KEYS = (
    "format vertices colors word goal shortest length lower_bound rank impossible "
    "names machine edge_names positions projection input"
)


def given_in(value: Any, is_table: bool) -> Given:
    """The rows and the names. Claims and positions are no part of a question, and are skipped."""
    require(type(value) is dict, "it must be an object")
    value = {key: part for key, part in value.items() if part is not None}
    require_keys(value, [], [*SHAPES, *OTHER_KEYS.split()], "it")
    require(value.get("format", GRAPH_FORMAT) == GRAPH_FORMAT, 'it has another "format"')
    shapes = [key for key in SHAPES if key in value]
    require(len(shapes) == 1, f"it must have exactly one of the keys {', '.join(SHAPES)}")
    require(not (is_table and "successors" in value), "it has no colors")
    vertices, colors = declared(value, "vertices"), declared(value, "colors")
    if "edges" in value:
        return from_edges(value["edges"], vertices, colors, is_table)
    has_gaps = "transitions" in value
    rows = with_gaps(value["transitions"]) if has_gaps else value["successors"]
    decoded(Table, rows, f'"{shapes[0]}"', 0)
    size, longest = len(rows), max(map(len, rows), default=0)
    limit = size + 1 if has_gaps else size
    require(size > 0 and all(t < limit for row in rows for t in row), "a target is no vertex")
    require(vertices is None or len(vertices) == size, '"vertices" must name each row')
    require(colors is None or len(colors) >= longest, '"colors" must name each column')
    colors = names_or_numbers(colors, longest) if has_gaps else []
    if not is_table:
        return Given(given_edges(rows), vertices, colors)
    return Given([row + [size] * (len(colors) - len(row)) for row in rows], vertices, colors)


def from_edges(edges: Any, vertices: Names, colors: Names, is_table: bool) -> Given:
    require(type(edges) is list, '"edges" must be a list')
    edges = [name_list(edge, "an edge") for edge in edges]
    lengths = [3] if is_table else [2, 3]
    require(all(len(edge) in lengths for edge in edges), "an edge has too few or too many parts")
    vertices, state = numbered(vertices, [name for edge in edges for name in edge[:2]])
    colors, color = numbered(colors, [name for edge in edges for name in edge[2:]])
    gap = len(vertices)
    require(gap > 0, "it has no vertex")
    rows = [[gap] * len(colors) if is_table else [] for _ in vertices]
    for edge in edges:
        row, target = rows[state[edge[0]]], state[edge[1]]
        if is_table:
            require(row[color[edge[2]]] == gap, "a vertex has two edges of one color")
            row[color[edge[2]]] = target
        else:
            row.append(target)
    return Given(rows, vertices, colors)


def numbered(names: Names, used: list[str]) -> tuple[Sequence[str], dict[str, int]]:
    """The declared names, or else those that are used; and the number of each."""
    names = in_usual_order(dict.fromkeys(used)) if names is None else names
    require(set(used) <= set(names), "an edge has a name that is not declared")
    return names, {name: number for number, name in enumerate(names)}


def declared(value: dict[str, Any], key: str) -> Names:
    if key not in value:
        return None
    names = name_list(value[key], f'"{key}"')
    require(len(set(names)) == len(names), f'"{key}" has a name twice')
    return names


def name_list(value: Any, where: str) -> list[str]:
    are_names = type(value) is list and set(map(type, value)) <= {str, int}
    require(are_names, f"{where} must be a list of strings or whole numbers")
    return list(map(str, value))
