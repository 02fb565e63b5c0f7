"""The cases along the axes, from small values to large ones."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from roadverify.conformance.cases import shapes, unlucky_shapes
from roadverify.conformance.cases.axes import AXES, WORD_LENGTH, Axis, Effort, line_length
from roadverify.conformance.cases.changes import mirrored, renumbered, widened
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.unlucky_shapes import Shape
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question

_NEED_THEIR_DEGREE = ("degree", "parallel-edges", "successors", "line-length")
_ROLES_OF_WORDS = ("checker", "word", "shortest")

_MOST_EDGES_IN_ALL_FORMS = {Effort.QUICK: 1200, Effort.DEFAULT: 2200, Effort.THOROUGH: 20_000}
"""Larger graphs come in one form only, to save time."""

_SMALLEST_VALUE = 4  # Some shapes do not exist below this.

_RUNGS = {129: Effort.QUICK, 1025: Effort.QUICK, 16_385: Effort.DEFAULT, 65_537: Effort.THOROUGH}
"""The sizes at which two unlucky rings come in many copies."""
_COPIES = 5  # Of each ring. A blind guess passes all ten once in 1,024 times.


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
    """The axes along which a program of this scope can be asked."""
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
