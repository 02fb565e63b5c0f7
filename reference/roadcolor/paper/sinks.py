"""Sinks and their periods: the paper's CheckSinkSCC and FindGCDofCycles (Theorem 3)."""

from dataclasses import dataclass
from math import gcd

from roadcolor.graph import UNSEEN, Rows, predecessors, renumbered, search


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


def find_sinks(rows: Rows) -> list[Sink]:
    """All sinks of the graph, ordered by their least vertex. O(nd), but for that ordering."""
    found_from = [UNSEEN] * len(rows)
    depth = [0] * len(rows)
    number = [0] * len(rows)
    sinks = []
    for root in _one_vertex_of_each_sink(rows):
        order = search(rows, root, found_from)
        for vertex in order[1:]:
            depth[vertex] = depth[found_from[vertex]] + 1
        period = _period(rows, order, depth)
        vertices = sorted(order)
        classes: Rows = [[] for _ in range(period)]
        for index, vertex in enumerate(vertices):
            number[vertex] = index
            classes[depth[vertex] % period].append(vertex)
        own_rows = rows if len(vertices) == len(rows) else renumbered(rows, vertices, number)
        sinks.append(Sink(vertices, own_rows, classes))
    return sinks


def _period(rows: Rows, sink: list[int], depth: list[int]) -> int:
    """Two paths from the root to one vertex differ in length by a multiple of the period."""
    period = 0
    for vertex in sink:
        for target in rows[vertex]:
            period = gcd(period, depth[vertex] + 1 - depth[target])
        if period == 1:
            break
    return period


def _one_vertex_of_each_sink(rows: Rows) -> list[int]:
    """Sweep the reversed graph twice; the second sweep starts only inside sinks.

    The last start of the first sweep reaches no vertex that was seen before it, so it lies in a
    sink. Remove all that leads there, and the same holds of the last start that remains.
    """
    incoming = predecessors(rows)

    def sweep(candidates: list[int]) -> list[int]:
        found_from = [UNSEEN] * len(rows)
        starts = []
        for vertex in candidates:
            if found_from[vertex] == UNSEEN:
                starts.append(vertex)
                search(incoming, vertex, found_from)
        return starts

    starts = sweep(list(range(len(rows))))
    return starts if len(starts) == 1 else sorted(sweep(starts[::-1]))
