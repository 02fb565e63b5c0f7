"""Names that version 0.2 offered in `roadverify.solutions`. Only its callers use them."""

from collections.abc import Sequence
from typing import NamedTuple

from roadverify.files import Rows
from roadverify.search.arrays import Maps, Row
from roadverify.search.stability import Joins
from roadverify.verdicts.solutions import vertices_of_periodic_sinks


class SolvedRound(NamedTuple):
    """A round for `coloring_certificate`. `roadcolor.rounds.Round` explains the fields.

    `merged` is the pair that generates the classes, or else the joins that make them.
    """

    maps: Maps
    classes: Row
    orders: Rows
    order_of: Row
    merged: tuple[int, int] | Joins
    by_tree: bool

    @property
    def joins(self) -> Joins | None:
        """The joins, if they were given."""
        return self.merged if isinstance(self.merged, Joins) else None

    @property
    def pair(self) -> tuple[int, int]:
        """The first pair that was merged."""
        if isinstance(self.merged, Joins):
            return self.merged.left[0], self.merged.right[0]
        return self.merged


class SolvedSink(NamedTuple):
    """After its rounds a sink is a cycle, or a power of color 0 leaves one of its states."""

    states: Row
    rounds: Sequence[SolvedRound]


def vertex_of_a_periodic_sink(rows: Rows) -> int | None:
    """A vertex at which a loop would make the graph colorable, if only its period prevents it."""
    return min(vertices_of_periodic_sinks(rows, of_several=False), default=None)
