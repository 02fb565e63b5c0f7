"""The small cases that chance would not find often enough: all tiny graphs, and the vectors."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, permutations, product
from random import Random

from roadverify.conformance.cases.axes import Effort
from roadverify.conformance.cases.changes import Room, renumbered, reorder, widened
from roadverify.conformance.cases.vectors import AUTOMATA, GRAPHS, Case, searched
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.scores import synchronizes

_TINY = [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3)]
"""The sizes and degrees at which a run has every table, if its role is given tables."""

_HIGHER_DEGREES = (3, 4, 5, 6, 9, 17, 33, 65)
_ORDERS_OF_A_FORCED_FLIP = 20

# Where half of all tries succeed, as for the hardest graphs, eight fail once in 256 times.
_TRIES = 8


def fixed_graphs(seed: int, effort: Effort) -> Iterator[Case]:
    """For the roles that are given a graph."""
    yield from _in_disguises([*GRAPHS, *searched(quick=True)], seed, effort)
    sizes = [*_TINY, (4, 1), (4, 2)]
    if effort > Effort.QUICK:
        yield from (case for case in searched(quick=False) if case.name == "rare-tie")
        sizes.append((3, 3))
    for size, degree in sizes:
        random = Random(f"{seed} all {size} {degree}")
        for rows in up_to_renumbering(size, degree):
            rows = _in_a_hard_order(renumbered(rows, random), random)
            yield Case(f"all-{size}-{degree}", "", rows)


def fixed_automata(seed: int, effort: Effort) -> Iterator[Case]:
    """For the roles that are given a table."""
    vectors = [*AUTOMATA, *(replace(case, exposes="") for case in GRAPHS)]
    yield from _in_disguises(vectors, seed, effort)
    for size, degree in _TINY:
        for table in product(product(range(size), repeat=degree), repeat=size):
            yield Case(f"all-{size}-{degree}", "", list(map(list, table)))


def up_to_renumbering(size: int, degree: int) -> list[Rows]:
    """Every graph of this size, once."""
    found: list[Rows] = []
    seen: set[object] = set()
    orders = list(permutations(range(size)))
    for rows in product(combinations_with_replacement(range(size), degree), repeat=size):
        if rows not in seen:
            found.append(list(map(list, rows)))
            seen.update(
                tuple(tuple(sorted(map(order.index, rows[v]))) for v in order) for order in orders
            )
    return found


def _in_disguises(vectors: list[Case], seed: int, effort: Effort) -> Iterator[Case]:
    """Each vector as it is, under other numbers, and at higher degrees."""
    for number, case in enumerate(vectors):
        random = Random(f"{seed} vector {number}")
        yield case
        # Whichever edges a program starts from, some of these copies give it the hard ones.
        for _ in range(_ORDERS_OF_A_FORCED_FLIP if case.name == "forced-flip" else 0):
            yield replace(case, rows=renumbered(reorder(case.rows, Room(0, 0), random), random))
        for _ in range(1 if effort == Effort.QUICK else 3):
            yield replace(case, rows=renumbered(case.rows, random))
            wide = widened(case.rows, random.choice(_HIGHER_DEGREES), random)
            yield replace(case, rows=renumbered(wide, random))


def _in_a_hard_order(rows: Rows, random: Random) -> Rows:
    """Shuffle the rows, if possible into a coloring that does not synchronize already."""
    for _ in range(_TRIES):
        rows = reorder(rows, Room(0, 0), random)
        if not synchronizes(maps_of(rows)):
            break
    return rows
