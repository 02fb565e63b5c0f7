"""Clauses that are true whenever some coloring has a reset word of a given length.

A token starts at each state, and follows the word. The edges of a state are numbered by their
places in its row. A refutation names the facts that it needs, and they are made here.
"""

from collections.abc import Sequence

from .records import Clause, Facts, Row, Table


def token_at(table: Table, time: int, v: int) -> int:
    """The variable which says that a token is at this state after so many letters."""
    return (time * len(table) + v) * 3


def letter_is(table: Table, time: int, c: int) -> int:
    """The variable which says that this color follows so many letters."""
    return (time * len(table[0]) + c) * 3 + 1


def color_takes(table: Table, v: int, c: int, edge: int) -> int:
    """The variable which says that this edge of the state has this color."""
    return ((v * len(table[0]) + c) * len(table[0]) + edge) * 3 + 2


def some_edge(table: Table, named: Table) -> Sequence[Clause]:
    """At each state, each color has an edge."""
    degree = len(table[0])
    return [
        [[], [color_takes(table, x[0], x[1], edge) for edge in range(degree)]]
        for x in named
        if x[0] < len(table) and x[1] < degree
    ]


def one_color(table: Table, named: Table) -> Sequence[Clause]:
    """No edge has two colors."""
    return [
        [[color_takes(table, x[0], x[2], x[1]), color_takes(table, x[0], x[3], x[1])], []]
        for x in named
        if x[0] < len(table) and x[1] < len(table[0]) and x[2] < x[3] and x[3] < len(table[0])
    ]


def some_letter(table: Table, times: Row) -> Sequence[Clause]:
    """Each letter is a color."""
    return [[[], [letter_is(table, time, c) for c in range(len(table[0]))]] for time in times]


def first_letter(table: Table) -> Sequence[Clause]:
    """The colors can be renamed so that the word begins with color 0."""
    return [[[], [letter_is(table, 0, 0)]]]


def start(table: Table, states: Row) -> Sequence[Clause]:
    """A token starts at each state."""
    return [[[], [token_at(table, 0, v)]] for v in states if v < len(table)]


def move_of(table: Table, time: int, v: int, c: int, edge: int) -> Clause:
    """A token takes the edge that has the color of the next letter."""
    return [
        [token_at(table, time, v), letter_is(table, time, c), color_takes(table, v, c, edge)],
        [token_at(table, time + 1, table[v][edge])],
    ]


def move(table: Table, length: int, named: Table) -> Sequence[Clause]:
    """Tokens follow the word."""
    return [
        move_of(table, x[0], x[1], x[2], x[3])
        for x in named
        if x[0] < length and x[1] < len(table) and x[2] < len(table[0]) and x[3] < len(table[0])
    ]


def some_move_of(table: Table, time: int, v: int) -> Clause:
    """Whatever the colors are, a token goes to one of the targets."""
    targets = sorted(set(table[v]))
    return [[token_at(table, time, v)], [token_at(table, time + 1, t) for t in targets]]


def some_move(table: Table, length: int, named: Table) -> Sequence[Clause]:
    """Tokens follow edges."""
    return [some_move_of(table, x[0], x[1]) for x in named if x[0] < length and x[1] < len(table)]


def one_end(table: Table, length: int, named: Table) -> Sequence[Clause]:
    """After the word, no two states hold tokens."""
    return [
        [[token_at(table, length, x[0]), token_at(table, length, x[1])], []]
        for x in named
        if x[0] < x[1] and x[1] < len(table)
    ]


def no_other_end(table: Table, length: int, ends: Row, states: Row) -> Sequence[Clause]:
    """If an end is named, no other state holds a token after the word."""
    return [
        [[token_at(table, length, v)], []]
        for v in states
        if v < len(table) and any(v != end for end in ends)
    ]


def facts_of(table: Table, length: int, ends: Row, named: Facts) -> Sequence[Clause]:
    """The named clauses, in the order in which hints count them."""
    families = [
        first_letter(table),
        some_edge(table, named.some_edge),
        one_color(table, named.one_color),
        some_letter(table, named.some_letter),
        start(table, named.start),
        move(table, length, named.move),
        some_move(table, length, named.some_move),
        one_end(table, length, named.one_end),
        no_other_end(table, length, ends, named.no_other_end),
    ]
    return [clause for family in families for clause in family]
