"""Short and shortest reset words. A set of states is an integer, one bit a state."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from time import monotonic

from roadverify.errors import Undecided
from roadverify.kernel.evidence import Columns
from roadverify.search import pairs
from roadverify.search.words import reset_word

_WORK = 3 * 10**8
_TRIES = 8
_PAIRS_UP_TO = 5000


@dataclass(frozen=True)
class Bounds:
    """A reset word, and a length that no reset word is below. `limit` says why they differ."""

    word: list[int]
    lower: int
    limit: str | None = None


def short_word(columns: Columns) -> list[int]:
    """A short reset word of an automaton that is known to synchronize."""
    size = len(columns[0])
    word = reset_word(columns)
    fits = pairs.memory_needed(size, len(columns)) <= pairs.MEMORY_LIMIT
    if fits and (size <= _PAIRS_UP_TO or word is None):
        ranks, _ = pairs.rank_pairs(columns)
        greedy = pairs.greedy_word(columns, ranks, _WORK, _TRIES if word else 1)
        if greedy is not None and (word is None or len(greedy) < len(word)):
            word = greedy
    if word is None:
        raise Undecided(
            "the coloring synchronizes, but no reset word was found within the limit of "
            f"{_WORK:,} moves of single states; its reset words may be very long"
        )
    return word


def shortest_word(columns: Columns, known: list[int], seconds: float, megabytes: int) -> Bounds:
    """Search from both ends: images of all states forwards, preimages of one state backwards.

    `u + v` is a reset word when the image under `u` lies in a preimage under `v`. Each turn grows
    the smaller side by a letter, so the first meeting is a shortest word.
    """
    size = len(columns[0])
    budget = _Budget(monotonic() + seconds, seconds, megabytes, size)
    length = 0
    try:
        budget.spend(2 * len(columns) * size * 32 + size)
        images = [[1 << target for target in column] for column in columns]
        preimages = [[0] * size for _ in columns]
        for column, sources in zip(columns, preimages, strict=True):
            for state, target in enumerate(column):
                sources[target] |= 1 << state
        forward = _Side([(1 << size) - 1], images)
        backward = _Side([1 << state for state in range(size)], preimages)
        while length < len(known):
            if meeting := _meet(forward.frontier, backward.frontier, size, budget):
                word = forward.letters_to(meeting[0])[::-1] + backward.letters_to(meeting[1])
                return Bounds(word, length)
            length += 1
            min(forward, backward, key=lambda side: len(side.frontier)).grow(budget)
    except Undecided as limit:
        if length < len(known):
            return Bounds(known, length, str(limit))
    return Bounds(known, length)


@dataclass
class _Budget:
    deadline: float
    seconds: float
    megabytes: int
    states: int
    sets: int = 0

    def spend(self, sets: int) -> None:
        self.sets += sets
        if self.sets * (200 + self.states // 3) > self.megabytes * 10**6:
            raise Undecided(f"the memory limit of {self.megabytes} MB was met")
        if monotonic() > self.deadline:
            raise Undecided(f"the time limit of {self.seconds:g} s was met")


class _Side:
    """A breadth-first search over sets of states."""

    def __init__(self, start: list[int], letters: list[list[int]]) -> None:
        self.frontier = start
        self._moves = [_set_map(singles) for singles in letters]
        self._came_from: dict[int, tuple[int, int] | None] = dict.fromkeys([0, *start])

    def grow(self, budget: _Budget) -> None:
        reached, self.frontier = self.frontier, []
        for states in reached:
            known = len(self.frontier)
            for letter, move in enumerate(self._moves):
                if (after := move(states)) not in self._came_from:
                    self._came_from[after] = (states, letter)
                    self.frontier.append(after)
            budget.spend(len(self.frontier) - known)

    def letters_to(self, states: int) -> list[int]:
        """The letters that led here, the last one first."""
        letters = []
        while step := self._came_from[states]:
            states, letter = step
            letters.append(letter)
        return letters


def _set_map(singles: list[int]) -> Callable[[int], int]:
    """Extend a map of single states to sets, by one table for each eight states."""
    tables = []
    for start in range(0, len(singles), 8):
        table = [0]
        for single in singles[start : start + 8]:
            table += [states | single for states in table]
        tables.append(table)

    def move(states: int) -> int:
        after = 0
        for table, byte in zip(tables, states.to_bytes(len(tables), "little"), strict=True):
            after |= table[byte]
        return after

    return move


def _meet(
    images: list[int], preimages: list[int], size: int, budget: _Budget
) -> tuple[int, int] | None:
    """An image inside a preimage. `holding[s]` has a bit for each preimage that holds state `s`."""
    fewest = min(map(int.bit_count, images), default=size + 1)
    preimages = [states for states in preimages if states.bit_count() >= fewest]
    block = max(1, 2**22 // size)
    for start in range(0, len(preimages), block):
        some = preimages[start : start + block]
        digits = "".join([f"{states:0{size}b}" for states in reversed(some)])
        holding = [int(digits[size - 1 - state :: size], 2) for state in range(size)]
        for image in images:
            budget.spend(0)
            common = -1
            for state in _members(image):
                common &= holding[state]
                if not common:
                    break
            else:
                return image, some[common.bit_length() - 1]
    return None


def _members(states: int) -> Iterator[int]:
    while states:
        state = states.bit_length() - 1
        yield state
        states ^= 1 << state
