"""Partial automata. An entry of the table that is no state stands for a missing transition."""

from functools import reduce

from .records import Family, Row, Table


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


def never_resets_carefully(table: Table, family: Family) -> bool:
    """The image of each careful word holds a set of the family, and each set has two states."""
    return (
        len(family.sets) > 0
        and all(len(set(states)) > 1 and max(states) < len(table) for states in family.sets)
        and all(
            leads_on(table, family, i, c)
            for i in range(len(family.sets))
            for c in range(len(table[0]))
        )
    )
