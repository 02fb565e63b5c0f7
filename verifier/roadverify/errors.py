"""The verifier's exceptions. The kernel has its own, `Rejected`."""

from math import isnan
from typing import Any


class RoadVerifyError(Exception):
    """Base of the exceptions below."""


class InputError(RoadVerifyError, ValueError):
    """The input or the call cannot be used (exit 2)."""


class NotJson(InputError):
    """The syntax of JSON is broken at this place."""

    def __init__(self, line: int, column: int, cause: str) -> None:
        super().__init__(f"line {line}, column {column}: not valid JSON: {cause}")
        self.line, self.column, self.cause = line, column, cause


class Undecided(RoadVerifyError):
    """A stated limit was met before there was an answer (exit 3)."""


class InternalError(RoadVerifyError):
    """Two of our own methods disagree (exit 70)."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search for a shortest word. `best` is what the call had found (exit 130)."""

    def __init__(self, best: Any) -> None:
        super().__init__(best)
        self.best = best


def is_for_lack_of_memory(error: BaseException | None) -> bool:
    """A library that cannot be loaded, or a thread that cannot start, says so in its own way."""
    signs = (
        "failed to map",
        "cannot allocate",
        "cannot map",
        "out of memory",
        "not enough memory",
        "paging file is too small",
        "start new thread",
        "bad_alloc",
        "without exception set",
        "without setting an exception",
    )
    while error is not None:
        if isinstance(error, MemoryError) or any(sign in str(error).lower() for sign in signs):
            return True
        error = error.__cause__ or error.__context__
    return False


def require_seconds(name: str, seconds: float) -> None:
    """Refuse a time that is not a number, since no clock would ever pass it."""
    if isnan(seconds):
        raise InputError(f"{name} must be a number of seconds, not {seconds!r}")
