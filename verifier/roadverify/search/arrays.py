"""Rows of numbers, and the few passes over them that every search is built from.

Long rows go to numpy, if it is installed. The results mean the same either way.
"""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from functools import cache, reduce
from importlib import import_module
from importlib.util import find_spec
from itertools import accumulate, chain
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    Row = array[int]
else:
    Row = array  # It takes no subscript before Python 3.12.
Maps = Sequence[Row]
Vector = Any  # An array of numpy, which is imported only for a long row.

# A search makes many passes over its rows. From these lengths on, they repay the time that it takes
# to import numpy, and scipy, which takes far longer.
LONG_FOR_NUMPY = 3000
_LONG_FOR_SCIPY = 50_000


class Reached(NamedTuple):
    """The result of a breadth-first search. `order` lists the states that it reached.

    The search came to each of them from `parent` by `edge`, `distance` steps from the start
    `origin`. A start is its own parent. The entries of other states are valid but mean nothing.
    """

    order: Row
    parent: Row
    edge: Row
    distance: Row
    origin: Row


def row(numbers: Iterable[int] = ()) -> Row:
    """A row of natural numbers, at four bytes each."""
    return array("I", numbers)


def filled(value: int, size: int) -> Row:
    return row([value]) * size


def identity(size: int) -> Row:
    """The numbers below `size`, in order."""
    if _uses_numpy(size, LONG_FOR_NUMPY):
        return _as_row(_numpy().arange(size, dtype="int32"))
    return row(range(size))


def joined(rows: Iterable[Row]) -> Row:
    """The rows one after the other."""
    whole = row()
    for part in rows:
        whole += part
    return whole


def numbered(labels: Iterable[Hashable]) -> Row:
    """Number the labels in the order in which they first occur."""
    number: dict[Hashable, int] = {}
    return row([number.setdefault(label, len(number)) for label in labels])


def maps_of(table: Sequence[Sequence[int]]) -> list[Row]:
    """The columns of a table whose rows have one length."""
    targets, colors = row(chain.from_iterable(table)), len(table[0])
    return [targets[color::colors] for color in range(colors)]


def take(values: Row, indices: Row) -> Row:
    """`result[v] = values[indices[v]]`."""
    if _uses_numpy(len(indices), LONG_FOR_NUMPY):
        return _as_row(vector(values).take(vector(indices)))
    return row([values[index] for index in indices])


def scatter(size: int, indices: Row, values: Row) -> Row:
    """A row that has these values at these indices, and 0 elsewhere."""
    result = filled(0, size)
    if _uses_numpy(len(indices), LONG_FOR_NUMPY):
        vector(result)[vector(indices)] = vector(values)
        return result
    for index, value in zip(indices, values, strict=True):
        result[index] = value
    return result


def grouped(size: int, keys: Row) -> tuple[Row, Row]:
    """`first` and `places`: those `i` with `keys[i] == k` are `places[first[k] : first[k + 1]]`."""
    if _uses_numpy(len(keys), _LONG_FOR_SCIPY):
        places = _places_by_key(size, vector(keys))
        return _as_row(places.indptr), _as_row(places.indices)
    counts = [0] * size
    for key in keys:
        counts[key] += 1
    return row(accumulate(counts, initial=0)), row(sorted(range(len(keys)), key=keys.__getitem__))


def distinct(values: Row) -> Row:
    """The different values, sorted."""
    if _uses_numpy(len(values), LONG_FOR_NUMPY):
        is_hit = _numpy().zeros(vector(values).max() + 1, dtype=bool)
        is_hit[vector(values)] = True
        return _as_row(is_hit.nonzero()[0])
    return row(sorted(set(values)))


def composed(maps: Maps) -> Row:
    """These maps, one after the other."""
    return reduce(lambda first, second: take(second, first), maps)


def squares_of(color_map: Row) -> list[Row]:
    """The powers 1, 2, 4, ... of a map, up to the first that leaves only its cycles."""
    squares, left = [color_map], len(distinct(color_map))
    while True:
        square = take(squares[-1], squares[-1])
        before, left = left, len(distinct(square))
        if left == before:
            return squares
        squares.append(square)


def on_cycles(color_map: Row) -> Row:
    """The states on the cycles of a map, in order."""
    return distinct(squares_of(color_map)[-1])


def breadth_first(size: int, tails: Row, heads: Row, starts: Row) -> Reached:
    """Search along the edges from `tails[e]` to `heads[e]`, in their order, from all starts."""
    if _uses_numpy(len(tails), _LONG_FOR_SCIPY):
        return _breadth_first_in_scipy(size, tails, heads, starts)
    leaving: list[list[int]] = [[] for _ in range(size)]
    for number, tail in enumerate(tails):
        leaving[tail].append(number)
    order, parent, origin = list(starts), list(range(size)), list(range(size))
    edge, distance, seen = [0] * size, [0] * size, bytearray(size)
    for start in starts:
        seen[start] = True
    for state in order:
        for number in leaving[state]:
            if not seen[head := heads[number]]:
                seen[head] = True
                order.append(head)
                parent[head], edge[head] = state, number
                distance[head], origin[head] = distance[state] + 1, origin[state]
    return Reached(row(order), row(parent), row(edge), row(distance), row(origin))


def _breadth_first_in_scipy(size: int, tails: Row, heads: Row, starts: Row) -> Reached:
    """scipy searches from one state, so state `size` is added, with an edge to each start."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    np = _numpy()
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
    return Reached(*map(_as_row, (order, parent, edge, distance, origin)))


def _places_by_key(size: int, keys: Vector) -> Any:
    """A counting sort, which scipy does when it transposes a matrix."""
    from scipy.sparse import csc_array

    np = _numpy()
    first = np.arange(len(keys) + 1, dtype=np.int32)
    present = np.ones(len(keys), dtype=np.bool_)
    return csc_array((present, keys, first), shape=(size, len(keys))).tocsr()


def vector(values: Row) -> Vector:
    """A row as numpy sees it, without a copy."""
    return _numpy().frombuffer(values, dtype="int32")


def _as_row(values: Vector) -> Row:
    return array("I", values.astype("int32", copy=False).tobytes())


@cache
def _numpy() -> Any:
    return import_module("numpy")


def _uses_numpy(length: int, threshold: int) -> bool:
    return length >= threshold and has_numpy()


@cache
def has_numpy() -> bool:
    """Whether numpy and scipy are installed. A slim install lacks them."""
    return bool(find_spec("numpy") and find_spec("scipy"))
