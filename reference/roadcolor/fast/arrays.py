"""Graphs as arrays: `table[v, c]` is where the edge of color `c` leads from `v`."""

from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

Array = NDArray[Any]
Sparse = Any

# This is longer than any walk, and the sum of three such still fits in 32 bits.
FAR = 2**29


def sparse(table: Array) -> Sparse:
    """The graph as scipy's searches take it."""
    size, degree = table.shape
    first = np.arange(0, table.size + 1, degree, dtype=np.int32)
    return csr_array((np.ones(table.size), table.flatten(), first), shape=(size, size))


def components(table: Array) -> Array:
    """The strongly connected component of each vertex. scipy needs parallel edges to be merged."""
    graph = sparse(table)
    graph.sum_duplicates()
    labels: Array = connected_components(graph, connection="strong")[1]
    return labels


def search(graph: Sparse, start: int) -> tuple[Array, Array]:
    """Breadth-first search: the vertices in order, and where each was found from."""
    order, found_from = breadth_first_order(graph, start)
    found_from[start] = start
    return order, found_from


def level_starts(order: Array, found_from: Array) -> list[int]:
    """Where in the order of a search each level begins. The last entry is the order's length."""
    children = np.bincount(found_from[order[1:]], minlength=len(found_from))[order]
    end_of_children = packed(1 + np.cumsum(children))
    starts = [0, 1]
    while starts[-1] < len(order):
        starts.append(end_of_children[starts[-1] - 1])
    return starts


def distances(graph: Sparse, start: int) -> Array:
    """The length of a shortest walk from `start` to each vertex, or FAR where there is none."""
    order, found_from = search(graph, start)
    starts = level_starts(order, found_from)
    found = np.full(len(found_from), FAR, dtype=np.int32)
    found[order] = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    return found


def paint(table: Array, chosen: Array) -> Array:
    """The coloring in which the edge from each vertex `v` to `chosen[v]` has color 0."""
    painted = table.copy()
    place = (table == chosen[:, None]).argmax(axis=1)
    painted[np.arange(len(table)), place] = table[:, 0]
    painted[:, 0] = chosen
    return painted


def distinct_rows(orders: Array) -> "tuple[list[list[int]], array[int]]":
    """The different permutations among the rows, and the number of each row among them."""
    degree = orders.shape[1]
    keys = orders @ degree ** np.arange(degree) if degree**degree < 2**63 else orders
    axis = None if keys.ndim == 1 else 0
    _, first, numbers = np.unique(keys, return_index=True, return_inverse=True, axis=axis)
    return orders[first].tolist(), packed(numbers.ravel())


def packed(values: Array) -> "array[int]":
    """The values as a row that a plain loop reads quickly."""
    return array("I", values.astype(np.int32).tobytes())


def unpacked(values: "array[int]") -> Array:
    return np.frombuffer(values, dtype=np.int32)
