"""What the procedures return. Vertex numbers are those of the round's own graph."""

from dataclasses import dataclass

from roadcolor.paper.graph import Pair, Rows


@dataclass(frozen=True)
class Sink:
    """A strongly connected component that no edge leaves.

    `rows` is the component as a graph of its own; its vertex `i` is `vertices[i]`. `classes` are
    the cyclic classes, in the whole graph's numbering.
    """

    vertices: list[int]
    rows: Rows
    classes: Rows

    @property
    def period(self) -> int:
        """The gcd of the lengths of the sink's cycles."""
        return len(self.classes)


@dataclass(frozen=True)
class Round:
    """`pair` is stable in the coloring `rows`, by Lemma 9 if `by_tree`, and else by Lemma 3."""

    rows: Rows
    pair: Pair
    by_tree: bool
    class_of: list[int]
    quotient: Rows


@dataclass(frozen=True)
class Solved:
    """The `coloring` of a sink, lifted back through its `rounds`.

    In class `k` of round `i`, color `c` went to the edges that had color `orders[i][k][c]`.
    """

    coloring: Rows
    rounds: list[Round]
    orders: list[Rows]


@dataclass(frozen=True)
class Answer:
    """The `sinks` of a graph, how each was `solved`, and the `coloring` of the whole graph.

    In a refusal, the last two are empty.
    """

    sinks: list[Sink]
    solved: list[Solved]
    coloring: Rows
