"""The fourth stage: the kernel accepts the proposal. A rejection is a fault of a solver."""

from dataclasses import dataclass
from functools import partial

from roadcolor.errors import LemmaViolation
from roadcolor.pipeline.proposing import Directed, Kept, Proposal, Solved
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.errors import InternalError
from roadverify.files import Json, Rows
from roadverify.solutions import Bound, Certificate


@dataclass(frozen=True)
class Certified:
    """An accepted certificate, which holds the whole answer, and how that came about."""

    certificate: Certificate
    method: str | None = None
    rounds: list[Json] | None = None
    searched_bound: int = 0
    """A search found no coloring with a word of fewer letters. That has no certificate."""
    why_no_word: str | None = None
    """Why there is no word, if one was sought in vain."""

    @property
    def is_a_refusal(self) -> bool:
        """Whether the certificate says that no coloring synchronizes."""
        return "reason" in self.certificate

    @property
    def rank(self) -> int:
        """The rank of the coloring."""
        return int(self.certificate.get("rank", 1))


def certify(task: Task, rows: Rows, proposal: Proposal) -> Certified:
    """Make the proposal's certificate, and have the kernel accept it."""
    if isinstance(proposal, Kept):
        rounds = [{"transitions": rows}] if task.settings.rounds else None
        return Certified(proposal.certificate, rounds=rounds)
    if isinstance(proposal, Directed):
        return _directions(task, proposal)
    _require_an_answer_to_the_question(task, rows, proposal)
    if proposal.solution.transitions is None:
        return _refusal(task, rows, proposal)
    return _coloring(task, proposal.solution.transitions, proposal)


def of_a_word(task: Task, table: Rows, word: list[int], bound: Bound) -> Certificate:
    """The accepted certificate that the word resets the table, and that the bound holds."""
    original, goal = task.original, task.goal
    return _accepted(solutions.word_and_bound_certificate(table, original, word, goal, bound))


def _directions(task: Task, directed: Directed) -> Certified:
    """The word is checked first, and a bound that cannot be checked in time is left out."""
    with_bound = partial(of_a_word, task, directed.table, directed.word)
    certificate = with_bound(directed.bound)
    for bound in directed.higher_bounds:
        certificate = task.budget.call(partial(with_bound, bound)) or certificate
    return Certified(certificate, "directions", searched_bound=directed.searched_bound)


def _require_an_answer_to_the_question(task: Task, rows: Rows, solved: Solved) -> None:
    """The kernel would accept a true answer to another question, so the kind is checked here."""
    is_a_refusal = solved.solution.transitions is None
    if task.settings.min_rank and is_a_refusal:
        failure = "a coloring of the least rank was asked for, and the solver refused"
    elif not task.settings.min_rank and not is_a_refusal and solved.solution.rank != 1:
        failure = "a synchronizing coloring was asked for, and the solver gave one of another rank"
    else:
        return
    raise LemmaViolation("The question", failure, {"graph": rows})


def _coloring(task: Task, table: Rows, solved: Solved) -> Certified:
    solution = solved.solution
    try:
        certificate = solutions.coloring_certificate(
            table, task.original, solution.rank, solution.sinks, solution.proof
        )
    except (IndexError, ValueError) as error:
        raise LemmaViolation("The kernel", f"the rounds do not fit together: {error}", {}) from None
    rounds = None
    if task.settings.rounds and solution.rank == 1:
        rounds = solutions.protocol_rounds(table, solution.sinks[0])
    return Certified(_accepted(certificate), solved.method, rounds, why_no_word=solved.why_no_word)


def _refusal(task: Task, rows: Rows, solved: Solved) -> Certified:
    parts, is_cyclic = solved.solution.obstacle()
    certificate = _accepted(solutions.refusal_certificate(rows, task.original, parts, is_cyclic))
    if not solutions.is_the_obstacle(rows, parts, is_cyclic):
        failure = "the refusal names other parts than the sinks or their classes"
        raise LemmaViolation("The kernel", failure, {"graph": rows})
    return Certified(certificate, solved.method)


def _accepted(certificate: Certificate) -> Certificate:
    try:
        solutions.proved(certificate)
    except InternalError as error:
        graph = certificate.get("graph", certificate)["successors"]
        raise LemmaViolation("The kernel", str(error), {"graph": graph}) from None
    return certificate
