"""Between the solver's values and the documents that files are read into."""

from dataclasses import replace
from typing import Any

from roadcolor.answers import Coloring, Refusal
from roadcolor.errors import InvalidGraph
from roadcolor.inputs import with_equal_degrees
from roadcolor.solver import solve
from roadverify.document import Document, Impossible
from roadverify.errors import InputError
from roadverify.kernel.evidence import Parts


def solve_document(document: Document, *, pad: bool, **settings: Any) -> Coloring | Refusal:
    """Solve the document's graph. A labelled automaton starts from its own coloring."""
    rows = (document.table() if document.labels else None) or document.successors
    try:
        return solve(with_equal_degrees(rows, document.vertices, pad), **settings)
    except InvalidGraph as error:
        raise InputError(str(error)) from None


def answer_document(answer: Coloring | Refusal, question: Document | None = None) -> Document:
    """The answer, with the question's vertex names, and its alphabet if that fits."""
    names = tuple(map(str, answer.vertices)) if answer.vertices else None
    names = question.vertices if question else names
    if isinstance(answer, Refusal):
        reason = Parts(answer.classes or answer.sinks or [], cyclic=answer.reason == "periodic")
        return Document(answer.successors, vertices=names, impossible=Impossible(reason))
    rank = None if answer.rank == 1 else answer.rank
    document = Document(answer.transitions, colored=True, vertices=names, rank=rank)
    if question and question.colors and len(question.colors) == len(answer.transitions[0]):
        return replace(document, colors=question.colors)
    return document
