"""The kinds of evidence. `columns[c][v]` is where color `c` leads from state `v`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

Columns = tuple[tuple[int, ...], ...]
Pair = tuple[int, int]


class Rejected(Exception):
    """The evidence does not show what it is meant to show."""


def require(holds: bool, failure: str) -> None:
    """Reject unless the condition holds."""
    if not holds:
        raise Rejected(failure)


def require_indices(values: Iterable[int], count: int, what: str) -> None:
    """Reject unless all values are in `range(count)`. Python would take -1 for the last one."""
    require(all(0 <= value < count for value in values), f"there is no such {what}")


@dataclass(frozen=True)
class Word:
    """Yes: these colors lead from all states to one."""

    letters: Sequence[int]


@dataclass(frozen=True)
class PairRanks:
    """Yes: some color leads from each pair of different states to a pair of lower rank.

    The rank of the states `p >= q`, in either order, is `ranks[p][q]`.
    """

    ranks: Sequence[Sequence[int]]


@dataclass(frozen=True)
class Deadlock:
    """No: no word leads from this pair to a pair of equal states."""

    pair: Pair


@dataclass(frozen=True)
class Permutations:
    """No: there are several states, and each color permutes them."""


@dataclass(frozen=True)
class Parts:
    """No, for every coloring: each edge stays in its part or, if `cyclic`, enters the next part."""

    parts: Sequence[Sequence[int]]
    cyclic: bool


Evidence = Word | PairRanks | Deadlock | Permutations | Parts


@dataclass(frozen=True)
class OneTree:
    """The map of this word has one maximal tree, which gives a stable pair (Lemma 9)."""

    letters: Sequence[int]


@dataclass(frozen=True)
class EqualRows:
    """Every color merges each of these pairs, once the pairs before it are merged."""

    pairs: Sequence[Pair]


@dataclass(frozen=True)
class AnyPair:
    """Merge a pair that is not known to be stable. After this, only "no" can be concluded."""

    pair: Pair


Step = OneTree | EqualRows | AnyPair


@dataclass(frozen=True)
class Collapse:
    """Keep the sink that holds `anchor`, take these quotients, and judge the last by `ending`."""

    anchor: int
    steps: tuple[Step, ...]
    ending: Evidence


@dataclass(frozen=True)
class Finding:
    """What checked evidence shows: two states that are `apart` for ever, or else synchronization.

    `end` is the state where a reset word ends.
    """

    evidence: Evidence | Collapse
    apart: Pair | None = None
    end: int | None = None
