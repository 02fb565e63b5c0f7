"""Try the plans, keep the best directions, and go on to the very best and its proof."""

from contextlib import suppress
from time import monotonic
from typing import Any

import numpy as np

from roadcolor.directions import small
from roadcolor.directions.anchors import Anchors
from roadcolor.directions.backward import from_the_end
from roadcolor.directions.halves import fast_and_slow
from roadcolor.directions.question import Caller, Directions, Formula, Question, Spend, Spent
from roadcolor.directions.steering import steered
from roadcolor.fast.arrays import FAR, packed
from roadcolor.fast.funnels import funnel_into
from roadcolor.fast.main import as_table
from roadcolor.rounds import Rows

_LONGEST_CYCLE = 40  # A funnel into a longer cycle leaves more tokens than a search can steer.
_TRIMMING_WORK = 2 * 10**8  # So many moves in numpy take less than a second.
# Up to so many edges, an exact search runs unasked, for this much work: about half a second.
_SMALL_EDGES = 160
_SMALL_WORK = 400_000
# A graph is tiny if it has so few colorings, or if all of them together have so few sets.
_FEW_COLORINGS = 512
_FEW_SETS = 2**21
# Up to so many vertices and colorings, trying them all is quicker than any plan.
_UNPLANNED_VERTICES = 8
_UNPLANNED_COLORINGS = 128
# The search from below leaves this share of its time to the search from above.
_SHARE_FROM_ABOVE = 0.3
# Shorter lengths are quicker to refute, so these are proved first, and are kept at a limit.
_GAPS_PROVED = (4, 2, 1)


class Planner:
    """Holds the `best` directions so far. No coloring has a word of fewer than `lower` letters.

    `proved` is the part of that which has evidence: the caller's own, or else the `evidence`.
    """

    def __init__(self, question: Question, caller: Caller) -> None:
        self._question, self._caller = question, caller
        self.best: Directions | None = None
        self.evidence: dict[str, Any] | None = None
        self.proved = 0
        self.lower = int(len(question.table) > 1)

    @property
    def length(self) -> int:
        """The length of the best word so far."""
        return len(self.best.word) if self.best else FAR

    @property
    def is_settled(self) -> bool:
        """Whether no coloring has a shorter word."""
        return self.length <= self.lower

    @property
    def needs_no_plan(self) -> bool:
        """Whether `settle` is quick without a first word."""
        if not 1 < len(self._question.table) <= _UNPLANNED_VERTICES:
            return False
        return small.count_of_colorings(self._question) <= _UNPLANNED_COLORINGS

    def start_from(self, bound: int) -> None:
        """Take a lower bound for which the caller has evidence."""
        self.proved, self.lower = bound, max(bound, self.lower)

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
        self._caller.begin("trying funnels into short cycles")
        for anchor, distance in Anchors(question):
            if anchor not in tried and distance.max() + question.to_goal[anchor] < self.length + 2:
                tried.add(anchor)
                funnel = funnel_into(question.table, anchor, distance)
                if len(funnel.cycle) <= _LONGEST_CYCLE:
                    self._keep(steered(question, funnel, self.length + len(funnel.cycle) - 1))
            if self.is_settled:
                return
            self._caller.check_the_time()
        self._caller.begin("building a word from its end")
        self._keep(from_the_end(question, self.length, self._caller.check_the_time))

    def polish(self) -> None:
        """On a small graph, spend a fixed amount of work on an exact search."""
        left = _SMALL_WORK

        def spend(work: int) -> None:
            nonlocal left
            if (left := left - work) < 0:
                raise Spent

        with suppress(Spent):
            while self._question.table.size <= _SMALL_EDGES and not self.is_settled:
                self._decide(self.lower, spend)

    def settle(self, deadline: float) -> None:
        """Search until the bounds meet. Raises `Spent` at a limit, such as the `deadline`."""
        question, size = self._question, len(self._question.table)
        count = small.count_of_colorings(question) if size < 1000 else FAR
        with suppress(Spent):
            if not self.is_settled and (count <= _FEW_COLORINGS or count << size <= _FEW_SETS):
                self._caller.begin("trying all colorings")
                for found in small.best_of_all(question, self.length, _until(deadline)):
                    self._keep(found)
                    if self.is_settled:
                        break
                self.lower = self.length
        # Short lengths are quick to refute, so climb from below. Then use the rest from above.
        with suppress(Spent):
            step = 0
            while not self.is_settled:
                length = min(self.lower + step, (self.lower + self.length) // 2)
                kept_back = _SHARE_FROM_ABOVE * (deadline - monotonic())
                self._decide(length, _until(deadline - kept_back))
                step = 2 * step + 1 if self.lower > length else 0
        while not self.is_settled:
            self._decide(self.length - 1 - (self.length - self.lower) // 4, _until(deadline))

    def prove(self, deadline: float) -> None:
        """Raise `proved` to `lower`. The proof may be about the best table, which must stay."""
        from roadcolor.directions import by_sat

        assert self.best, "a proof is about the table of the best directions"
        question = self._question
        edges = question.edges if question.is_spare.any() else self.best.table.tolist()
        for length in (self.lower - gap for gap in _GAPS_PROVED):
            if length >= self.proved:
                self._caller.begin(f"proving that no coloring has a word of length {length:,}")
                formula = self._formula(edges, length)
                self.evidence = by_sat.refutation_of(formula, _until(deadline))
                self.proved = length + 1

    def _decide(self, length: int, spend: Spend) -> None:
        """A letter in front of a reset word does no harm, so if a length fails, all below it do."""
        from roadcolor.directions import by_sat

        self._caller.begin(f"looking for a coloring with a word of length {length:,}")
        found = by_sat.directions_for(self._formula(self._question.edges, length), spend)
        if found is None:
            self.lower = length + 1
        self._keep(found)

    def _formula(self, edges: Rows, length: int) -> Formula:
        question = self._question
        return Formula(edges, question.colors, question.goal, length, self._caller.clauses_named)

    def _keep(self, found: Directions | None) -> None:
        if found and self._caller.can_check(list(map(packed, found.table.T)), found.word):
            found = _trimmed(found)
            if len(found.word) < self.length:
                self.best = found


def _until(deadline: float) -> Spend:
    """Any work is allowed, until `time.monotonic` reaches the deadline."""

    def spend(work: int) -> None:
        if monotonic() > deadline:
            raise Spent("the time limit was met")

    return spend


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
