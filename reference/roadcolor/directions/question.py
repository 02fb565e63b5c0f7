"""A graph with its goal, and the distances that every plan needs."""

from collections.abc import Generator
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from roadcolor.fast.arrays import Array, Sparse, distances, sparse
from roadcolor.fast.main import SinkTable, as_table, find_sinks
from roadcolor.rounds import Rows

T = TypeVar("T")
Search = Generator[int, None, T]
"""It yields the steps of each piece of work before it does them, as roadverify.budget explains."""


class Directions(NamedTuple):
    """The `word` resets the coloring `table`, and ends at the goal if there is one."""

    table: Array
    word: list[int]

    def trimmed(self) -> "Directions":
        """Drop letters from the front of the word for as long as the rest still resets."""
        table, word = self
        end, columns = 0, np.ascontiguousarray(table.T)
        for letter in word:
            end = columns[letter, end]
        inside, start = np.arange(len(table)) == end, len(word)
        while start and not inside.all():
            start -= 1
            inside = inside[columns[word[start]]]
        return Directions(table, word[start:])


class Question:
    """A graph with one sink, which has the goal. `sink` lists the vertices of that sink.

    `edges` are the user's own. Each row of `table` begins with them, and fills its spare places
    with copies. A plan may put copies of other edges there.
    """

    def __init__(self, edges: Rows, table: Array, sink: SinkTable, goal: int | None) -> None:
        self.edges, self.table, self.goal = edges, table, goal
        self.sink, self.period = sink.vertices, sink.period
        self.colors: int = table.shape[1]
        self.ends: list[int] = self.sink.tolist() if goal is None else [goal]
        self.to_goal = np.zeros(len(table), np.int32) if goal is None else self.distance_to(goal)

    @staticmethod
    def of(edges: Rows, rows: Rows, goal: int | None) -> "Question | None":
        """None unless every vertex can reach the goal, or without one, some vertex."""
        table = as_table(rows)
        sink, *others = find_sinks(table)
        if others or (goal is not None and goal not in sink.vertices):
            return None
        return Question(edges, table, sink, goal)

    @cached_property
    def is_spare(self) -> Array:
        """For each place of the table, whether it holds a copy."""
        degrees = np.fromiter(map(len, self.edges), np.int32)
        return np.arange(self.colors) >= degrees[:, None]

    @cached_property
    def forward(self) -> Sparse:
        """The graph as a matrix. It is made late, since a tiny graph does without it."""
        return sparse(self.table)

    @cached_property
    def backward(self) -> Sparse:
        """The same with all edges reversed."""
        return self.forward.T.tocsr()

    def distance_to(self, vertex: int) -> Array:
        """The length of a shortest walk from each vertex to this one."""
        return distances(self.backward, vertex)

    @cached_property
    def by_parity(self) -> list[list[int]]:
        """The length of a shortest even walk, and of a shortest odd one, to the goal."""
        size = len(self.table)
        if self.goal is None:
            return [[0] * size] * 2
        doubled = sparse(np.vstack([self.table + size, self.table])).T.tocsr()
        found: list[list[int]] = distances(doubled, self.goal).reshape(2, size).tolist()
        return found

    def walk_home(self, table: Array, vertex: int) -> list[int]:
        """The colors of a shortest walk from this vertex to the goal."""
        letters = []
        while self.to_goal[vertex]:
            letters.append(int(self.to_goal[table[vertex]].argmin()))
            vertex = table[vertex, letters[-1]]
        return letters
