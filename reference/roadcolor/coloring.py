"""Run a solver on a graph that has been read, and have the kernel accept the answer."""

from dataclasses import dataclass
from typing import Any, Literal

from roadcolor import lemmas
from roadcolor.answers import Coloring, Refusal
from roadcolor.degrees import with_equal_degrees
from roadcolor.errors import InvalidGraph, LemmaViolation
from roadcolor.remarks import remarks
from roadcolor.solution import Solution
from roadcolor.solving import Method, run_fast, run_paper, suits_the_paper
from roadcolor.steps import Step
from roadcolor.tracing import full_checks, tracing
from roadverify import kernel, solutions
from roadverify.defaults import SECONDS
from roadverify.files import Document, Json, Rows, carried_over, extras_as_json

Checks = Literal["auto", "linear", "full"]

FULL_CHECKS_BY_DEFAULT = 40
FULL_CHECKS_AT_MOST = 5000

_FULL_WORK_BY_DEFAULT = FULL_CHECKS_BY_DEFAULT**2 * 8  # Pairs of vertices, times colors.


@dataclass(frozen=True)
class Settings:
    """The options of `solve`. Its docstring explains them."""

    checks: Checks = "auto"
    pad: bool = False
    min_rank: bool = False
    steps: list[Step] | None = None
    method: Method = "auto"
    wait: bool = False
    rounds: bool = False
    recolor: bool = False
    shortest: bool = False
    timeout: float = SECONDS

    def __post_init__(self) -> None:
        if self.checks not in ("auto", "linear", "full"):
            raise ValueError(f"checks must be 'auto', 'linear' or 'full', not {self.checks!r}")
        if self.method not in ("auto", "paper", "fast"):
            raise ValueError(f"method must be 'auto', 'paper' or 'fast', not {self.method!r}")
        if self.method == "fast" and self.steps is not None:
            raise ValueError("only the paper's solver records steps, so method cannot be 'fast'")
        if self.shortest and (self.method != "auto" or self.steps is not None or self.rounds):
            raise InvalidGraph(
                "--shortest chooses its own coloring, so it takes no method, steps or rounds"
            )
        if not self.timeout > 0:
            raise ValueError(f"timeout must be above 0, not {self.timeout!r}")


def solve_document(question: Document, settings: Settings) -> Coloring | Refusal:
    """A labelled automaton starts from its own coloring, and keeps it if it synchronizes."""
    return kept(question, settings) or solved(question, rows_to_color(question, settings), settings)


def kept(question: Document, settings: Settings) -> Coloring | None:
    """The question's own coloring, if it synchronizes and nothing asks for a run."""
    table = question.table()
    if not table or settings.steps is not None or settings.recolor:
        return None
    _wants_full_checks(settings.checks, table)
    if not (known := solutions.known_to_synchronize(question)):
        return None
    rounds = [{"transitions": table}] if settings.rounds else None
    return coloring_of(question, settings, table, method=None, certificate=known, rounds=rounds)


def rows_to_color(question: Document, settings: Settings) -> Rows:
    """The graph with the edges that `pad` and `wait` add."""
    pad, wait = settings.pad, settings.wait
    rows = with_equal_degrees(question.table() or question.successors, question, pad, wait)
    if wait and (vertices := solutions.vertices_of_periodic_sinks(rows, settings.min_rank)):
        # A loop in a sink ends its period. No vertex there has room for one, so all grow.
        rows = [[*row, v] if v in vertices else row for v, row in enumerate(rows)]
        rows = with_equal_degrees(rows, question, pad, wait)
    return rows


def solved(question: Document, rows: Rows, settings: Settings) -> Coloring | Refusal:
    """The answer of one of the solvers that follow the paper."""
    tracer = None if settings.steps is None else settings.steps.append
    with tracing(tracer, _wants_full_checks(settings.checks, rows)):
        return _solved(question, rows, settings)


def _solved(question: Document, rows: Rows, settings: Settings) -> Coloring | Refusal:
    by_default = settings.steps is not None or suits_the_paper(rows)
    by_paper = settings.method == "paper" or (settings.method == "auto" and by_default)
    copy = list(map(list.copy, rows))  # Nothing that a solver does can change the question.
    if by_paper:
        run = run_paper(copy, settings.min_rank)
    else:
        run = run_fast(copy, settings.min_rank, settings.rounds)
    original = solutions.Original(question, settings.pad, settings.wait)
    if run.transitions is None:
        return _refusal(question, rows, run, settings)

    rank = sum(map(len, run.classes))
    if full_checks():
        lemmas.theorem_2_rank(lemmas.Pairs(run.transitions), rank)
    try:
        certificate = solutions.coloring_certificate(
            run.transitions, original, rank, run.sinks, run.proof
        )
    except (IndexError, ValueError) as error:
        raise LemmaViolation("The kernel", f"the rounds do not fit together: {error}", {}) from None
    rounds = None
    if settings.rounds and rank == 1:
        rounds = solutions.protocol_rounds(run.transitions, run.sinks[0])
    method, certificate = "paper" if by_paper else "fast", accepted(certificate)
    return coloring_of(
        question,
        settings,
        run.transitions,
        rank,
        method=method,
        certificate=certificate,
        rounds=rounds,
    )


def coloring_of(
    question: Document, settings: Settings, table: Rows, rank: int = 1, **fields: Any
) -> Coloring:
    """The answer with all of the question that still holds: names, alphabet, start and outputs."""
    document = carried_over(question, Document(table, True, rank=None if rank == 1 else rank))
    fields |= _carried(question, document, settings)
    if fields["method"] is None:
        fields["notes"] += ("no solver ran; --recolor (in Python, recolor=True) runs one",)
    return Coloring(list(map(list.copy, table)), rank, colors=document.color_names(), **fields)


def _carried(question: Document, answer: Document, settings: Settings) -> dict[str, Any]:
    notes = tuple(remarks(question, answer, settings.wait))
    names = question.keys or question.vertices
    return {"vertices": names, "notes": notes, **extras_as_json(answer, is_table=False)}


def _refusal(question: Document, rows: Rows, run: Solution, settings: Settings) -> Refusal:
    is_cyclic = len(run.classes) == 1
    sinks = [sorted(v for members in classes for v in members) for classes in run.classes]
    parts = run.classes[0] if is_cyclic else sinks
    lemmas.theorem_3(rows, parts, shift=int(is_cyclic))
    original = solutions.Original(question, settings.pad, settings.wait)
    certificate = accepted(solutions.refusal_certificate(rows, original, parts, is_cyclic))
    if not solutions.is_the_obstacle(rows, parts, is_cyclic):
        failure = "the refusal names other parts than the sinks or their classes"
        raise LemmaViolation("The kernel", failure, {"graph": rows})
    fields = _carried(question, carried_over(question, Document(rows)), settings)
    fields |= {"classes" if is_cyclic else "sinks": parts, "certificate": certificate}
    return Refusal(rows, "periodic" if is_cyclic else "several-sinks", **fields)


def accepted(certificate: Json) -> Json:
    """The certificate, once the kernel has accepted it. A rejection is a fault of a solver."""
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
