"""A run over the cases: what failed, how far each axis went, and where the program is slowest."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from math import inf, log
from time import monotonic
from typing import Protocol

from roadverify.conformance.cases.axes import AXES
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Failure, Question
from roadverify.errors import Undecided
from roadverify.flags import flag
from roadverify.text import counted

# The run goes on for a while, because a wrong answer would say more than a timeout.
_SECONDS_AFTER_A_TIMEOUT = 40
_TINY = 4  # No program is too slow for so many vertices and colors, so a hang there is a loop.

# The sizes on an axis grow fourfold, and closer times would show only noise.
_SIZES_APART = 3.5
_MODEST_SIZE = 1000  # On a far smaller graph, one pause of the system outweighs the work.
_ABOVE_THE_OVERHEAD = 5


@dataclass
class Times:
    """The longest time for an answer, by shape and number of vertices."""

    longest: dict[str, dict[int, float]] = field(default_factory=dict)
    overhead: float = inf
    """The shortest time of any answer."""

    def add(self, case: Case, seconds: float) -> None:
        self.overhead = min(self.overhead, seconds)
        if case.shape:
            by_size = self.longest.setdefault(case.shape, {})
            by_size[len(case.rows)] = max(by_size.get(len(case.rows), 0), seconds)

    def slowest(self) -> str | None:
        """The shape that takes most time for each vertex, at the largest size that it was asked."""
        last = {shape: max(by_size.items()) for shape, by_size in self.longest.items()}
        largest = max((size for size, _ in last.values()), default=0)
        cost = {
            shape: (seconds - self.overhead) / size
            for shape, (size, seconds) in last.items()
            if size >= min(_MODEST_SIZE, largest / 4)
        }
        return max(cost, key=cost.__getitem__, default=None)

    def seconds(self) -> dict[int, float]:
        """The times of the slowest shape, at sizes that are well apart."""
        by_size = self.longest.get(self.slowest() or "", {})
        sizes: list[int] = []
        for size in sorted(by_size, reverse=True):
            if not sizes or size * _SIZES_APART <= sizes[-1]:
                sizes.append(size)
        return {size: round(by_size[size], 6) for size in reversed(sizes)}

    def growth(self) -> float | None:
        """The exponent with which its time grows between the last two of these sizes.

        It is None unless both times stand well above what even a tiny question costs, and
        the exponent is at least 1.
        """
        times = list(self.seconds().items())[-2:]
        if len(times) < 2 or min(took for _, took in times) <= _ABOVE_THE_OVERHEAD * self.overhead:
            return None
        (small, short), (large, long) = times
        ratio = (long - self.overhead) / (short - self.overhead)
        exponent = round(log(ratio) / log(large / small), 1)
        return exponent if exponent >= 1 else None  # Reading alone is linear, so less is noise.


class Tested(Protocol):
    """A program or a function."""

    @property
    def took(self) -> float | None:
        """The time of its last answer, if that is known."""

    def attempt(self, asked: Question) -> Failure | None:
        """Ask one question, and judge the answer."""

    def finish(self) -> Failure | None:
        """Let it come to its end, if it has one. The next question starts it again."""

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """The failure on a question that is as small as can be found, and not `known`."""


@dataclass
class Run:
    """The cases so far. Those that passed or were skipped are only counted, as there is no end."""

    role: str
    count: int = 0
    """The number of cases that passed or failed."""
    failed: list[tuple[Case, Failure]] = field(default_factory=list)
    unjudged: list[tuple[Case, str]] = field(default_factory=list)
    """The cases that were asked and got no verdict, each with its cause."""
    skipped: Counter[str] = field(default_factory=Counter)
    """The number of cases of each name that were not asked."""
    passed: dict[str, float] = field(default_factory=dict)
    """The time for the cases of each name that passed."""
    sizes: Counter[tuple[int, int]] = field(default_factory=Counter)
    """How many passed, by their vertices and their degree."""
    values: dict[str, int] = field(default_factory=dict)
    """The largest value that passed on each axis."""
    times: Times = field(default_factory=Times)
    deadline: float = inf
    """No large case is asked after this time."""

    def add(self, case: Case, took: float | None) -> None:
        """Note a case that passed."""
        self.count += 1
        self.passed[case.name] = self.passed.get(case.name, 0) + (took or 0)
        self.sizes[len(case.rows), len(case.rows[0])] += 1
        if case.axis:
            axis, value = case.axis
            self.values[axis] = max(self.values.get(axis, 0), value)
        if took is not None:
            self.times.add(case, took)

    def ended(self) -> dict[str, int]:
        """Where each unjudged case stands: its value on its axis, or else its size."""
        return dict(case.axis or (case.name, len(case.rows)) for case, _ in self.unjudged[::-1])

    def is_hopeless(self, case: Case) -> bool:
        """Whether it is too late, or a case no larger in vertices and degree got no verdict."""
        return monotonic() > self.deadline or any(
            len(case.rows) >= len(other.rows) and len(case.rows[0]) >= len(other.rows[0])
            for other, _ in self.unjudged
        )

    def reached(self, with_rounds: int) -> dict[str, int]:
        """The largest value that passed on each axis that this program was tested on."""
        unmet = self._unmet_axes(with_rounds)
        largest = {
            "vertices": max((n for n, _ in self.sizes), default=0),
            "degree": max((d for _, d in self.sizes), default=0),
        }
        return largest | {axis: x for axis, x in sorted(self.values.items()) if axis not in unmet}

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

    def limits_without(self, cases: list[Case]) -> str:
        """The flags that leave these cases out, and as few as possible of those that passed.

        It is empty if nothing would be left.
        """
        missing = [(len(case.rows), len(case.rows[0])) for case in cases]
        best, most_kept = "", 0
        for too_wide in (inf, *sorted({d for _, d in missing})):
            too_many = min((n for n, d in missing if d < too_wide), default=inf)
            kept = [(n, d) for n, d in self.sizes if n < too_many and d < too_wide]
            count = sum(self.sizes[size] for size in kept)
            if count > most_kept:
                flags = [flag("--max-n", max(n for n, _ in kept))] if too_many < inf else []
                flags += [flag("--max-degree", max(d for _, d in kept))] if too_wide < inf else []
                best, most_kept = " ".join(flags), count
        return best

    def why_undecided(self) -> str:
        """What cut the run short, and which flags to try."""
        case, why = self.unjudged[0]
        size = counted(len(case.rows), "vertex", "vertices")
        first = f"The run was cut short: {why} on a graph of {size} and degree {len(case.rows[0])}."
        limits = self.limits_without([case for case, _ in self.unjudged])
        if not limits:
            return f"{first} {flag('--timeout')} allows more time."
        return (
            f"{first} All answers were right up to the limits {limits}. State them if they are "
            f"the program's. If it is only slow, {flag('--timeout')} allows more time."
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
    run, last = Run(scope.role), None

    def note(case: Case | None, failure: Failure | None) -> None:
        if case and failure and len(run.failed) < max_failures:
            if not case.is_shrunk:
                failure = tested.studied(failure, scope, [each.question for _, each in run.failed])
            run.failed.append((case, _with_advice(failure, case, run)))

    for case in cases:
        if case.starts_afresh:
            note(last, tested.finish())
        if len(run.failed) == max_failures:
            return run
        advance()
        note(case, _attempt(tested, case, run, strict))
        last = case
    note(last, tested.finish())
    if not run.count:
        raise Undecided(f"no case was answered in time; {flag('--timeout')} allows more")
    return run


def _attempt(tested: Tested, case: Case, run: Run, strict: bool) -> Failure | None:
    """Ask one case, if that is of use. All outcomes but a failure are noted in the run."""
    if not case.file and any(case.question == each.question for _, each in run.failed):
        return None
    is_large = ROLES[run.role].is_large(case.rows) and not case.file  # A replay must fail again.
    if is_large and run.is_hopeless(case):
        run.skipped[case.name] += 1
        return None
    try:
        failure = tested.attempt(case.question)
    except Undecided:
        if not is_large:
            raise
        run.unjudged.append((case, "the verifier could not judge the answer"))
        return None
    if not failure:
        run.add(case, tested.took)
    elif failure.kind == "hang" and is_large and not strict:
        run.unjudged.append((case, "the program timed out"))
        run.deadline = min(run.deadline, monotonic() + _SECONDS_AFTER_A_TIMEOUT)
    else:
        run.count += 1
        return failure
    return None


def _with_advice(failure: Failure, case: Case, run: Run) -> Failure:
    """After a hang, name the limit that would have spared the program this case."""
    is_tiny = max(len(case.rows), len(case.rows[0])) <= _TINY
    if failure.kind != "hang" or is_tiny or not (limits := run.limits_without([case])):
        return failure
    advice = f" If it is not meant for such graphs, state that with {limits}."
    return replace(failure, message=failure.message + advice)
