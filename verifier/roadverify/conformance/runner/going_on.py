"""The cases of `--for`: values that double on each axis, and then composed cases without end."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, count
from random import Random
from time import monotonic

from roadverify.conformance.cases.fixed import axes_of, case_on
from roadverify.conformance.cases.plan import FIRST_NEW_NUMBER, fitted, numbered
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.cases.starts import STARTS
from roadverify.conformance.cases.vectors import Case
from roadverify.conformance.runner.running import Tested
from roadverify.errors import InputError

_SHARE_FOR_THE_AXES = 1 / 3
_AXES_NOT_DOUBLED = ("lcm", "word-length")  # Their shapes exist only for special values.
_SHARE_OF_THE_TIMEOUT = 1 / 20  # Twice the size takes even a quartic program only 16 times as long.
_SECONDS_FOR_A_CASE = 3  # This includes judging, which is what ends the doubling of some shapes.
# All that one process is asked is kept, since a failure may need it. So memory sets this limit.
_EDGES_FOR_A_PROCESS = 2_000_000


@dataclass(frozen=True)
class GoingOn:
    """New cases for so many `seconds`, which count from when the first is wanted."""

    tested: Tested
    scope: Scope
    seed: int
    only: str | None
    timeout: float
    seconds: float

    def __post_init__(self) -> None:
        if not isinstance(self.seconds, int | float) or not self.seconds >= 0:
            raise InputError(f"seconds must be a number from 0 up, not {self.seconds!r}")

    def __iter__(self) -> Iterator[Case]:
        started, edges = monotonic(), 0
        doubled = self._doubled(started + _SHARE_FOR_THE_AXES * self.seconds)
        for case in chain(doubled, self._composed(started + self.seconds)):
            edges += case.edges
            if edges > _EDGES_FOR_A_PROCESS:
                case, edges = replace(case, starts_afresh=True), case.edges
            yield case

    def _doubled(self, deadline: float) -> Iterator[Case]:
        """The values are one past a power of two.

        Each shape starts small again, so that we know how long its last answer took.
        """
        axes = [axis for axis in axes_of(self.scope) if axis.name not in _AXES_NOT_DOUBLED]
        queue = [(axis, shape, 17) for axis in axes for shape in (*axis.shapes, *axis.unlucky)]
        for axis, shape, value in queue:
            started = monotonic()
            if started >= deadline:
                return
            case = case_on(axis, shape, value, Random(f"{self.seed} again {value}"))
            if self.only and not case.answers_to(self.only):
                continue
            # A shape that is out of scope at one value is so at all higher ones.
            for asked in fitted([case], self.scope, self.seed):
                yield asked
                if self._was_quick(monotonic() - started) and 2 * case.edges < _EDGES_FOR_A_PROCESS:
                    queue.append((axis, shape, 2 * value - 1))

    def _was_quick(self, with_judging: float) -> bool:
        answer = with_judging if self.tested.took is None else self.tested.took
        is_quick = answer <= _SHARE_OF_THE_TIMEOUT * self.timeout
        return is_quick and with_judging <= _SECONDS_FOR_A_CASE

    def _composed(self, deadline: float) -> Iterator[Case]:
        for number in count(FIRST_NEW_NUMBER):
            if monotonic() >= deadline or self.only not in (None, *STARTS):
                return
            cases = numbered(self.scope, self.seed, number)
            if self.only in (None, cases[0].name):
                yield from fitted(cases, self.scope, self.seed)
