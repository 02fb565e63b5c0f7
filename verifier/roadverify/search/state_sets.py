"""Sets of states as integers, one bit a state, and the limits of a search through them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from time import monotonic

from roadverify.errors import Undecided


@dataclass
class Budget:
    """The time and the memory that a search may take."""

    deadline: float
    seconds: float
    megabytes: int
    bytes_per_set: int
    spent: int = 0

    @staticmethod
    def of(seconds: float, megabytes: int, states: int) -> "Budget":
        """A budget that starts now."""
        return Budget(monotonic() + seconds, seconds, megabytes, 200 + states // 3)

    def spend(self, sets: int = 0, size: int = 0) -> None:
        """Count more sets, or more bytes, that are kept. Raises `Undecided` at a limit."""
        self.spent += sets * self.bytes_per_set + size
        if self.spent > self.megabytes * 10**6:
            raise Undecided(f"the memory limit of {self.megabytes} MB was met")
        if monotonic() > self.deadline:
            raise Undecided(f"the time limit of {self.seconds:g} s was met")


def unions_of(singles: list[int]) -> list[int]:
    """For each set of a few states, the union of the sets that its states become."""
    unions = [0]
    for single in singles:
        unions += [states | single for states in unions]
    return unions


def set_map(singles: list[int]) -> Callable[[int], int]:
    """Extend a map of single states to sets, by one table for each eight states."""
    tables = [unions_of(singles[start : start + 8]) for start in range(0, len(singles), 8)]

    def move(states: int) -> int:
        after = 0
        for table, byte in zip(tables, states.to_bytes(len(tables), "little"), strict=True):
            after |= table[byte]
        return after

    return move


def members(states: int) -> Iterator[int]:
    """The states of a set, from the highest down."""
    while states:
        state = states.bit_length() - 1
        yield state
        states ^= 1 << state
