"""The records that `solve(steps=...)` leaves. Vertex numbers are those of the round's own graph."""

from dataclasses import dataclass, field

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
    "Checked", "Flipped", "Forest", "Lifted", "Log", "LoopColored", "Merged", "Pair", "PairAtRoot",
    "RoundStarted", "Rows", "Sink", "SinkEntered", "Spanned", "Step", "TwoBunches", "TwoCycles",
]  # fmt: skip


@dataclass
class Log:
    """Collects steps and counts flips. It is here for programs written against version 0.1."""

    full: bool = False
    steps: list[Step] | None = None
    flips: int = field(default=0, init=False)

    def add(self, step: Step) -> None:
        """Count a flip; keep the step if steps are wanted."""
        self.flips += isinstance(step, Flipped)
        if self.steps is not None:
            self.steps.append(step)
