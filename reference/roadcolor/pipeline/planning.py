"""A part of the third stage: run the plans for a short word, within the limits of the task."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from math import inf
from time import monotonic
from typing import cast

from roadcolor.directions.main import Planner
from roadcolor.directions.question import Caller, Question, Spent
from roadcolor.pipeline.bounds import plain_bound
from roadcolor.pipeline.settings import MOST_MOVES, Task
from roadverify import solutions
from roadverify.errors import Undecided
from roadverify.files import Rows
from roadverify.solutions import Bound, Proof
from roadverify.watching import INTERRUPTED, Stop, begin, check_the_time, until

_ALWAYS_COMPARED = 500  # Up to so many vertices, the theorem's coloring competes with the plans.
_POOR = 4  # A plan is poor if its word is more than so many times the lower bound.
_SHARE_OF_THE_PROOF = 0.6  # A proof takes longer than its search, since Python makes its hints.

CALLER = Caller(
    partial(solutions.is_quick_to_apply, most=MOST_MOVES),
    solutions.clauses_named,
    begin,
    check_the_time,
)


@dataclass(frozen=True)
class Planning:
    """The `planner` holds the result. `by_the_theorem` gives the coloring of last resort."""

    task: Task
    size: int
    planner: Planner
    plain_bound: Bound
    by_the_theorem: Callable[[], Rows | None]

    @staticmethod
    def of(task: Task, rows: Rows, by_the_theorem: Callable[[], Rows | None]) -> "Planning | None":
        """None if no coloring has a word that leads everybody to the goal."""
        question = Question.of(task.edges, rows, task.goal)
        if question is None or question.period > 1:
            return None
        planner, bound = Planner(question, CALLER), plain_bound(rows, question)
        planner.start_from(bound.length)
        return Planning(task, len(rows), planner, bound, by_the_theorem)

    @property
    def bound(self) -> Bound:
        """The best lower bound that has evidence."""
        if self.planner.evidence is None:
            return self.plain_bound
        return Bound(self.planner.proved, cast(Proof, self.planner.evidence))

    def run(self) -> str | None:
        """Plan, search and prove, as far as the task asks. Returns the limit that was met."""
        settings, planner = self.task.settings, self.planner
        if not settings.shortest:
            self._plan()
            return None
        limit = self._search_and_prove()
        reached = planner.proved if settings.prove_shortest else planner.lower
        return limit if reached < planner.length or limit == INTERRUPTED else None

    def _search_and_prove(self) -> str | None:
        settings, deadline, planner = self.task.settings, self.task.deadline, self.planner
        with Stop() as search, _limits_are_undecided():
            with until(deadline, settings.timeout):
                if planner.needs_no_plan:
                    planner.settle(inf)
                else:
                    self._plan()
            share = _SHARE_OF_THE_PROOF if settings.prove_shortest else 0
            if planner.best:
                planner.settle(deadline - share * (deadline - monotonic()))
        if not (planner.best and settings.prove_shortest) or search.reason == INTERRUPTED:
            return search.reason
        with Stop() as proof, _limits_are_undecided():
            planner.prove(deadline)
        return proof.reason or search.reason

    def _plan(self) -> None:
        planner = self.planner
        planner.try_the_plans()
        planner.polish()
        is_poor = planner.length > _POOR * max(planner.lower, self.size.bit_length())
        if is_poor:
            begin("looking for a word of a coloring that suits rings")
            self._offer(planner.ring_coloring())
        if not planner.is_settled and (is_poor or self.size <= _ALWAYS_COMPARED):
            begin("looking for a word of the theorem's coloring")
            self._offer(self.by_the_theorem())

    def _offer(self, table: Rows | None) -> None:
        if table and (word := solutions.word_within_bounded_work(table, self.task.goal)):
            self.planner.offer(table, word)
        check_the_time()


@contextmanager
def _limits_are_undecided() -> Iterator[None]:
    try:
        yield
    except Spent as limit:
        raise Undecided(str(limit)) from None
