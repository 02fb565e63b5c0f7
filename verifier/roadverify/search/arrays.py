"""Rows of numbers, and the few passes over them that every search is built from.

Long rows go to numpy, if it is installed. The results mean the same either way.
"""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from functools import cache, reduce
from importlib.util import find_spec
from itertools import accumulate, chain
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    Row = array[int]
else:
    Row = array  # It takes no subscript before Python 3.12.
Maps = Sequence[Row]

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
    """A row with one value in every place."""
    return row([value]) * size


def identity(size: int) -> Row:
    """The numbers below `size`, in order."""
    if _uses_numpy(size, LONG_FOR_NUMPY):
        from roadverify.search import arrays_numpy

        return arrays_numpy.identity(size)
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
        from roadverify.search import arrays_numpy

        return arrays_numpy.take(values, indices)
    return row([values[index] for index in indices])


def scatter(size: int, indices: Row, values: Row) -> Row:
    """A row that has these values at these indices, and 0 elsewhere."""
    if _uses_numpy(len(indices), LONG_FOR_NUMPY):
        from roadverify.search import arrays_numpy

        return arrays_numpy.scatter(size, indices, values)
    result = filled(0, size)
    for index, value in zip(indices, values, strict=True):
        result[index] = value
    return result


def grouped(size: int, keys: Row) -> tuple[Row, Row]:
    """Returns `first` and `places`. The key `k` stands at `places[first[k] : first[k + 1]]`."""
    if _uses_numpy(len(keys), _LONG_FOR_SCIPY):
        from roadverify.search import arrays_numpy

        return arrays_numpy.grouped(size, keys)
    counts = [0] * size
    for key in keys:
        counts[key] += 1
    return row(accumulate(counts, initial=0)), row(sorted(range(len(keys)), key=keys.__getitem__))


def distinct(after: Row) -> Row:
    """The image of a map, in order."""
    if _uses_numpy(len(after), LONG_FOR_NUMPY):
        from roadverify.search import arrays_numpy

        return arrays_numpy.distinct(after)
    return row(sorted(set(after)))


def composed(maps: Maps) -> Row:
    """These maps, one after the other."""
    return reduce(lambda first, second: take(second, first), maps)


def squares_of(step: Row) -> list[Row]:
    """The powers 1, 2, 4, ... of a map, up to the first that leaves only its cycles."""
    squares, left = [step], len(distinct(step))
    while True:
        square = take(squares[-1], squares[-1])
        before, left = left, len(distinct(square))
        if left == before:
            return squares
        squares.append(square)


def on_cycles(step: Row) -> Row:
    """The states on the cycles of a map, in order."""
    return distinct(squares_of(step)[-1])


def breadth_first(size: int, tails: Row, heads: Row, starts: Row) -> Reached:
    """Search along the edges from `tails[e]` to `heads[e]`, in their order, from all starts."""
    if _uses_numpy(len(tails), _LONG_FOR_SCIPY):
        from roadverify.search import arrays_numpy

        return Reached(*arrays_numpy.breadth_first(size, tails, heads, starts))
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


def _uses_numpy(length: int, threshold: int) -> bool:
    return length >= threshold and has_numpy()


@cache
def has_numpy() -> bool:
    """Whether numpy and scipy are installed. The harness also runs without them."""
    return bool(find_spec("numpy") and find_spec("scipy"))
