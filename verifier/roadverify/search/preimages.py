"""The evidence that no word is shorter: the largest preimages of single states, by length.

A set of states is an integer, one bit a state.
"""

from collections.abc import Sequence
from itertools import groupby

from roadverify.errors import Undecided
from roadverify.proofs import Preimages
from roadverify.search.arrays import row
from roadverify.search.state_sets import Budget, members, set_map

# With more, the certificate would come near the most bytes that the kernel reads.
MAX_NUMBERS = 5 * 10**7


def preimages(
    table: Sequence[Sequence[int | None]], length: int, goal: int | None, budget: Budget
) -> Preimages:
    """A certificate's `preimages`, for a table that has no word of fewer than `length` letters."""
    size = len(table)
    sources = [[0] * size for _ in table[0]]
    for state, targets in enumerate(table):
        for into, target in zip(sources, targets, strict=True):
            if target is not None:
                into[target] |= 1 << state
    moves = list(map(set_map, sources))
    family = _Family(size, budget)
    family.add([1 << state for state in range(size) if goal in (None, state)], 0)
    following: list[list[int]] = []
    for level in range(1, length):
        found = [[move(states) for move in moves] for states in family.sets[len(following) :]]
        if level == length - 1:
            # Nothing follows the last level, so its sets may as well lack only one state.
            found = [[_all_but_one(states, size) for states in each] for each in found]
        number = family.cover({states for each in found for states in each}, level)
        following += [[number[states] for states in each] for each in found]
    listed = [row(members(states))[::-1] for states in family.sets]
    return {"sets": listed, "level": family.levels, "following": following}


def _all_but_one(states: int, size: int) -> int:
    return ((1 << size) - 1) & ~(~states & (states + 1))


class _Family:
    """Sets, numbered in the order in which they were added, with an index for containment."""

    def __init__(self, size: int, budget: Budget) -> None:
        self.sets: list[int] = []
        self.levels = row()
        self._size, self._budget, self._numbers = size, budget, 0
        self._holding = [0] * size  # For each state, one bit for each set that holds it.

    def cover(self, wanted: set[int], level: int) -> dict[int, int]:
        """The number of a set that holds each wanted one. Those that none holds are added."""
        number = {}
        largest_first = sorted(wanted, key=lambda states: (-states.bit_count(), states))
        for _, equally_large in groupby(largest_first, key=int.bit_count):
            new: list[int] = []
            for states in equally_large:
                self._budget.spend(0)
                number[states] = self._holder(states)
                if number[states] < 0:
                    number[states] = len(self.sets) + len(new)
                    new.append(states)
            self.add(new, level)
        return number

    def add(self, new: list[int], level: int) -> None:
        """Give these sets the next numbers."""
        if not new:
            return
        numbers = sum(map(int.bit_count, new))
        self._numbers += numbers
        if self._numbers > MAX_NUMBERS:
            raise Undecided(f"its sets would list more than {MAX_NUMBERS:,} states")
        self._budget.spend(2 * len(new), 4 * numbers)
        size = self._size
        digits = "".join([f"{states:0{size}b}" for states in reversed(new)])
        for state in range(size):
            self._holding[state] |= int(digits[size - 1 - state :: size], 2) << len(self.sets)
        self.sets += new
        self.levels.extend([level] * len(new))

    def _holder(self, states: int) -> int:
        """The number of a set that holds these states, or -1."""
        common = -1
        for state in members(states):
            common &= self._holding[state]
            if not common:
                break
        return common.bit_length() - 1
