"""The one form in which a solver hands over its work, so that a certificate can be made of it."""

from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    Row = array[int]
else:
    Row = array  # It takes no subscript before Python 3.12.
Rows = list[list[int]]

Proof = TypeVar("Proof")
"""What a `Prover` returns. A solver only hands it on."""


@dataclass
class LiftedRound:
    """One quotient by stable classes, and how its coloring was lifted back."""

    maps: list[Row]
    """The coloring of the round: `maps[c][v]` is where color `c` leads from `v`."""
    classes: Row
    """The class of each vertex. The classes are stable in that coloring."""
    orders: Rows
    """Permutations of the colors. Under `order`, color `c` of the round ends up as `order[c]`."""
    order_of: Row
    """For each class, the number of its permutation."""
    pair: tuple[int, int]
    """The first stable pair that was merged."""
    by_tree: bool
    """Whether that is the pair of Lemma 9 for color 0."""
    joins: tuple[Row, Row, Row, Row, Row] | None = None
    """Why each join was made, as in `fast.congruence.Joins`. Without it, all follow from `pair`."""


class FastRound(NamedTuple):
    """For the tracer: the fast solver starts a round on so many vertices."""

    size: int


class ColoredSink(NamedTuple):
    """After its rounds a sink is a cycle, or a power of color 0 leaves one of its states."""

    states: Row
    rounds: list[LiftedRound]


@dataclass(frozen=True)
class Solution(Generic[Proof]):
    """The cyclic classes of each sink. Unless the graph is refused, also its coloring."""

    classes: list[Rows]
    transitions: Rows | None = None
    sinks: list[ColoredSink] = field(default_factory=list)
    proof: Proof | None = None
    """The proof that a `Prover` found for the coloring. Then there are no rounds."""

    @property
    def rank(self) -> int:
        """The least rank of any coloring, which is the number of all cyclic classes."""
        return sum(map(len, self.classes))

    def obstacle(self) -> tuple[Rows, bool]:
        """The parts that a refusal names, and whether they are cyclic classes or else sinks."""
        if len(self.classes) == 1:
            return self.classes[0], True
        return [sorted(v for members in sink for v in members) for sink in self.classes], False


Prover = Callable[[list[Row], bool], Proof | None]
"""It gets a coloring with one row for each color, and whether it may take many passes over it.
It returns a proof that no coloring has a lower rank, or None."""
