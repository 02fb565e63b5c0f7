"""The steps that the tracer gets. Vertex numbers are those of the round's own graph."""

from dataclasses import dataclass

from roadcolor.lemmas import Checked
from roadcolor.paper.graph import Pair, Rows
from roadcolor.paper.results import Sink
from roadcolor.paper.spanning import Forest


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
    """The search for one maximal tree starts from this spanning subgraph, which is color 0."""

    forest: Forest


@dataclass(frozen=True)
class Flipped:
    """Lemma 7 (kind "open") or Lemma 8 ("a", "b", "b and a" or "c") put in `new_edges`."""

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
