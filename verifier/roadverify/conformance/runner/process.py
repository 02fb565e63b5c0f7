"""Another program as a child process that cannot block us, fill our memory, or stay behind.

Only the system can keep track of its orphans: by a process group, or on Windows by a job.
"""

import os
import shutil
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import PIPE, Popen, TimeoutExpired
from threading import Event, Semaphore, Thread
from time import monotonic
from typing import IO

import psutil

from roadverify.conformance.questions import Failure, Kind, Question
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

# On Windows, the program waits until it is in its job, and does not hear our own Ctrl-C.
_SUSPENDED_IN_A_NEW_GROUP = 0x4 | 0x200

# Most sanitizers go on after an error, or exit with a code. With these, each raises a signal.
_SANITIZERS = ("ASAN", "LSAN", "MSAN", "TSAN", "UBSAN")
_ABORT_ON_AN_ERROR = "halt_on_error=1:abort_on_error=1"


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


class ProcessTree:
    """The `child` has a pipe for each of its three streams."""

    def __init__(self, command: Sequence[str]) -> None:
        is_windows = sys.platform == "win32"
        self.child = Popen(
            command,
            executable=shutil.which(command[0]) if is_windows else None,  # It may be a .cmd file.
            bufsize=0,
            stdin=PIPE,
            stdout=PIPE,
            stderr=PIPE,
            start_new_session=True,
            creationflags=_SUSPENDED_IN_A_NEW_GROUP if is_windows else 0,
            env=_environment(),
        )
        self._end_the_group: Callable[[], None] | None = _grouped(self.child.pid)

    def end(self) -> None:
        """End the program, its group, and its descendants that have left that group."""
        descendants = []
        if self.child.poll() is None:
            with suppress(psutil.Error):
                descendants = psutil.Process(self.child.pid).children(recursive=True)
        if self._end_the_group:
            self._end_the_group()
        self._end_the_group = None
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        self.child.kill()
        self.child.wait()


def _environment() -> dict[str, str]:
    """The user's own options come after ours, and so they win."""
    variables = dict(os.environ)
    for name in (f"{sanitizer}_OPTIONS" for sanitizer in _SANITIZERS):
        variables[name] = f"{_ABORT_ON_AN_ERROR}:{variables.get(name, '')}".rstrip(":")
    return variables


if sys.platform == "win32":
    import ctypes

    _ALL_ACCESS = 0x1FFFFF

    def _grouped(pid: int) -> Callable[[], None]:
        """Put the waiting process into a new job, and let it run. Returns the way to end that."""
        system = ctypes.WinDLL("kernel32")
        system.CreateJobObjectW.restype = system.OpenProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(system.CreateJobObjectW(None, None))
        process = ctypes.c_void_p(system.OpenProcess(_ALL_ACCESS, False, pid))
        system.AssignProcessToJobObject(job, process)
        system.CloseHandle(process)
        psutil.Process(pid).resume()

        def end() -> None:
            system.TerminateJobObject(job, 1)
            system.CloseHandle(job)

        return end

else:

    def _grouped(pid: int) -> Callable[[], None]:
        """The process leads a group already. Returns the way to end that."""

        def end() -> None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(pid, signal.SIGKILL)

        return end
