"""Another program as a child process that cannot block us, fill our memory, or stay behind."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import TimeoutExpired
from threading import Event, Semaphore, Thread
from time import monotonic
from typing import IO

from roadverify.conformance.judges.outcomes import Failure, Kind
from roadverify.conformance.questions import Question
from roadverify.conformance.runner.descendants import Family
from roadverify.errors import InputError

# Java names an exception at the head of its trace, and Python at the tail, so both ends are kept.
_BYTES_AT_EACH_END = 4000
_LINES_AT_EACH_END = 15
_BYTES_SHOWN = 200
# A program may end while its children hold its pipes open, so we poll, and read only briefly.
_POLL_SECONDS = 0.05
_LAST_SECONDS = 1.0
_PIECE = 65536
_PIECES_WAITING = 64


class Misbehaved(Exception):
    """The program gave no single answer."""

    def __init__(self, kind: Kind, message: str, output: bytes = b"", stderr: bytes = b"") -> None:
        super().__init__(message)
        self.kind, self.message = kind, message
        self.output = output[:_BYTES_SHOWN].decode(errors="replace")
        lines = stderr.decode(errors="replace").strip().splitlines()
        if len(lines) > 2 * _LINES_AT_EACH_END:
            lines[_LINES_AT_EACH_END:-_LINES_AT_EACH_END] = ["..."]
        self.stderr = tuple(lines)

    def as_failure(self, asked: Question) -> Failure:
        """The failure on the question that was asked."""
        return Failure(self.kind, asked, self.message, self.output or None, stderr=self.stderr)


class Process:
    """One run of a command. It may be asked `only_once`.

    Each pipe has a thread that waits for it, since Windows has no other way to wait for several.
    """

    def __init__(self, command: Sequence[str], only_once: bool) -> None:
        try:
            self._family = Family(command)
        except OSError as error:
            raise InputError(f"cannot start {command[0]!r}: {error.strerror or error}") from None
        self._child = self._family.child
        self._only_once, self._is_stopped = only_once, False
        self._stderr, self._has_more_output = b"", True
        self._questions: SimpleQueue[bytes | None] = SimpleQueue()
        self._sent = Event()
        self._pieces: SimpleQueue[bytes] = SimpleQueue()  # An empty piece ends the output.
        self._room = Semaphore(_PIECES_WAITING)
        self._stderr_reader = _started(self._read_stderr, self._child.stderr)
        _started(self._read_output, self._child.stdout)
        _started(self._write_questions, self._child.stdin)

    def ask(
        self, question: bytes, is_complete: Callable[[bytes], bool], seconds: float, limit: int
    ) -> bytes:
        """All output up to a complete answer. For an only question, read until the program ends."""
        self._sent.clear()
        self._questions.put(question)
        deadline = monotonic() + seconds
        output, has_ended = b"", False
        while self._only_once or not (is_complete(output) and self._sent.wait(_POLL_SECONDS)):
            if not has_ended and self._child.poll() is not None:
                self._family.end()
                has_ended, deadline = True, monotonic() + _LAST_SECONDS
            if has_ended and (not self._has_more_output or monotonic() > deadline):
                self._stderr_reader.join(max(deadline - monotonic(), 0))
                return self._after_exit(output)
            if monotonic() > deadline:
                raise self._too_late(output, seconds)
            with suppress(Empty, TimeoutExpired):
                if self._has_more_output:
                    piece = self._pieces.get(timeout=_POLL_SECONDS)
                    output, self._has_more_output = output + piece, bool(piece)
                    self._room.release()
                else:
                    self._child.wait(_POLL_SECONDS)
            if len(output) > limit:
                raise Misbehaved("flood", f"More than {limit:,} bytes came as one answer.", output)
        self._stderr = b""  # What came with this answer does not explain a later crash.
        return output

    def stop(self) -> None:
        """End the program with its descendants. Each thread then closes its pipe, and ends."""
        self._is_stopped = True
        self._family.end()
        self._questions.put(None)
        self._room.release()

    def _write_questions(self, pipe: IO[bytes]) -> None:
        while (question := self._questions.get()) is not None:
            unsent = memoryview(question)
            with suppress(OSError):  # The program has closed its input, and may still answer.
                while unsent:
                    unsent = unsent[pipe.write(unsent) :]
            self._sent.set()
            if self._only_once:
                return

    def _read_output(self, pipe: IO[bytes]) -> None:
        while self._room.acquire() and not self._is_stopped and (piece := pipe.read(_PIECE)):
            self._pieces.put(piece)
        self._pieces.put(b"")

    def _read_stderr(self, pipe: IO[bytes]) -> None:
        while not self._is_stopped and (piece := pipe.read(_PIECE)):
            kept = bytearray(self._stderr + piece)
            del kept[_BYTES_AT_EACH_END:-_BYTES_AT_EACH_END]
            self._stderr = bytes(kept)

    def _too_late(self, output: bytes, seconds: float) -> Misbehaved:
        if output.endswith(b"\n") and output.strip() and not self._only_once:
            return Misbehaved("garbage", "This is not one answer: it was never finished.", output)
        what = "did not end" if output.strip() and self._only_once else "gave no answer"
        message = f"The program {what} within {seconds:.3g} s; --timeout allows more."
        return Misbehaved("hang", message, output)

    def _after_exit(self, output: bytes) -> bytes:
        """Exit code 1 after an answer is no crash, since many programs exit 1 when they refuse."""
        code = self._child.returncode
        if output.strip() and code in (0, 1):
            return output
        if code == 0:
            raise Misbehaved(
                "early-exit", "The program ended without an answer.", b"", self._stderr
            )
        how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        raise Misbehaved("crash", f"The program {how}.", output, self._stderr)


def _started(work: Callable[[IO[bytes]], None], pipe: IO[bytes] | None) -> Thread:
    """A thread that works on a pipe, and then closes it."""

    def run() -> None:
        assert pipe, "the child was started with all three pipes"
        with pipe:
            work(pipe)

    thread = Thread(target=run, daemon=True)
    thread.start()
    return thread
