"""Where the signs of a map stand. Each has one size, and corners move apart to make room.

A point is a complex number, in points of the picture.
"""

from cmath import phase, rect, tau
from collections.abc import Iterator
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from roadcolor.show.drawing.layout import way_out

LENGTH = 24
HEAD = 8
STAY = 6  # The radius of the ring that says "stay".
_GAP = 8  # Between a corner and its signs, for the token on the page.
_LANE = 7.5
_REACH = _GAP + LENGTH + 6


class Sign(NamedTuple):
    """An arrow beside a street. If it has no length, it is a ring, which says "stay"."""

    color: int
    start: complex
    tip: complex

    @property
    def is_a_ring(self) -> bool:
        """Whether it says "stay"."""
        return self.start == self.tip

    @property
    def neck(self) -> complex:
        """Where its head begins."""
        return self.tip - (self.tip - self.start) * HEAD / LENGTH

    def points(self) -> list[complex]:
        """Some points along it."""
        if self.is_a_ring:
            return [self.start + rect(STAY, tau * k / 6) for k in range(6)]
        return [self.start + (self.tip - self.start) * k / 5 for k in range(6)]


def moved_apart(places: list[complex], sizes: list[complex]) -> list[complex]:
    """Push crowded corners apart until their signs have room. Where that is slow, the map grows."""
    reach = np.abs(sizes) / 2 + _REACH
    at = np.array(places) + 1e-3 * np.exp(1j * np.arange(len(places)))  # Equal places must differ.
    for turn in count(1):
        tree = KDTree(np.column_stack([at.real, at.imag]))
        v, w = tree.query_pairs(2 * reach.max(), output_type="ndarray").T
        between = at[w] - at[v]
        lack = (reach[v] + reach[w] - abs(between)).clip(0)
        if not lack.any():
            break
        push = between / abs(between) * (lack + 2 * np.sign(lack)) / 2
        np.add.at(at, w, push)
        np.add.at(at, v, -push)
        at *= 1.1 if turn % 20 == 0 else 1
    found: list[complex] = at.round(1).tolist()
    return found


def signs_at(at: complex, size: complex, edges: list[tuple[complex, int | None]]) -> list[Sign]:
    """The signs of one corner. An edge is its target's place, and its color if it needs a sign."""
    streets = list({target - at for target, _ in edges if target != at})
    signs: list[Sign] = []
    taken: list[complex] = []
    for target, color in sorted(edges, key=lambda edge: edge[0] == at):
        if color is None:
            continue
        places = _rings(size, streets) if target == at else _arrows(size, target - at, streets)
        for start, tip in places:
            points = Sign(color, start, tip).points()
            if all(abs(point - other) >= _LANE - 0.5 for point in points for other in taken):
                break
        signs.append(Sign(color, at + start, at + tip))
        taken += points
    return signs


def _arrows(
    size: complex, own: complex, streets: list[complex]
) -> Iterator[tuple[complex, complex]]:
    """The places beside a street, the right side first. None is nearer to another street."""
    way = own / abs(own)
    rim = way_out(size, 0, way) + _GAP
    slides = [0, LENGTH + _LANE] if abs(own) > 2 * rim + 4 * LENGTH else [0]
    lanes = [side * (lane + 0.7) for lane in range(3) for side in (-1, 1)]
    for lane in sorted(lanes, key=lambda lane: abs(lane) + 1.5 * (lane > 0)):
        for slide in slides:
            start = way * (rim + slide + 1j * _LANE * lane)
            tip = start + way * LENGTH
            if min(streets, key=lambda street: abs(phase(tip / street))) == own:
                yield start, tip
    for lane in count():  # Two streets that leave in one direction must share their sides.
        start = way * (rim - 1j * _LANE * (lane + 0.7))
        yield start, start + way * LENGTH


def _rings(size: complex, streets: list[complex]) -> Iterator[tuple[complex, complex]]:
    """The places between the streets, the widest gap first, and then further out."""
    angles = sorted(map(phase, streets)) or [0]
    gaps = sorted(pairwise([*angles, angles[0] + tau]), key=lambda gap: gap[0] - gap[1])
    for distance in count(_GAP + STAY, STAY):
        for low, high in gaps:
            way = rect(1, (low + high) / 2)
            yield (at := way * (way_out(size, 0, way) + distance)), at
