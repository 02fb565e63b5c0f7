"""The part of a document that lies on some of its vertices."""

from dataclasses import replace
from typing import TypeVar

from roadverify.files.document import Document, Machine

Item = TypeVar("Item")


def restricted(whole: Document, kept: list[int]) -> Document:
    """These vertices with their names, and the edges between them. Claims are dropped."""
    number = {old: new for new, old in enumerate(kept)}

    def of_edges(rows: list[list[Item]]) -> list[list[Item]]:
        pairs = (zip(rows[v], whole.successors[v], strict=True) for v in kept)
        return [[item for item, target in each if target in number] for each in pairs]

    def of_vertices(items: tuple[Item, ...] | None) -> tuple[Item, ...] | None:
        return tuple(items[v] for v in kept) if items else None

    colors = whole.labels or [list(range(len(targets))) for targets in whole.successors]
    successors = [[number[target] for target in row] for row in of_edges(whole.successors)]
    invented = frozenset((number[v], color) for v, color in whole.invented if v in number)
    return replace(
        whole.without_claims(),
        successors=successors,
        labels=of_edges(colors) if whole.colored else None,
        colors=whole.color_names() or None,
        vertices=of_vertices(whole.vertex_names()),
        keys=of_vertices(whole.keys),
        aliases=of_vertices(whole.aliases),
        names=[whole.names[v] for v in kept] if whole.names else None,
        edge_names=of_edges(whole.edge_names) if whole.edge_names else None,
        positions=[whole.positions[v] for v in kept] if whole.positions else None,
        invented=invented,
        machine=_machine_on(whole, number),
        is_bare=False,
    )


def _machine_on(whole: Document, number: dict[int, int]) -> Machine:
    old = whole.machine
    moves = {(source, color) for source, target, color in whole.edges() if target in number}
    start = tuple(number[v] for v in old.start if v in number)
    accepting = tuple(number[v] for v in old.accepting if v in number)
    outputs = {(number[v], c): text for (v, c), text in old.outputs.items() if (v, c) in moves}
    state_outputs = {number[v]: text for v, text in old.state_outputs.items() if v in number}
    return Machine(start, accepting, outputs, state_outputs)
