"""What a program can be tested as. Its answers are judged, never compared with ours."""

import reprlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from roadverify.api import check
from roadverify.conformance import steps
from roadverify.conformance.outcomes import Failure, Garbage, Question, Wrong
from roadverify.errors import Undecided
from roadverify.files import Document, Rows
from roadverify.search.arrays import maps_of
from roadverify.search.structure import find_sinks
from roadverify.verdicts.report import Report, Verdict


@dataclass(frozen=True)
class Role:
    """`given` is the key of a question's rows, and `keys` are those of an answer.

    `takes` says which rows are questions at all. `shows` says what a passing run has shown.
    """

    given: str
    keys: tuple[str, ...]
    judge: Callable[[Question, Any], None]
    shows: str
    takes: Callable[[Rows], bool] = lambda rows: True

    def failure(self, question: Question, answer: Any) -> Failure | None:
        """None if the answer is right."""
        try:
            self.judge(question, answer)
        except Garbage as error:
            return Failure("garbage", question, str(error), reprlib.repr(answer))
        except Wrong as wrong:
            return Failure("wrong-answer", question, str(wrong), answer, wrong)
        return None


def is_agw(rows: Rows) -> bool:
    """Whether the graph is strongly connected, and the gcd of its cycle lengths is 1."""
    sink = find_sinks(maps_of(rows)).sinks[0]
    return len(sink.states) == len(rows) and sink.period == 1


def needs_a_tree(rows: Rows) -> bool:
    """Whether the graph is AGW, with no loop and no two bunches into one vertex."""
    ends = [row[0] for row in rows if len(set(row)) == 1]
    plain = len(set(ends)) < len(ends) or any(v in row for v, row in enumerate(rows))
    return not plain and is_agw(rows)


def has_rounds(answer: Any) -> bool:
    """Whether a solver's answer comes with rounds."""
    return isinstance(answer, Mapping) and bool(answer.get("rounds"))


def _require(report: Report, said: str = "") -> None:
    if not _decided(report).ok:
        raise Wrong(said + report.message, report.evidence, report.verdict.value)


def _decided(report: Report) -> Report:
    if report.verdict == Verdict.UNDECIDED:
        raise Undecided(report.message)
    if report.verdict == Verdict.UNREADABLE:
        raise Garbage(report.message)
    return report


def _solver(question: Question, answer: Any) -> None:
    """The rounds go first, since a wrong step explains a wrong coloring."""
    said = ""
    if has_rounds(answer) and steps.judge_rounds(question.rows, answer["rounds"]):
        said = "Every round is right, so the lifting is wrong (Theorem 1): "
    if isinstance(answer, Mapping) and "rounds" in answer:
        answer = {key: value for key, value in answer.items() if key != "rounds"}
    _require(check(answer, Document(question.rows), ask_z3=False), said)


def _checker(question: Question, answer: Any) -> None:
    if not isinstance(answer, bool):
        raise Garbage("expected true or false")
    report = _decided(check(Document(question.rows, colored=True)))
    if report.ok != answer:
        message = f"The program said {str(answer).lower()}. {report.message}"
        raise Wrong(message, report.evidence, report.verdict.value)


def _tree(question: Question, answer: Any) -> None:
    steps.judge_tree(steps.as_coloring(answer["transitions"], question.rows))


def _stable_pair(question: Question, answer: Any) -> None:
    steps.judge_stable_pair(steps.as_coloring(answer["transitions"], question.rows), answer["pair"])


def _quotient(question: Question, answer: Any) -> None:
    classes = steps.as_numbers(answer["classes"], '"classes"', len(question.rows))
    if extra := steps.judge_congruence(question.rows, question.pair or (0, 0), classes):
        p, q = extra[0]
        message = f"the congruence is not the smallest: nothing forces {p} and {q} into one class"
        raise Wrong(message, {"kind": "not-smallest", "pair": [p, q]})


def _word(question: Question, answer: Any, shortest: bool = False) -> None:
    if answer["word"] is not None:
        word = steps.as_numbers(answer["word"], '"word"')
        _require(check(Document(question.rows, colored=True, word=word, shortest=shortest)))
    elif (report := _decided(check(Document(question.rows, colored=True)))).ok:
        message = f"The program found no reset word. {report.message}"
        raise Wrong(message, report.evidence, report.verdict.value)


def _min_rank(question: Question, answer: Any) -> None:
    table = steps.as_coloring(answer["transitions"], question.rows)
    least = find_sinks(maps_of(table)).least_rank
    _require(check(Document(table, colored=True, rank=least), Document(question.rows)))


ROLES = {
    "solver": Role(
        "successors", (), _solver, "each answer was a synchronizing coloring or a true refusal"
    ),
    "checker": Role("transitions", (), _checker, "each verdict was right"),
    "tree": Role(
        "successors", ("transitions",), _tree, "color 0 always had one maximal tree", needs_a_tree
    ),
    "stable-pair": Role(
        "successors",
        ("transitions", "pair"),
        _stable_pair,
        "each pair was stable",
        lambda rows: len(rows) > 1 and is_agw(rows),
    ),
    "quotient": Role(
        "transitions",
        ("classes",),
        _quotient,
        "each congruence was the smallest",
        lambda rows: len(rows) > 1,
    ),
    "word": Role(
        "transitions", ("word",), _word, "each word was a reset word, and none was missed"
    ),
    "shortest": Role(
        "transitions",
        ("word",),
        lambda question, answer: _word(question, answer, shortest=True),
        "each word was a reset word, none was missed, and our search found no shorter one",
    ),
    "min-rank": Role("successors", ("transitions",), _min_rank, "each coloring had the least rank"),
}
