"""Ask a program its questions, and find out what a failure depends on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from time import monotonic

from roadverify.conformance.cases import Scope
from roadverify.conformance.outcomes import Failure, Question
from roadverify.conformance.process import Misbehaved, Process
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.shrinking import shrink, shrink_sequence
from roadverify.text import counted

_FIRST_HANG = " Does it flush each answer? If it reads to the end of its input, use --each."
_BY_CHANCE = (
    " A fresh process did not repeat this, even after the same earlier graphs. So the failure "
    "depends on chance, and a replay may pass."
)


@dataclass
class Harness:
    """A program under test. It is started when needed, and again after each failure.

    Its first answer may take `startup` seconds more than the others. `took` is the time of its
    last answer, or None if that included its start and later answers will not.
    """

    command: Sequence[str]
    protocol: Protocol
    each: bool
    seconds: float
    startup: float
    took: float | None = None
    _process: Process | None = None
    _asked: list[Question] = field(default_factory=list)
    _slowest: float = 0.0

    def attempt(self, asked: Question, seconds: float | None = None) -> Failure | None:
        """Ask one question. A failure comes with all that this process was asked before."""
        question = self.protocol.question(asked).encode()
        started = monotonic()
        process = self._process = self._process or Process(self.command, only_once=self.each)
        is_first = not self._asked
        process.send(question)
        allowed = (seconds or self.seconds) + (self.startup if is_first else 0)
        try:
            output = process.receive(
                partial(self.protocol.is_complete, asked),
                allowed,
                self.protocol.limit(asked, len(question)),
            )
        except Misbehaved as fault:
            message = str(fault)
            if fault.kind == "hang" and not self._slowest:
                self.startup = 0
                message += "" if self.each else _FIRST_HANG
            answer = fault.output[:200].decode(errors="replace") or None
            failure: Failure | None = Failure(
                fault.kind, asked, message, answer, stderr=fault.stderr
            )
        else:
            took = monotonic() - started
            self.took = None if is_first and not self.each else took
            if not self._slowest:  # Later starts get twice what this one took.
                self.startup = min(self.startup, 2 * took)
            self._slowest = max(self._slowest, took)
            failure = self.protocol.judge(asked, output)
        failure = failure and replace(failure, before=tuple(self._asked))
        self._asked.append(asked)
        if self.each or failure:
            self.restart()
        return failure

    def restart(self) -> None:
        """End the process. The next question starts a fresh one."""
        if self._process:
            self._process.stop()
        self._process, self._asked = None, []

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """Shrink to something new, which fails in a fresh process too."""
        patience = min(self.seconds, 0.5 + 3 * self._slowest)

        def afresh(questions: Sequence[Question], seconds: float = patience) -> Failure | None:
            self.restart()
            found = next(filter(None, (self.attempt(asked, seconds) for asked in questions)), None)
            return found if found and found.kind == failure.kind else None

        def if_new(asked: Question) -> Failure | None:
            return None if asked in known else self.attempt(asked, patience)

        is_certain = failure.kind == "hang" and not failure.before
        if alone := failure if is_certain else afresh([failure.question], self.seconds):
            small = shrink(alone, if_new, scope)
            return (small is not alone and afresh([small.question], self.seconds)) or alone
        again = afresh([*failure.before, failure.question], self.seconds)
        if not again:
            return replace(failure, message=failure.message + _BY_CHANCE)
        small = shrink_sequence(again, afresh, scope)
        if not small.before:
            return small
        earlier = counted(len(small.before), "earlier graph")
        why = f" It fails only after {earlier}, so the program keeps state between graphs."
        if small.kind == "early-exit":
            why = " A program that takes only one graph needs --each."
        return replace(small, message=small.message + why)
