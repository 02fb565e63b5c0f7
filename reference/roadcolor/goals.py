"""A coloring together with a reset word, which may have to end at a goal."""

from dataclasses import replace
from time import monotonic
from typing import TYPE_CHECKING

from roadcolor.answers import Coloring, NoWordFound, Refusal
from roadcolor.coloring import Settings, accepted, coloring_of, kept, rows_to_color, solved
from roadcolor.errors import InvalidGraph, UnreachableGoal
from roadverify import solutions
from roadverify.files import Document, Rows

if TYPE_CHECKING:
    from roadcolor.directions.main import Planner

_ALWAYS_COMPARED = 500  # Up to so many vertices, the theorem's coloring competes with the plans.
_POOR = 4  # A plan is poor if its word is more than so many times the lower bound.
_TOO_LONG = "the coloring synchronizes, but the reset words found are too long to write out"


def solve_with_word(question: Document, settings: Settings, end: int | None) -> Coloring | Refusal:
    """Color the graph, and add a word that ends at the vertex `end`, if that is given."""
    started = monotonic()
    is_free = settings.method == "auto" and settings.steps is None and not settings.rounds
    answer: Coloring | Refusal | None = None if settings.shortest else kept(question, settings)
    if answer is None:
        try:
            rows = rows_to_color(question, settings)
        except InvalidGraph as error:
            dead_ends = {v for v, row in enumerate(question.successors) if not row}
            has_dead_end = end is not None and bool(dead_ends - {end})
            raise InvalidGraph(f"{error}{f'. {_trimming(question, end)}' * has_dead_end}") from None
        if is_free and (chosen := _chosen(question, rows, settings, end, started)):
            return chosen
        answer = solved(question, rows, settings)
    if isinstance(answer, Refusal):
        hint = (_trimming(question, end),) if answer.sinks and end is not None else ()
        return replace(answer, notes=answer.notes + hint)
    answer = with_word(answer, question, settings, end)
    return answer if answer.word is None else _with_bound(answer, end)


def _trimming(question: Document, end: int | None) -> str:
    name = repr(question.vertex(end or 0))
    return f"`roadcolor convert --reaching {name}` keeps the vertices that can reach the goal"


def _chosen(
    question: Document, rows: Rows, settings: Settings, end: int | None, started: float
) -> Coloring | None:
    """The coloring with the shortest word that we find. None if no coloring has a word."""
    from roadcolor.directions.main import Planner

    if not (planner := Planner.of(rows, end)):
        return None
    planner.try_the_plans()
    planner.polish()
    is_poor = planner.length > _POOR * max(planner.lower, len(rows).bit_length())
    if is_poor:
        _offer(planner, Document(planner.ring_coloring(), colored=True), end)
    if not planner.is_settled and (is_poor or len(rows) <= _ALWAYS_COMPARED):
        theorem = solved(question, rows, settings)
        _offer(planner, theorem.as_document(), end)
        if not planner.best and isinstance(theorem, Coloring):
            raise NoWordFound(_TOO_LONG, theorem)
    if not planner.best:
        return None
    if settings.shortest:
        planner.settle(started + settings.timeout)

    table, word = planner.best.table.tolist(), planner.best.word
    original = solutions.Original(question, settings.pad, settings.wait)
    certificate = accepted(solutions.word_certificate(table, original, word, end))
    found = coloring_of(
        question, settings, table, word=word, method="directions", certificate=certificate
    )
    return _with_bound(found, end, planner.lower if settings.shortest else 0)


def _offer(planner: "Planner", coloring: Document, end: int | None) -> None:
    if (word := solutions.find_word(coloring, goal=end).word) is not None:
        planner.offer(coloring.successors, word)


def _with_bound(coloring: Coloring, end: int | None, searched: int = 0) -> Coloring:
    """Add the bound that the kernel accepts, or that of a search if it is higher."""
    certified: int = solutions.lower_bound_certificate(coloring.transitions, end)["length"]
    bound = max(certified, searched)
    is_shortest = bound == len(coloring.word or ())
    return replace(
        coloring,
        lower_bound=bound,
        certified_bound=certified,
        shortest=is_shortest,
        certificate=coloring.accepted,
    )


def with_word(
    coloring: Coloring, question: Document, settings: Settings, end: int | None
) -> Coloring:
    """The coloring with a reset word. Raises `NoWordFound` if every word found is too long."""
    if coloring.rank > 1 and end is None:
        note = f"no word was added: at rank {coloring.rank} there is no reset word"
        return replace(coloring, notes=(*coloring.notes, note))
    original = solutions.Original(question, settings.pad, settings.wait)
    own = question.word if coloring.method is None else None
    document = replace(coloring.as_document(), word=own)
    found = solutions.find_word(document, original=original, goal=end)
    if found.report.verdict == "unreachable":
        raise UnreachableGoal(found.message, found.certificate)
    if not found.ok and coloring.rank > 1:
        message = f"At rank {coloring.rank}, no word leads to one vertex."
        raise UnreachableGoal(message, coloring.certificate)
    if found.word is None:
        raise NoWordFound(_TOO_LONG, coloring)
    return replace(coloring, word=found.word, certificate=found.report.accepted)
