"""The one rule for a file that can be read in more than one way: never guess."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from itertools import chain

from roadverify.errors import InputError
from roadverify.files.document import Document, Impossible
from roadverify.flags import either
from roadverify.text import counted, some

OBJECT_OF_SUCCESSORS = "an object of successors"
"""The reading of a dict of lists. It is a graph, but beside its graph it is an answer."""


class Ambiguous(InputError):
    """Several readings fit. `readings` says, for the flag of each, what it takes the file for."""

    def __init__(self, what: str, readings: Mapping[str, str]) -> None:
        offers = " or ".join(f"{flag} ({meaning})" for flag, meaning in readings.items())
        super().__init__(f"{what} can be read in more than one way; say {offers}")


class NeedsItsGraph(InputError):
    """Only its graph would show that this is an answer: a refusal alone, or bare targets.

    A refusal has no rows in the `answer`, and targets in free layout have one.
    """

    def __init__(self, message: str, answer: Document | None = None) -> None:
        super().__init__(message)
        self.answer = answer or Document([], impossible=Impossible())

    def beside(self, graph: Document) -> Document:
        """The answer about this graph. It raises itself if there is none."""
        rows, degree = self.answer.successors, max(map(len, graph.successors))
        if not rows:
            return replace(self.answer, successors=graph.successors, vertices=graph.vertices)
        if len(rows) == 1 and len(rows[0]) == graph.size * degree:
            rows = [rows[0][v * degree : (v + 1) * degree] for v in range(graph.size)]
        if len(rows) != graph.size or not set(chain(*rows)) <= set(range(graph.size)):
            raise self
        return Document(rows, colored=True, is_bare=True, notes=("read as rows of targets",))


def refusal_alone(answer: Document | None = None) -> NeedsItsGraph:
    """The error for a refusal that leaves its graph out."""
    how = either("`verify --graph GRAPH`", "check(answer, graph)")
    return NeedsItsGraph(f"this refusal can only be checked against its graph: {how}", answer)


def summary(document: Document) -> str:
    """What a reading gives, in a few words."""
    edges = counted(sum(map(len, document.successors)), "edge")
    letters = some(map(repr, document.color_names()))
    colors = f"the letters {letters}" if letters else "no letters"
    return f"{counted(document.size, 'state')}, {edges}, and {colors}"


def is_complete(moves: Iterable[tuple[Hashable, Hashable, Hashable]]) -> bool:
    """Whether each state has just one move by each letter. A move is a state, a letter, a state."""
    listed = list(moves)
    used = {(source, letter) for source, letter, _ in listed}
    states = {source for source, _, _ in listed} | {target for _, _, target in listed}
    letters = {letter for _, letter in used}
    return len(listed) == len(used) == len(states) * len(letters)
