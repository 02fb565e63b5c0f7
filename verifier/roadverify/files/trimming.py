"""The part of a document that lies on some of its vertices."""

from dataclasses import replace

from roadverify.files.document import Document, Machine


def restricted(whole: Document, kept: list[int]) -> Document:
    """These vertices with their names, and the edges between them. Claims are dropped."""
    number = {old: new for new, old in enumerate(kept)}
    edges = [edge for edge in whole.named_edges() if edge[0] in number and edge[1] in number]
    moves, old = {(source, color) for source, _, color, _ in edges}, whole.machine
    machine = Machine(
        tuple(number[v] for v in old.start if v in number),
        tuple(number[v] for v in old.accepting if v in number),
        {(number[v], c): text for (v, c), text in old.outputs.items() if (v, c) in moves},
        {number[v]: text for v, text in old.state_outputs.items() if v in number},
    )
    renumbered = ((number[s], number[t], color, name) for s, t, color, name in edges)
    return replace(
        whole.without_claims().with_edges(renumbered, len(kept)),
        vertices=tuple(map(whole.vertex, kept)),
        keys=whole.keys and tuple(whole.keys[v] for v in kept),
        aliases=whole.aliases and tuple(whole.aliases[v] for v in kept),
        names=whole.names and [whole.names[v] for v in kept],
        positions=whole.positions and [whole.positions[v] for v in kept],
        invented=frozenset((number[v], color) for v, color in whole.invented if v in number),
        machine=machine,
        is_bare=False,
    )
