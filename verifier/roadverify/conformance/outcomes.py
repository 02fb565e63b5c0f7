"""A question for a program, and what went wrong with its answer."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from roadverify.files import Json, Rows

Kind = Literal["wrong-answer", "crash", "hang", "garbage", "early-exit", "flood"]
Pair = tuple[int, int]


class Question(NamedTuple):
    """A graph or an automaton. Only the role `quotient` also gets a pair."""

    rows: Rows
    pair: Pair | None = None


class Wrong(Exception):
    """The answer has the right form, and is wrong. `verdict` is the verifier's, or "wrong-step"."""

    def __init__(self, message: str, evidence: Json, verdict: str = "wrong-step") -> None:
        super().__init__(message)
        self.evidence, self.verdict = evidence, verdict


class Garbage(ValueError):
    """The answer does not have the form that its role asks for."""


@dataclass(frozen=True)
class Failure:
    """`wrong` is the judgment, if there was an answer to judge."""

    kind: Kind
    question: Question
    message: str
    answer: object = None
    wrong: Wrong | None = field(default=None, repr=False)

    @property
    def verdict(self) -> str:
        """The verdict on a wrong answer, and otherwise the kind of failure."""
        return self.kind if self.wrong is None else self.wrong.verdict

    def as_json(self) -> Json:
        """The failure as plain data."""
        pair = {"pair": list(self.question.pair)} if self.question.pair else {}
        return {
            "kind": self.kind,
            "verdict": self.verdict,
            "graph": self.question.rows,
            **pair,
            "answer": self.answer,
            "message": self.message,
            "evidence": None if self.wrong is None else self.wrong.evidence,
        }
