"""A run over the cases: what failed, how far each axis went, and what that shows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from math import inf, log
from statistics import median
from time import monotonic
from typing import Protocol

from roadverify.conformance.cases.axes import AXES
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.outcomes import Failure
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question
from roadverify.errors import Undecided
from roadverify.flags import flag
from roadverify.text import counted

# The sizes on the axis of vertices grow fourfold, and closer times would show only noise.
_SIZES_APART = 3.5
_ABOVE_THE_OVERHEAD = 10
# The run goes on for a while, because a wrong answer would say more than a timeout.
_SECONDS_AFTER_A_TIMEOUT = 40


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


@dataclass
class Run:
    """The cases so far. Those in `unjudged` were asked, and those in `skipped` were not."""

    role: str
    passed: list[tuple[Case, float | None]] = field(default_factory=list)
    failed: list[tuple[Case, Failure]] = field(default_factory=list)
    unjudged: list[tuple[Case, str]] = field(default_factory=list)  # Each with its cause.
    skipped: list[Case] = field(default_factory=list)

    @property
    def count(self) -> int:
        """The number of cases that passed or failed."""
        return len(self.passed) + len(self.failed)

    def ended(self) -> dict[str, int]:
        """Where each unjudged case stands: its value on its axis, or else its size."""
        return dict(case.axis or (case.name, len(case.rows)) for case, _ in self.unjudged[::-1])

    def is_hopeless(self, case: Case) -> bool:
        """Whether a case with no more vertices, and no higher degree, got no verdict."""
        return any(
            len(case.rows) >= len(other.rows) and len(case.rows[0]) >= len(other.rows[0])
            for other, _ in self.unjudged
        )

    def reached(self, with_rounds: int) -> dict[str, int]:
        """The largest value that passed on each axis that this program was tested on."""
        unmet = self._unmet_axes(with_rounds)
        values = sorted(case.axis for case, _ in self.passed if case.axis)
        largest = {
            "vertices": max((len(case.rows) for case, _ in self.passed), default=0),
            "degree": max((len(case.rows[0]) for case, _ in self.passed), default=0),
        }
        return largest | {axis: value for axis, value in values if axis not in unmet}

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
        """The exponent with which the time grows between the two largest random graphs.

        It is None unless both times stand well above what even a tiny question costs.
        """
        timed = [(case, took) for case, took in self.passed if took]
        least = [took for case, took in timed if not case.large]
        by_size = {len(case.rows): took for case, took in timed if case.name == "random"}
        if len(by_size) < 2 or not least:
            return None
        small, large = sorted(by_size)[-2:]
        if by_size[small] < _ABOVE_THE_OVERHEAD * median(least):
            return None
        exponent = round(log(by_size[large] / by_size[small]) / log(large / small), 1)
        return exponent if exponent >= 1 else None  # Reading alone is linear, so less is noise.

    def why_undecided(self) -> str:
        """What cut the run short, how far all answers were right, and which flags to try."""
        case, why = self.unjudged[0]
        size = counted(len(case.rows), "vertex", "vertices")
        first = f"The run was cut short: {why} on a graph of {size} and degree {len(case.rows[0])}."
        missing = [case.rows for case, _ in self.unjudged] + [case.rows for case in self.skipped]
        passed = [case.rows for case, _ in self.passed]
        too_wide = min((len(rows[0]) for rows in missing if len(rows[0]) > len(rows)), default=inf)
        too_many = min((len(rows) for rows in missing if len(rows[0]) < too_wide), default=inf)
        max_degree = max((len(rows[0]) for rows in passed if len(rows[0]) < too_wide), default=0)
        max_n = max((len(rows) for rows in passed if len(rows) < too_many), default=0)
        if not max_n or not max_degree:
            return f"{first} {flag('--timeout')} allows more time."
        limits = [flag("--max-n", max_n)] if too_many < inf else []
        limits += [flag("--max-degree", max_degree)] if too_wide < inf else []
        return (
            f"{first} All answers were right up to {counted(max_n, 'vertex', 'vertices')} and "
            f"degree {max_degree:,}. If that is the program's limit, state it with "
            f"{' '.join(limits)}. If it is only slow, {flag('--timeout')} allows more time."
        )

    def notes(self, with_rounds: int) -> list[str]:
        """What a run without a failure has shown, and what it has not."""
        if self.unjudged:
            return [self.why_undecided()]
        notes = [f"Shown: on these cases, {ROLES[self.role].shows}."]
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

    A large case that times out leaves the run undecided, or fails it if it is `strict`.
    """
    run = Run(scope.role)
    deadline = inf
    for case in cases:
        advance()
        known = [failure.question for _, failure in run.failed]
        if not case.file and case.question in known:
            continue
        if case.large and (run.is_hopeless(case) or monotonic() > deadline):
            run.skipped.append(case)
            continue
        if case.starts_afresh:
            tested.restart()
        try:
            failure = tested.attempt(case.question)
        except Undecided:
            if not case.large:
                raise
            run.unjudged.append((case, "the verifier could not judge the answer"))
            continue
        if not failure:
            run.passed.append((case, tested.took))
        elif failure.kind == "hang" and case.large and not strict:
            run.unjudged.append((case, "the program timed out"))
            deadline = min(deadline, monotonic() + _SECONDS_AFTER_A_TIMEOUT)
        else:
            if not case.file:
                failure = tested.studied(failure, scope, known)
            run.failed.append((case, failure))
            if len(run.failed) == max_failures:
                break
    if not run.count:
        raise Undecided(f"no case was answered in time; {flag('--timeout')} allows more")
    return run
