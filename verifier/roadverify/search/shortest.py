"""Short and shortest reset words. A set of states is an integer, one bit a state."""

from dataclasses import dataclass

from roadverify.errors import Undecided
from roadverify.search import pairs
from roadverify.search.arrays import Maps
from roadverify.search.state_sets import Budget, members, set_map, unions_of
from roadverify.search.words import reset_word
from roadverify.watching import Stop

# So many moves of single states take about a minute, and then the greedy word is given up.
_WORK = 3 * 10**8
# The greedy word compares so many close pairs in each step, and each costs a pass.
_TRIES = 8
# Above this size the table of pairs takes a gigabyte, so it is made only if nothing else works.
_PAIRS_UP_TO = 5000
FEW_STATES = 8  # So few have so few sets that a first word and a second side only cost time.
_MANY = 3000  # From this many sets on, numpy repays its start.
# Preimages are also pruned, so growing them costs about twice as much as growing images.
_PRUNING_COST = 2
# On fewer states the exact search is so quick that a better first word does not help it.
_BEAM_FROM = 60
_BEAM_WIDTH = 12  # Sets for each state.
# The beam is narrowed so that it moves at most so many states in all.
_BEAM_WORK = 5 * 10**7


@dataclass(frozen=True)
class Bounds:
    """A reset word, and a length that no reset word is below. `limit` says why they differ."""

    word: list[int]
    lower: int
    limit: str | None = None


def shortest_of_few(table: list[list[int]], goal: int | None) -> list[int] | None:
    """The forward side of `shortest_word` alone, for FEW_STATES. None if there is no word."""
    images = [unions_of([1 << target for target in step]) for step in zip(*table, strict=True)]
    everything = (1 << len(table)) - 1
    came_from, queue = {everything: (0, 0)}, [everything]
    for states in queue:
        if states.bit_count() == 1 and goal in (None, states.bit_length() - 1):
            word, earlier = [], states
            while earlier != everything:
                earlier, letter = came_from[earlier]
                word.append(letter)
            return word[::-1]
        for letter, image in enumerate(images):
            if image[states] not in came_from:
                came_from[image[states]] = states, letter
                queue.append(image[states])
    return None


def short_word(maps: Maps, memory: int = pairs.MEMORY_LIMIT) -> list[int]:
    """A short reset word. A table of pairs is made only if it fits in `memory` bytes."""
    size = len(maps[0])
    word = reset_word(maps)
    fits = pairs.memory_needed(size, len(maps)) <= memory
    if fits and (size <= _PAIRS_UP_TO or word is None):
        try:
            ranks, deadlock = pairs.rank_pairs(maps)
            tries = _TRIES if word else 1
            greedy = None if deadlock else pairs.greedy_word(maps, ranks, _WORK, tries)
        except Undecided:  # The time is up, and a word that is known is better than none.
            if word is None:
                raise
            return word
        if greedy is not None and (word is None or len(greedy) < len(word)):
            word = greedy
    if word is None:
        raise Undecided(
            "the coloring synchronizes, but no reset word was found within the limit of "
            f"{_WORK:,} moves of single states; its reset words may be very long"
        )
    return word


def shortest_word(
    maps: Maps, known: list[int], seconds: float, megabytes: int, goal: int | None = None
) -> Bounds:
    """Search from both ends: images of all states forwards, preimages of one state backwards.

    `u + v` is a reset word when the image under `u` lies in a preimage under `v`. Each turn grows
    the smaller side by a letter, so the first meeting is a shortest word.
    """
    size = len(maps[0])
    budget = Budget.of(seconds, megabytes, size)
    length = 0
    with Stop() as stop:
        budget.spend(2 * len(maps) * size * 32 + size)
        images = [[1 << target for target in step] for step in maps]
        preimages = [[0] * size for _ in maps]
        for step, sources in zip(maps, preimages, strict=True):
            for state, target in enumerate(step):
                sources[target] |= 1 << state
        ends = [1 << state for state in range(size) if goal in (None, state)]
        if size >= _BEAM_FROM:
            known = _by_a_beam(_Side(ends, preimages), size, len(known), budget) or known
        forward, backward = _Side([(1 << size) - 1], images), _Side(ends, preimages)
        kept: list[int] = []
        while length < len(known):
            if meeting := _meet(forward.frontier, backward.frontier, size, budget):
                word = forward.letters_to(meeting[0])[::-1] + backward.letters_to(meeting[1])
                return Bounds(word, length)
            length += 1
            if length == len(known):
                break
            if len(forward.frontier) <= _PRUNING_COST * len(backward.frontier):
                forward.grow(budget)
            else:
                backward.grow(budget)
                if length + 1 < len(known):  # Nothing grows from the last length.
                    kept += backward.drop_lesser_sets(kept, size, budget)
    return Bounds(known, length, stop.reason if length < len(known) else None)


def _by_a_beam(side: "_Side", size: int, below: int, budget: Budget) -> list[int] | None:
    """A word of fewer than `below` letters, from a search that keeps only the largest preimages."""
    spent, everything = budget.spent, (1 << size) - 1
    width = min(_BEAM_WIDTH * size, _BEAM_WORK // (size * max(below, 1)))
    for _ in range(below - 1 if width else 0):
        side.grow(budget)
        side.frontier = sorted(side.frontier, key=int.bit_count, reverse=True)[:width]
        if not side.frontier or side.frontier[0] == everything:
            break
    budget.spent = spent
    return side.letters_to(everything) if everything in side.frontier else None


class _Side:
    """A breadth-first search over sets of states."""

    def __init__(self, start: list[int], letters: list[list[int]]) -> None:
        self.frontier = start
        self._letters, self._block = letters, max(1, 2**23 // (len(letters) * len(letters[0])))
        self._moves = [set_map(singles) for singles in letters]
        self._came_from: dict[int, tuple[int, int] | None] = dict.fromkeys([0, *start])

    def grow(self, budget: Budget) -> None:
        reached, self.frontier = self.frontier, []
        for start in range(0, len(reached), self._block):
            known, some = len(self.frontier), reached[start : start + self._block]
            for states, images in zip(some, zip(*self._images(some), strict=True), strict=True):
                for letter, after in enumerate(images):
                    if after not in self._came_from:
                        self._came_from[after] = (states, letter)
                        self.frontier.append(after)
            budget.spend(len(self.frontier) - known)

    def _images(self, sets: list[int]) -> list[list[int]]:
        if len(sets) <= _MANY // 2:
            return [list(map(move, sets)) for move in self._moves]
        from roadverify.search.many_sets import moved

        return [moved(sets, singles) for singles in self._letters]

    def drop_lesser_sets(self, earlier: list[int], size: int, budget: Budget) -> list[int]:
        """Drop each preimage that lies inside another, of this length or a smaller one."""
        if len(self.frontier) > _MANY:
            from roadverify.search.many_sets import contained

            lesser = set(contained(self.frontier, self.frontier + earlier, size, budget, times=2))
            self.frontier = [x for place, x in enumerate(self.frontier) if place not in lesser]
        return self.frontier

    def letters_to(self, states: int) -> list[int]:
        """The letters that led here, the last one first."""
        letters = []
        while step := self._came_from[states]:
            states, letter = step
            letters.append(letter)
        return letters


def _meet(
    images: list[int], preimages: list[int], size: int, budget: Budget
) -> tuple[int, int] | None:
    """An image inside a preimage. `holding[s]` has a bit for each preimage that holds state `s`."""
    fewest = min(map(int.bit_count, images), default=size + 1)
    preimages = [states for states in preimages if states.bit_count() >= fewest]
    if min(len(images), len(preimages)) > _MANY:
        from roadverify.search.many_sets import contained

        first = next(contained(images, preimages, size, budget), None)
        if first is None:
            return None
        images = [images[first]]
    block = max(1, 2**22 // size)
    for start in range(0, len(preimages), block):
        some = preimages[start : start + block]
        digits = "".join([f"{states:0{size}b}" for states in reversed(some)])
        holding = [int(digits[size - 1 - state :: size], 2) for state in range(size)]
        for image in images:
            budget.spend(0)
            common = -1
            for state in members(image):
                common &= holding[state]
                if not common:
                    break
            else:
                return image, some[common.bit_length() - 1]
    return None
