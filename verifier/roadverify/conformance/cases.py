"""The cases of a run, smallest first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product
from random import Random

from roadverify import families
from roadverify.conformance import random_graphs
from roadverify.conformance.outcomes import Question
from roadverify.conformance.random_graphs import cover, in_a_hard_order, of_any_kind, renumbered
from roadverify.conformance.roles import ROLES, is_agw
from roadverify.conformance.vectors import (
    AUTOMATA,
    FEW_COLORINGS,
    GRAPHS,
    Case,
    searched,
    times_parity,
)
from roadverify.errors import InputError
from roadverify.files import Rows

_SMALL = [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3)]
_LADDER = (20, 70, 130, 258, 520, 1100, 2100)
_LARGEST_FLOWER = 520  # A flower takes a round for each two vertices, and a program may list them.
_LARGEST_FOR_SHORTEST = 20  # Many programs search all subsets.


@dataclass(frozen=True)
class Scope:
    """What a program claims to handle."""

    agw_only: bool = False
    degree: int | None = None
    max_n: int | None = None
    role: str = "solver"

    def admits(self, rows: Rows) -> bool:
        """Whether the program must handle this graph."""
        if len(rows) > (self.max_n or len(rows)) or self.degree not in (None, len(rows[0])):
            return False
        return ROLES[self.role].takes(rows) and (not self.agw_only or is_agw(rows))

    def questions(self, rows: Rows) -> list[Question]:
        """The questions that can be asked of these rows."""
        if self.role != "quotient":
            return [Question(rows)]
        return [Question(rows, pair) for pair in combinations(range(min(len(rows), 8)), 2)]


def cases_for(scope: Scope, seed: int, quick: bool) -> list[Case]:
    """`quick` leaves a few hundred, for programs that start once a graph."""
    random = Random(seed)
    source = _graphs if ROLES[scope.role].given == "successors" else _automata
    cases = [case for case in source(scope, random, seed, quick) if scope.admits(case.rows)]
    if scope.role == "shortest":
        cases = [case for case in cases if len(case.rows) <= _LARGEST_FOR_SHORTEST]
    if scope.role == "quotient":
        pairs = [random.sample(range(len(case.rows)), 2) for case in cases]
        cases = [replace(case, pair=(p, q)) for case, (p, q) in zip(cases, pairs, strict=True)]
    if not cases:
        raise InputError("the options leave no case to run")
    return sorted(cases, key=lambda case: (len(case.rows), len(case.rows[0])))


def _graphs(scope: Scope, random: Random, seed: int, quick: bool) -> Iterator[Case]:
    def degree(*usual: int) -> int:
        return scope.degree or random.choice(usual)

    vectors = [*GRAPHS, *searched(quick)]
    yield from vectors
    for case in [*GRAPHS, *searched(quick=True)] * (1 if quick else 3):
        yield replace(case, rows=renumbered(case.rows, random))
    for size, colors in _SMALL if quick else [*_SMALL, (3, 3), (4, 2)]:
        for rows in random_graphs.up_to_renumbering(size, colors):
            yield Case(
                f"all-{size}-{colors}", "", in_a_hard_order(renumbered(rows, random), random)
            )
    repeats = 3000 if scope.role == "solver" else 100
    for _ in range(10 if quick else repeats):
        rows = [random.sample(row, 2) for row in renumbered(FEW_COLORINGS, random)]
        yield Case("few-colorings", "tries a few random colorings", rows)
    more = 10 if scope.role in ("tree", "stable-pair") else 1
    for _ in range(40 if quick else 200 * more):
        yield Case("cover", "merges a pair that is not stable", cover(degree(2, 2, 2, 3), random))
    for _ in range(40 if quick else 100 * more):
        yield Case(
            "tied",
            "mishandles ties between maximal trees",
            random_graphs.tied(degree(2, 2, 3), random),
        )
    for _ in range(40 if quick else 150):
        yield Case(
            "fuzz", "", in_a_hard_order(of_any_kind(degree(1, 2, 2, 2, 3, 4), random), random)
        )
    for size in _sizes(_LADDER, scope, quick):
        ladder = {
            "circulant": families.circulant(size, degree(2)),
            "eulerian": random_graphs.permutation_automaton(size, degree(2), random),
            "periodic": families.periodic(size, degree(2), seed),
        }
        if size <= _LARGEST_FLOWER:
            ladder["flower"] = families.shuffled(families.flower(size), seed)
        yield from (Case(f"{name}-{size}", "fails on size", rows) for name, rows in ladder.items())


def _automata(scope: Scope, random: Random, seed: int, quick: bool) -> Iterator[Case]:
    degree = scope.degree or 2
    yield from [*AUTOMATA, *(replace(case, exposes="") for case in GRAPHS)]
    for size, colors in _SMALL:
        tables = list(product(product(range(size), repeat=colors), repeat=size))
        for table in random.sample(tables, min(len(tables), 20)) if quick else tables:
            yield Case(f"all-{size}-{colors}", "", list(map(list, table)))
    for _ in range(20 if quick else 500):
        yield Case("cover", "stops when some pairs merge", cover(degree, random))
    for _ in range(60 if quick else 600):
        yield Case("fuzz", "", of_any_kind(scope.degree or random.randint(1, 4), random))
    longest = {"shortest": 12, "word": 130}.get(scope.role, 258)
    for size in _sizes(_LADDER[:-1], scope, quick):
        ladder = {
            "random": families.random(size, degree, seed),
            "parity": times_parity(families.random(size // 2, degree, seed)),
            "cerny": families.cerny(min(size, longest)),
        }
        yield from (
            Case(f"{name}-{len(rows)}", "fails on size", rows) for name, rows in ladder.items()
        )


def _sizes(ladder: tuple[int, ...], scope: Scope, quick: bool) -> list[int]:
    return [size for size in (ladder[::3] if quick else ladder) if size <= (scope.max_n or size)]
