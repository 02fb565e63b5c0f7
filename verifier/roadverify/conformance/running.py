"""A run over the cases: what failed, how far each axis went, and what that shows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from math import log
from typing import Protocol

from roadverify.conformance.axes import measured
from roadverify.conformance.cases import Scope
from roadverify.conformance.outcomes import Failure, Question
from roadverify.conformance.roles import ROLES
from roadverify.conformance.vectors import Case
from roadverify.errors import Undecided
from roadverify.text import counted

_SIZES_APART = 3.5
_USUAL_SIZE, _USUAL_DEGREE = 16, 5


class Tested(Protocol):
    """A program or a function. `took` is the time of its last answer, if that is known."""

    took: float | None

    def attempt(self, asked: Question) -> Failure | None:
        """Ask one question, and judge the answer."""

    def restart(self) -> None:
        """Forget the earlier questions, if that is possible."""

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """The failure on a question that is as small as can be found, and not `known`."""


@dataclass
class Run:
    """`ended` has the case at which an axis was given up, and the reason."""

    role: str
    passed: list[tuple[Case, float | None]] = field(default_factory=list)
    failed: list[tuple[Case, Failure]] = field(default_factory=list)
    ended: dict[str, tuple[Case, str]] = field(default_factory=dict)

    @property
    def count(self) -> int:
        """The number of cases that passed or failed."""
        return len(self.passed) + len(self.failed)

    def reached(self) -> dict[str, int]:
        """The largest value that passed on each axis, below the one at which it ended."""
        limits = {axis: case.axis[1] for axis, (case, _) in self.ended.items() if case.axis}
        found: dict[str, int] = {}
        for case, _ in self.passed:
            for axis, value in [*measured(case.rows).items(), *([case.axis] if case.axis else [])]:
                if value < limits.get(axis, value + 1):
                    found[axis] = max(found.get(axis, 0), value)
        return found

    def seconds(self) -> dict[int, float]:
        """The longest time for an answer, by the number of vertices, at sizes well apart.

        The graphs on the axis of vertices are all of two shapes, so their times can be compared.
        """
        timed = [(case, took) for case, took in self.passed if took is not None]
        alike = [(case, took) for case, took in timed if case.axis and case.axis[0] == "vertices"]
        longest: dict[int, float] = {}
        for case, took in alike or timed:
            longest[len(case.rows)] = max(longest.get(len(case.rows), 0), took)
        sizes: list[int] = []
        for size in sorted(longest, reverse=True):
            if not sizes or size * _SIZES_APART <= sizes[-1]:
                sizes.append(size)
        return {size: round(longest[size], 6) for size in reversed(sizes)}

    def growth(self) -> float | None:
        """The exponent with which the time grows between the two largest sizes."""
        last = list(self.seconds().items())[-2:]
        if len(last) < 2 or not all(took for _, took in last):
            return None
        (small, quick), (large, slow) = last
        return round(log(slow / quick) / log(large / small), 1)

    def notes(self, with_rounds: int) -> list[str]:
        """What a run without a failure has shown, and what it has not."""
        largest = counted(max(len(case.rows) for case, _ in self.passed), "vertex", "vertices")
        notes = [f"Shown: on these cases, of up to {largest}, {ROLES[self.role].shows}."]
        if with_rounds:
            answers = counted(with_rounds, "answer")
            notes.append(
                f"Also shown: every round was right, and so was the lifting, in {answers}."
            )
        elif self.role == "solver":
            notes.append(
                "Not shown: that the steps are right. Most colorings synchronize by luck, so a "
                'wrong step can pass. Add "rounds" with a pair and its classes to the answers, or '
                "run --role tree, stable-pair, quotient and lift."
            )
        notes += [f"Not shown: {why} on {case.exposes}." for case, why in self.ended.values()]
        return [*notes, "Not shown: that the program is right on any other input."]


def run_cases(
    tested: Tested,
    cases: Iterable[Case],
    scope: Scope,
    max_failures: int = 1,
    advance: Callable[[], None] = lambda: None,
) -> Run:
    """Stop at `max_failures` different failures. A large case that times out only ends its axis."""
    run = Run(scope.role)
    for case in cases:
        advance()
        known = [failure.question for _, failure in run.failed]
        axis, value = case.axis or ("", 0)
        limit = run.ended[axis][0].axis if axis in run.ended else None
        if (limit and value >= limit[1]) or (not case.file and case.question in known):
            continue
        if case.starts_afresh:
            tested.restart()
        try:
            failure = tested.attempt(case.question)
        except Undecided:
            if not case.large:
                raise
            run.ended[axis] = case, "the verifier could not judge the answer"
            continue
        if not failure:
            run.passed.append((case, tested.took))
        elif failure.kind == "hang" and case.large:
            run.ended[axis] = case, "the program timed out, by being slow or by never ending,"
        else:
            failure = failure if case.file else tested.studied(failure, scope, known)
            run.failed.append((case, replace(failure, message=failure.message + _hint(case))))
            if len(run.failed) == max_failures:
                break
    if not run.count:
        raise Undecided("no case was answered in time; --timeout allows more")
    return run


def _hint(case: Case) -> str:
    size, degree = len(case.rows), len(case.rows[0])
    if case.file or (size <= _USUAL_SIZE and degree <= _USUAL_DEGREE):
        return ""
    return (
        f" (The case has {size:,} vertices of degree {degree:,}. If the program is not meant for "
        "that, state its limits with --max-n and --max-degree.)"
    )
