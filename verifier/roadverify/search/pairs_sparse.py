"""The pair search for thousands of states, by scipy's breadth-first search."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from roadverify.search.arrays import Maps


def rank_pairs_with_scipy(
    maps: Maps, never: int
) -> tuple[Sequence[Sequence[int]], tuple[int, int] | None]:
    """A pair's score is its place in the search's order.

    The pair `p > q` is node `first[p] + q`, and one last node stands for all equal pairs.
    """
    size = len(maps[0])
    first = np.cumsum(np.arange(-1, size).clip(0), dtype=np.int32)
    diagonal = int(first[size])
    order = breadth_first_order(
        _reversed_pair_graph(maps, first), diagonal, return_predecessors=False
    )
    place = np.full(diagonal + 1, never, dtype=np.int32)
    place[order] = np.arange(len(order), dtype=np.int32)

    ranks = np.zeros((size, size), dtype=np.int32)
    for p in range(size):
        ranks[p, :p] = ranks[:p, p] = place[first[p] : first[p] + p]
    deadlock = divmod(int(ranks.argmax()), size) if len(order) <= diagonal else None
    return [row.data for row in ranks], deadlock


def _reversed_pair_graph(
    maps: Maps, first: np.typing.NDArray[np.int32]
) -> "csr_array[np.float64, tuple[int, int]]":
    rows = np.array(maps, dtype=np.int32).T.copy()
    size, colors = rows.shape
    nodes = int(first[size]) + 1
    targets = np.full((nodes, colors), nodes - 1, dtype=np.int32)
    for p in range(size):
        high, low = np.maximum(rows[:p], rows[p]), np.minimum(rows[:p], rows[p])
        targets[first[p] : first[p] + p] = np.where(high == low, nodes - 1, first[high] + low)
    starts = np.arange(0, targets.size + 1, colors, dtype=np.int32)
    present = np.ones(targets.size, dtype=np.bool_)
    by_target = csr_array((present, targets.ravel(), starts), shape=(nodes, nodes)).tocsc()
    # The search wants float weights that it never reads; a broadcast array takes no memory.
    weights = np.broadcast_to(np.float64(1), by_target.indices.shape)
    return csr_array((weights, by_target.indices, by_target.indptr), shape=(nodes, nodes))
