"""The small cases: all tiny graphs, the vectors in several disguises, and random hard graphs."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from random import Random

from roadverify import families
from roadverify.conformance.cases import random_graphs
from roadverify.conformance.cases.axes import Effort
from roadverify.conformance.cases.random_graphs import (
    cover,
    in_a_hard_order,
    of_any_kind,
    renumbered,
    widened_somehow,
)
from roadverify.conformance.cases.source import Source
from roadverify.conformance.cases.vectors import AUTOMATA, FEW_COLORINGS, GRAPHS, Case, searched
from roadverify.files import Rows

_TINY = [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3)]
"""The sizes and degrees at which even a quick run has every graph."""

_HIGHER_DEGREES = (3, 4, 5, 6, 9, 17, 33, 65)

# Ten random colorings of the graph with the fewest good ones all fail once in 560 times.
_COPIES_AGAINST_TEN_TRIES = 3000


def small_graphs(source: Source) -> Iterator[Case]:
    """The small cases of the roles that are given a graph."""
    yield from _in_disguises(source, [*GRAPHS, *searched(quick=True)])
    sizes = _TINY
    if source.effort > Effort.QUICK:
        yield from (case for case in searched(quick=False) if case.name == "rare-tie")
        sizes = [*_TINY, (3, 3), (4, 2)]
    for size, degree in sizes:
        random = source.random("all", size, degree)
        for rows in random_graphs.up_to_renumbering(size, degree):
            rows = in_a_hard_order(renumbered(rows, random), random)
            yield Case(f"all-{size}-{degree}", "", rows)

    for case in searched(quick=True):
        if case.name == "forced-flip":
            yield from _in_any_order(source, case, source.count(16, 60))
    few = next(case for case in GRAPHS if case.rows == FEW_COLORINGS)
    copies = _COPIES_AGAINST_TEN_TRIES if source.scope.role == "solver" else 100
    yield from _in_any_order(source, few, source.count(10, copies))

    def tied(random: Random) -> Rows:
        return random_graphs.tied(source.degree(random, 2, 2, 3), random)

    def fuzz(random: Random) -> Rows:
        return in_a_hard_order(of_any_kind(source.degree(random, 1, 2, 2, 2, 3, 4), random), random)

    # These two roles take few of the other cases, so they get more of the hard ones.
    more = 10 if source.scope.role in ("tree", "stable-pair") else 1
    yield from _covers(source, more)
    ties = "a tie between maximal trees (Lemma 8)"
    yield from _several(source, "tied", ties, source.count(40, 100 * more), tied)
    yield from _several(source, "fuzz", "", source.count(40, 150), fuzz)


def small_automata(source: Source) -> Iterator[Case]:
    """The small cases of the roles that are given a table."""
    yield from _in_disguises(source, [*AUTOMATA, *(replace(case, exposes="") for case in GRAPHS)])
    for size, degree in _TINY:
        tables = list(product(product(range(size), repeat=degree), repeat=size))
        source.random("all", size, degree).shuffle(tables)
        for table in tables[: source.count(20, len(tables))]:
            yield Case(f"all-{size}-{degree}", "", list(map(list, table)))
    yield from _covers(source, 2)

    def fuzz(random: Random) -> Rows:
        return of_any_kind(source.degree(random, 1, 2, 3, 4), random)

    yield from _several(source, "fuzz", "", source.count(60, 600), fuzz)


def once_more(source: Source) -> Iterator[Case]:
    """Hard cases for the end of a run, where a program may have kept something of a large one."""
    random = source.random("again")
    for case in (*GRAPHS, *AUTOMATA, *searched(quick=True)):
        rows = source.at_the_degree(renumbered(case.rows, random), random)
        yield Case(f"{case.name}-again", "a small graph after large ones", rows)


def _several(
    source: Source, name: str, hard_for: str, count: int, make: Callable[[Random], Rows]
) -> Iterator[Case]:
    random = source.random(name, hard_for)
    for _ in range(count):
        yield Case(name, hard_for, source.at_the_degree(make(random), random))


def _in_disguises(source: Source, vectors: list[Case]) -> Iterator[Case]:
    """Each vector as it is, under other numbers, and at higher degrees."""
    for number, case in enumerate(vectors):
        random = source.random("vector", number, case.name)
        yield replace(case, rows=source.at_the_degree(case.rows, random))
        for _ in range(source.count(1, 3)):
            yield replace(case, rows=source.at_the_degree(renumbered(case.rows, random), random))
            degree = max(source.degree(random, *_HIGHER_DEGREES), len(case.rows[0]))
            yield replace(case, rows=renumbered(widened_somehow(case.rows, degree, random), random))


def _in_any_order(source: Source, case: Case, count: int) -> Iterator[Case]:
    """Whichever edges a program starts from, some of these copies give it the hard ones."""
    random = source.random(case.rows)
    for _ in range(count):
        rows = families.shuffled(case.rows, random.getrandbits(32))
        yield replace(case, rows=source.at_the_degree(rows, random))


def _covers(source: Source, more: int) -> Iterator[Case]:
    def narrow(random: Random) -> Rows:
        return cover(source.degree(random, 2, 2, 2, 3), random)

    def wide(random: Random) -> Rows:
        rows = cover(2, random)
        return widened_somehow(rows, max(source.degree(random, *_HIGHER_DEGREES), 2), random)

    hard_for = "pairs that merge and yet are not stable"
    yield from _several(source, "cover", hard_for, source.count(40, 200 * more), narrow)
    hard_for += ", and rows that are nearly bunches"
    yield from _several(source, "wide-cover", hard_for, source.count(40, 200), wide)
