"""Breadth-first search over sets of states, and the two strategies that use it.

In a partial automaton, the entry `len(color_map)` of a color's map stands for a missing transition.
"""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Generic, TypeVar

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.rules.records import Deadlocks, Family, PairList
from roadverify.search import costs
from roadverify.search.arrays import Maps, Row, identity, row
from roadverify.search.findings import DeadlockProof

Set = TypeVar("Set", bound=Hashable)
States = tuple[int, ...]

_BYTES_PER_SET = 260  # Its own header, and its entry in `came_from`.


class Levels(Generic[Set]):
    """A breadth-first search over sets of states, which `grow` takes one level further.

    `moves[c]` takes a set to the one after color `c`, or to an empty one if `c` cannot be used. The
    caller chooses the form of a set. For the budget, it says how many `parts` of a set each move
    goes through, and how many bytes a set takes.
    """

    def __init__(
        self, starts: list[Set], moves: Sequence[Callable[[Set], Set]], parts: int, set_bytes: int
    ) -> None:
        self.frontier, self.moves = starts, moves
        self.came_from: dict[Set, tuple[Set, int] | None] = dict.fromkeys(starts)
        self._steps = len(moves) * costs.move_of_a_set(parts)
        self._bytes = _BYTES_PER_SET + set_bytes

    def grow(
        self, budget: Budget, what: str, is_wanted: Callable[[Set], bool] | None = None
    ) -> Search[list[Set]]:
        """Replace the frontier by the next level. If it has wanted sets, stop and return those."""
        reached, self.frontier = self.frontier, []
        per_piece = 1 + costs.SETS_PIECE_STEPS // self._steps
        for start in range(0, len(reached), per_piece):
            piece, new = reached[start : start + per_piece], []
            yield len(piece) * self._steps
            count = len(self.came_from) + len(piece) * len(self.moves)
            budget.require_memory(count * self._bytes, what)
            for before in piece:
                for letter, move in enumerate(self.moves):
                    if (after := move(before)) and after not in self.came_from:
                        self.came_from[after] = before, letter
                        new.append(after)
            self.frontier += new
            if is_wanted and (wanted := list(filter(is_wanted, new))):
                return wanted
        return []

    def letters_back_from(self, found: Set) -> list[int]:
        """The letters that led to this set, the last one first."""
        letters = []
        while link := self.came_from[found]:
            found, letter = link
            letters.append(letter)
        return letters


def image_under(color_map: Row, states: States) -> States:
    """Where a color leads from these states, or nothing if it is missing at one of them."""
    image = sorted(set(map(color_map.__getitem__, states)))
    return () if image[-1] == len(color_map) else tuple(image)


def word_until(
    maps: Maps, states: States, is_wanted: Callable[[States], bool], budget: Budget
) -> Search[tuple[list[int], States] | Levels[States]]:
    """A shortest word to a wanted image, with that image. If there is none, the whole search."""
    moves = [partial(image_under, color_map) for color_map in maps]
    levels = Levels([states], moves, parts=len(states), set_bytes=40 * len(states))
    while levels.frontier:
        if wanted := (yield from levels.grow(budget, "the search over sets of states", is_wanted)):
            smallest = min(wanted, key=len)
            return levels.letters_back_from(smallest)[::-1], smallest
    return levels


def shrinking_word(maps: Maps, goal: int | None, budget: Budget) -> Search[list[int] | Family]:
    """A reset word: append a shortest word that merges some occupied states, until one is left.

    This is the greedy method of Eppstein, but it needs no table of pairs. On a random automaton it
    takes about O(nd) steps, and at worst exponentially many. A `goal` is a state at which the word
    must end. It never has to undo a choice, since a reset word resets any set. If it is stuck, the
    images that it has seen prove that there is no word.

    >>> Budget().finish(shrinking_word([row([1, 2, 0]), row([1, 1, 2])], None, Budget()))
    [1, 0, 0, 1]
    """
    states, word = tuple(range(len(maps[0]))), []

    def is_closer(image: States) -> bool:
        return len(image) < len(states) or image == (goal,)

    while len(states) > 1 or goal not in (None, states[0]):
        found = yield from word_until(maps, states, is_closer, budget)
        if isinstance(found, Levels):
            number = {image: place for place, image in enumerate(found.came_from)}
            # The 0 stands for a missing transition, where the kernel does not look.
            following = [[number.get(move(each), 0) for move in found.moves] for each in number]
            return Family(list(map(list, number)), following)
        letters, states = found
        word += letters
    return word


def plain_word(maps: Maps, goal: int | None, budget: Budget) -> Search[list[int] | None]:
    """`shrinking_word`, which gives up unless it is about as quick as on a random automaton."""
    found = yield from at_most(costs.max_shrinking(maps), shrinking_word(maps, goal, budget))
    return None if isinstance(found, Family) else found


def follow_a_pair(
    maps: Maps, pair: tuple[int, int], budget: Budget
) -> Search[list[int] | DeadlockProof]:
    """A shortest word that merges the pair, or else the pairs that it reaches, which never merge.

    It searches the pair automaton forwards, and so takes O(d) steps for each pair that it reaches.

    >>> Budget().finish(follow_a_pair([row([1, 2, 2])], (0, 1), Budget()))
    [0, 0]
    """
    found = yield from word_until(maps, tuple(sorted(pair)), lambda image: len(image) == 1, budget)
    if not isinstance(found, Levels):
        return found[0]
    listed = PairList(*map(row, zip(*found.came_from, strict=True)))
    return DeadlockProof(
        "pairs", pair, Deadlocks(identity(len(maps[0])), list(maps), listed=[listed], marked=[])
    )
