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
from roadverify.conformance.runner.descendants import ProcessTree
from roadverify.errors import InputError

# Java names an exception at the head of its trace, and Python at the tail, so both ends are kept.
_BYTES_AT_EACH_END = 4000
_LINES_AT_EACH_END = 15
_BYTES_SHOWN = 200
# A program may end while its children hold its pipes open, so we poll, and read only briefly.
_POLL_SECONDS = 0.05
_LAST_SECONDS = 1.0
_SECONDS_TO_FINISH = 5  # A leak check, or the writing of coverage files, takes less.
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
            self._tree = ProcessTree(command)
        except OSError as error:
            raise InputError(f"cannot start {command[0]!r}: {error.strerror or error}") from None
        self._child = self._tree.child
        self._only_once, self._is_stopped = only_once, False
        self._stderr, self._has_more_output = b"", True
        self.first_stderr = b""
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
        output, is_whole, has_ended = bytearray(), False, False
        while self._only_once or not (is_whole and self._sent.wait(_POLL_SECONDS)):
            if not has_ended and self._child.poll() is not None:
                self._tree.end()
                has_ended, deadline = True, monotonic() + _LAST_SECONDS
            if has_ended and (not self._has_more_output or monotonic() > deadline):
                self._stderr_reader.join(max(deadline - monotonic(), 0))
                return self._after_exit(bytes(output))
            if monotonic() > deadline:
                raise self._too_late(bytes(output), seconds)
            with suppress(Empty, TimeoutExpired):
                if self._has_more_output:
                    piece = self._pieces.get(timeout=_POLL_SECONDS)
                    self._room.release()
                    output += piece
                    self._has_more_output = bool(piece)
                    if b"\n" in piece:  # Only then can the answer have become whole.
                        is_whole = is_complete(bytes(output))
                else:
                    self._child.wait(_POLL_SECONDS)
            if len(output) > limit:
                message = f"More than {limit:,} bytes came as one answer."
                raise Misbehaved("flood", message, bytes(output))
        self._stderr = b""  # What came with this answer does not explain a later crash.
        return bytes(output)

    def finish(self) -> str | None:
        """Close the program's input, and wait for its end. Returns a note if that was unusual."""
        self._questions.put(None)
        try:
            code = self._child.wait(_SECONDS_TO_FINISH)
        except TimeoutExpired:
            return f"The program did not end within {_SECONDS_TO_FINISH} s of the end of its input."
        self._tree.end()
        self._stderr_reader.join(_LAST_SECONDS)
        message = f"At the end of its input, the program {_how_it_ended(code)}."
        if code < 0:
            raise Misbehaved("crash", message, b"", self._stderr)
        return message if code else None

    def stop(self) -> None:
        """End the program with its descendants. Each thread then closes its pipe, and ends."""
        self._is_stopped = True
        self._tree.end()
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
            self.first_stderr = (self.first_stderr + piece)[:_BYTES_AT_EACH_END]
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
        raise Misbehaved("crash", f"The program {_how_it_ended(code)}.", output, self._stderr)


def _how_it_ended(code: int) -> str:
    return f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"


def _started(work: Callable[[IO[bytes]], None], pipe: IO[bytes] | None) -> Thread:
    """A thread that works on a pipe, and then closes it."""

    def run() -> None:
        assert pipe, "the child was started with all three pipes"
        with pipe:
            work(pipe)

    thread = Thread(target=run, daemon=True)
    thread.start()
    return thread
