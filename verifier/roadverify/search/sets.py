"""The one breadth-first search over sets of states, and its plainest uses.

In a partial automaton, the entry `len(step)` of a map stands for a missing transition.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Generic, TypeVar

from roadverify.budget import Budget, Search
from roadverify.kernel.rules.records import Deadlocks, Family, PairList
from roadverify.search.arrays import Maps, Row, identity, row
from roadverify.search.findings import Apart

Set = TypeVar("Set", bound=Hashable)
States = tuple[int, ...]

BYTES_PER_SET = 200
STEPS_PER_SET = 12


class Levels(Generic[Set]):
    """The sets that words make of some starts, by the length of the word.

    A set may have any form. There is a move for each color, and a false result is a dead end.
    """

    def __init__(self, starts: list[Set], moves: Sequence[Callable[[Set], Set]]) -> None:
        self.frontier, self.moves = starts, moves
        self.came_from: dict[Set, tuple[Set, int] | None] = dict.fromkeys(starts)

    def grow(self, sets_per_piece: int) -> Iterator[list[Set]]:
        """Replace the frontier by the next level. Yields the new sets, piece by piece."""
        reached, self.frontier = self.frontier, []
        for start in range(0, len(reached), sets_per_piece):
            new = []
            for before in reached[start : start + sets_per_piece]:
                for letter, move in enumerate(self.moves):
                    if (after := move(before)) and after not in self.came_from:
                        self.came_from[after] = before, letter
                        new.append(after)
            self.frontier += new
            yield new

    def letters_back_from(self, found: Set) -> list[int]:
        """The letters that led to this set, the last one first."""
        letters = []
        while step := self.came_from[found]:
            found, letter = step
            letters.append(letter)
        return letters


def image_under(step: Row, states: States) -> States:
    """Where a color leads from these states, or nothing if it is missing at one of them."""
    image = sorted(set(map(step.__getitem__, states)))
    return () if image[-1] == len(step) else tuple(image)


def word_until(
    maps: Maps, states: States, is_wanted: Callable[[States], bool], budget: Budget
) -> Search[tuple[list[int], States] | Levels[States]]:
    """A shortest word to a wanted image, with that image. If there is none, all images."""
    levels = Levels([states], [partial(image_under, step) for step in maps])
    steps = len(maps) * (len(states) + STEPS_PER_SET)
    per_piece = 1 + 500 // steps
    while levels.frontier:
        work = steps * min(per_piece, len(levels.frontier))
        for new in levels.grow(per_piece):
            yield work
            if wanted := list(filter(is_wanted, new)):
                smallest = min(wanted, key=len)
                return levels.letters_back_from(smallest)[::-1], smallest
            size = len(levels.came_from) * (BYTES_PER_SET + 40 * len(states))
            budget.require_memory(size, "the search over sets of states")
    return levels


def shrinking_word(maps: Maps, goal: int | None, budget: Budget) -> Search[list[int] | Family]:
    """A reset word: append a shortest word that merges some states, until one is left.

    A reset word can be applied to any set, so this never has to go back. Where it is stuck, the
    images that it has seen are the evidence that there is no word, or none to the goal.
    """
    states, word = tuple(range(len(maps[0]))), []

    def is_closer(image: States) -> bool:
        return len(image) < len(states) or image == (goal,)

    while len(states) > 1 or goal not in (None, states[0]):
        found = yield from word_until(maps, states, is_closer, budget)
        if isinstance(found, Levels):
            number = {image: place for place, image in enumerate(found.came_from)}
            following = [[number.get(move(each), 0) for move in found.moves] for each in number]
            return Family(list(map(list, number)), following)
        letters, states = found
        word += letters
    return word


def follow_a_pair(maps: Maps, pair: tuple[int, int], budget: Budget) -> Search[list[int] | Apart]:
    """A word that merges the pair, or else the list of all pairs that it reaches."""
    found = yield from word_until(maps, tuple(sorted(pair)), lambda image: not image[1:], budget)
    if not isinstance(found, Levels):
        return found[0]
    listed = PairList(*map(row, zip(*found.came_from, strict=True)))
    return Apart("pairs", pair, Deadlocks(identity(len(maps[0])), list(maps), [listed], []))


def image(maps: Maps, letters: Sequence[int]) -> set[int]:
    """Where the word leads from all states."""
    states = set(range(len(maps[0])))
    for letter in letters:
        states = set(map(maps[letter].__getitem__, states))
    return states
