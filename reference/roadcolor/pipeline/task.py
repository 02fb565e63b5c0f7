"""What `solve` is asked, the rows that it has to color for that, and what it finds."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import cycle, islice

from roadcolor.answers import InvalidGraph
from roadcolor.violations import LemmaViolation
from roadverify.budget import Budget
from roadverify.errors import InternalError
from roadverify.files import Document, Json, Rows, require_size
from roadverify.flags import either, flag
from roadverify.solutions import Accepted, Original
from roadverify.text import some

_VERTICES_NAMED = 8


class Aim(IntEnum):
    """How much is asked for. Each includes those before it."""

    COLORING = 0
    WORD = 1
    SHORTEST_WORD = 2
    PROVED_SHORTEST_WORD = 3


@dataclass(frozen=True)
class Task:
    """The user's graph, and what is asked about it. Only the budget changes in a run."""

    graph: Document
    pad: bool
    wait: bool
    aim: Aim
    goal: int | None
    """The number of the vertex at which the word must end."""
    budget: Budget
    word: list[int] | None = None
    """The word that must reset the coloring, if the user has given one."""
    letters: tuple[str, ...] = ()
    """With that word, the names of the first colors."""

    @cached_property
    def edges(self) -> Rows:
        """The targets of each vertex. An automaton has them in the order of its colors."""
        return self.graph.table() or self.graph.successors

    @property
    def original(self) -> Original:
        """The graph as a certificate names it, with the edges that may be added to it."""
        return Original(self.graph, self.pad, self.wait)


@dataclass(frozen=True)
class Outcome:
    """A certificate that holds the whole answer, and how that was found."""

    accepted: Accepted
    method: str | None = None
    """It is "paper", "fast" or "directions", or None if the graph's own coloring was kept."""
    rounds: list[Json] | None = None
    searched_bound: int = 0
    """A lower bound on the words of all colorings, which a search has shown, but no certificate."""
    why_no_word: str | None = None
    """Why there is no word, if one was sought in vain."""


@contextmanager
def blaming_the_solver(task: Task) -> Iterator[None]:
    """If the kernel rejects a solver's answer in this block, that is a `LemmaViolation`."""
    try:
        yield
    except InternalError as error:
        raise LemmaViolation("The kernel", str(error), {"graph": task.graph.successors}) from None


def with_loops(rows: Rows, vertices: set[int]) -> Rows:
    """Give each of these vertices a loop, unless it has one."""
    return [[*row, v] if v in vertices and v not in row else row for v, row in enumerate(rows)]


def even_degrees(task: Task, rows: Rows) -> Rows:
    """Make all rows equally long, by repeating edges under `pad`, or else by loops under `wait`.

    A vertex without edges has none to repeat, so it gets loops in either case, and needs `wait`.
    The rows also get a place for each letter of a given word.
    """
    degrees = Counter(map(len, rows))
    degree = max(*degrees, max(task.word or [0]) + 1)
    if list(degrees) == [degree]:
        return rows
    if 0 in degrees and not task.wait:
        raise InvalidGraph(_dead_ends_message(task, rows))
    if not task.pad and not task.wait and len(degrees) == 1:
        raise InvalidGraph(
            f"the word needs {degree:,} colors, and the graph has out-degree {len(rows[0]):,}; "
            f"{flag('--pad', True)} and {flag('--wait', True)} add edges for more colors"
        )
    if not task.pad and not task.wait:
        raise InvalidGraph(_unequal_degrees_message(task.graph, rows, degrees))
    require_size(len(rows), len(rows) * degree)
    if task.pad:
        return [list(islice(cycle(row or [v]), degree)) for v, row in enumerate(rows)]
    return [row + [v] * (degree - len(row)) for v, row in enumerate(rows)]


def _dead_ends_message(task: Task, rows: Rows) -> str:
    dead_ends = [v for v, row in enumerate(rows) if not row]
    listed = some((_name(task.graph, v) for v in dead_ends), _VERTICES_NAMED)
    message = (
        f"no edge leaves {listed}; every vertex needs at least one, which "
        f"{flag('--wait', True)} adds"
    )
    if task.goal is None or dead_ends == [task.goal]:
        return message
    return f"{message}. {advice_to_trim(task.graph, task.goal)}"


def _unequal_degrees_message(graph: Document, rows: Rows, degrees: Counter[int]) -> str:
    usual = max(degrees, key=lambda degree: (degrees[degree], degree))
    example = next(v for v, row in enumerate(rows) if len(row) == usual)
    odd = (f"{_name(graph, v)} has {len(row)}" for v, row in enumerate(rows) if len(row) != usual)
    return (
        f"out-degrees differ: {_name(graph, example)} has {usual} outgoing edges, but "
        f"{some(odd, _VERTICES_NAMED)}; {flag('--pad', True)} evens them by repeating edges, and "
        f"{flag('--wait', True)} by adding loops"
    )


def _name(graph: Document, vertex: int) -> str:
    names = graph.keys or graph.vertices
    return f"vertex {names[vertex] if names else vertex!r}"


def advice_to_trim(graph: Document, goal: int) -> str:
    """How to drop the vertices from which the goal cannot be reached."""
    name = repr(graph.vertex(goal))
    how = either(f"`roadcolor convert --reaching {name}`", f"roadverify.reaching(graph, {name})")
    return f"{how} keeps the vertices that can reach the goal"
