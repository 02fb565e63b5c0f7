"""What a run did, as typed records. Vertex numbers are those of the round's own graph."""

from dataclasses import dataclass, field

from roadcolor.feasibility import Sink
from roadcolor.graph import Pair, Rows
from roadcolor.spanning import Forest


@dataclass(frozen=True)
class Checked:
    """The check of a statement of the paper passed."""

    lemma: str
    claim: str


@dataclass(frozen=True)
class SinkEntered:
    """The rounds that follow color this sink."""

    sink: Sink


@dataclass(frozen=True)
class RoundStarted:
    """A round starts on this automaton."""

    rows: Rows


@dataclass(frozen=True)
class LoopColored:
    """The vertex has a loop, and every edge of `forest` leads towards it."""

    vertex: int
    forest: Forest


@dataclass(frozen=True)
class TwoBunches:
    """Lemma 3: all edges of both vertices end at `target`."""

    pair: Pair
    target: int


@dataclass(frozen=True)
class TwoCycles:
    """Lemma 10: two cycles share `path`, and cutting one of them gave `forest`."""

    path: list[int]
    cycles: tuple[list[int], list[int]]
    forest: Forest


@dataclass(frozen=True)
class Spanned:
    """Flips start from this spanning subgraph."""

    forest: Forest


@dataclass(frozen=True)
class Flipped:
    """Lemma 7 (kind "open") or Lemma 8 (the kinds of `candidate_flips`) put in `new_edges`."""

    kind: str
    new_edges: dict[int, int]
    forest: Forest


@dataclass(frozen=True)
class PairAtRoot:
    """Lemma 9: the only maximal tree of `forest` gave this stable pair."""

    pair: Pair
    forest: Forest


@dataclass(frozen=True)
class Merged:
    """Theorem 1: vertex `v` became vertex `class_of[v]` of `quotient`."""

    class_of: list[int]
    quotient: Rows
    twins: bool


@dataclass(frozen=True)
class Lifted:
    """The final coloring of the graph of round number `round`, counted from 0."""

    round: int
    rows: Rows


Step = (
    Checked
    | SinkEntered
    | RoundStarted
    | LoopColored
    | TwoBunches
    | TwoCycles
    | Spanned
    | Flipped
    | PairAtRoot
    | Merged
    | Lifted
)


@dataclass
class Log:
    """How closely a run is watched: `full` checks or linear ones, and a list for its steps."""

    full: bool = False
    steps: list[Step] | None = None
    flips: int = field(default=0, init=False)

    def add(self, step: Step) -> None:
        """Count a flip; keep the step if steps are wanted."""
        self.flips += isinstance(step, Flipped)
        if self.steps is not None:
            self.steps.append(step)
