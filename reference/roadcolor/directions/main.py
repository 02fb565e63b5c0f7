"""Try the plans, keep the best directions, and on small graphs go on to the very best."""

from collections.abc import Callable
from contextlib import suppress
from time import monotonic

import numpy as np

from roadcolor.directions import by_z3, small
from roadcolor.directions.anchors import Anchors
from roadcolor.directions.backward import from_the_end
from roadcolor.directions.halves import fast_and_slow
from roadcolor.directions.question import Directions, Question
from roadcolor.directions.steering import steered
from roadcolor.fast.arrays import FAR, packed
from roadcolor.fast.funnels import funnel_into
from roadcolor.fast.main import as_table, find_sinks
from roadcolor.rounds import Row, Rows

_LONGEST_CYCLE = 40
_TRIMMING_WORK = 2 * 10**8
_SMALL_EDGES = 160
_SMALL_WORK = 400_000
_FEW_COLORINGS = 512
_FEW_SETS = 2**21

IsLight = Callable[[list[Row], list[int]], bool]
"""Says whether a word can be checked in good time, on a coloring with one row for each color."""


class Planner:
    """Holds the `best` directions so far. No coloring has a word of fewer than `lower` letters."""

    def __init__(self, question: Question, is_light: IsLight) -> None:
        self._question, self._is_light = question, is_light
        self.best: Directions | None = None
        self.lower = max(question.lower_bound, int(len(question.table) > 1))

    @staticmethod
    def of(
        rows: Rows, goal: int | None, is_light: IsLight = lambda maps, word: True
    ) -> "Planner | None":
        """None if no coloring has a word that leads everybody to the goal."""
        table = as_table(rows)
        sink, *others = find_sinks(table)
        if others or sink.period > 1 or (goal is not None and goal not in sink.vertices):
            return None
        return Planner(Question(table, sink.vertices, goal), is_light)

    @property
    def length(self) -> int:
        """The length of the best word so far."""
        return len(self.best.word) if self.best else FAR

    @property
    def is_settled(self) -> bool:
        """Whether no coloring has a shorter word."""
        return self.length <= self.lower

    def offer(self, rows: Rows, word: list[int]) -> None:
        """Keep these directions if they are the best so far."""
        self._keep(Directions(as_table(rows), word))

    def ring_coloring(self) -> Rows:
        """A coloring in which a search of pairs does well, where the plans find nothing."""
        rows: Rows = fast_and_slow(self._question).tolist()
        return rows

    def try_the_plans(self) -> None:
        """Funnels into short cycles, and then the search from the end of the word."""
        question, tried = self._question, set()
        for anchor, distance in Anchors(question):
            if anchor not in tried and distance.max() + question.to_goal[anchor] < self.length + 2:
                tried.add(anchor)
                funnel = funnel_into(question.table, anchor, distance)
                if len(funnel.cycle) <= _LONGEST_CYCLE:
                    self._keep(steered(question, funnel, self.length + len(funnel.cycle) - 1))
            if self.is_settled:
                return
        self._keep(from_the_end(question, self.length))

    def polish(self) -> None:
        """On a small graph, spend a fixed amount of work on an exact search."""
        left = _SMALL_WORK

        def spend(work: int) -> None:
            nonlocal left
            if (left := left - work) < 0:
                raise small.Spent

        with suppress(small.Spent):
            while self._question.table.size <= _SMALL_EDGES and not self.is_settled:
                self._learn(self.lower, small.of_length(self._question, self.lower, spend))

    def settle(self, deadline: float) -> None:
        """Search until the bounds meet, or until `time.monotonic` reaches the deadline."""

        def spend(work: int) -> None:
            if monotonic() > deadline:
                raise small.Spent

        question, size = self._question, len(self._question.table)
        count = small.count_of_colorings(question.table.tolist()) if size < 1000 else FAR
        with suppress(small.Spent):
            if not self.is_settled and (count <= _FEW_COLORINGS or count << size <= _FEW_SETS):
                for found in small.best_of_all(question, self.length, spend):
                    self._keep(found)
                self.lower = self.length
        # Short lengths are quick to refute, so climb from below. Then use the rest from above.
        with suppress(small.Spent):
            step = 0
            while not self.is_settled:
                length = min(self.lower + step, (self.lower + self.length) // 2)
                self._learn(
                    length, by_z3.of_length(question, length, 0.7 * (deadline - monotonic()))
                )
                step = 2 * step + 1 if self.lower > length else 0
        with suppress(small.Spent):
            while not self.is_settled:
                length = self.length - 1 - (self.length - self.lower) // 4
                self._learn(length, by_z3.of_length(question, length, deadline - monotonic()))

    def _learn(self, length: int, found: Directions | None) -> None:
        """A letter in front of a reset word does no harm, so if a length fails, all below it do."""
        self.lower = self.lower if found else length + 1
        self._keep(found)

    def _keep(self, found: Directions | None) -> None:
        if not found or not self._is_light(list(map(packed, found.table.T)), found.word):
            return
        found = _trimmed(found)
        if len(found.word) < self.length:
            self.best = found


def _trimmed(directions: Directions) -> Directions:
    """Drop letters from the front of the word for as long as the rest still resets."""
    table, word = directions
    if len(table) * len(word) > _TRIMMING_WORK:
        return directions
    end, columns = 0, np.ascontiguousarray(table.T)
    for letter in word:
        end = columns[letter, end]
    inside, start = np.arange(len(table)) == end, len(word)
    while start and not inside.all():
        start -= 1
        inside = inside[columns[word[start]]]
    return Directions(table, word[start:])
