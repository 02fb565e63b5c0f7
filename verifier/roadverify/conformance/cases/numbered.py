"""The composed cases of a run. There is no end to them, and each follows from its number."""

from random import Random

from roadverify.conformance.cases import grammar
from roadverify.conformance.cases.grammar import Bounds
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES

_LARGEST_OF_ANY_SHAPE = 300  # Above this, only the starts that need few rounds are quick enough.
_SIZES = {(4, 10): 600, (11, 29): 380, (30, _LARGEST_OF_ANY_SHAPE): 19, (300, 3000): 1}
"""Ranges of sizes, each with how often it is chosen. All are spread evenly over the logarithm."""

_DEGREES = (1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5)  # For the starts that can have any degree.
_HIGHEST_DEGREE = 130  # This is just past a mask of 128 bits.
_MOST_EDGES_BY_WIDENING = 1500
_NUMBERS_OF_CHANGES = (0, 0, 0, 1, 1, 1, 2, 2, 3, 4)
_SHARE_OF_SEQUENCES = 0.12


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
