"""Judge a program's answers, and find out what a failure depends on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.outcomes import Failure
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.judges.rounds import shows_a_step
from roadverify.conformance.questions import Question
from roadverify.conformance.runner.conversation import Conversation
from roadverify.conformance.runner.process import Misbehaved
from roadverify.conformance.runner.shrinking import shrink, shrink_sequence
from roadverify.text import counted

_BY_CHANCE = (
    " A fresh process did not repeat this, even after the same earlier graphs. So the failure "
    "depends on chance, and a replay may pass."
)


@dataclass
class Harness:
    """A program under test. It is started again after each failure."""

    program: Conversation
    with_rounds: int = 0
    """The number of answers that showed a step of the algorithm."""
    _asked: list[Question] = field(default_factory=list)

    @property
    def took(self) -> float | None:
        """The time of the last answer, if it is known."""
        return self.program.took

    def attempt(self, asked: Question, seconds: float | None = None) -> Failure | None:
        """Ask one question. A failure comes with all that this process was asked before."""
        role = self.program.protocol.role
        failure: Failure | None
        try:
            answer = self.program.ask(asked, seconds)
        except Misbehaved as fault:
            failure = fault.as_failure(asked)
        else:
            if role == "solver" and shows_a_step(answer):
                self.with_rounds += 1
            failure = ROLES[role].failure(asked, answer)
        if failure:
            failure = replace(failure, before=tuple(self._asked))
            self.restart()
        elif not self.program.each:
            self._asked.append(asked)
        return failure

    def restart(self) -> None:
        """End the process. The next question starts a fresh one."""
        self.program.stop()
        self._asked = []

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """Shrink to something new, which fails in a fresh process too."""
        full_time = self.program.seconds
        patience = min(full_time, 0.5 + 3 * self.program.slowest)

        def afresh(questions: Sequence[Question], seconds: float = patience) -> Failure | None:
            self.restart()
            for asked in questions:
                if found := self.attempt(asked, seconds):
                    return found if found.kind == failure.kind else None
            return None

        def if_new(asked: Question) -> Failure | None:
            return None if asked in known else self.attempt(asked, patience)

        alone: Failure | None = failure
        if failure.kind != "hang" or failure.before:
            alone = afresh([failure.question], full_time)
        if alone:
            small = shrink(alone, if_new, scope)
            if small is alone:
                return alone
            return afresh([small.question], full_time) or alone
        again = afresh([*failure.before, failure.question], full_time)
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
        why = f" It fails only after {earlier}, so the program keeps state between graphs."
    return replace(failure, message=failure.message + why)
