"""Ctrl-C, SIGTERM and SIGHUP stop a command in one way: they raise `KeyboardInterrupt`."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic

STOPPED = 128 + signal.SIGINT
"""The exit code of a stopped command. `Signals.exit_code` puts the real signal in its place."""

# `timeout` signals its child and then its group, and the second must not stop the saving.
_ECHO_SECONDS = 1.0


class Signals:
    """The handler of the process."""

    def __init__(self) -> None:
        self.exit_code = STOPPED
        self.are_ignored = False
        self._last = -inf

    def install(self) -> None:
        """Take the signals, but for those that the caller ignores, as `nohup` does."""
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._stop)

    @contextmanager
    def ignored(self) -> Iterator[None]:
        """For the last step of a command, which is short, and would lose results if stopped."""
        self.are_ignored = True
        try:
            yield
        finally:
            self.are_ignored = False

    def _stop(self, number: int, frame: object) -> None:
        if not self.are_ignored and monotonic() > self._last + _ECHO_SECONDS:
            self.exit_code, self._last = 128 + number, monotonic()
            raise KeyboardInterrupt


SIGNALS = Signals()
