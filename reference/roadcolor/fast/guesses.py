"""Colorings that often synchronize. The same graph always gets the same ones."""

from collections.abc import Iterator

import numpy as np

from roadcolor.fast.arrays import Array, distances, sparse
from roadcolor.fast.funnels import funnel_into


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
