"""`solve`: read a graph, run a solver, and have the kernel accept the answer."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Literal

from roadcolor import lemmas
from roadcolor.answers import Coloring, Refusal
from roadcolor.degrees import with_equal_degrees
from roadcolor.errors import InvalidGraph, LemmaViolation, UnreachableGoal
from roadcolor.solving import Method, Run, run_fast, run_paper, suits_the_paper
from roadcolor.steps import Step
from roadverify import kernel, solutions
from roadverify.errors import InputError, Undecided
from roadverify.files import Document, Json, Rows, carried_over, graph_document

Checks = Literal["auto", "linear", "full"]

FULL_CHECKS_BY_DEFAULT = 40
FULL_CHECKS_AT_MOST = 5000

_FULL_WORK_BY_DEFAULT = FULL_CHECKS_BY_DEFAULT**2 * 8  # Pairs of vertices, times colors.


@dataclass(frozen=True)
class Settings:
    """The options of `solve`. `rounds` asks for those of the conformance protocol."""

    checks: Checks = "auto"
    pad: bool = False
    min_rank: bool = False
    steps: list[Step] | None = None
    method: Method = "auto"
    wait: bool = False
    rounds: bool = False

    def __post_init__(self) -> None:
        if self.checks not in ("auto", "linear", "full"):
            raise ValueError(f"checks must be 'auto', 'linear' or 'full', not {self.checks!r}")
        if self.method not in ("auto", "paper", "fast"):
            raise ValueError(f"method must be 'auto', 'paper' or 'fast', not {self.method!r}")
        if self.method == "fast" and self.steps is not None:
            raise ValueError("only the paper's solver records steps, so method cannot be 'fast'")

    def record(self, step: Step) -> None:
        """Keep a step, if steps are wanted."""
        if self.steps is not None:
            self.steps.append(step)


def solve(
    graph: object,
    *,
    checks: Checks = "auto",
    pad: bool = False,
    min_rank: bool = False,
    steps: list[Step] | None = None,
    method: Method = "auto",
    goal: Hashable | None = None,
    wait: bool = False,
) -> Coloring | Refusal:
    """Find a synchronizing coloring, or the reason why there is none.

    `graph` is rows of successors (lists, tuples or a numpy array), a dict of successors, a networkx
    digraph, or anything else that `roadverify.check` takes as a graph. `pad` evens out-degrees by
    repeating edges, and `wait` by adding loops. With `min_rank` there is no refusal: the coloring
    has the least rank that the graph allows. With a `goal`, the coloring has a `word` that ends
    there. A list given as `steps` receives the record of the run.

    `method` chooses the solver: "paper" is the reference, and "fast" is for large graphs. Either
    way the kernel has accepted the answer's `certificate`.

    >>> solve([[1, 0], [0, 0]]).transitions
    [[0, 1], [0, 0]]
    """
    settings = Settings(checks, pad, min_rank, steps, method, wait)
    try:
        document = graph_document(graph)
        answer = solve_document(document, settings)
        if goal is None:
            return answer
        end = document.index_of(goal, "goal")
        return (
            with_word(answer, document, settings, end) if isinstance(answer, Coloring) else answer
        )
    except InputError as error:
        raise InvalidGraph(str(error)) from None


def solve_document(question: Document, settings: Settings) -> Coloring | Refusal:
    """A labelled automaton starts from its own coloring, and keeps it if it synchronizes."""
    table, names = question.table(), question.keys or question.vertices
    rows = with_equal_degrees(table or question.successors, question, settings.pad, settings.wait)
    full = _wants_full_checks(settings.checks, rows)
    if table and settings.steps is None and (known := solutions.known_to_synchronize(question)):
        coloring = Coloring([row.copy() for row in table], 1, names)
        rounds = [{"transitions": table}] if settings.rounds else None
        return coloring.with_attributes(accepted=known, rounds=rounds)

    if settings.wait and (vertex := solutions.vertex_of_a_periodic_sink(rows)) is not None:
        # A loop in the sink ends the period. No vertex there has room for one, so all grow.
        rows = [[*row, v] if v == vertex else row for v, row in enumerate(rows)]
        rows = with_equal_degrees(rows, question, settings.pad, wait=True)
    run = _run(rows, settings, full)
    original = solutions.Original(question, settings.pad, settings.wait)
    if run.transitions is None:
        refusal = _refusal(rows, run, names, settings)
        parts = refusal.classes or refusal.sinks or []
        certificate = solutions.refusal_certificate(rows, original, parts, refusal.sinks is None)
        accepted = _accepted(certificate)
        if not solutions.is_the_obstacle(rows, parts, refusal.sinks is None):
            failure = "the refusal names other parts than the sinks or their classes"
            raise LemmaViolation("The kernel", failure, {"graph": rows})
        return refusal.with_attributes(accepted=accepted)

    rank = sum(map(len, run.classes))
    if settings.steps is not None:
        settings.record(lemmas.theorem_2_edges(rows, run.transitions))
    if full:
        settings.record(lemmas.theorem_2_rank(lemmas.Pairs(run.transitions), rank))
    try:
        certificate = solutions.coloring_certificate(run.transitions, original, rank, run.sinks)
    except (IndexError, ValueError) as error:
        raise LemmaViolation("The kernel", f"the rounds do not fit together: {error}", {}) from None
    rounds = None
    if settings.rounds and rank == 1:
        rounds = solutions.protocol_rounds(run.transitions, run.sinks[0])
    coloring = Coloring(list(map(list.copy, run.transitions)), rank, names)
    return coloring.with_attributes(accepted=_accepted(certificate), rounds=rounds)


def with_word(
    coloring: Coloring, question: Document, settings: Settings, end: int | None
) -> Coloring:
    """The coloring with a reset word. Raises `Undecided` if every word found is too long."""
    document = answer_for(question, coloring)
    original = solutions.Original(question, settings.pad, settings.wait)
    found = solutions.find_word(document, original=original, goal=end)
    if found.certificate and found.certificate["verdict"] == "unreachable":
        raise UnreachableGoal(found.message, found.certificate)
    if not found.ok and coloring.rank > 1:
        raise UnreachableGoal(
            f"At rank {coloring.rank}, no word leads to one vertex.", coloring.certificate
        )
    if found.word is None:
        raise Undecided(
            "the coloring synchronizes, but the reset words found are too long to write out"
        )
    return replace(coloring).with_attributes(
        word=found.word, accepted=found.certificate, rounds=coloring.rounds
    )


def answer_for(question: Document, answer: Coloring | Refusal) -> Document:
    """The answer with all of the question that still holds: names, alphabet, start and outputs."""
    return carried_over(question, answer.as_document())


def _run(rows: Rows, settings: Settings, full: bool) -> Run:
    """The solver gets a copy, so that nothing which it does can change the question."""
    rows = list(map(list.copy, rows))
    by_default = settings.steps is not None or suits_the_paper(rows)
    if settings.method == "paper" or (settings.method == "auto" and by_default):
        return run_paper(rows, settings.record, full, settings.min_rank)
    return run_fast(rows, full, settings.min_rank)


def _refusal(
    rows: Rows, run: Run, names: tuple[Hashable, ...] | None, settings: Settings
) -> Refusal:
    if len(run.classes) > 1:
        sinks = [sorted(v for members in classes for v in members) for classes in run.classes]
        settings.record(lemmas.theorem_3(rows, sinks, shift=0))
        return Refusal(rows, "several-sinks", sinks=sinks, vertices=names)
    settings.record(lemmas.theorem_3(rows, run.classes[0], shift=1))
    return Refusal(rows, "periodic", classes=run.classes[0], vertices=names)


def _accepted(certificate: Json) -> Json:
    try:
        kernel.judge(certificate)
    except (kernel.Rejected, kernel.NoCertificate) as error:
        graph = certificate["graph"]["successors"]
        raise LemmaViolation("The kernel", str(error), {"graph": graph}) from None
    return certificate


def _wants_full_checks(checks: Checks, rows: Rows) -> bool:
    size = len(rows)
    if checks == "full" and size > FULL_CHECKS_AT_MOST:
        raise InvalidGraph(
            f"full checks visit all pairs of vertices and stop at {FULL_CHECKS_AT_MOST} vertices; "
            f"this graph has {size}, so use linear checks"
        )
    is_small = size <= FULL_CHECKS_BY_DEFAULT and size**2 * len(rows[0]) <= _FULL_WORK_BY_DEFAULT
    return checks == "full" or (checks == "auto" and is_small)
