"""What went wrong in a case. Answers are judged by the verifier, never compared with ours."""

import reprlib
from dataclasses import dataclass, field
from typing import Literal

from roadverify.api import check
from roadverify.document import Rows
from roadverify.errors import Undecided
from roadverify.report import Json, Report, Verdict

Kind = Literal["wrong-answer", "crash", "hang", "garbage", "early-exit", "flood"]


@dataclass(frozen=True)
class Failure:
    """`report` is the verifier's, if there was an answer to judge."""

    kind: Kind
    graph: Rows
    message: str
    answer: object = None
    report: Report | None = field(default=None, repr=False)

    @property
    def verdict(self) -> str:
        """The verifier's verdict on a wrong answer, and otherwise the kind of failure."""
        return self.kind if self.report is None else self.report.verdict.value

    def as_json(self) -> Json:
        """The failure as plain data."""
        return {
            "kind": self.kind,
            "verdict": self.verdict,
            "graph": self.graph,
            "answer": self.answer,
            "message": self.message,
            "evidence": None if self.report is None else self.report.evidence,
        }


def judge_solution(rows: Rows, answer: object) -> Failure | None:
    """None if the answer is a synchronizing coloring of the graph, or a true refusal."""
    report = _decided(check(answer, rows, ask_z3=False))
    if report.verdict == Verdict.UNREADABLE:
        return Failure("garbage", rows, report.message, reprlib.repr(answer))
    return None if report.ok else Failure("wrong-answer", rows, report.message, answer, report)


def judge_opinion(rows: Rows, answer: bool) -> Failure | None:
    """None if the answer says rightly whether the automaton synchronizes."""
    report = _decided(check(rows))
    if report.ok == answer:
        return None
    message = f"The program said {str(answer).lower()}. {report.message}"
    return Failure("wrong-answer", rows, message, answer, report)


def _decided(report: Report) -> Report:
    if report.verdict == Verdict.UNDECIDED:
        raise Undecided(report.message)
    return report
