"""The third stage: a solver proposes a coloring or a refusal. Nothing here is trusted."""

from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

from roadcolor import lemmas
from roadcolor.pipeline.degrees import Evened
from roadcolor.pipeline.settings import Task
from roadcolor.pipeline.solvers import limiting_the_rounds, run_fast, run_paper, suits_the_paper
from roadcolor.rounds import Solution
from roadcolor.tracing import full_checks, tracing
from roadverify import solutions
from roadverify.files import Rows
from roadverify.solutions import Bound, Certificate, Proof

TOO_LONG = "the reset words found are too long to write out"


class Kept(NamedTuple):
    """The question's own coloring synchronizes, as the verifier has found."""

    certificate: Certificate


class Directed(NamedTuple):
    """A coloring that was chosen for its word."""

    table: Rows
    word: list[int]
    bound: Bound
    searched_bound: int
    """A search found no coloring with a word of fewer letters."""
    higher_bounds: Iterable[Bound]
    """Their proofs take long, so they are made and checked after the word."""


class Solved(NamedTuple):
    """The work of a solver that follows the paper."""

    solution: Solution[Proof]
    method: str
    why_no_word: str | None = None
    """Why there is none, if a word for its coloring was sought already."""


Proposal = Kept | Directed | Solved


def propose(task: Task, evened: Evened) -> Proposal:
    """Keep the question's own coloring, or choose one for a short word, or follow the paper."""
    rows, place = evened
    if kept := _own_coloring(task, rows):
        return kept
    if not task.settings.wants_a_word or task.settings.names_a_solver:
        return _by_the_theorem(task, rows)
    if place:
        table, word = place.coloring(rows), [0] * place.center.radius
        return Directed(table, word, place.bound, place.center.lower, place.higher_bounds)
    return _for_a_short_word(task, rows)


def _own_coloring(task: Task, rows: Rows) -> Kept | None:
    settings = task.settings
    asks_for_a_run = settings.steps is not None or settings.recolor or settings.shortest
    if asks_for_a_run or task.question.table() != rows:
        return None
    certificate = solutions.known_to_synchronize(task.question)
    return Kept(certificate) if certificate else None


def _by_the_theorem(task: Task, rows: Rows) -> Solved:
    settings = task.settings
    method: str = settings.method
    if method == "auto":
        method = "paper" if settings.steps is not None or suits_the_paper(rows) else "fast"
    tracer = None if settings.steps is None else settings.steps.append
    if settings.rounds:
        tracer = limiting_the_rounds(rows, tracer)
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
    from roadcolor.directions.question import Question
    from roadcolor.pipeline.planning import Planner

    theorem = cache(partial(_by_the_theorem, task, rows))
    question = Question.of(task.edges, rows, task.goal)
    if question is None or question.period > 1:
        return theorem()
    planner = Planner(task, rows, question, lambda: theorem().solution.transitions)
    planner.run()
    best, budget, settings = planner.best, task.budget, task.settings
    if not best.value:
        if budget.is_interrupted:
            raise budget.failure()
        why = f"{budget.limit} before a reset word was found" if budget.stop else TOO_LONG
        return theorem()._replace(why_no_word=why)
    searched = best.lower if settings.shortest else 0
    higher = planner.higher_bounds() if settings.prove_shortest else ()
    return Directed(best.value.table.tolist(), best.value.word, planner.bound, searched, higher)
