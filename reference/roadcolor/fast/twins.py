"""Lemma 3, widened: vertices with the same successors can be colored alike, and then merged.

Two bunches into one vertex are the simplest such *twins*. Merging twins often makes twins of their
predecessors. The paper would spend a round on each; a worklist takes them all in one.
"""

from collections import Counter, defaultdict

from roadcolor import lemmas
from roadcolor.graph import predecessors
from roadcolor.quotient import Automaton, Partition


def merge_twins(automaton: Automaton) -> list[int] | None:
    """Merge twins while any are seen. Returns each vertex's new number, or None if none were."""
    rows = automaton.rows
    if len(set(map(_fingerprint, rows))) == len(rows):
        return None
    partition = Partition(len(rows))
    incoming = predecessors(rows)
    seen: dict[int, int] = {}
    pending = list(range(len(rows)))
    waiting = [True] * len(rows)
    merged = False

    def successors(vertex: int) -> list[int]:
        return [partition.leader(target) for target in rows[vertex]]

    for vertex in map(partition.leader, pending):
        waiting[vertex] = False
        row = successors(vertex)
        twin = partition.leader(seen.setdefault(_fingerprint(row), vertex))
        if twin == vertex:
            continue
        twin_row = successors(twin)
        if row != twin_row:
            if Counter(row) != Counter(twin_row):
                continue
            automaton.recolor(vertex, _order_like(twin_row, row))
        lemmas.lemma_3_twins(successors(vertex), twin_row)

        # The predecessors of the absorbed vertex must be looked at again, so keep them few.
        kept, absorbed = (vertex, twin)
        if len(incoming[vertex]) <= len(incoming[twin]):
            kept, absorbed = absorbed, kept
        automaton.tie([kept], [absorbed])
        partition.join(kept, absorbed)
        merged = True
        for origin in map(partition.leader, incoming[absorbed]):
            if not waiting[origin]:
                waiting[origin] = True
                pending.append(origin)
        incoming[kept] += incoming[absorbed]
        incoming[absorbed].clear()
    return automaton.keep_only(partition.leaders()) if merged else None


def _fingerprint(row: list[int]) -> int:
    """Equal for twins, in O(d). If it is equal by chance, a shortcut is missed, and no more."""
    return hash((frozenset(row), sum(row)))


def _order_like(model: list[int], row: list[int]) -> list[int]:
    """The order of the places of `row` that makes it equal to `model`."""
    places = defaultdict(list)
    for place, target in enumerate(row):
        places[target].append(place)
    return [places[target].pop() for target in model]
