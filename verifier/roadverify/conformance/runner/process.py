"""Another program as a child process that cannot block us, fill our memory, or stay behind."""

import os
import selectors
import signal
from collections.abc import Callable, Sequence
from contextlib import suppress
from subprocess import PIPE, Popen, TimeoutExpired
from time import monotonic

import psutil

from roadverify.conformance.judges.outcomes import Failure, Kind
from roadverify.conformance.questions import Question
from roadverify.errors import InputError

# A report has room for the end of a traceback, and for the start of what is no answer.
_STDERR_KEPT = 4000
_LINES_SHOWN = 30
_BYTES_SHOWN = 200
# A program that ends while its children hold its pipes open is noticed after so long.
_POLL_SECONDS = 0.05


class Misbehaved(Exception):
    """The program gave no single answer."""

    def __init__(self, kind: Kind, message: str, output: bytes = b"", stderr: bytes = b"") -> None:
        super().__init__(message)
        self.kind, self.message = kind, message
        self.output = output[:_BYTES_SHOWN].decode(errors="replace")
        self.stderr = tuple(stderr.decode(errors="replace").strip().splitlines()[-_LINES_SHOWN:])

    def as_failure(self, asked: Question) -> Failure:
        """The failure on the question that was asked."""
        return Failure(self.kind, asked, self.message, self.output or None, stderr=self.stderr)


class Process:
    """One run of a command, in a process group of its own. It may be asked `only_once`."""

    def __init__(self, command: Sequence[str], only_once: bool) -> None:
        try:
            self._child = Popen(
                command,
                stdin=PIPE,
                stdout=PIPE,
                stderr=PIPE,
                start_new_session=True,
                env=os.environ,
            )
        except OSError as error:
            raise InputError(f"cannot start {command[0]!r}: {error.strerror or error}") from None
        assert self._child.stdin and self._child.stdout and self._child.stderr
        self._pipes = (self._child.stdin, self._child.stdout, self._child.stderr)
        self._selector = selectors.DefaultSelector()
        for pipe in self._pipes:
            os.set_blocking(pipe.fileno(), False)
        for pipe in self._pipes[1:]:
            self._selector.register(pipe, selectors.EVENT_READ)
        self._stderr = self._unsent = b""
        self._only_once = only_once

    def send(self, question: bytes) -> None:
        """Write as much as fits without waiting. After an only question, close the input."""
        self._unsent = question
        self._selector.register(self._pipes[0], selectors.EVENT_WRITE)
        self._write()

    def receive(self, is_complete: Callable[[bytes], bool], seconds: float, limit: int) -> bytes:
        """Finish sending, and return all output up to a complete answer.

        For an only question, read until the program ends.
        """
        stdin, stdout, _ = self._pipes
        deadline = monotonic() + seconds
        last, output = self._only_once, b""
        while last or stdin in self._open() or not is_complete(output):
            ended = self._child.poll() is not None
            ready = self._selector.select(0 if ended else _POLL_SECONDS)
            for key, _ in ready:
                if key.fileobj is stdin:
                    self._write()
                elif not (data := os.read(key.fd, 65536)):
                    self._selector.unregister(key.fileobj)
                elif key.fileobj is stdout:
                    output += data
                else:
                    self._stderr = (self._stderr + data)[-_STDERR_KEPT:]
            if len(output) > limit:
                raise Misbehaved("flood", f"More than {limit:,} bytes came as one answer.", output)
            if not self._open():
                with suppress(TimeoutExpired):
                    self._child.wait(max(deadline - monotonic(), 0))
            if ended and (not ready or monotonic() > deadline):
                return self._after_exit(output)
            if monotonic() > deadline and self._child.poll() is None:
                if output.endswith(b"\n") and output.strip() and not last:
                    raise Misbehaved(
                        "garbage", "This is not one answer: it was never finished.", output
                    )
                what = "did not end" if output.strip() and last else "gave no answer"
                message = f"The program {what} within {seconds:.3g} s; --timeout allows more."
                raise Misbehaved("hang", message, output)
        return output

    def stop(self) -> None:
        """End the program, its process group, and its descendants that left that group."""
        descendants = []
        if self._child.poll() is None:
            with suppress(psutil.Error):
                descendants = psutil.Process(self._child.pid).children(recursive=True)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._child.pid, signal.SIGKILL)
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        self._child.wait()
        self._selector.close()
        for pipe in self._pipes:
            pipe.close()

    def _open(self) -> list[object]:
        return [key.fileobj for key in self._selector.get_map().values()]

    def _write(self) -> None:
        stdin = self._pipes[0]
        try:
            self._unsent = self._unsent[os.write(stdin.fileno(), self._unsent) :]
        except BlockingIOError:
            return
        except BrokenPipeError:
            self._unsent = b""
        if not self._unsent:
            self._selector.unregister(stdin)
            if self._only_once:
                stdin.close()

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
