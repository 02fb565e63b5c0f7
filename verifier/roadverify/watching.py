"""What a long search shares with its caller: a deadline, its stage, and why it stopped."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from time import monotonic
from types import TracebackType

from roadverify.errors import Undecided, is_for_lack_of_memory

INTERRUPTED = "the search was interrupted"

_SECONDS_FOR_A_WORD = 2  # Under any time limit they get so long, so that there is a result to keep.

_deadline: ContextVar[tuple[float, float]] = ContextVar("deadline", default=(inf, inf))
_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def until(deadline: float, seconds: float) -> Iterator[None]:
    """Searches for a first word stop at this time of `monotonic`, and name a limit of `seconds`."""
    token = _deadline.set((max(deadline, monotonic() + _SECONDS_FOR_A_WORD), seconds))
    try:
        yield
    finally:
        _deadline.reset(token)


def check_the_time() -> None:
    """Raise `Undecided` if there is a deadline, and it has passed."""
    deadline, seconds = _deadline.get()
    if monotonic() > deadline:
        raise Undecided(f"the time limit of {seconds:g} s was met")


@contextmanager
def listening(listener: Callable[[str], None]) -> Iterator[None]:
    """The listener hears of each stage that begins in this block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def begin(stage: str) -> None:
    """Say what the search does now."""
    if listener := _listener.get():
        listener(stage)


class Stop:
    """A limit, a lack of memory or Ctrl-C ends this block, and the best result so far is kept."""

    reason: str | None = None

    def __enter__(self) -> "Stop":
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, traceback: TracebackType | None
    ) -> bool:
        if isinstance(error, KeyboardInterrupt):
            self.reason = INTERRUPTED
        elif isinstance(error, Undecided):
            self.reason = str(error)
        elif is_for_lack_of_memory(error):
            self.reason = "the memory ran out"
        else:
            return False
        return True


def pass_on_an_interrupt(reason: str | None) -> None:
    """Where a stopped search has nothing to keep, Ctrl-C ends the program as it always does."""
    if reason == INTERRUPTED:
        raise KeyboardInterrupt
