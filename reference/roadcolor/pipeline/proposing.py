"""The third stage: a solver proposes a coloring or a refusal. Nothing here is trusted."""

from typing import TYPE_CHECKING, NamedTuple

from roadcolor import lemmas
from roadcolor.pipeline.settings import Task
from roadcolor.pipeline.solvers import run_fast, run_paper, suits_the_paper
from roadcolor.rounds import Row, Solution
from roadcolor.tracing import full_checks, tracing
from roadverify import solutions
from roadverify.files import Document, Rows
from roadverify.solutions import Certificate, Proof

if TYPE_CHECKING:
    from roadcolor.directions.main import Planner

_ALWAYS_COMPARED = 500  # Up to so many vertices, the theorem's coloring competes with the plans.
_POOR = 4  # A plan is poor if its word is more than so many times the lower bound.
_MOST_MOVES = 3 * 10**8  # The kernel applies a word of so many moves in about half a minute.


class Kept(NamedTuple):
    """The question's own coloring synchronizes, as the verifier has found."""

    certificate: Certificate


class Directed(NamedTuple):
    """A coloring that was chosen for its word. A search found no coloring to beat `bound`."""

    table: Rows
    word: list[int]
    bound: int


class Solved(NamedTuple):
    """The work of a solver that follows the paper."""

    solution: Solution[Proof]
    method: str
    has_no_word: bool = False
    """Whether a word for its coloring was sought already, in vain."""


Proposal = Kept | Directed | Solved


def propose(task: Task, rows: Rows) -> Proposal:
    """Keep the question's own coloring, or choose one for a short word, or follow the paper."""
    if kept := _own_coloring(task):
        return kept
    if task.settings.wants_a_word and not task.settings.names_a_solver:
        return _for_a_short_word(task, rows)
    return _by_the_theorem(task, rows)


def _own_coloring(task: Task) -> Kept | None:
    settings = task.settings
    asks_for_a_run = settings.steps is not None or settings.recolor or settings.shortest
    if asks_for_a_run or not task.question.table():
        return None
    certificate = solutions.known_to_synchronize(task.question)
    return Kept(certificate) if certificate else None


def _by_the_theorem(task: Task, rows: Rows) -> Solved:
    settings = task.settings
    method: str = settings.method
    if method == "auto":
        method = "paper" if settings.steps is not None or suits_the_paper(rows) else "fast"
    tracer = None if settings.steps is None else settings.steps.append
    copy = list(map(list.copy, rows))  # Nothing that a solver does can change the question.
    with tracing(tracer, settings.wants_full_checks(len(rows), len(rows[0]))):
        if method == "paper":
            solution = run_paper(copy, settings.min_rank)
        else:
            solution = run_fast(copy, settings.min_rank, settings.rounds)
        if solution.transitions is None:
            parts, is_cyclic = solution.obstacle()
            lemmas.theorem_3(rows, parts, shift=int(is_cyclic))
        elif full_checks():
            lemmas.theorem_2_rank(lemmas.Pairs(solution.transitions), solution.rank)
    return Solved(solution, method)


def _for_a_short_word(task: Task, rows: Rows) -> Directed | Solved:
    """Try the plans. The theorem is the last resort, and it alone refuses a graph."""
    from roadcolor.directions.main import Planner

    planner = Planner.of(rows, task.goal, _is_light)
    if planner is None:
        return _by_the_theorem(task, rows)
    planner.try_the_plans()
    planner.polish()
    is_poor = planner.length > _POOR * max(planner.lower, len(rows).bit_length())
    if is_poor:
        _offer(planner, planner.ring_coloring(), task.goal)
    if not planner.best or (not planner.is_settled and (is_poor or len(rows) <= _ALWAYS_COMPARED)):
        solved = _by_the_theorem(task, rows)
        if solved.solution.transitions:
            _offer(planner, solved.solution.transitions, task.goal)
        if not planner.best:
            return solved._replace(has_no_word=True)
    bound = 0
    if task.settings.shortest:
        planner.settle(task.deadline)
        bound = planner.lower
    return Directed(planner.best.table.tolist(), planner.best.word, bound)


def _is_light(maps: list[Row], word: list[int]) -> bool:
    return solutions.is_light(maps, word, _MOST_MOVES)


def _offer(planner: "Planner", table: Rows, goal: int | None) -> None:
    word = solutions.find_word(Document(table, colored=True), goal=goal).word
    if word is not None:
        planner.offer(table, word)
