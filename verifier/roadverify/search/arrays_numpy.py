"""The functions of `arrays.py`, in numpy. Each does what its namesake there does."""

from array import array
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Vector = NDArray[Any]


def vector(values: "array[int]") -> Vector:
    """A row as numpy sees it, without a copy."""
    return np.frombuffer(values, dtype=np.int32)


def as_row(values: Vector) -> "array[int]":
    """Undo `vector`."""
    return array("I", values.astype(np.int32, copy=False).tobytes())


def identity(size: int) -> "array[int]":
    return as_row(np.arange(size, dtype=np.int32))


def take(values: "array[int]", indices: "array[int]") -> "array[int]":
    return as_row(vector(values).take(vector(indices)))


def scatter(size: int, indices: "array[int]", values: "array[int]") -> "array[int]":
    result = np.zeros(size, dtype=np.int32)
    result[vector(indices)] = vector(values)
    return as_row(result)


def grouped(size: int, keys: "array[int]") -> "tuple[array[int], array[int]]":
    places = _places_by_key(size, vector(keys))
    return as_row(places.indptr), as_row(places.indices)


def breadth_first(
    size: int, tails: "array[int]", heads: "array[int]", starts: "array[int]"
) -> "list[array[int]]":
    """scipy searches from one state, so state `size` is added, with an edge to each start."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    tail, head = vector(tails), vector(heads)
    leaving = _places_by_key(size, tail)
    targets = np.concatenate([head.take(leaving.indices), vector(starts)])
    first = np.append(leaving.indptr, np.int32(len(targets)))
    graph = csr_array((np.ones(len(targets)), targets, first), shape=(size + 1, size + 1))
    order, before = breadth_first_order(graph, size)
    states = np.arange(size, dtype=np.int32)
    parent = np.where((before[:size] < 0) | (before[:size] == size), states, before[:size])
    edge = np.zeros(size, dtype=np.int32)
    used = np.flatnonzero((parent.take(head) == tail) & (head != tail))
    edge[head[used]] = used

    # scipy gives no distances. So add them up along the parents, which doubles the reach each turn.
    order = order[1:]
    place = np.zeros(size, dtype=np.int32)
    place[order] = states[: len(order)]
    above = place.take(parent.take(order))
    steps = (above != states[: len(order)]).astype(np.int32)
    while len(order) and above[-1] >= len(starts):
        steps += steps.take(above)
        above = above.take(above)
    distance, origin = np.zeros(size, dtype=np.int32), states.copy()
    distance[order], origin[order] = steps, order.take(above)
    return [as_row(result) for result in (order, parent, edge, distance, origin)]


def _places_by_key(size: int, keys: Vector) -> "csr_array[np.bool_, tuple[int, int]]":
    """A counting sort, which scipy does when it transposes a matrix."""
    from scipy.sparse import csc_array

    first = np.arange(len(keys) + 1, dtype=np.int32)
    present = np.ones(len(keys), dtype=np.bool_)
    return csc_array((present, keys, first), shape=(size, len(keys))).tocsr()


def distinct(after: "array[int]") -> "array[int]":
    is_hit = np.zeros(vector(after).max() + 1, dtype=np.bool_)
    is_hit[vector(after)] = True
    return as_row(np.flatnonzero(is_hit))
