"""Lower bounds that take no search for a coloring, and the vertex at which everybody can wait."""

from collections import deque
from itertools import islice
from typing import NamedTuple

from roadcolor.directions.centers import Center, centers
from roadcolor.directions.question import Question
from roadcolor.fast.funnels import funnel_into
from roadcolor.fast.main import as_table
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.budget import Search
from roadverify.files import Rows
from roadverify.solutions import NO_PROOF, Bound

_ENDS_FOR_A_BOUND = 4  # On a grid, their farthest starts are its corners.
_ENDS_FOR_WAITING = 8  # The center of a grid is found by then.
# Each end that is tried adds a row to the certificate, and the kernel checks it along every edge.
_EDGES_CHECKED = 2 * 10**5
_EDGES_CHECKED_IN_A_PROOF = 5 * 10**7


class WaitingPlace(NamedTuple):
    """The goal, or else the most central vertex that was found."""

    center: Center
    limit: str | None
    """Why the search for the best one, or its proof, did not get through."""

    @property
    def bound(self) -> Bound:
        """It holds however edges are added, since it rests on distances alone."""
        return _by_distances(self.center)

    def coloring(self, rows: Rows) -> Rows:
        """Color 0 takes shortest paths to this place, and then its loop."""
        funnel = funnel_into(as_table(rows), self.center.vertex, self.center.distance)
        table: Rows = funnel.table.tolist()
        return table


def plain_bound(rows: Rows, question: Question) -> Bound:
    """The best bound that takes no search. It holds however edges are repeated."""
    if question.goal is not None and len(rows) > 1:
        return solutions.bound_by_walks(rows, question.goal)
    *_, center = islice(centers(question, _ENDS_FOR_A_BOUND), _ENDS_FOR_A_BOUND)
    return _by_distances(center)


def waiting_place(task: Task, rows: Rows) -> WaitingPlace | None:
    """None if not everybody can get to one place."""
    settings, question = task.settings, Question.of(rows, rows, task.goal)
    if question is None:
        return None
    edges = _EDGES_CHECKED_IN_A_PROOF if settings.prove_shortest else _EDGES_CHECKED
    ends = max(_ENDS_FOR_WAITING, edges // question.table.size)
    search = centers(question, ends)
    if not settings.shortest:
        return WaitingPlace(deque(islice(search, ends), maxlen=1).pop(), None)
    center, budget = next(search), task.budget

    def to_the_best() -> Search[None]:
        nonlocal center
        budget.stage = "looking for the most central vertex"
        while center.lower < center.radius:
            yield question.table.size
            center = next(search)

    budget.run(to_the_best(), is_first=True)
    limit = str(budget.stop) if budget.stop else None
    if settings.prove_shortest and center.proved < center.lower:
        limit = limit or f"a whole proof would have the kernel check more than {edges:,} edges"
    return WaitingPlace(center, limit)


def _by_distances(center: Center) -> Bound:
    return Bound(center.proved, NO_PROOF._replace(distances=[center.evidence]))
