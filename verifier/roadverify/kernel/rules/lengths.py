"""Lower bounds on the length of reset words: in one table, and in all colorings of a graph."""

from .clauses import are_refuted
from .partial import all_states
from .records import Preimages, Proof, Refutation, Row, Table, Walks
from .tokens import facts_of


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


def grows_slowly(table: Table, layer: Row, following: Row) -> bool:
    """From one layer to the next, the numbers grow by at most 1 along each edge."""
    return all(following[t] <= layer[v] + 1 for v in all_states(table) for t in table[v])


def has_no_walk(table: Table, walks: Walks, bound: int, ends: Row) -> bool:
    """For one length, at least `bound` - 1, some state has no walk to where a word may end."""
    layers = walks.layers
    count = len(layers)
    return (
        bound <= walks.length + 1
        and count > 0
        and any(layers[0][v] == 0 for v in all_states(table))
        and all(grows_slowly(table, layers[r], layers[(r + 1) % count]) for r in range(count))
        and all(
            walks.length < layers[walks.length % count][end]
            for end in (ends if len(ends) > 0 else all_states(table))
        )
    )


def has_no_word(table: Table, refutation: Refutation, bound: int, ends: Row) -> bool:
    """For one length, at least `bound` - 1, no coloring has a reset word."""
    facts = facts_of(table, len(table[0]), refutation.length, ends, refutation.facts)
    return bound <= refutation.length + 1 and are_refuted(facts, refutation.lemmas)


def no_coloring_is_shorter(table: Table, proof: Proof, length: int, ends: Row) -> bool:
    """No coloring has a reset word of fewer letters.

    A letter in front of a reset word gives another one, so one length rules out all below it.
    """
    return all(end < len(table) for end in ends) and (
        any(all_are_far(table, distances, length, ends) for distances in proof.distances)
        or any(has_no_walk(table, walks, length, ends) for walks in proof.walks)
        or any(has_no_word(table, each, length, ends) for each in proof.refutation)
    )
