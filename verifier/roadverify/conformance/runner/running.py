"""A run over the cases: what failed, how far each axis went, and what that shows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from math import log
from typing import NamedTuple, Protocol

from roadverify.conformance.cases.axes import AXES, measured
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.outcomes import Failure
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question
from roadverify.errors import Undecided
from roadverify.text import counted

# The sizes on the axis of vertices grow fourfold, and closer times would show only noise.
_SIZES_APART = 3.5


class Tested(Protocol):
    """A program or a function."""

    @property
    def took(self) -> float | None:
        """The time of its last answer, if that is known."""

    def attempt(self, asked: Question) -> Failure | None:
        """Ask one question, and judge the answer."""

    def restart(self) -> None:
        """Forget the earlier questions, if that is possible."""

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """The failure on a question that is as small as can be found, and not `known`."""


class Ending(NamedTuple):
    """An axis was given up at this case. If the program had not timed out, the verifier had."""

    case: Case
    value: int
    timed_out: bool


@dataclass
class Run:
    """`ended` has the axes that were given up."""

    role: str
    passed: list[tuple[Case, float | None]] = field(default_factory=list)
    failed: list[tuple[Case, Failure]] = field(default_factory=list)
    ended: dict[str, Ending] = field(default_factory=dict)

    @property
    def count(self) -> int:
        """The number of cases that passed or failed."""
        return len(self.passed) + len(self.failed)

    def is_past_an_end(self, axis: str, value: int) -> bool:
        """Whether the axis was given up at this value or before."""
        return axis in self.ended and value >= self.ended[axis].value

    def reached(self, with_rounds: int) -> dict[str, int]:
        """The largest value that passed on each axis that this program was tested on."""
        unmet = self._unmet_axes(with_rounds)
        found: dict[str, int] = {}
        for case, _ in self.passed:
            values = list(measured(case.rows).items())
            if case.axis:
                values.append(case.axis)
            for axis, value in values:
                if axis not in unmet and not self.is_past_an_end(axis, value):
                    found[axis] = max(found.get(axis, 0), value)
        return found

    def _unmet_axes(self, with_rounds: int) -> set[str]:
        """A program that is given a graph may never look at its row order, nor make any round."""
        if with_rounds:
            return set()
        unmet = {axis.name for axis in AXES if axis.of != "graph"}
        if ROLES[self.role].given == "transitions":
            return unmet - {axis.name for axis in AXES if axis.of == "coloring"}
        if self.role == "tree":
            return {"rounds", "class-size", "classes"}
        return unmet

    def seconds(self) -> dict[int, float]:
        """The longest time for an answer, by the number of vertices, at sizes well apart.

        The graphs on the axis of vertices are all of a few shapes, so their times can be compared.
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

    def endings(self) -> list[str]:
        """One sentence on all time-outs, and one on all answers that could not be judged."""
        timed_out: list[str] = []
        unjudged: list[str] = []
        for axis, ending in self.ended.items():
            listed = timed_out if ending.timed_out else unjudged
            listed.append(f"{axis}={ending.value:,}")
        sentences = []
        if timed_out:
            sentences.append(
                f"It timed out, by being slow or by never ending, at {', '.join(timed_out)}."
            )
        if unjudged:
            sentences.append(f"The verifier could not judge its answers at {', '.join(unjudged)}.")
        return sentences

    def notes(self, with_rounds: int) -> list[str]:
        """What a run without a failure has shown, and what it has not."""
        largest = counted(max(len(case.rows) for case, _ in self.passed), "vertex", "vertices")
        notes = self.endings()
        notes.append(f"Shown: on these cases, of up to {largest}, {ROLES[self.role].shows}.")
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
        return [*notes, "Not shown: that the program is right on any other input."]


def run_cases(
    tested: Tested,
    cases: Iterable[Case],
    scope: Scope,
    strict: bool = False,
    max_failures: int = 1,
    advance: Callable[[], None] = lambda: None,
) -> Run:
    """Stop at `max_failures` different failures.

    A large case that times out only ends its axis, unless the run is `strict`.
    """
    run = Run(scope.role)
    for case in cases:
        advance()
        known = [failure.question for _, failure in run.failed]
        axis, value = case.axis or ("", 0)
        if run.is_past_an_end(axis, value) or (not case.file and case.question in known):
            continue
        if case.starts_afresh:
            tested.restart()
        try:
            failure = tested.attempt(case.question)
        except Undecided:
            if not case.large:
                raise
            run.ended[axis] = Ending(case, value, timed_out=False)
            continue
        if not failure:
            run.passed.append((case, tested.took))
        elif failure.kind == "hang" and case.large and not strict:
            run.ended[axis] = Ending(case, value, timed_out=True)
        else:
            if not case.file:
                failure = tested.studied(failure, scope, known)
            run.failed.append((case, failure))
            if len(run.failed) == max_failures:
                break
    if not run.count:
        raise Undecided("no case was answered in time; --timeout allows more")
    return run
