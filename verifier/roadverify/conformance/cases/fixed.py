"""The cases that chance would not find often enough: tiny graphs, vectors, and the axes."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, permutations, product
from random import Random

from roadverify.conformance.cases import shapes, unlucky_shapes
from roadverify.conformance.cases.axes import AXES, WORD_LENGTH, Axis, Effort, line_length
from roadverify.conformance.cases.changes import Room, mirrored, renumbered, reorder, widened
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.unlucky_shapes import Shape
from roadverify.conformance.cases.vectors import AUTOMATA, GRAPHS, Case, searched
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.scores import synchronizes

_TINY = [(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3)]
"""The sizes and degrees at which a run has every table, if its role is given tables."""

_HIGHER_DEGREES = (3, 4, 5, 6, 9, 17, 33, 65)
_ORDERS_OF_A_FORCED_FLIP = 20

# Where half of all tries succeed, as for the hardest graphs, eight fail once in 256 times.
_TRIES = 8

_NEED_THEIR_DEGREE = ("degree", "parallel-edges", "successors", "line-length")
_ROLES_OF_WORDS = ("checker", "word", "shortest")

_MOST_EDGES_IN_ALL_FORMS = {Effort.QUICK: 1200, Effort.DEFAULT: 2200, Effort.THOROUGH: 20_000}
"""Larger graphs come in one form only, to save time."""

_SMALLEST_VALUE = 4  # Some shapes do not exist below this.

_RUNGS = {129: Effort.QUICK, 1025: Effort.QUICK, 16_385: Effort.DEFAULT, 65_537: Effort.THOROUGH}
"""The sizes at which two unlucky rings come in many copies."""
_COPIES = 5  # Of each ring. A blind guess passes all ten once in 1,024 times.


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
            for order in orders:
                seen.add(tuple(tuple(sorted(map(order.index, rows[v]))) for v in order))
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


def along_the_axes(scope: Scope, seed: int, effort: Effort) -> Iterator[Case]:
    """All cases that were built for one value of one quantity."""
    for axis in axes_of(scope):
        for shape in (*axis.shapes, *axis.unlucky):
            limit = _claimed(scope, axis) if shape in axis.shapes else None
            for value in _values(axis.steps(shape), effort, limit):
                random = Random(f"{seed} {axis.name} {shape.__name__} {value}")
                case = case_on(axis, shape, value, random)
                if not scope.has_room_for(case.rows):
                    break
                yield case
                if value % 4 == 1 or effort == Effort.THOROUGH:
                    yield from _other_forms(case, axis, shape, scope, effort, random)
    if ROLES[scope.role].given == "successors":
        yield from _on_the_rungs(scope, seed, effort)


def axes_of(scope: Scope) -> list[Axis]:
    key = ROLES[scope.role].given
    axes = AXES.copy()
    if not scope.needs_a_pair:
        axes.append(line_length(lambda rows: len(Question(rows).as_line(key, scope.format))))
    if scope.role in _ROLES_OF_WORDS:
        axes.append(WORD_LENGTH)
    if scope.degree:
        return [axis for axis in axes if axis.name not in _NEED_THEIR_DEGREE]
    return axes


def case_on(axis: Axis, shape: Shape, value: int, random: Random) -> Case:
    """The shape at one value. It is timed under its name, unless its degree grows."""
    name = None if axis.name in _NEED_THEIR_DEGREE else shape.__name__.replace("_", "-")
    meaning = axis.meaning.format(f"{value:,}")
    rows = shape(value, random)
    return Case(f"{axis.name}-{value}", meaning, rows, axis=(axis.name, value), shape=name)


def _claimed(scope: Scope, axis: Axis) -> int | None:
    """The value at which the shapes of this axis just fit the program's limits, if it has any."""
    size = scope.max_n or 0
    values = {"vertices": size, "depth": size - 6, "rounds": (size - 1) // 2}
    return scope.max_degree if axis.name == "degree" else values.get(axis.name)


def _values(steps: dict[int, Effort], effort: Effort, claimed: int | None) -> list[int]:
    """The values of this run, in order. A limit that the program claims is one of them."""
    values = {value for value, first in steps.items() if first <= effort}
    furthest = max(values, default=0) if effort == Effort.QUICK else max(steps)
    if claimed and _SMALLEST_VALUE <= claimed <= furthest:
        values.add(claimed)
    return sorted(values)


def _other_forms(
    case: Case, axis: Axis, shape: Shape, scope: Scope, effort: Effort, random: Random
) -> Iterator[Case]:
    """The case mirrored and renumbered, and the first shape also in a form that has a period."""
    rows = case.rows
    if len(rows) * len(rows[0]) > _MOST_EDGES_IN_ALL_FORMS[effort]:
        return
    degree = 3 if shape in axis.unlucky else 1
    forms = [widened(renumbered(mirrored(rows), random), degree, random)]
    if shape in axis.shapes[:1]:
        forms.append(shapes.doubled(rows))
    if scope.role in _ROLES_OF_WORDS:
        # With its colors exchanged at one vertex, such an automaton mostly synchronizes.
        forms.append([rows[0][::-1], *rows[1:]])
    yield from (replace(case, rows=form, shape=None) for form in forms)


def _on_the_rungs(scope: Scope, seed: int, effort: Effort) -> Iterator[Case]:
    """So many unlucky graphs of one size that a program cannot guess them all."""
    for size in _values(_RUNGS, effort, scope.max_n):
        if scope.max_n and size > scope.max_n:
            return
        random = Random(f"{seed} rung {size}")
        for shape in (unlucky_shapes.long_ring, unlucky_shapes.tied_ring):
            case = case_on(AXES[0], shape, size, random)
            for copy in range(_COPIES):
                rows = mirrored(case.rows) if copy % 2 else case.rows
                yield replace(case, rows=renumbered(rows, random), shape=None)
