"""The one driver that runs searches in turns, and the four limits that they can meet.

A search is a generator. Before each piece of work it yields the number of steps in that piece, so
it can be paused there. Since turns are counted in steps and not in seconds, the same input gives
the same result unless the time runs out. search/costs.py says what a step is.

A *strategy* is one of several searches for the same thing. Running out of time, or a signal, stops
the whole run. Running out of memory or of steps ends only that strategy, and the others go on.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, auto
from math import inf
from time import monotonic
from typing import Generic, TypeVar

from roadverify.defaults import MEGABYTES
from roadverify.errors import Undecided, is_for_lack_of_memory
from roadverify.stages import LISTENER

T = TypeVar("T")
Search = Generator[int, None, T]

_SECONDS_FOR_A_FIRST_RESULT = 1.5
_NO_MEMORY = "the memory ran out"


class Stop(Enum):
    """Why a whole run has ended early."""

    TIME = auto()
    SIGNAL = auto()


class DropOut(Exception):
    """A strategy cannot have the memory that it needs. This ends nothing but that strategy."""


class _TimeIsOver(BaseException):
    """No `except Exception` on its way may swallow it."""


@dataclass
class Best(Generic[T]):
    """The shortest result that any strategy has found so far, and a length that none can beat."""

    value: T | None = None
    length: int = 2**1024  # Without a value, any length is shorter.
    lower: int = 0

    def offer(self, value: T, length: int) -> None:
        """Keep the value if it is shorter."""
        if length < self.length:
            self.value, self.length = value, length

    def is_settled(self) -> bool:
        """Whether nothing can be shorter."""
        return self.length <= self.lower


@dataclass
class _Strategy(Generic[T]):
    """`steps` counts all that it has announced, including the `piece` that it is about to do."""

    name: str
    search: Search[T]
    share: int
    steps: int = 0
    piece: int | None = None


@dataclass
class Budget:
    """The limits of one question."""

    seconds: float = inf
    megabytes: int = MEGABYTES
    started: float = field(default_factory=monotonic)
    stage: str = ""
    stop: Stop | None = None
    _last_drop_out: str = "every strategy has used up its steps"
    _deadline: float = inf
    _running: object = None
    _held: dict[object, dict[str, int]] = field(default_factory=dict)

    @property
    def is_interrupted(self) -> bool:
        """Whether Ctrl-C or another signal has stopped a search."""
        return self.stop is Stop.SIGNAL

    @property
    def limit(self) -> str:
        """Why the searches did not get through, for a caller that lacks its result."""
        if self.stop is Stop.TIME:
            return f"the time limit of {self.seconds:g} s was met"
        return "the search was interrupted" if self.stop else self._last_drop_out

    def require_memory(self, size: int, what: str) -> None:
        """A strategy asks this before `what` grows to `size` bytes, which count until it ends.

        All strategies share the limit. The one that would pass it gets `DropOut`.
        """
        own = self._held.setdefault(self._running, {})
        own.pop(what, None)
        if size + sum(sum(each.values()) for each in self._held.values()) > self.megabytes * 10**6:
            self._last_drop_out = f"{what} would pass the memory limit of {self.megabytes:,} MB"
            raise DropOut
        own[what] = size

    def take_turns(
        self,
        strategies: Mapping[str, Search[T | None]],
        first_share: int,
        max_steps: Callable[[], float] = lambda: inf,
        is_done: Callable[[], bool] = lambda: False,
    ) -> Search[T | None]:
        """Run the strategies in order, each until its steps pass its share, which then doubles.

        The first result other than None wins. A strategy leaves when it ends without one, when it
        lacks memory, or when it would pass what `max_steps` allows now.
        """
        waiting = deque(_Strategy(name, each, first_share) for name, each in strategies.items())
        try:
            while waiting and not is_done():
                strategy = waiting[0]
                if strategy.steps > max_steps():
                    self._release(waiting.popleft().search)
                elif strategy.steps > strategy.share:
                    strategy.share *= 2
                    waiting.rotate(-1)
                else:
                    if strategy.piece is not None:
                        yield strategy.piece
                    try:
                        self._do_a_piece(strategy)
                    except StopIteration as end:
                        result: T | None = end.value
                        if result is not None:
                            return result
                        self._release(waiting.popleft().search)
                    except DropOut:
                        self._release(waiting.popleft().search)
            return None
        finally:
            for strategy in waiting:
                self._release(strategy.search)

    def _do_a_piece(self, strategy: _Strategy[T]) -> None:
        """A library that fails to load for lack of memory may be broken, so that ends them all."""
        outer, self._running, self.stage = self._running, strategy.search, strategy.name
        try:
            strategy.piece = next(strategy.search)
            strategy.steps += strategy.piece
        except MemoryError:
            self._last_drop_out = _NO_MEMORY
            raise DropOut from None
        finally:
            self._running = outer

    def _release(self, search: Search[T]) -> None:
        search.close()
        self._held.pop(search, None)

    def as_one_piece(self, usual_steps: int, search: Search[T]) -> Search[T]:
        """Announce all the usual cost at once, for a search that is useless unless it finishes.

        It can still be stopped. If it takes longer than usual, the rest comes piece by piece.
        """
        yield usual_steps
        while True:
            try:
                piece = next(search)
            except StopIteration as end:
                result: T = end.value
                return result
            usual_steps -= piece
            if usual_steps < 0:
                yield min(piece, -usual_steps)
            else:
                self._between_pieces()

    def run(self, search: Search[T], is_first: bool = False, part: float = 1) -> T | None:
        """The result of the search, or None at a limit. It ends at this `part` of the time limit.

        The search for a first result gets at least 1.5 s, so that there is something to keep.
        """
        self._deadline = self.started + part * self.seconds
        if is_first:
            self._deadline = max(self._deadline, monotonic() + _SECONDS_FOR_A_FIRST_RESULT)
        with self._up_to_a_limit():
            try:
                while not self.is_interrupted:
                    next(search)
                    self._between_pieces()
            except StopIteration as end:
                result: T = end.value
                return result
        search.close()
        return None

    def call(self, function: Callable[[], T]) -> T | None:
        """As `run`, for work that cannot be paused, such as the kernel's check of a long proof."""

        if not self.is_interrupted:
            left = self.started + self.seconds - monotonic()
            with self._up_to_a_limit(), _alarm(left, _TimeIsOver):
                return function()
        return None

    def _between_pieces(self) -> None:
        if monotonic() > self._deadline:
            raise _TimeIsOver
        if listener := LISTENER.get():
            listener(self.stage)

    @contextmanager
    def _up_to_a_limit(self) -> Iterator[None]:
        """A limit ends this block, and is noted."""
        try:
            yield
        except _TimeIsOver:
            self.stop = Stop.TIME
        except KeyboardInterrupt:
            self.stop = Stop.SIGNAL
        except DropOut:
            pass
        except Exception as error:
            if not is_for_lack_of_memory(error):
                raise
            self._last_drop_out = _NO_MEMORY
        finally:
            self._held.pop(None, None)

    def finish(self, search: Search[T | None]) -> T:
        """Run the search, and raise if it gives no result."""
        if (result := self.run(search, is_first=True)) is None:
            raise self.failure()
        return result

    def failure(self) -> BaseException:
        """What to raise if there is no result. Ctrl-C then ends the program as it always does."""
        return KeyboardInterrupt() if self.is_interrupted else Undecided(self.limit)


def at_most(max_steps: float, search: Search[T]) -> Search[T | None]:
    """The search, which ends without a result where it would pass these steps, or lacks memory."""
    try:
        while (max_steps := max_steps - (piece := next(search))) >= 0:
            yield piece
    except StopIteration as end:
        result: T = end.value
        return result
    except DropOut:
        pass
    return None


@contextmanager
def _alarm(seconds: float, error: type[BaseException]) -> Iterator[None]:
    """Raise the error in this block after so many seconds, or once a call of C code has returned.

    It can arrive at any line, so the block must not hold locks or write files.
    """
    import ctypes  # Few runs need these two.
    import threading

    if seconds <= 0:
        raise error
    arguments = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(error)
    raise_there = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), raise_there, arguments)
    timer.daemon = True
    try:
        timer.start()
        yield
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()
