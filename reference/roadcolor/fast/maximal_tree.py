"""Reach a spanning subgraph with one maximal tree, and take the pair of Lemma 9.

The paper leaves the subgraph open. Always choosing it in the same way is slow on regular graphs,
where two similar paths get zipped together a few vertices a round. So the choices vary, by a
generator with a fixed seed.
"""

from typing import NamedTuple

import numpy as np

from roadcolor.fast.arrays import Array, paint, search, sparse
from roadcolor.fast.flips import Subgraph, best_flip
from roadcolor.paper import flips, spanning, stable_pairs
from roadcolor.paper.graph import Pair

# Each try and each flip costs a pass over the graph. With a fixed number, a round stays linear.
_TRIES = 6
_FLIPS_IN_A_TRY = 4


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
