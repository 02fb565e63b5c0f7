"""Shortest reset words, and the evidence that none is shorter.

A set of states is an integer here, with one bit for each state. The automaton may be partial.
"""

from collections.abc import Callable

from roadverify.budget import Best, Budget, Search
from roadverify.kernel.rules.records import Preimages, Word
from roadverify.search import costs
from roadverify.search.arrays import Maps, Row, has_numpy, row
from roadverify.search.sets import Levels

_WORTH_PRUNING = 200  # Each pruning looks at all earlier sets, so a narrow level is left as it is.
_FORWARDS, _BACKWARDS = "the search over images", "the search over preimages"


def shortest_word(maps: Maps, goal: int | None, best: Best[Word], budget: Budget) -> Search[None]:
    """Search from both ends: images of all states forwards, preimages of one state backwards.

    `u + v` is a reset word when the image under `u` lies in a preimage under `v`. Each turn grows
    one side by a letter, so the first meeting is a shortest word.
    """
    size = len(maps[0])
    yield from _pay_for_the_tables(maps, budget)
    forward = Levels([(1 << size) - 1], list(map(_image_move, maps)), size // 8, size // 3)
    backward = _Preimages(maps, goal)
    length = 0
    while length < best.length and forward.frontier and backward.frontier:
        fewest = min(map(int.bit_count, forward.frontier))
        large = [states for states in backward.frontier if states.bit_count() >= fewest]
        holders = yield from _find_supersets(forward.frontier, large, size)
        if (place := max(holders)) >= 0:
            there = forward.letters_back_from(forward.frontier[holders.index(place)])[::-1]
            return best.offer(Word([], there + backward.letters_back_from(large[place])), length)
        best.lower = length = length + 1
        if length == best.length:
            break
        # Preimages are pruned too, so they cost about twice as much as images.
        if len(forward.frontier) <= 2 * len(backward.frontier):
            yield from forward.grow(budget, _FORWARDS)
            continue
        yield from backward.grow(budget, _BACKWARDS)
        if length + 1 < best.length:
            yield from backward.prune(_WORTH_PRUNING)
    return None


def no_word_below(maps: Maps, goal: int | None, length: int, budget: Budget) -> Search[Preimages]:
    """The evidence that no word has fewer letters: the backward side of the search alone."""
    size = len(maps[0])
    yield from _pay_for_the_tables(maps, budget)
    side = _Preimages(maps, goal)
    level_of, entries = dict.fromkeys(side.frontier, 0), 0
    for level in range(1, length - 1):
        yield from side.grow(budget, _BACKWARDS)
        yield from side.prune(_WORTH_PRUNING // 10)
        level_of |= dict.fromkeys(side.frontier, level)
        entries += sum(map(int.bit_count, side.frontier))
        budget.require_memory(40 * entries, "the certificate")  # That is its cost as JSON data.

    sets, everything = list(level_of), (1 << size) - 1
    number = {states: place for place, states in enumerate(sets)} | {0: 0}
    following = []
    for states in sets.copy() if length > 1 else []:
        yield len(maps) * costs.move_of_a_set(size // 8) + size
        found = [side.holder.get(each, each) for each in (move(states) for move in side.moves)]
        # Nothing follows the last level, so a set there may as well lack only one state.
        found = [x if x in number else everything & ~(~x & (x + 1)) for x in found]
        for each in found:
            if number.setdefault(each, len(sets)) == len(sets):
                sets.append(each)
        following.append([number[x] for x in found])
    listed = [row(v for v, bit in enumerate(f"{x:b}"[::-1]) if bit == "1") for x in sets]
    return Preimages(listed, row(level_of.get(x, length - 1) for x in sets), following)


class _Preimages(Levels[int]):
    """The sets that words lead to one state. `holder` has a larger one for each that is pruned."""

    def __init__(self, maps: Maps, goal: int | None) -> None:
        self._size = len(maps[0])
        ends = [1 << state for state in range(self._size) if goal in (None, state)]
        super().__init__(ends, list(map(_preimage_move, maps)), self._size // 8, self._size // 3)
        self.holder: dict[int, int] = {}
        self._kept: list[int] = []

    def prune(self, if_wider_than: int) -> Search[None]:
        """Drop each set of the frontier that lies inside another, or inside an earlier one."""
        if len(self.frontier) > if_wider_than:
            self.frontier.sort(key=int.bit_count, reverse=True)
            outer = self._kept + self.frontier
            places = yield from _find_supersets(self.frontier, outer, self._size)
            found = list(zip(self.frontier, map(outer.__getitem__, places), strict=True))
            self.holder |= {states: holder for states, holder in found if states != holder}
            self.frontier = [states for states, holder in found if states == holder]
        self._kept += self.frontier


def _find_supersets(inner: list[int], outer: list[int], size: int) -> Search[list[int]]:
    """The index repays the import of numpy only where there are many sets to compare."""
    steps = 10 + len(inner) * (10 + len(outer)) // 2
    if steps > costs.IMPORTING_NUMPY // 4 and has_numpy():
        from roadverify.research.containment import find_supersets

        return (yield from find_supersets(inner, outer, size))
    yield steps
    return [next((k for k, y in enumerate(outer) if x & y == x), -1) for x in inner]


def _pay_for_the_tables(maps: Maps, budget: Budget) -> Search[None]:
    """The tables that move a set have 256 unions for each eight states and color, both ways."""
    size = len(maps[0])
    entries = 2 * len(maps) * (32 * size if size > 8 else 2**size)
    yield entries * (1 + size // 1000)
    budget.require_memory(entries * (40 + size // 8), "the search over sets of states")


def _image_move(step: Row) -> Callable[[int], int]:
    move, gap = _union_of([1 << target for target in step]), 1 << len(step)
    if len(step) not in step:
        return move
    return lambda states: image if (image := move(states)) < gap else 0


def _preimage_move(step: Row) -> Callable[[int], int]:
    sources = [0] * (len(step) + 1)
    for state, target in enumerate(step):
        sources[target] |= 1 << state
    return _union_of(sources[:-1])


def _union_of(singles: list[int]) -> Callable[[int], int]:
    """Extend a map of single states to sets, by one table for each eight states."""
    tables = []
    for start in range(0, len(singles), 8):
        tables.append([0])
        for single in singles[start : start + 8]:
            tables[-1] += [states | single for states in tables[-1]]

    def move(states: int) -> int:
        after = 0
        for table, byte in zip(tables, states.to_bytes(len(tables), "little"), strict=True):
            after |= table[byte]
        return after

    return move
