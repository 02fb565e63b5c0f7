"""Spanning subgraphs as arrays, and the flips of Lemmas 7 and 8 at many trees at once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array

from roadcolor.fast.arrays import Array, components, level_starts, packed, search
from roadcolor.paper.graph import Pair

Edges = tuple[Array, Array]


class Subgraph(NamedTuple):
    """Each vertex `v` keeps its edge to `chosen[v]`. If one tree is maximal, it gives `pair`."""

    chosen: Array
    on_cycle: Array
    deepest: Array
    height: int
    pair: Pair | None

    @staticmethod
    def of(chosen: Array) -> "Subgraph":
        """FindParameters. One search covers all trees, from an added vertex above their roots."""
        size = len(chosen)
        component = components(chosen[:, None])
        on_cycle = component[chosen] == component
        above = np.append(np.where(on_cycle, size, chosen), size).astype(np.int32)
        first = np.arange(size + 2, dtype=np.int32)
        order, _ = search(csc_array((np.ones(size + 1), above, first)).tocsr(), size)
        starts = level_starts(order, above)
        deepest, height = order[starts[-2] :], len(starts) - 3

        # The search keeps each tree together, so trees tie unless these two have one root.
        after, b, other = packed(chosen), int(deepest[0]), int(deepest[-1])
        for _ in range(height - 1):
            b, other = after[b], after[other]
        pair = None
        if height > 0 and after[b] == after[other]:
            pair = b, int(np.flatnonzero(on_cycle & (chosen == after[b]))[0])
        return Subgraph(chosen, on_cycle, deepest, height, pair)

    def flipped(self, flips: list[Edges]) -> "Subgraph":
        """The subgraph in which these edges are kept instead."""
        chosen = self.chosen.copy()
        for tails, heads in flips:
            chosen[tails] = heads
        return Subgraph.of(chosen)


def best_flip(table: Array, subgraph: Subgraph) -> Subgraph:
    """The first flip that leaves one maximal tree, or else the one with the longest cycles."""
    best = subgraph
    for flips in _candidates(table, subgraph):
        if (after := subgraph.flipped(flips)).pair:
            return after
        best = max(best, after, key=lambda each: int(each.on_cycle.sum()))
    return best


def _candidates(table: Array, subgraph: Subgraph) -> Iterator[list[Edges]]:
    """The flips of Lemma 8 at one maximal tree, and then the same at all of them.

    The second lot is not in the paper. It helps where each flip removes one of thousands of ties.
    """
    size, chosen = len(table), subgraph.chosen
    if subgraph.height == 0:
        tails, heads = _other_edges(table, chosen, np.arange(size))
        yield [(tails[:1], heads[:1])]
        return
    origin = np.empty(size, dtype=np.int32)
    origin[table] = np.arange(size)[:, None]
    before = np.empty(size, dtype=np.int32)
    before[chosen[subgraph.on_cycle]] = np.flatnonzero(subgraph.on_cycle)
    after = packed(chosen)
    for p in (subgraph.deepest[:1], subgraph.deepest):
        lowest = set(p.tolist())
        for _ in range(subgraph.height - 1):
            lowest = {after[v] for v in lowest}
        b = np.array(sorted(lowest))
        flip_a, flip_b = (origin[p], p), _other_edges(table, chosen, b)
        yield [flip_a]
        if len(flip_b[0]):
            yield from ([flip_b], [flip_b, flip_a])
        yield [_other_edges(table, chosen, before[chosen[b]])]


def _other_edges(table: Array, chosen: Array, vertices: Array) -> Edges:
    """An edge to another target, for each of the vertices that has one."""
    differs = table[vertices] != chosen[vertices, None]
    has_one = differs.any(axis=1)
    return vertices[has_one], table[vertices, differs.argmax(axis=1)][has_one]
