"""Partial automata. The entry `len(table)` stands for a missing transition."""

from functools import reduce

from .automata import is_map
from .records import Family, Row, Table


def is_partial(table: Table) -> bool:
    """There is a state and a color, and each row has a state or a gap for each color."""
    return len(table[0]) > 0 and all(is_map(row, len(table[0]), len(table) + 1) for row in table)


def given_edges(table: Table) -> Table:
    """The rows without their gaps."""
    return [[t for t in row if t < len(table)] for row in table]


def all_states(table: Table) -> Row:
    """All states, in order."""
    return range(len(table))


def careful_image(table: Table, states: Row, c: int) -> Row:
    """Where a color leads from these states. Whatever has left the table stays outside."""
    return sorted({table[v][c] if v < len(table) else v for v in states})


def is_one_state(table: Table, left: Row, ends: Row) -> bool:
    """One state is left, and if an end is named, it is that end."""
    return len(left) == 1 and left[0] < len(table) and all(left[0] == end for end in ends)


def resets_carefully(table: Table, letters: Row, ends: Row) -> bool:
    """From every state, the word uses only transitions that are given, and ends in one state."""
    return all(c < len(table[0]) for c in letters) and is_one_state(
        table,
        reduce(lambda states, c: careful_image(table, states, c), letters, all_states(table)),
        ends,
    )


def leads_on(table: Table, family: Family, i: int, c: int) -> bool:
    """The color is missing somewhere in set `i`, or its image holds the set that follows."""
    image = {table[v][c] for v in family.sets[i]}
    following = family.following[i][c]
    return any(table[v][c] >= len(table) for v in family.sets[i]) or (
        following < len(family.sets) and all(t in image for t in family.sets[following])
    )


def is_not_home(states: Row, ends: Row) -> bool:
    """The set has two states, or a state other than an end that is named."""
    return len(set(states)) > 1 or any(v != end for end in ends for v in states)


def never_resets_carefully(table: Table, family: Family, ends: Row) -> bool:
    """The image of each careful word holds a set of the family, and none of them is home."""
    return (
        len(family.sets) > 0
        and all(is_not_home(states, ends) and max(states) < len(table) for states in family.sets)
        and all(
            leads_on(table, family, i, c)
            for i in range(len(family.sets))
            for c in range(len(table[0]))
        )
    )
