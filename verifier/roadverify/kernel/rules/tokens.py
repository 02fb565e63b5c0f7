"""Clauses that are true whenever some coloring has a reset word of a given length.

A token starts at each state, and follows the word. The edges of a state are numbered by their
places in its row of `edges`. A state that has fewer edges than there are `colors` gives some edges
several colors. A refutation names the facts that it needs, and they are made here.
"""

from collections.abc import Sequence

from .records import Clause, Facts, Padding, Row, Table


def token_at(edges: Table, time: int, v: int) -> int:
    """The variable which says that a token is at this state after so many letters."""
    return (time * len(edges) + v) * 3


def letter_is(colors: int, time: int, c: int) -> int:
    """The variable which says that this color follows so many letters."""
    return (time * colors + c) * 3 + 1


def color_takes(colors: int, v: int, c: int, edge: int) -> int:
    """The variable which says that this edge of the state has this color."""
    return ((v * colors + c) * colors + edge) * 3 + 2


def is_edge(edges: Table, v: int, edge: int) -> bool:
    """There is such a state, and it has such an edge."""
    return v < len(edges) and edge < len(edges[v])


def some_edge(edges: Table, colors: int, named: Table) -> Sequence[Clause]:
    """At each state, each color has an edge."""
    return [
        [[], [color_takes(colors, x[0], x[1], edge) for edge in range(len(edges[x[0]]))]]
        for x in named
        if x[0] < len(edges) and x[1] < colors
    ]


def one_color(edges: Table, colors: int, named: Table) -> Sequence[Clause]:
    """At a state that has no color to spare, no edge has two colors."""
    return [
        [[color_takes(colors, x[0], x[2], x[1]), color_takes(colors, x[0], x[3], x[1])], []]
        for x in named
        if is_edge(edges, x[0], x[1])
        and len(edges[x[0]]) == colors
        and x[2] < x[3]
        and x[3] < colors
    ]


def some_letter(colors: int, times: Row) -> Sequence[Clause]:
    """Each letter is a color."""
    return [[[], [letter_is(colors, time, c) for c in range(colors)]] for time in times]


def first_letter(colors: int) -> Sequence[Clause]:
    """The colors can be renamed so that the word begins with color 0."""
    return [[[], [letter_is(colors, 0, 0)]]]


def start(edges: Table, states: Row) -> Sequence[Clause]:
    """A token starts at each state."""
    return [[[], [token_at(edges, 0, v)]] for v in states if v < len(edges)]


def move_of(edges: Table, colors: int, time: int, v: int, c: int, edge: int) -> Clause:
    """A token takes the edge that has the color of the next letter."""
    return [
        [token_at(edges, time, v), letter_is(colors, time, c), color_takes(colors, v, c, edge)],
        [token_at(edges, time + 1, edges[v][edge])],
    ]


def move(edges: Table, colors: int, length: int, named: Table) -> Sequence[Clause]:
    """Tokens follow the word."""
    return [
        move_of(edges, colors, x[0], x[1], x[2], x[3])
        for x in named
        if x[0] < length and x[1] < len(edges) and x[2] < colors and x[3] < len(edges[x[1]])
    ]


def some_move_of(edges: Table, time: int, v: int) -> Clause:
    """Whatever the colors are, a token goes to one of the targets."""
    targets = sorted(set(edges[v]))
    return [[token_at(edges, time, v)], [token_at(edges, time + 1, t) for t in targets]]


def some_move(edges: Table, length: int, named: Table) -> Sequence[Clause]:
    """Tokens follow edges."""
    return [some_move_of(edges, x[0], x[1]) for x in named if x[0] < length and x[1] < len(edges)]


def one_end(edges: Table, length: int, named: Table) -> Sequence[Clause]:
    """After the word, no two states hold tokens."""
    return [
        [[token_at(edges, length, x[0]), token_at(edges, length, x[1])], []]
        for x in named
        if x[0] < x[1] and x[1] < len(edges)
    ]


def no_other_end(edges: Table, length: int, ends: Row, states: Row) -> Sequence[Clause]:
    """If an end is named, no other state holds a token after the word."""
    return [
        [[token_at(edges, length, v)], []]
        for v in states
        if v < len(edges) and any(v != end for end in ends)
    ]


def facts_of(edges: Table, colors: int, length: int, ends: Row, named: Facts) -> Sequence[Clause]:
    """The named clauses, in the order in which hints count them."""
    families = [
        first_letter(colors),
        some_edge(edges, colors, named.some_edge),
        one_color(edges, colors, named.one_color),
        some_letter(colors, named.some_letter),
        start(edges, named.start),
        move(edges, colors, length, named.move),
        some_move(edges, length, named.some_move),
        one_end(edges, length, named.one_end),
        no_other_end(edges, length, ends, named.no_other_end),
    ]
    return [clause for family in families for clause in family]


def some_color(edges: Table, colors: int, named: Table) -> Sequence[Clause]:
    """Each edge has a color."""
    return [
        [[], [color_takes(colors, x[0], c, x[1]) for c in range(colors)]]
        for x in named
        if is_edge(edges, x[0], x[1])
    ]


def one_edge(edges: Table, colors: int, named: Table) -> Sequence[Clause]:
    """No color takes two edges."""
    return [
        [[color_takes(colors, x[0], x[1], x[2]), color_takes(colors, x[0], x[1], x[3])], []]
        for x in named
        if is_edge(edges, x[0], x[3]) and x[1] < colors and x[2] < x[3]
    ]


def padded_facts_of(
    padding: Padding, colors: int, length: int, ends: Row, named: Facts
) -> Sequence[Clause]:
    """The same for the edges of the padding, and then the clauses that the padding names."""
    families = [
        facts_of(padding.edges, colors, length, ends, named),
        some_color(padding.edges, colors, padding.some_color),
        one_edge(padding.edges, colors, padding.one_edge),
    ]
    return [clause for family in families for clause in family]
