"""The one driver that runs searches in turns, and the four limits that they can meet.

A search is a generator. Before each piece of work it yields the number of steps in that piece, so
it can be paused there. Since turns are counted in steps and not in seconds, the same input gives
the same result. search/costs.py says what a step is.

The time limit and a signal `Stop` the whole run. A strategy that would pass the memory limit, or
its number of steps, only drops out, and the others go on.
"""

from collections import deque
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

_SECONDS_FOR_A_FIRST_RESULT = 1.5
_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


class Stop(Enum):
    """Why a whole run has ended early."""

    TIME = auto()
    SIGNAL = auto()


class DropOut(Exception):
    """A strategy cannot have the memory that it needs. This ends nothing but that strategy."""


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
    def limit(self) -> str:
        """Why the searches did not get through, for a caller that lacks its result."""
        if self.stop is Stop.TIME:
            return f"the time limit of {self.seconds:g} s was met"
        return "the search was interrupted" if self.stop else self._last_drop_out

    def require_memory(self, size: int, what: str) -> None:
        """A strategy asks this before `what` grows to `size` bytes. All of them share the limit."""
        self._held.setdefault(self._running, {})[what] = size
        if sum(sum(own.values()) for own in self._held.values()) > self.megabytes * 10**6:
            raise DropOut(f"{what} would pass the memory limit of {self.megabytes:,} MB")

    def take_turns(
        self,
        strategies: Mapping[str, Search[T | None]],
        first_share: int,
        max_steps: Callable[[], float] = lambda: inf,
        is_done: Callable[[], bool] = lambda: False,
    ) -> Search[T | None]:
        """Run the strategies in order, each up to its share of steps, and then with twice that.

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
            return None
        finally:
            for strategy in waiting:
                self._release(strategy.search)

    def _do_a_piece(self, strategy: _Strategy[T]) -> None:
        """Raises `StopIteration` if the strategy has ended, or has dropped out."""
        outer, self._running, self.stage = self._running, strategy.search, strategy.name
        try:
            strategy.piece = next(strategy.search)
            strategy.steps += strategy.piece
        except (DropOut, MemoryError) as error:
            self._note(error)
            raise StopIteration from None
        finally:
            self._running = outer

    def _release(self, search: Search[T]) -> None:
        search.close()
        self._held.pop(search, None)

    def _note(self, error: Exception) -> None:
        self._last_drop_out = str(error) if isinstance(error, DropOut) else "the memory ran out"

    def as_one_piece(self, usual_steps: int, search: Search[T]) -> Search[T]:
        """For a search of which half is of no use: announce all of its usual cost at once.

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
                yield piece
            else:
                self._between_pieces()

    def run(self, search: Search[T], is_first: bool = False, part: float = 1) -> T | None:
        """The result of the search, or None at a limit. It gets this `part` of the time.

        The search for a first result always gets a moment, so that there is something to keep.
        """
        self._deadline = self.started + part * self.seconds
        if is_first:
            self._deadline = max(self._deadline, monotonic() + _SECONDS_FOR_A_FIRST_RESULT)
        with self._up_to_a_limit():
            try:
                while self.stop is not Stop.SIGNAL:
                    next(search)
                    self._between_pieces()
            except StopIteration as end:
                result: T = end.value
                return result
        search.close()
        return None

    def call(self, function: Callable[[], T]) -> T | None:
        """As `run`, for work that cannot be paused, such as the kernel's check of a long proof."""
        from roadverify.alarm import alarm

        if self.stop is not Stop.SIGNAL:
            with self._up_to_a_limit(), alarm(self.started + self.seconds - monotonic()):
                return function()
        return None

    def _between_pieces(self) -> None:
        if monotonic() > self._deadline:
            raise TimeoutError
        if listener := _listener.get():
            listener(self.stage)

    @contextmanager
    def _up_to_a_limit(self) -> Iterator[None]:
        """A limit ends this block, and is noted."""
        try:
            yield
        except TimeoutError:
            self.stop = Stop.TIME
        except KeyboardInterrupt:
            self.stop = Stop.SIGNAL
        except Exception as error:
            if not isinstance(error, DropOut) and not is_for_lack_of_memory(error):
                raise
            self._note(error)
        finally:
            self._held.pop(None, None)

    def finish(self, search: Search[T | None]) -> T:
        """The result of a search that has nothing to keep at a limit."""
        if (result := self.run(search, is_first=True)) is None:
            raise self.failure()
        return result

    def failure(self) -> BaseException:
        """What to raise if there is no result. Ctrl-C then ends the program as it always does."""
        return KeyboardInterrupt() if self.stop is Stop.SIGNAL else Undecided(self.limit)


def at_most(max_steps: float, search: Search[T]) -> Search[T | None]:
    """The search, which ends without a result where it would pass this number of steps."""
    try:
        while (max_steps := max_steps - (piece := next(search))) >= 0:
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
