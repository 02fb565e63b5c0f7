"""Lower bounds that take no search for a coloring, and the vertex at which everybody can wait."""

from collections import deque
from itertools import islice
from typing import NamedTuple

from roadcolor.directions import costs
from roadcolor.directions.centers import Center, centers
from roadcolor.directions.question import Question
from roadcolor.fast.funnels import funnel_into
from roadcolor.fast.main import as_table
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.budget import Search
from roadverify.files import Rows
from roadverify.solutions import NO_PROOF, Bound

TIME_BEFORE_A_PROOF = 0.4
"""The part of the time that a search gets if its result is to be proved, which takes longer."""

_ENDS_FOR_A_BOUND = 4  # On a grid, their farthest starts are its corners.
_ENDS_FOR_WAITING = 8  # The center of a grid is found by then.
# Each end that is tried adds a row to the certificate, and the kernel checks it along every edge.
_EDGES_CHECKED = 2 * 10**5


class WaitingPlace(NamedTuple):
    """The goal, or else the most central vertex that was found.

    Its bounds hold however edges are added, since they rest on distances alone.
    """

    center: Center
    bound: Bound
    """The kernel checks this one quickly."""
    higher_bounds: list[Bound]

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
    ends = max(_ENDS_FOR_WAITING, _EDGES_CHECKED // question.table.size)
    search = centers(question, len(rows) + 1 if settings.prove_shortest else ends)
    center = deque(islice(search, ends), maxlen=1).pop()
    bound, budget = _by_distances(center), task.budget

    def to_the_best() -> Search[None]:
        nonlocal center
        budget.stage = "looking for the most central vertex"
        while center.lower < center.radius:
            yield 2 * costs.array_pass(question.table.size)
            budget.require_memory(40 * len(rows) * len(center.evidence), "the certificate")
            center = next(search)

    if settings.shortest:
        part = TIME_BEFORE_A_PROOF if settings.prove_shortest else 1
        budget.run(to_the_best(), is_first=True, part=part)
    return WaitingPlace(
        center, bound, [_by_distances(center)] if center.proved > bound.length else []
    )


def _by_distances(center: Center) -> Bound:
    return Bound(center.proved, NO_PROOF._replace(distances=[center.evidence]))
