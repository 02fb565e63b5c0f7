"""The cases along the axes, from small values to large ones."""

from collections.abc import Iterator
from random import Random

from roadverify.conformance.cases import shapes, unlucky
from roadverify.conformance.cases.axes import AXES, WORD_LENGTH, Axis, Effort, line_length
from roadverify.conformance.cases.random_graphs import renumbered, widened_somehow
from roadverify.conformance.cases.source import Source
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question
from roadverify.files import Rows

_NEED_THEIR_DEGREE = ("degree", "parallel-edges", "successors", "line-length")
_ROLES_OF_WORDS = ("checker", "word", "shortest")

_MOST_EDGES_IN_ALL_FORMS = {
    Effort.QUICK: (150, 1200),
    Effort.DEFAULT: (300, 2200),
    Effort.THOROUGH: (20_000, 20_000),
}
"""Larger graphs come in one form only, to save time. The second limit is for a value just above a
boundary, where most mistakes show."""

_SMALLEST_VALUE = 4  # Some shapes do not exist below this.

_RUNGS = {
    13: Effort.QUICK,
    33: Effort.QUICK,
    129: Effort.QUICK,
    1025: Effort.QUICK,
    16_385: Effort.DEFAULT,
    65_537: Effort.THOROUGH,
}
"""The sizes at which unlucky graphs come in many copies."""

_ON_A_RUNG = [
    *[(unlucky.crossed_closely, 2), (unlucky.tied_closely, 2)] * 5,
    (unlucky.crossed_closely, 3),
    (unlucky.tied_closely, 3),
]
"""The kinds and degrees. A blind guess passes them all less than once in 2,000 times."""

_ON_A_LOWER_RUNG = [
    (unlucky.far_prism, 2),
    (unlucky.tied, 2),
    (unlucky.tied, 3),
    (unlucky.permuting, 3),
    (unlucky.crossed_closely, 5),
]
"""These cost more to check, so a default run has them only at the sizes of a quick one."""


def along_the_axes(source: Source) -> Iterator[Case]:
    """All cases that were built for one value of one quantity."""
    for axis in _axes(source):
        for number in range(len(axis.shapes)):
            yield from _along(source, axis, number)
        for number in range(len(axis.unlucky)):
            yield from _unlucky_along(source, axis, number)
    if ROLES[source.scope.role].given == "successors":
        yield from _on_the_rungs(source)


def _axes(source: Source) -> list[Axis]:
    scope = source.scope
    key = ROLES[scope.role].given
    axes = AXES.copy()
    if not scope.needs_a_pair:
        axes.append(line_length(lambda rows: len(Question(rows).as_line(key, scope.format))))
    if scope.role in _ROLES_OF_WORDS:
        axes.append(WORD_LENGTH)
    if scope.degree:
        return [axis for axis in axes if axis.name not in _NEED_THEIR_DEGREE]
    return axes


def _values(source: Source, steps: dict[int, Effort], claimed: int | None) -> list[int]:
    """The values of this run, in order. A limit that the program claims is one of them."""
    values = {value for value, effort in steps.items() if effort <= source.effort}
    furthest = max(values, default=0) if source.effort == Effort.QUICK else max(steps)
    if claimed and _SMALLEST_VALUE <= claimed <= furthest:
        values.add(claimed)
    return sorted(values)


def _case(source: Source, axis: Axis, value: int, rows: Rows, random: Random) -> Case:
    rows = source.at_the_degree(rows, random)
    meaning = axis.meaning.format(f"{value:,}")
    return Case(f"{axis.name}-{value}", meaning, rows, axis=(axis.name, value))


def _along(source: Source, axis: Axis, number: int) -> Iterator[Case]:
    """One shape at rising values, until it outgrows the scope."""
    claimed = {"vertices": source.scope.max_n, "degree": source.scope.max_degree}.get(axis.name)
    for value in _values(source, axis.steps(number), claimed):
        random = source.random(axis.name, number, value)
        rows = axis.shapes[number](value, random)
        if not source.scope.has_room_for(rows):
            return
        yield _case(source, axis, value, rows, random)
        elsewhere, just_above = _MOST_EDGES_IN_ALL_FORMS[source.effort]
        if len(rows) * len(rows[0]) > (just_above if value % 4 == 1 else elsewhere):
            continue
        # A program may start from its last color or vertex, so a graph also comes mirrored.
        yield _case(source, axis, value, renumbered([row[::-1] for row in rows], random), random)
        if axis.doubled and number == 0:
            yield _case(source, axis, value, shapes.doubled(rows), random)
        if source.scope.role in _ROLES_OF_WORDS:
            # With its colors exchanged at one vertex, such an automaton mostly synchronizes.
            yield _case(source, axis, value, [rows[0][::-1], *rows[1:]], random)


def _unlucky_along(source: Source, axis: Axis, number: int) -> Iterator[Case]:
    """One unlucky shape at rising values, and then mirrored and with one more color."""
    for value in _values(source, axis.unlucky_steps(), None):
        random = source.random(axis.name, "unlucky", number, value)
        rows = axis.unlucky[number](value, random)
        if not source.scope.has_room_for(rows):
            return
        yield _case(source, axis, value, rows, random)
        if source.effort > Effort.QUICK and axis.name not in _NEED_THEIR_DEGREE:
            mirrored = renumbered([row[::-1] for row in rows], random)
            yield _case(source, axis, value, widened_somehow(mirrored, 3, random), random)


def _on_the_rungs(source: Source) -> Iterator[Case]:
    """So many unlucky graphs of one size that a program cannot guess them all."""
    scope = source.scope
    for size in _values(source, _RUNGS, scope.max_n):
        if scope.max_n and size > scope.max_n:
            return
        random = source.random("rung", size)
        kinds = _ON_A_RUNG
        if _RUNGS.get(size) != Effort.DEFAULT or source.effort == Effort.THOROUGH:
            kinds = _ON_A_RUNG + _ON_A_LOWER_RUNG
        for kind, degree in kinds:
            rows = unlucky.unlucky_graph(kind, size, degree, random)
            yield _case(source, AXES[0], size, rows, random)
