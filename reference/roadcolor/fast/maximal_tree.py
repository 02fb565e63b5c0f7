"""Reach a spanning subgraph with one maximal tree, and take the pair of Lemma 9.

The paper leaves the subgraph open. Always choosing it in the same way is slow on regular graphs,
where two similar paths get zipped together a few vertices a round. So the choices vary, by a
generator with a fixed seed.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array

from roadcolor.fast.arrays import Array, components, level_starts, packed, paint, search, sparse
from roadcolor.paper import flips, spanning, stable_pairs
from roadcolor.paper.graph import Pair

# Each try and each flip costs a pass over the graph. With a fixed number, a round stays linear.
_TRIES = 6
_FLIPS_IN_A_TRY = 4

Edges = tuple[Array, Array]


class Found(NamedTuple):
    """`pair` is stable in the coloring `table`, by Lemma 9 if `by_tree`, and else by Lemma 3."""

    table: Array
    pair: Pair
    by_tree: bool


class TreeFinder:
    """Serves all rounds of one sink, and keeps their flips within O(n) in all."""

    def __init__(self, size: int) -> None:
        self._flips_left = size
        self._variety = np.random.PCG64(0)

    @property
    def may_recolor(self) -> bool:
        """Whether color 0 may still be chosen afresh, which discards the work of earlier flips.

        After n flips it may not. From then on the slack only falls, so at most n flips fail.
        """
        return self._flips_left > 0

    def by_chance(self, table: Array) -> Found | None:
        """Try a few spanning subgraphs: by turns any edges, and shortest paths to some vertex."""
        size, degree = table.shape
        for attempt in range(_TRIES):
            chosen = table[np.arange(size), self._variety.random_raw(size) % np.uint64(degree)]
            if attempt % 2:
                goal = int(self._variety.random_raw()) % size
                leaving, chosen = chosen[goal], search(sparse(table).T.tocsr(), goal)[1]
                chosen[goal] = leaving
            subgraph = Subgraph.of(chosen)
            for _ in range(_FLIPS_IN_A_TRY):
                subgraph = subgraph if subgraph.pair else best_flip(table, subgraph)
            if subgraph.pair:
                return Found(paint(table, subgraph.chosen), subgraph.pair, by_tree=True)
        return None

    def by_the_paper(self, table: Array) -> Found:
        """Two bunches, or else the flips of Lemmas 7 and 8, which start from color 0."""
        rows = table.tolist()
        if pair := stable_pairs.find_two_incoming_bunches(rows):
            return Found(table, pair, by_tree=False)
        forest = spanning.find_parameters(table[:, 0].tolist())
        while not forest.has_one_maximal_tree:
            forest = flips.flips(rows, forest)
            self._flips_left -= 1
        painted = spanning.paint(rows, forest)
        pair = stable_pairs.maximal_tree_to_stable_pair(painted, forest)
        return Found(np.array(painted, dtype=np.int32), pair, by_tree=True)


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
    for candidate in _candidates(table, subgraph):
        if (after := subgraph.flipped(candidate)).pair:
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
