"""The pair search for automata that mix well, in which every pair merges by a short word."""

from collections.abc import Sequence

import numpy as np

from roadverify.search.arrays import Maps, Row
from roadverify.search.arrays_numpy import as_row
from roadverify.watching import check_the_time

# Each sweep visits all pairs. So they go on only while few are needed, and each gains a share.
_SWEEPS = 40
_LEAST_GROWTH = 1.2


def rank_pairs_by_sweeps(
    maps: Maps, never: int
) -> tuple[Sequence[Sequence[int]], tuple[int, int] | None] | None:
    """Sweep k marks the pairs that k letters can merge, and that is their score.

    A sweep reads all pairs, but in order, and is many times cheaper than a whole breadth-first
    search. None means that the marked pairs grow too slowly for the sweeps to pay.
    """
    size = len(maps[0])
    steps = np.array(maps)
    merges = np.eye(size, dtype=np.bool_)
    distance = np.zeros((size, size), dtype=np.uint8)
    count = size
    for sweep in range(1, _SWEEPS):
        check_the_time()
        distance += ~merges
        before, count_before, merges = merges, count, merges.copy()
        for after in steps:
            merges |= before[after].take(after, axis=1)
        count = int(np.count_nonzero(merges))
        if count in (count_before, size**2):
            ranks = np.where(merges, distance, np.int32(never))
            deadlock = divmod(int(merges.argmin()), size) if count < size**2 else None
            return [row.data for row in ranks], deadlock
        if count < min(size * _LEAST_GROWTH**sweep, size**2 / 8):
            break
    return None


def ranks_with_colors(maps: Maps, ranks: Sequence[Sequence[int]], never: int) -> list[Row]:
    """`pairs.with_colors`, for thousands of states."""
    steps = np.array(maps)
    rows = [np.asarray(each) for each in ranks]
    named = []
    for p, own in enumerate(rows):
        best = np.array([rows[step[p]].take(step[:p]) for step in steps]).argmin(axis=0)
        named.append(as_row(np.where(own[:p] == never, 0, own[:p] * len(maps) + best)))
    return named
