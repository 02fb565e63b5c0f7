"""Each vertex owns a disc, which no other disc overlaps. A point is a complex number."""

from itertools import count

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

Points = NDArray[np.complex128]
Lengths = NDArray[np.float64]

# This much stays free around each disc, so that a line can pass between any two.
MARGIN = 10
_GOLDEN_ANGLE = 2.39996  # Any number of steps of this angle spread evenly round a circle.


class Discs:
    """Discs of these radii, as near to these places as they can lie."""

    def __init__(self, places: list[complex], radii: Lengths) -> None:
        self.middles, self.radii = _moved_apart(places, radii + MARGIN), radii
        # A point in a large disc may be nearer to the middle of a small one. So the tree knows each
        # disc by a ring of points, which lies as deep inside it as the middle of the smallest.
        rings = radii - radii.min()
        self._reach = radii.max() + MARGIN
        self._owners = np.repeat(np.arange(len(radii)), 1 + rings.astype(int))
        turns = np.exp(1j * _GOLDEN_ANGLE * np.arange(len(self._owners)))
        self._tree = KDTree(coordinates(self.middles[self._owners] + rings[self._owners] * turns))

    def cover(self, points: Points, margin: float = -1) -> NDArray[np.bool_]:
        """For each point, whether it lies this near to a disc: by default, clearly inside."""
        return np.not_equal(self.pushed_out(points, margin), points)

    def pushed_out(self, points: Points, margin: float) -> Points:
        """The points, each moved straight away from the nearest disc until it has this margin."""
        # Without a bound, the search is slow for points that are far from all discs.
        _, found = self._tree.query(coordinates(points), distance_upper_bound=self._reach + margin)
        nearest = self._owners.take(found, mode="clip")
        offsets = points - self.middles[nearest]
        lack = (self.radii[nearest] + margin - abs(offsets)).clip(0)
        moved: Points = points + lack * np.exp(1j * np.angle(offsets))
        return moved


def coordinates(points: Points) -> Lengths:
    """A row of x and y for each point, as scipy takes them."""
    return np.ascontiguousarray(points).view(np.float64).reshape(-1, 2)


def _moved_apart(places: list[complex], radii: Lengths) -> Points:
    """Overlapping discs push each other, the smaller one further. If that is slow, all spread."""
    at = np.array(places) + 1e-3 * np.exp(1j * np.arange(len(places)))  # Equal places must differ.
    for turn in count(1):
        near = KDTree(coordinates(at)).query_ball_point(coordinates(at), 2 * radii)
        v = np.repeat(np.arange(len(at)), list(map(len, near)))
        w = np.concatenate(near, dtype=int)
        lack = radii[v] + radii[w] - abs(at[w] - at[v])
        is_first = (radii[v] > radii[w]) | ((radii[v] == radii[w]) & (v < w))
        v, w, lack = (each[is_first & (lack > 0)] for each in (v, w, lack))
        if not len(lack):
            break
        push = (lack + 2) * np.exp(1j * np.angle(at[w] - at[v]))
        share = radii[v] ** 2 / (radii[v] ** 2 + radii[w] ** 2)
        moves = np.zeros_like(at)
        np.add.at(moves, w, push * share)
        np.add.at(moves, v, push * (share - 1))
        at += moves / np.maximum(1, abs(moves) / radii / 2)  # A large heap must not explode.
        at *= 1.1 if turn % 20 == 0 else 1
    rounded: Points = at.round(1)
    return rounded
