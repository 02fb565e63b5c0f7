"""The cases of a run, smallest first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations, product
from random import Random

from roadverify import families
from roadverify.conformance.vectors import AUTOMATA, FEW_COLORINGS, GRAPHS, Case, times_parity
from roadverify.document import Rows
from roadverify.errors import InputError
from roadverify.kernel.coloring import columns_of
from roadverify.search.decide import find_sinks, obstacle
from roadverify.search.pairs import rank_pairs_plainly

_SMALL = [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3)]
_LADDER = (20, 70, 130, 258, 520, 1100, 2100)
_ORDERS_TRIED = 12


@dataclass(frozen=True)
class Scope:
    """What a program claims to handle."""

    agw_only: bool = False
    degree: int | None = None
    max_n: int | None = None

    def admits(self, rows: Rows) -> bool:
        """Whether the program must handle this graph."""
        if len(rows) > (self.max_n or len(rows)) or self.degree not in (None, len(rows[0])):
            return False
        if not self.agw_only:
            return True
        sink = find_sinks(columns_of(rows, len(rows[0])))[0]
        return len(sink.states) == len(rows) and len(sink.classes) == 1


def solver_cases(scope: Scope, seed: int, quick: bool) -> list[Case]:
    """Graphs. `quick` leaves a few hundred, for programs that start once a graph."""
    random = Random(seed)
    degree = scope.degree or 2
    cases = [*GRAPHS]
    cases += [
        replace(case, rows=_disguised(case.rows, random)) for case in GRAPHS * (1 if quick else 5)
    ]
    for n, d in _SMALL if quick else [*_SMALL, (3, 3), (4, 2)]:
        for rows in filter(scope.admits, families.all_graphs(n, d)):
            if not quick or _is_least(rows):
                cases.append(Case(f"all-{n}-{d}", "any mistake", _in_a_hard_order(rows, random)))
    for _ in range(10 if quick else 3000):
        rows = families.shuffled(FEW_COLORINGS, random.getrandbits(32))
        cases.append(Case("few-colorings", "tries a few random colorings", rows))
    for _ in range(40 if quick else 1500):
        rows = _cover(scope.degree or random.choice([2, 2, 2, 3]), random)
        cases.append(Case("cover", "merges a pair that is not stable", rows))
    for rows in _fuzzed("graphs", scope, seed, 40 if quick else 400):
        cases.append(Case("fuzz", "any mistake", _in_a_hard_order(rows, random)))
    for n in _LADDER[::3] if quick else _LADDER:
        ladder = {
            "circulant": families.circulant(n, degree),
            "eulerian": _permutation_automaton(n, degree, random),
            "periodic": families.periodic(n, degree, seed),
            "flower": families.shuffled(families.flower(n), seed),
        }
        cases += [Case(f"{name}-{n}", "fails on size", rows) for name, rows in ladder.items()]
    return _in_order(cases, scope)


def checker_cases(scope: Scope, seed: int, quick: bool) -> list[Case]:
    """Automata."""
    random = Random(seed)
    degree = scope.degree or 2
    cases = [*AUTOMATA, *(replace(case, exposes="any mistake") for case in GRAPHS)]
    for n, d in _SMALL:
        tables = list(product(product(range(n), repeat=d), repeat=n))
        for table in random.sample(tables, min(len(tables), 20)) if quick else tables:
            cases.append(Case(f"all-{n}-{d}", "any mistake", list(map(list, table))))
    for _ in range(20 if quick else 500):
        cases.append(Case("cover", "stops when some pairs merge", _cover(degree, random)))
    for rows in _fuzzed("automata", scope, seed, 40 if quick else 400):
        cases.append(Case("fuzz", "any mistake", rows))
    for n in _LADDER[:-1:3] if quick else _LADDER[:-1]:
        ladder = {
            "random": families.random(n, degree, seed),
            "parity": times_parity(families.random(n // 2, degree, seed)),
            "cerny": families.cerny(min(n, 258)),
        }
        cases += [Case(f"{k}-{len(rows)}", "fails on size", rows) for k, rows in ladder.items()]
    return _in_order(cases, scope)


def _in_order(cases: list[Case], scope: Scope) -> list[Case]:
    kept = [case for case in cases if scope.admits(case.rows)]
    if not kept:
        raise InputError("the options leave no case to run")
    return sorted(kept, key=lambda case: (len(case.rows), len(case.rows[0])))


def _is_least(rows: Rows) -> bool:
    """Whether no renumbering gives a smaller table of sorted rows."""
    orders = permutations(range(len(rows)))
    return all(rows <= [sorted(map(order.index, rows[v])) for v in order] for order in orders)


def _disguised(rows: Rows, random: Random) -> Rows:
    return _in_a_hard_order(families.shuffled(rows, random.getrandbits(32)), random)


def _in_a_hard_order(rows: Rows, random: Random) -> Rows:
    """Shuffle the rows, if possible into a coloring that does not synchronize already."""
    colors = len(rows[0])
    tried = set()
    for _ in range(1 if obstacle(columns_of(rows, colors)) else _ORDERS_TRIED):
        rows = [random.sample(row, colors) for row in rows]
        columns = tuple(sorted(zip(*rows, strict=True)))
        if columns not in tried and rank_pairs_plainly(columns)[1]:
            break
        tried.add(columns)
    return rows


def _permutation_automaton(size: int, degree: int, random: Random) -> Rows:
    columns = [random.sample(range(size), size) for _ in range(degree)]
    return list(map(list, zip(*columns, strict=True)))


def _cover(degree: int, random: Random) -> Rows:
    """Copies of a small automaton that each edge permutes, so that this order never synchronizes.

    Loops, which would make the graph easy, are avoided where a few tries can.
    """
    base_size, copies = random.choice(
        [(1, 5), (1, 7), (2, 2), (2, 3), (3, 2), (4, 2), (2, 4), (5, 2)]
    )
    for _ in range(_ORDERS_TRIED):
        base = families.random(base_size, degree, random.getrandbits(32))
        rows = [
            [copies * target + copy for target, copy in zip(row, moved, strict=True)]
            for row in base
            for moved in _permutation_automaton(copies, degree, random)
        ]
        if not any(vertex in row for vertex, row in enumerate(rows)):
            break
    order = random.sample(range(len(rows)), len(rows))
    return [list(map(order.index, rows[vertex])) for vertex in order]


def _fuzzed(kind: str, scope: Scope, seed: int, count: int) -> Iterator[Rows]:
    import hypothesis

    from roadverify import strategies

    low, high = (scope.degree, scope.degree) if scope.degree else (1, 4)
    if scope.agw_only:
        kind = "agw_graphs"
    found: list[Rows] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(getattr(strategies, kind)(1, min(scope.max_n or 16, 16), low, high))
    def collect(rows: Rows) -> None:
        found.append(rows)

    collect()
    return iter(found)
