"""What a program can be tested as. Its answers are judged, never compared with ours."""

import reprlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from roadverify.api import check
from roadverify.conformance import steps
from roadverify.conformance.outcomes import Failure, Garbage, Question, Wrong
from roadverify.conformance.shortcut import is_plainly_right
from roadverify.errors import Undecided
from roadverify.files import Document, Rows, answer_document
from roadverify.search.arrays import maps_of
from roadverify.search.structure import find_sinks
from roadverify.verdicts.report import Report, Verdict

_WORK_OF_A_SMALL_CASE = 50_000
_LARGEST_FOR_PAIRS = 2100


@dataclass(frozen=True)
class Role:
    """`given` is the key of a question's rows, and `keys` are those of an answer.

    `takes` says which rows are questions at all. `shows` says what a passing run has shown.
    No case has more than `largest` vertices, since the usual algorithm could not hold it.
    `work` estimates the steps of a slow but right program from the vertices and the degree.
    """

    given: str
    keys: tuple[str, ...]
    judge: Callable[[Question, Any], None]
    shows: str
    takes: Callable[[Rows], bool] = lambda rows: True
    largest: int = 10**6
    work: Callable[[int, int], int] = lambda n, d: n**3 * d

    def is_large(self, rows: Rows) -> bool:
        """Whether a right program may run out of time on these rows."""
        return self.work(len(rows), len(rows[0])) > _WORK_OF_A_SMALL_CASE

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


def shows_a_step(answer: Any) -> bool:
    """Whether a solver's answer has a round that merges a pair. A coloring alone is no step."""
    rounds = answer.get("rounds") if isinstance(answer, Mapping) else None
    return isinstance(rounds, list) and any(isinstance(r, dict) and "pair" in r for r in rounds)


def _require(report: Report) -> None:
    if not _decided(report).ok:
        raise Wrong(report.message, report.evidence, report.verdict.value)


def _decided(report: Report) -> Report:
    if report.verdict == Verdict.UNDECIDED:
        raise Undecided(report.message)
    if report.verdict == Verdict.UNREADABLE:
        raise Garbage(report.message)
    return report


def _solver(question: Question, answer: Any) -> None:
    """The rounds go first, since a wrong step explains a wrong coloring."""
    rounds = []
    if isinstance(answer, Mapping) and "rounds" in answer:
        rounds = steps.judge_rounds(question.rows, answer["rounds"] or [])
        answer = {key: value for key, value in answer.items() if key != "rounds"}
    if is_plainly_right(question.rows, answer):
        if "transitions" in answer:
            steps.judge_lifting_of(rounds, answer["transitions"])
        else:
            steps.judge_last_coloring(rounds)
        return
    report = _decided(check(answer, Document(question.rows), ask_z3=False))
    if rounds and report.verdict in (Verdict.SYNCHRONIZING, Verdict.NOT_SYNCHRONIZING):
        if not report.ok:
            steps.judge_last_coloring(rounds)
        steps.judge_lifting_of(rounds, answer_document(answer, Document(question.rows)).even_rows())
    _require(report)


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


def _lift(question: Question, answer: Any) -> None:
    assert question.lifting
    classes, wanted = question.lifting
    table = steps.as_coloring(answer["transitions"], question.rows)
    steps.judge_lifting(question.rows, classes, table)
    for k, (row, other) in enumerate(zip(steps.quotient_of(table, classes), wanted, strict=True)):
        if row != other:
            message = f"class {k} leads to the classes {row}, but the given quotient has {other}"
            raise Wrong(message, {"kind": "quotient", "class": k})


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
    "checker": Role(
        "transitions", (), _checker, "each verdict was right", largest=_LARGEST_FOR_PAIRS
    ),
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
    "lift": Role(
        "transitions",
        ("transitions",),
        _lift,
        "each answer was a lifting of the given quotient",
        lambda rows: len(rows) > 1,
    ),
    "word": Role(
        "transitions",
        ("word",),
        _word,
        "each word was a reset word, and none was missed",
        largest=_LARGEST_FOR_PAIRS,
    ),
    "shortest": Role(
        "transitions",
        ("word",),
        lambda question, answer: _word(question, answer, shortest=True),
        "each word was a reset word, none was missed, and our search found no shorter one",
        largest=70,
        work=lambda n, d: 2**n * n * d,
    ),
    "min-rank": Role("successors", ("transitions",), _min_rank, "each coloring had the least rank"),
}
