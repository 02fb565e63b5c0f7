"""Lower bounds on the length of reset words: in one table, and in all colorings of a graph."""

from .partial import all_states
from .records import Preimages, Row, Table


def holds_preimage(table: Table, found: Preimages, i: int, c: int) -> bool:
    """The set that follows is at most one level higher, and holds all that `c` leads into `i`."""
    j = found.following[i][c]
    inner = set(found.sets[i])
    outer = set(found.sets[j])
    return (
        j < len(found.sets)
        and found.level[j] <= found.level[i] + 1
        and all(v in outer for v in all_states(table) if table[v][c] in inner)
    )


def starts_from(found: Preimages, goals: Row) -> bool:
    """The first sets have level 0, and hold the goals."""
    return len(goals) <= len(found.sets) and all(
        found.level[i] == 0 and goals[i] in found.sets[i] for i in range(len(goals))
    )


def no_word_below(table: Table, found: Preimages, length: int, ends: Row) -> bool:
    """No word of fewer letters leads all states to one state, or to an end that is named.

    What such a word leads to one state lies in a set below that level, and none holds all states.
    """
    return (
        starts_from(found, ends if len(ends) > 0 else all_states(table))
        and all(
            len(found.sets[i]) < len(table)
            for i in range(len(found.sets))
            if found.level[i] < length
        )
        and all(
            holds_preimage(table, found, i, c)
            for i in range(len(found.sets))
            if found.level[i] + 1 < length
            for c in range(len(table[0]))
        )
    )


def bounds_walks(table: Table, distance: Row) -> bool:
    """The numbers are 0 at some state, and grow by at most 1 along each edge."""
    return any(distance[v] == 0 for v in all_states(table)) and all(
        distance[t] <= distance[v] + 1 for v in all_states(table) for t in table[v]
    )


def all_are_far(table: Table, distances: Table, length: int, ends: Row) -> bool:
    """Each state at which a word may end is `length` or more edges away from some state."""
    return all(bounds_walks(table, distance) for distance in distances) and all(
        end < len(table) and any(length <= distance[end] for distance in distances)
        for end in (ends if len(ends) > 0 else all_states(table))
    )
