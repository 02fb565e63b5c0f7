"""A coloring together with a reset word, which may have to end at a goal."""

from dataclasses import replace

from roadcolor.answers import Coloring, NoWordFound, Refusal
from roadcolor.coloring import Settings, solve_document
from roadcolor.errors import UnreachableGoal
from roadverify import solutions
from roadverify.files import Document


def solve_with_word(question: Document, settings: Settings, end: int | None) -> Coloring | Refusal:
    """Color the graph, and add a word that ends at the vertex `end`, if that is given."""
    answer = solve_document(question, settings)
    return with_word(answer, question, settings, end) if isinstance(answer, Coloring) else answer


def with_word(
    coloring: Coloring, question: Document, settings: Settings, end: int | None
) -> Coloring:
    """The coloring with a reset word. Raises `NoWordFound` if every word found is too long."""
    if coloring.rank > 1 and end is None:
        note = f"no word was added: at rank {coloring.rank} there is no reset word"
        return replace(coloring, notes=(*coloring.notes, note))
    original = solutions.Original(question, settings.pad, settings.wait)
    found = solutions.find_word(coloring.as_document(), original=original, goal=end)
    if found.report.verdict == "unreachable":
        raise UnreachableGoal(found.message, found.certificate)
    if not found.ok and coloring.rank > 1:
        message = f"At rank {coloring.rank}, no word leads to one vertex."
        raise UnreachableGoal(message, coloring.certificate)
    if found.word is None:
        message = "the coloring synchronizes, but the reset words found are too long to write out"
        raise NoWordFound(message, coloring)
    return replace(coloring, word=found.word, certificate=found.report.accepted)
