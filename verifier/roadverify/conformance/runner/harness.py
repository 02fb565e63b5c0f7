"""Ask a program its questions, judge its answers, and find out what a failure depends on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from time import monotonic
from typing import Any

from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.judges.rounds import shows_a_step
from roadverify.conformance.questions import Failure, Question
from roadverify.conformance.runner.process import Misbehaved, Process
from roadverify.conformance.runner.protocol import Protocol
from roadverify.conformance.runner.shrinking import shrink, shrink_sequence
from roadverify.text import counted

_BY_CHANCE = (
    " A fresh process did not repeat this, even after the same earlier graphs. So the failure "
    "depends on chance, and a replay may pass."
)

_FIRST_HANG = " Does it flush each answer? If it reads to the end of its input, use --each."


@dataclass
class Conversation:
    """With `each`, every question gets a process of its own."""

    command: Sequence[str]
    protocol: Protocol
    each: bool
    seconds: float
    """The time for each answer."""
    startup: float
    """The further time for the first answer of a process."""
    took: float | None = None
    """The time of the last answer, or None if it included a start and later answers will not."""
    slowest: float = 0.0
    stderr: bytes = b""
    """The start of what the first process that wrote to standard error wrote there."""
    note: str | None = None
    """What was unusual about the end of a process."""
    _process: Process | None = None

    def ask(self, asked: Question, seconds: float | None = None) -> Any:
        """The program's answer. Raises `Misbehaved` if there is none, and then ends the process."""
        try:
            answer = self.protocol.answer(asked, self._output(asked, seconds or self.seconds))
        except BaseException:
            self.stop()  # A late answer must not be taken for the answer to the next question.
            raise
        if self.each:
            self.stop()
        return answer

    def finish(self) -> None:
        """Let the process end by itself. Raises `Misbehaved` if it dies."""
        try:
            if self._process:
                self.note = self._process.finish() or self.note
        finally:
            self.stop()

    def stop(self) -> None:
        """End the process. The next question starts a fresh one."""
        if self._process:
            self._process.stop()
            self.stderr = self.stderr or self._process.first_stderr
        self._process = None

    def _output(self, asked: Question, seconds: float) -> bytes:
        question = self.protocol.question(asked).encode()
        started = monotonic()
        is_first = self._process is None
        if self._process is None:
            self._process = Process(self.command, only_once=self.each)
            seconds += self.startup
        is_complete = partial(self.protocol.is_complete, asked)
        limit = self.protocol.limit(asked, len(question))
        try:
            output = self._process.ask(question, is_complete, seconds, limit)
        except Misbehaved as fault:
            if fault.kind == "hang" and not self.slowest:
                self.startup = 0
                fault.message += "" if self.each else _FIRST_HANG
            raise
        took = monotonic() - started
        self.took = None if is_first and not self.each else took
        if not self.slowest:  # Later starts get twice what this one took.
            self.startup = min(self.startup, 2 * took)
        self.slowest = max(self.slowest, took)
        return output


@dataclass
class Harness:
    """A program under test. It is started again after each failure."""

    program: Conversation
    with_rounds: int = 0
    """The number of answers that showed a step of the algorithm."""
    _asked: list[Question] = field(default_factory=list)

    @property
    def took(self) -> float | None:
        return self.program.took

    def attempt(self, asked: Question, seconds: float | None = None) -> Failure | None:
        """Ask one question. A failure comes with all that this process was asked before."""
        role = self.program.protocol.role
        failure: Failure | None
        if not self.program.each:
            self._asked.append(asked)
        try:
            answer = self.program.ask(asked, seconds)
        except Misbehaved as fault:
            failure = fault.as_failure(asked)
        else:
            if role == "solver" and shows_a_step(answer):
                self.with_rounds += 1
            failure = ROLES[role].failure(asked, answer)
        if failure:
            failure = replace(failure, before=tuple(self._asked[:-1]))
            self.restart()
        return failure

    def finish(self) -> Failure | None:
        """Close the program's input. If it dies then, its last question stands for the failure."""
        asked, self._asked = self._asked, []
        try:
            self.program.finish()
        except Misbehaved as fault:
            failure = fault.as_failure(asked[-1])
            return replace(failure, before=tuple(asked[:-1]), is_at_the_end=True)
        return None

    def restart(self) -> None:
        self.program.stop()
        self._asked = []

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """Shrink to something new, which fails in a fresh process too."""
        full_time = self.program.seconds
        short_time = min(full_time, 0.5 + 3 * self.program.slowest)
        if failure.kind != "hang" or ROLES[scope.role].is_large(failure.question.rows):
            return self._shrunk(failure, scope, known, short_time, to_confirm=full_time)
        # A program that was quick so far is stuck on a small graph, and more waiting shows nothing.
        found = self._shrunk(failure, scope, known, short_time, to_confirm=short_time)
        waited = f" The case that led to this graph got no answer within {full_time:g} s."
        return found if found is failure else replace(found, message=found.message + waited)

    def _shrunk(
        self,
        failure: Failure,
        scope: Scope,
        known: list[Question],
        short_time: float,
        to_confirm: float,
    ) -> Failure:
        def at_the_end() -> Failure | None:
            return self.finish() if failure.is_at_the_end else None

        def afresh(questions: Sequence[Question], seconds: float = short_time) -> Failure | None:
            self.restart()
            for asked in questions:
                if found := self.attempt(asked, seconds):
                    return found if found.kind == failure.kind else None
            return at_the_end()

        def if_new(asked: Question) -> Failure | None:
            return None if asked in known else self.attempt(asked, short_time) or at_the_end()

        alone: Failure | None = failure
        if failure.kind != "hang" or failure.before:
            alone = afresh([failure.question], to_confirm)
        if alone:
            small = shrink(alone, if_new, scope)
            if small is alone:
                return alone
            return afresh([small.question], to_confirm) or alone
        again = afresh([*failure.before, failure.question], to_confirm)
        if not again:
            return replace(failure, message=failure.message + _BY_CHANCE)
        return _with_its_cause(shrink_sequence(again, afresh, scope))


def _with_its_cause(failure: Failure) -> Failure:
    """Say so if the failure needs earlier graphs."""
    if not failure.before:
        return failure
    if failure.kind == "early-exit":
        why = " A program that takes only one graph needs --each."
    else:
        earlier = counted(len(failure.before), "earlier graph")
        why = (
            f" It fails only after {earlier}. The program may keep state between graphs, or it may "
            "read memory out of bounds or before it is set, which a sanitizer would show."
        )
    return replace(failure, message=failure.message + why)
