"""`reaching`: the part of a map from which a goal can be reached."""

from collections.abc import Hashable
from dataclasses import replace
from typing import TypeVar

from roadverify.files import Document, Machine, graph_document
from roadverify.search.arrays import breadth_first, row
from roadverify.text import counted, some

Item = TypeVar("Item")


def reaching(graph: object, vertex: Hashable) -> Document:
    """Keep only the vertices from which this one can be reached, and the edges between them.

    Vertices keep their names. The last of the `notes` says what was left out.

    >>> reaching({"p": ["q", "out"], "q": ["p"], "out": []}, "p").vertices
    ('p', 'q')
    """
    whole = graph_document(graph)
    edges = [(source, target) for source, target, _ in whole.edges()]
    tails, heads = (row(edge[end] for edge in edges) for end in (0, 1))
    goal = row([whole.index_of(vertex, "--reaching")])
    kept = sorted(breadth_first(whole.size, heads, tails, goal).order)
    if len(kept) == whole.size:
        return whole.noting(f"nothing was left out: every vertex reaches {str(vertex)!r}")
    number = {old: new for new, old in enumerate(kept)}

    def of_edges(rows: list[list[Item]]) -> list[list[Item]]:
        pairs = (zip(rows[v], whole.successors[v], strict=True) for v in kept)
        return [[item for item, target in each if target in number] for each in pairs]

    def of_vertices(items: tuple[Item, ...]) -> tuple[Item, ...]:
        return tuple(items[v] for v in kept)

    colors = whole.labels or [list(range(len(targets))) for targets in whole.successors]
    moves = {(source, color) for source, target, color in whole.edges() if target in number}
    old = whole.machine
    machine = Machine(
        tuple(number[v] for v in old.start if v in number),
        tuple(number[v] for v in old.accepting if v in number),
        {(number[v], c): text for (v, c), text in old.outputs.items() if (v, c) in moves},
        {number[v]: text for v, text in old.state_outputs.items() if v in number},
    )
    part = replace(
        whole.without_claims(),
        successors=[[number[t] for t in targets] for targets in of_edges(whole.successors)],
        labels=of_edges(colors) if whole.colored else None,
        colors=whole.color_names() or None,
        vertices=of_vertices(whole.vertex_names()),
        keys=whole.keys and of_vertices(whole.keys),
        aliases=whole.aliases and of_vertices(whole.aliases),
        edge_names=whole.edge_names and of_edges(whole.edge_names),
        invented=frozenset((number[v], c) for v, c in whole.invented if v in number),
        machine=machine,
        is_bare=False,
    )
    lost = [repr(whole.vertex(v)) for v in range(whole.size) if v not in number]
    lost_edges = counted(len(edges) - sum(map(len, part.successors)), "edge")
    return part.noting(
        f"left out {lost_edges} and {counted(len(lost), 'vertex', 'vertices')} from which "
        f"{str(vertex)!r} cannot be reached: {some(lost, 8)}"
    )
