"""What can go wrong with an answer."""

from dataclasses import dataclass, field
from typing import Literal

from roadverify.conformance.questions import Question
from roadverify.files import Json

Kind = Literal["wrong-answer", "crash", "hang", "garbage", "early-exit", "flood"]


class Wrong(Exception):
    """The answer has the right form, and is wrong. `verdict` is the verifier's, or "wrong-step"."""

    def __init__(self, message: str, evidence: Json, verdict: str = "wrong-step") -> None:
        super().__init__(message)
        self.evidence, self.verdict = evidence, verdict


class Garbage(ValueError):
    """The answer does not have the form that its role asks for."""


@dataclass(frozen=True)
class Failure:
    """`wrong` is the judgment, if there was an answer to judge.

    `before` are the questions that the same process got earlier, and `stderr` has the first and
    last lines of a program that ended. `error` is the exception that a function raised. A failure
    `is_at_the_end` if it came after the last answer, when the program's input was closed.
    """

    kind: Kind
    question: Question
    message: str
    answer: object = None
    wrong: Wrong | None = field(default=None, repr=False)
    before: tuple[Question, ...] = ()
    stderr: tuple[str, ...] = ()
    error: Exception | None = field(default=None, repr=False)
    is_at_the_end: bool = False

    @property
    def verdict(self) -> str:
        """The verdict on a wrong answer, and otherwise the kind of failure."""
        return self.kind if self.wrong is None else self.wrong.verdict

    def as_json(self) -> Json:
        """The failure as plain data."""
        return {
            "kind": self.kind,
            "verdict": self.verdict,
            "graph": self.question.rows,
            **self.question.extras(),
            "before": [asked.rows for asked in self.before],
            "stderr": list(self.stderr),
            "answer": self.answer,
            "message": self.message,
            "evidence": None if self.wrong is None else self.wrong.evidence,
        }
