"""Run cases on a program, and shrink the ones that fail."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from time import monotonic

from roadverify.conformance.cases import Scope
from roadverify.conformance.outcomes import Failure, Question
from roadverify.conformance.process import Misbehaved, Process
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.shrinking import shrink
from roadverify.conformance.vectors import Case

_FIRST_HANG = " Does it flush each answer? If it reads to the end of its input, use --each."
_NOT_ALONE = (
    " A fresh process gets this graph right, so the failure depends on chance or on earlier "
    "graphs. A program that takes only one graph needs --each."
)


@dataclass
class Harness:
    """A program under test. It is started when needed, and again after each failure.

    Its first answer may take `startup` seconds more than the others.
    """

    command: Sequence[str]
    protocol: Protocol
    each: bool
    seconds: float
    startup: float
    _process: Process | None = None
    _slowest: float = 0.0

    def run(
        self, cases: Sequence[Case], scope: Scope | None, advance: Callable[[], None]
    ) -> Generator[tuple[Case, Failure | None], None, None]:
        """Each case with its failure, if any. Failures are shrunk within `scope`, if given."""
        try:
            for case, following in zip_longest(cases, [case.question for case in cases[1:]]):
                failure = self.attempt(case.question, self.seconds, following)
                advance()
                yield case, self._studied(failure, scope) if failure and scope else failure
        finally:
            self._stop()

    def attempt(
        self, asked: Question, seconds: float, following: Question | None = None
    ) -> Failure | None:
        """Ask one question. The program works on the `following` one while its answer is judged."""
        started = monotonic()
        process = self._process = self._process or Process(self.command, only_once=self.each)
        if not process.is_asked:
            process.send(self.protocol.question(asked).encode())
        allowed = seconds if process.has_answered else seconds + self.startup
        try:
            output = process.receive(
                partial(self.protocol.is_complete, asked), allowed, self.protocol.limit(asked)
            )
        except Misbehaved as fault:
            self._stop()
            is_first_hang = fault.kind == "hang" and not self._slowest and not self.each
            if fault.kind == "hang" and not self._slowest:
                self.startup = 0
            message = f"{fault}{_FIRST_HANG}" if is_first_hang else str(fault)
            return Failure(
                fault.kind, asked, message, fault.output[:200].decode(errors="replace") or None
            )
        if not self._slowest:  # Later starts get twice what this one took.
            self.startup = min(self.startup, 2 * (monotonic() - started))
        self._slowest = max(self._slowest, monotonic() - started)
        if following and not self.each:
            process.send(self.protocol.question(following).encode())
        failure = self.protocol.judge(asked, output)
        if self.each or (failure and (process.is_asked or failure.kind != "wrong-answer")):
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
            again = self.attempt(candidate.question, self.seconds)
            if again and again.kind == failure.kind:
                return again
        return replace(small, message=small.message + _NOT_ALONE)

    def _stop(self) -> None:
        if self._process:
            self._process.stop()
        self._process = None
