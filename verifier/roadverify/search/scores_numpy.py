"""The search of `scores.py` in numpy, for thousands of states.

A *level* is the frontier of the search, and has the pair (p, q) as `p * n + q`. It may mix
distances. A score is then only an upper bound, but it still falls along its word.
"""

from collections import deque
from collections.abc import Iterator

import numpy as np

from roadverify.budget import Search
from roadverify.pairs import Pair
from roadverify.search import costs
from roadverify.search.arrays import Maps, Vector, vector
from roadverify.search.scores import NEVER, Scores, sources_of, visit_pairs

_WIDE = 100  # A level of fewer pairs is quicker in plain Python than in calls of numpy.
_PAIRS_PER_PIECE = 2**15  # Their arrays stay in the processor's cache.
_PAIRS_BETWEEN_RUNS = 400  # So a call of `_run_from` in vain adds only a tenth to the time.


def search_pairs(maps: Maps, skips_ahead: bool) -> Search[Scores]:
    """Wide levels go to numpy, and narrow ones to the plain search.

    With `skips_ahead` it is faster and finds the same deadlocks, but its words may not be shortest.
    """
    size, colors = len(maps[0]), len(maps)
    table = np.full((size, size), NEVER, np.uint32)
    np.fill_diagonal(table, 0)
    scores = [row.data for row in table]
    sources, edges = sources_of(maps), [_Reversed(vector(color_map)) for color_map in maps]
    level = np.arange(size) * (size + 1)
    while len(level):
        if len(level) >= _WIDE:
            level = yield from _next_level(level, edges, table)
            continue
        queue = deque(divmod(pair, size) for pair in level.tolist())
        yield costs.pairs_in_python(_PAIRS_BETWEEN_RUNS, colors)
        visit_pairs(_PAIRS_BETWEEN_RUNS, queue, sources, scores)
        level = np.array([p * size + q for p, q in queue], np.intp)
        if skips_ahead and 0 < len(level) < _WIDE:
            level = np.append(level, _run_from(queue[-1], edges, table))
    return scores


def deadlock_marks(scores: Scores) -> Iterator[Vector]:
    """For each state, whether it is deadlocked with each other one."""
    return (np.asarray(row) == NEVER for row in scores)


class _Reversed:
    """The edges of one color, sorted by their targets."""

    def __init__(self, color_map: Vector) -> None:
        self.color_map = color_map
        self._sources = np.argsort(color_map, kind="stable")
        self._count: Vector = np.bincount(color_map, minlength=len(color_map))
        self._end: Vector = np.cumsum(self._count)
        self.one_source = self._sources[self._end - 1]  # It means nothing if there is no source.

    def into(self, targets: Vector, partners: Vector) -> Iterator[tuple[Vector, Vector]]:
        """For each edge into `targets[i]`: its source, and `partners[i]`. They come in pieces."""
        counts = self._count.take(targets)
        ends: Vector = np.cumsum(counts)
        offsets = self._end.take(targets) - ends
        low = 0
        while low < len(targets):
            first = ends[low] - counts[low]
            high = ends.searchsorted(ends[low] + 2 * _PAIRS_PER_PIECE)
            places = np.repeat(np.arange(low, high), counts[low:high])
            numbers = np.arange(first, first + len(places))
            yield self._sources.take(offsets.take(places) + numbers), partners.take(places)
            low = high


def _next_level(level: Vector, edges: list[_Reversed], table: Vector) -> Search[Vector]:
    """Score the new pairs that lead to those of this level, and return them.

    For a pair (p, q), first go back from p to each of its sources s, and then from q to each t.
    """
    size, colors, scores = len(table), len(edges), table.ravel()
    found = [np.zeros(0, np.uint32)]
    for start in range(0, len(level), _PAIRS_PER_PIECE):
        piece = level[start : start + _PAIRS_PER_PIECE].astype(np.intp)
        p, q = np.divmod(piece, size)
        length = int(scores.take(piece).max()) // colors + 1
        for color, reversed_edges in enumerate(edges):
            for before_p, with_q in reversed_edges.into(p, q):
                for t, s in reversed_edges.into(with_q, before_p):
                    yield costs.pairs_in_numpy(len(s), 1)
                    is_new = scores.take(s * size + t) == NEVER
                    if length == 1:  # Equal states give each pair in both orders.
                        is_new &= s < t
                    new = np.flatnonzero(is_new)
                    s, t = s.take(new), t.take(new)
                    scores[s * size + t] = scores[t * size + s] = colors * length + color
                    found.append((s * size + t).astype(np.uint32))
    return np.concatenate(found)


def _run_from(pair: Pair, edges: list[_Reversed], table: Vector) -> Vector:
    """Go backwards from the pair by the color that found it, and score pairs while they are new.

    Černý's automaton has about n² levels of one pair each, and they form such runs of one color.
    `run` has a column for each pair, and doubles in each turn, since `back` is squared.
    """
    score, colors = int(table[pair]), len(edges)
    its_edges = edges[score % colors]
    run, back, count = np.array(pair)[:, None], its_edges.one_source, 0
    while count == run.shape[1] - 1:  # So far, each pair is new and leads to the one before it.
        run, back = np.hstack([run, back.take(run)]), back.take(back)
        leads_on = (its_edges.color_map.take(run[:, 1:]) == run[:, :-1]).all(axis=0)
        is_new = table[run[0, 1:], run[1, 1:]] == NEVER
        count = int(np.append(leads_on & is_new, False).argmin())  # Up to the first False.
    s, t = run[:, 1 : count + 1]
    table[s, t] = table[t, s] = score + colors * np.arange(1, count + 1)
    found: Vector = s * len(table) + t
    return found
