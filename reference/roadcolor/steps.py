"""The records that `solve(steps=...)` leaves. Vertex numbers are those of the round's own graph."""

from roadcolor.lemmas import Checked
from roadcolor.paper.graph import Pair, Rows
from roadcolor.paper.records import (
    Flipped,
    Lifted,
    LoopColored,
    Merged,
    PairAtRoot,
    RoundStarted,
    SinkEntered,
    Spanned,
    Step,
    TwoBunches,
    TwoCycles,
)
from roadcolor.paper.results import Sink
from roadcolor.paper.spanning import Forest

__all__ = [
    "Checked", "Flipped", "Forest", "Lifted", "LoopColored", "Merged", "Pair", "PairAtRoot",
    "RoundStarted", "Rows", "Sink", "SinkEntered", "Spanned", "Step", "TwoBunches", "TwoCycles",
]  # fmt: skip
