"""Colorings that often synchronize: random ones with a fixed seed, and *funnels*.

In a funnel, color 0 is a tree into a short cycle, so a power of it leaves only that cycle.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from roadcolor.fast.arrays import Array, distances, paint, sparse

# All walks of one length are held in an array at once, which must fit in memory.
_WALKS = 2 * 10**7


class Funnel(NamedTuple):
    """In the coloring `table`, color 0 taken `height` times leaves the vertices of `cycle`."""

    table: Array
    height: int
    cycle: list[int]


def on_short_cycles(table: Array, most_walks: int = _WALKS) -> Iterator[Array]:
    """The vertices on a closed walk of 1, 2, 3, ... edges, while there are few enough walks."""
    ends, own = table, np.arange(len(table))[:, None]
    for _ in range(12):
        yield np.flatnonzero((ends == own).any(axis=1))
        if ends.size * table.shape[1] > most_walks:
            return
        ends = table[ends].reshape(len(table), -1)


def funnel_into(table: Array, anchor: int, distance: Array) -> Funnel:
    """Color 0 takes shortest paths to the anchor, to which each vertex has this `distance`.

    Ties go to the target that comes first in one fixed random order. So paths join early, and few
    vertices stay occupied, which makes a word quick to check.
    """
    size = len(table)
    tie_breaker = (np.random.PCG64(0).random_raw(size) >> 32).astype(np.int64)
    order = distance.astype(np.int64) << 32 | tie_breaker
    chosen = table[np.arange(size), order[table].argmin(axis=1)]
    cycle = [anchor]
    while (following := int(chosen[cycle[-1]])) != anchor:
        cycle.append(following)
    return Funnel(paint(table, chosen), int(distance.max()), cycle)


def likely_colorings(table: Array, sink: Array) -> Iterator[Array]:
    """A funnel into a loop, or else into any cycle of the only sink; and then a random coloring."""
    anchor = int(sink[(table[sink] == sink[:, None]).any(axis=1).argmax()])
    yield funnel_into(table, anchor, distances(sparse(table).T.tocsr(), anchor)).table
    yield next(random_colorings(table))


def random_colorings(table: Array) -> Iterator[Array]:
    """Each row in a random order, again and again."""
    variety = np.random.PCG64(1)
    while True:
        order = variety.random_raw(table.size).reshape(table.shape).argsort(axis=1)
        yield np.take_along_axis(table, order, axis=1)
