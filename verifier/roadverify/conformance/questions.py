"""A question for a program, the line that it is sent as, and what can go wrong with the answer."""

import json
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal, NamedTuple

from roadverify.files import Json, Rows

Pair = tuple[int, int]
Format = Literal["json", "text"]

Kind = Literal["wrong-answer", "crash", "hang", "garbage", "early-exit", "flood"]


class Lifting(NamedTuple):
    """The class of each vertex, and the quotient by these classes in a new coloring."""

    classes: list[int]
    quotient: Rows


class Question(NamedTuple):
    """A graph or an automaton. The role `quotient` also gets a pair, and `lift` a lifting."""

    rows: Rows
    pair: Pair | None = None
    lifting: Lifting | None = None

    def extras(self) -> Json:
        """What is asked besides the rows, under its keys in JSON."""
        if self.pair:
            return {"pair": list(self.pair)}
        if self.lifting:
            return self.lifting._asdict()
        return {}

    def as_line(self, key: str, format: Format) -> str:
        """The line that a program reads. In JSON, the rows stand under `key`."""
        if format == "json":
            return json.dumps({key: self.rows} | self.extras(), check_circular=False) + "\n"
        numbers = [len(self.rows[0]), len(self.rows), *chain.from_iterable(self.rows)]
        if self.pair:
            numbers += self.pair
        if self.lifting:
            classes, quotient = self.lifting
            numbers += [*classes, len(quotient), *chain.from_iterable(quotient)]
        return " ".join(map(str, numbers)) + "\n"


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
