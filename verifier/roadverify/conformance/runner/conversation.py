"""Ask a program one question after another, and start it whenever it is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from time import monotonic
from typing import Any

from roadverify.conformance.questions import Question
from roadverify.conformance.runner.process import Misbehaved, Process
from roadverify.conformance.runner.protocol import Protocol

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
