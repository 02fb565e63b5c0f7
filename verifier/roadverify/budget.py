"""The one driver that runs searches in turns, and the one budget that can stop them.

A search is a generator. Before each piece of work it yields the number of steps in that piece, so
it can be paused there. A step is about the work of moving one state by one letter in Python.
Since turns are counted in steps and not in seconds, the same input gives the same result.
"""

from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import Enum, auto
from math import inf
from time import monotonic
from typing import Generic, TypeVar

from roadverify.defaults import MEGABYTES
from roadverify.errors import Undecided, is_for_lack_of_memory

T = TypeVar("T")
Search = Generator[int, None, T]

MOMENT = 2 * 10**6
"""The steps that nobody notices, about a fifth of a second."""

_SECONDS_FOR_A_FIRST_RESULT = 1.5
_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


class Cause(Enum):
    """Why a search was stopped."""

    TIME = auto()
    MEMORY = auto()
    SIGNAL = auto()


class Stop(Undecided):
    """A search was stopped before its end."""

    def __init__(self, message: str, cause: Cause = Cause.MEMORY) -> None:
        super().__init__(message)
        self.cause = cause


@dataclass
class Best(Generic[T]):
    """The shortest result that any strategy has found so far, and a length that none can beat."""

    value: T | None = None
    length: int = 2**1024
    lower: int = 0

    def offer(self, value: T, length: int) -> None:
        """Keep the value if it is shorter."""
        if length < self.length:
            self.value, self.length = value, length

    @property
    def is_settled(self) -> bool:
        """Whether nothing can be shorter."""
        return self.length <= self.lower

    def until_settled(self) -> float:
        """A patience for `Budget.take_turns` that ends only when nothing can be shorter."""
        return -1 if self.is_settled else inf


@dataclass
class Budget:
    """The limits of one question. `stop` is the last one that was met."""

    seconds: float = inf
    megabytes: int = MEGABYTES
    started: float = field(default_factory=monotonic)
    stage: str = ""
    stop: Stop | None = None

    @property
    def is_interrupted(self) -> bool:
        """Whether Ctrl-C or another signal has stopped a search."""
        return self.stop is not None and self.stop.cause is Cause.SIGNAL

    def require_memory(self, size: int, what: str) -> None:
        """A strategy asks this before it holds `size` bytes. If refused, it drops out."""
        if size > self.megabytes * 10**6:
            raise Stop(f"{what} would pass the memory limit of {self.megabytes:,} MB")

    def take_turns(
        self,
        strategies: Mapping[str, Search[T | None]],
        share: int,
        patience: Callable[[], float] = lambda: inf,
    ) -> Search[T | None]:
        """Run the strategies in order, each up to `share` steps, and again with twice the share.

        The first result other than None wins. A strategy drops out when it ends without one, or
        when its steps would pass what `patience` allows now.
        """
        spent, announced = dict.fromkeys(strategies, 0), dict.fromkeys(strategies, 0)
        while spent:
            for name in list(spent):
                try:
                    while spent[name] <= min(share, patience()):
                        yield announced[name]
                        self.stage = name
                        announced[name] = next(strategies[name])
                        spent[name] += announced[name]
                except StopIteration as end:
                    result: T | None = end.value
                    if result is not None:
                        return result
                    del spent[name]
                except Stop as stop:
                    self.stop = stop
                    del spent[name]
            spent = {name: steps for name, steps in spent.items() if steps <= patience()}
            share *= 2
        return None

    def run(self, search: Search[T], is_first: bool = False, part: float = 1) -> T | None:
        """The result of the search, or None if it is stopped. It gets this `part` of the time.

        The search for a first result always gets a moment, so that there is something to keep.
        """
        deadline, listener = self.started + part * self.seconds, _listener.get()
        if is_first:
            deadline = max(deadline, monotonic() + _SECONDS_FOR_A_FIRST_RESULT)
        try:
            while not self.is_interrupted:
                next(search)
                if monotonic() > deadline:
                    raise Stop(f"the time limit of {self.seconds:g} s was met", Cause.TIME)
                if listener:
                    listener(self.stage)
        except StopIteration as end:
            result: T = end.value
            return result
        except Stop as stop:
            self.stop = stop
        except KeyboardInterrupt:
            self.stop = Stop("the search was interrupted", Cause.SIGNAL)
        except Exception as error:
            if not is_for_lack_of_memory(error):
                raise
            self.stop = Stop("the memory ran out")
        return None

    def finish(self, search: Search[T | None]) -> T:
        """The result of a search that has nothing to keep if it is stopped."""
        if (result := self.run(search, is_first=True)) is None:
            raise self.failure()
        return result

    def failure(self) -> BaseException:
        """What to raise if there is no result. Ctrl-C then ends the program as it always does."""
        if self.is_interrupted:
            return KeyboardInterrupt()
        return Undecided(str(self.stop or "every strategy has used up its work"))


def at_most(steps: float, search: Search[T]) -> Search[T | None]:
    """The search, left paused and without a result if it would take more than these steps."""
    try:
        while (steps := steps - (piece := next(search))) >= 0:
            yield piece
    except StopIteration as end:
        result: T = end.value
        return result
    return None


@contextmanager
def listening(listener: Callable[[str], None]) -> Iterator[None]:
    """In this block, the listener hears the name of the strategy after each piece of work."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
