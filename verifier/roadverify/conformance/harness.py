"""Run cases on a program, and shrink the ones that fail."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from time import monotonic

from roadverify.conformance.cases import Scope
from roadverify.conformance.outcomes import Failure
from roadverify.conformance.process import Misbehaved, Process
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.shrinking import shrink
from roadverify.conformance.vectors import Case
from roadverify.document import Rows

_FIRST_HANG = " Does it flush each answer? If it reads to the end of its input, use --each."
_NOT_ALONE = (
    " A fresh process gets this graph right, so the failure depends on chance or on earlier "
    "graphs. A program that takes only one graph needs --each."
)


@dataclass
class Harness:
    """A program under test. It is started when needed, and again after each failure."""

    command: Sequence[str]
    protocol: Protocol
    each: bool
    seconds: float
    _process: Process | None = None
    _slowest: float = 0.0
    _sent_ahead: bool = False

    def run(
        self, cases: Sequence[Case], scope: Scope | None, advance: Callable[[], None]
    ) -> Generator[tuple[Case, Failure | None], None, None]:
        """Each case with its failure, if any. Failures are shrunk within `scope`, if given."""
        try:
            for case, following in zip_longest(cases, [case.rows for case in cases[1:]]):
                failure = self.attempt(case.rows, self.seconds, following)
                advance()
                yield case, self._studied(failure, scope) if failure and scope else failure
        finally:
            self._stop()

    def attempt(self, rows: Rows, seconds: float, following: Rows | None = None) -> Failure | None:
        """Ask one question. The program works on the `following` one while its answer is judged."""
        started = monotonic()
        process = self._process = self._process or Process(self.command)
        if not self._sent_ahead:
            process.send(self.protocol.question(rows).encode(), last=self.each)
        self._sent_ahead = False
        try:
            output = process.receive(partial(self.protocol.is_complete, rows), seconds, self.each)
        except Misbehaved as fault:
            self._stop()
            hint = _FIRST_HANG * (fault.kind == "hang" and not self._slowest and not self.each)
            answer = fault.output[:200].decode(errors="replace") or None
            return Failure(fault.kind, rows, f"{fault}{hint}", answer)
        self._slowest = max(self._slowest, monotonic() - started)
        if following and not self.each:
            process.send(self.protocol.question(following).encode(), last=False)
            self._sent_ahead = True
        failure = self.protocol.judge(rows, output)
        if self.each or (failure and (self._sent_ahead or failure.kind != "wrong-answer")):
            self._stop()
        return failure

    def _studied(self, failure: Failure, scope: Scope) -> Failure:
        """Shrink, and make sure that what is shown fails in a fresh process too."""
        patience = min(self.seconds, 0.5 + 3 * self._slowest)
        small = shrink(failure, partial(self.attempt, seconds=patience), scope)
        for candidate in [small] if small is failure else [small, failure]:
            if candidate is failure and failure.kind == "hang":
                return failure
            self._stop()
            again = self.attempt(candidate.graph, self.seconds)
            if again and again.kind == failure.kind:
                return again
        return replace(small, message=small.message + _NOT_ALONE)

    def _stop(self) -> None:
        if self._process:
            self._process.stop()
        self._process, self._sent_ahead = None, False
