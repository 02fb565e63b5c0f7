"""The search of `pairs.py` for thousands of states, in about ten bytes for each pair."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from roadverify.budget import Search
from roadverify.search.arrays import Maps
from roadverify.search.arrays_numpy import Vector, vector
from roadverify.search.pairs import NEVER, STEPS_PER_EDGE, Scores, sources_of, visit_pairs

_WIDE = 100  # A level of fewer pairs is quicker in plain Python than in calls of numpy.
_PAIRS_PER_PIECE = 2**18


def search_pairs(maps: Maps) -> Search[Scores]:
    """The caller has announced the work of the wide levels, so only narrow ones count here."""
    size = len(maps[0])
    table = np.full((size, size), NEVER, np.uint32)
    np.fill_diagonal(table, 0)
    scores = [row.data for row in table]
    sources, edges = sources_of(maps), [_Reversed(vector(step)) for step in maps]
    queue = deque((state, state) for state in range(size))
    while queue:
        level = np.array(queue, np.min_scalar_type(size)).T
        while level.shape[1] >= _WIDE:
            level = yield from _next_level(level, edges, table)
        queue = deque(zip(*level.tolist(), strict=True))
        while 0 < len(queue) < _WIDE:
            yield STEPS_PER_EDGE * len(maps) * visit_pairs(queue, sources, scores)
    return scores


def deadlock_marks(scores: Scores) -> Iterator[Vector]:
    """For each state, whether it is deadlocked with each other one."""
    return (np.asarray(row) == NEVER for row in scores)


class _Reversed:
    """The edges of one color, sorted by their targets."""

    def __init__(self, step: Vector) -> None:
        self._sources = np.argsort(step, kind="stable")
        self._count = np.bincount(step, minlength=len(step))
        self._first = np.cumsum(self._count) - self._count

    def into(self, targets: Vector) -> Iterator[tuple[Vector, Vector]]:
        """In pieces, for each edge into a target: the place of that target, and the source."""
        counts = self._count[targets]
        ends = np.cumsum(counts)
        starts = ends - counts
        cuts = np.searchsorted(starts, np.arange(0, counts.sum(), _PAIRS_PER_PIECE)).tolist()
        for low, high in zip(cuts, [*cuts[1:], len(targets)], strict=False):
            places = np.repeat(np.arange(low, high), counts[low:high])
            numbers = np.arange(len(places)) + ends[low - 1] * bool(low)
            yield places, self._sources[(self._first[targets] - starts)[places] + numbers]


def _next_level(level: Vector, edges: list[_Reversed], table: Vector) -> Search[Vector]:
    """Score the new pairs that lead to those of this level, and return them."""
    found, colors = [level[:, :0]], len(edges)
    for start in range(0, level.shape[1], _PAIRS_PER_PIECE):
        p, q = level[:, start : start + _PAIRS_PER_PIECE].astype(np.intp)
        base = (table[p, q] // colors + 1) * colors
        for color, reversed_edges in enumerate(edges):
            for pair, left in reversed_edges.into(p):
                for place, t in reversed_edges.into(q[pair]):
                    yield 0
                    s, cause = left[place], pair[place]
                    # Equal states give each pair in both orders.
                    is_new = (table[s, t] == NEVER) & ((s < t) | (p != q)[cause])
                    s, t = s[is_new], t[is_new]
                    table[s, t] = table[t, s] = base[cause[is_new]] + color
                    found.append(np.array([s, t], level.dtype))
    return np.concatenate(found, axis=1)
