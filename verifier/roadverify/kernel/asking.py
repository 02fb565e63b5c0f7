"""From the user's files and flags to the question of the rules. States are matched by name."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from .decoding import MAX_NUMBER, Names, names_or_numbers, positions
from .kinds import REQUIRABLE
from .rules.records import Question, Row, Table


class NoQuestion(ValueError):
    """A flag or a file of the user's cannot be used."""


class Given(NamedTuple):
    """A graph or a table of the user's. In a table, `len(rows)` is a missing transition."""

    rows: Table
    names: Names


class Asked(NamedTuple):
    """The flags that all checkers take, with their files read."""

    require: str | None = None
    graph: Given | None = None
    table: Given | None = None
    pad: bool = False
    wait: bool = False
    goal: str | None = None
    colors: int | None = None

    def matches_by_place(self) -> bool:
        """Whether all that the user gave is a table without names."""
        return self.graph is None and self.table is not None and self.table.names is None


def question_of(asked: Asked, own: Given) -> tuple[Question, Row]:
    """The question, and the certificate's number for each of the user's states.

    `own` is the certificate's table. The question depends on it only if the user gave no file.
    """
    graph, table = asked.graph, asked.table
    rows, names = table or graph or own
    size = len(rows)
    if names is None and graph and graph.names and len(graph.rows) == size:
        names = in_usual_order(graph.names)
    if asked.colors is not None and not 1 <= asked.colors <= MAX_NUMBER:
        raise NoQuestion("the number of colors must be from 1 to 2^32 - 1")
    place = positions(graph.names, len(graph.rows), names, size) if graph else []
    goals = [number_of(goal, names_or_numbers(names, size)) for goal in maybe(asked.goal)]
    question = Question(
        required=list(map(REQUIRABLE.index, maybe(asked.require))),
        graph=[graph.rows] if graph else [],
        place=place,
        table=[table.rows] if table else [],
        padded=asked.pad,
        waiting=asked.wait,
        goal=goals,
        colors=maybe(asked.colors),
    )
    if names == own.names or asked.matches_by_place():
        return question, []
    return question, positions(names, size, own.names, len(own.rows))


def number_of(goal: str, names: Sequence[str]) -> int:
    if goal not in names:
        raise NoQuestion(f"the goal {goal!r} is no vertex")
    return names.index(goal)


def maybe(value: Any) -> list[Any]:
    return [] if value is None else [value]


def in_usual_order(names: Collection[str]) -> list[str]:
    """The names in the order in which they came, unless they are just the numbers from 0."""
    numbers = list(map(str, range(len(names))))
    return numbers if set(names) == set(numbers) else list(names)
