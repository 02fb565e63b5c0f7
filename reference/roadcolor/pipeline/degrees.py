"""The second stage: give all vertices one out-degree, by repeating edges or by adding loops."""

from collections import Counter
from itertools import cycle, islice
from typing import TYPE_CHECKING, NamedTuple

from roadcolor.errors import InvalidGraph
from roadcolor.pipeline.remarks import advice_to_trim
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.files import Document, Rows, require_size
from roadverify.flags import flag
from roadverify.text import some

if TYPE_CHECKING:
    from roadcolor.pipeline.bounds import WaitingPlace

_VERTICES_NAMED = 8


class Evened(NamedTuple):
    """The rows to color. Each begins with the question's own edges."""

    rows: Rows
    place: "WaitingPlace | None" = None
    """Where a word is to end, if loops may be added. That vertex has one."""


def with_equal_degrees(task: Task) -> Evened:
    """A labelled automaton starts from its own coloring."""
    settings, rows = task.settings, _evened(task, task.edges)
    if not settings.wait:
        return Evened(rows)
    if settings.wants_a_word:
        from roadcolor.pipeline.bounds import waiting_place

        if place := waiting_place(task, rows):
            return Evened(_evened(task, _with_loops(task.edges, {place.center.vertex})), place)
    # A loop in a sink ends its period.
    periodic = solutions.vertices_of_periodic_sinks(rows, settings.min_rank)
    return Evened(_evened(task, _with_loops(rows, periodic)))


def _with_loops(rows: Rows, vertices: set[int]) -> Rows:
    return [[*row, v] if v in vertices and v not in row else row for v, row in enumerate(rows)]


def _evened(task: Task, rows: Rows) -> Rows:
    """`pad` repeats edges, and `wait` adds loops. With both, only a dead end gets a loop."""
    pad, wait = task.settings.pad, task.settings.wait
    degrees = Counter(map(len, rows))
    degree = max(*degrees, 1)
    if list(degrees) == [degree]:
        return rows
    if 0 in degrees and not wait:
        raise InvalidGraph(_of_dead_ends(task, rows))
    if not pad and not wait:
        raise InvalidGraph(_of_unequal_degrees(task.question, rows, degrees))
    require_size(len(rows), len(rows) * degree)
    if pad:
        return [list(islice(cycle(row or [v]), degree)) for v, row in enumerate(rows)]
    return [row + [v] * (degree - len(row)) for v, row in enumerate(rows)]


def _of_dead_ends(task: Task, rows: Rows) -> str:
    dead_ends = [v for v, row in enumerate(rows) if not row]
    listed = some((_name(task.question, v) for v in dead_ends), _VERTICES_NAMED)
    message = (
        f"no edge leaves {listed}; every vertex needs at least one, which "
        f"{flag('--wait', True)} adds"
    )
    if task.goal is None or dead_ends == [task.goal]:
        return message
    return f"{message}. {advice_to_trim(task.question, task.goal)}"


def _of_unequal_degrees(question: Document, rows: Rows, degrees: Counter[int]) -> str:
    usual = max(degrees, key=lambda degree: (degrees[degree], degree))
    example = next(v for v, row in enumerate(rows) if len(row) == usual)
    odd = (
        f"{_name(question, v)} has {len(row)}" for v, row in enumerate(rows) if len(row) != usual
    )
    return (
        f"out-degrees differ: {_name(question, example)} has {usual} outgoing edges, but "
        f"{some(odd, _VERTICES_NAMED)}; {flag('--pad', True)} evens them by repeating edges, and "
        f"{flag('--wait', True)} by adding loops"
    )


def _name(question: Document, vertex: int) -> str:
    names = question.keys or question.vertices
    return f"vertex {names[vertex] if names else vertex!r}"
