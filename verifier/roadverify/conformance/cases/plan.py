"""The cases of a run, and their order.

First they rise in size, so that a failure is small and a slow program gets as far as it can. The
second half of the composed cases then comes in any sizes, since a small graph after a large one
exposes state that a program has left over.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from random import Random

from roadverify.conformance.cases import grammar
from roadverify.conformance.cases.axes import Effort
from roadverify.conformance.cases.changes import widened
from roadverify.conformance.cases.fixed import along_the_axes, fixed_automata, fixed_graphs
from roadverify.conformance.cases.grammar import Bounds
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES
from roadverify.errors import InputError
from roadverify.search.sinks import two_with_equal_labels

# A thorough run takes a program past a counter of 16 bits.
_COMPOSED = {Effort.QUICK: 1000, Effort.DEFAULT: 16_000, Effort.THOROUGH: 70_000}
_TRIES_PER_CASE = 3  # On average. A narrow scope has too few different graphs to fill a run.

FIRST_NEW_NUMBER = _TRIES_PER_CASE * _COMPOSED[Effort.THOROUGH]
"""`cases_for` uses only lower numbers, so `--for` starts here."""

# A widened case stays below the largest cases that a run has anyway.
_MOST_EDGES_AT_ONE_DEGREE = 300_000

_LARGEST_OF_ANY_SHAPE = 300  # Above this, only the starts that need few rounds are quick enough.
_SIZES = {(4, 10): 600, (11, 29): 380, (30, _LARGEST_OF_ANY_SHAPE): 19, (300, 3000): 1}
"""Ranges of sizes, each with how often it is chosen. All are spread evenly over the logarithm."""

_DEGREES = (1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5)  # For the starts that can have any degree.
_HIGHEST_DEGREE = 130  # This is just past a mask of 128 bits.
_MOST_EDGES_BY_WIDENING = 1500
_NUMBERS_OF_CHANGES = (0, 0, 0, 1, 1, 1, 2, 2, 3, 4)
_SHARE_OF_SEQUENCES = 0.12


def cases_for(
    scope: Scope, seed: int, quick: bool, thorough: bool = False, only: str | None = None
) -> list[Case]:
    """The cases that a program of this scope must pass, in the order in which they are asked."""
    effort = Effort.QUICK if quick else Effort.DEFAULT
    if thorough:
        effort = Effort.THOROUGH
    role = ROLES[scope.role]
    fixed = fixed_graphs if role.given == "successors" else fixed_automata
    singles = fitted([*fixed(seed, effort), *along_the_axes(scope, seed, effort)], scope, seed)
    composed = list(islice(_composed(scope, seed, effort), _COMPOSED[effort]))
    half = (len(composed) + 1) // 2
    by_size = [[case] for case in singles] + composed[:half]
    by_size.sort(key=lambda each: (role.is_large(each[0].rows), each[0].edges))
    cases = list(chain(*by_size, *composed[half:]))
    if not cases:
        raise InputError("the options leave no case to run")
    return _of_the_group(cases, only) if only else cases


def fitted(cases: Iterable[Case], scope: Scope, seed: int) -> Iterator[Case]:
    """The cases that the program must handle, at its degree, and with what its role is given."""
    for case in cases:
        if scope.degree and scope.degree * len(case.rows) <= _MOST_EDGES_AT_ONE_DEGREE:
            case = replace(case, rows=widened(case.rows, scope.degree, _random_for(case, seed)))
        if not scope.admits(case.rows):
            continue
        yield _with_a_pair(case, scope, _random_for(case, seed)) if scope.needs_a_pair else case


def _composed(scope: Scope, seed: int, effort: Effort) -> Iterator[list[Case]]:
    """The sequences in the order of their numbers, without those that have come before."""
    seen = set()
    for number in range(_TRIES_PER_CASE * _COMPOSED[effort]):
        cases = list(fitted(numbered(scope, seed, number), scope, seed))
        key = str([case.rows for case in cases])
        if cases and key not in seen:
            seen.add(key)
            yield cases


def _of_the_group(cases: list[Case], name: str) -> list[Case]:
    chosen = [case for case in cases if case.answers_to(name)]
    if not chosen:
        groups = {case.group for case in cases}
        raise InputError(f"no case is named {name!r}; this run has {', '.join(sorted(groups))}")
    return chosen


def _random_for(case: Case, seed: int) -> Random:
    return Random(f"{seed} {case.name} {case.rows[0][:9]} {case.rows[-1][:9]} {case.number}")


def _with_a_pair(case: Case, scope: Scope, random: Random) -> Case:
    """On an axis, take a pair that color 0 merges. Its classes are what the shape is built for."""
    p, q = random.sample(range(len(case.rows)), 2)
    color_0 = [row[0] for row in case.rows]
    merged = two_with_equal_labels(color_0, range(len(color_0))) if case.axis else None
    asked = scope.question(case.rows, merged or (p, q), random)
    return replace(case, pair=asked.pair, lifting=asked.lifting)


def numbered(scope: Scope, seed: int, number: int) -> list[Case]:
    """One graph, or a sequence of two that are nearly alike."""
    random = Random(f"{seed} {number}")
    bounds = _bounds(scope, random)
    if bounds.max_size <= _LARGEST_OF_ANY_SHAPE:
        table, size = grammar.ANY_GRAPH, grammar.size_of_a_start(bounds.max_size, random)
    else:  # Each vertex that a change adds may cost a round.
        table, size = grammar.FEW_ROUNDS, bounds.max_size - random.randrange(4)
    degree = scope.degree or min(random.choice(_DEGREES), bounds.max_degree)
    generators = [random] * (1 + random.choice(_NUMBERS_OF_CHANGES))
    rows, names = grammar.composed(table, size, degree, bounds, generators)
    cases = [Case(names[0], ", ".join(names), rows, number=number)]
    if random.random() < _SHARE_OF_SEQUENCES:
        generators = [random] * random.randint(1, 2)
        twin, more = grammar.changed(rows, grammar.SMALL_CHANGES, bounds, generators)
        if twin != rows:
            cases.append(Case(names[0], ", ".join(names + more), twin, number=number))
            random.shuffle(cases)
    return cases


def _bounds(scope: Scope, random: Random) -> Bounds:
    """The limits of one case. Some cases have exactly as many vertices as the program allows."""
    low, high = random.choices(list(_SIZES), list(_SIZES.values()))[0]
    limit = min(ROLES[scope.role].largest, ROLES[scope.role].largest_composed)
    min_size, max_size = 1, min(int(low * ((high + 1) / low) ** random.random()), limit)
    if scope.max_n:
        max_size = min(max_size, scope.max_n)
        # The larger such a case is, the fewer there are, so that their total size stays the same.
        if scope.max_n <= limit and random.random() < 2 / (20 + scope.max_n):
            min_size = max_size = scope.max_n
    widest = min(max(_MOST_EDGES_BY_WIDENING // max_size, 3), _HIGHEST_DEGREE)
    max_degree = scope.degree or min(scope.max_degree or widest, widest)
    return Bounds(min_size, max_size, scope.degree or 1, max_degree)
