"""Put the label of each edge where it is nearer to that edge than to any other, and is legible."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]

_POINTS_PER_CURVE = 24
# A label is tried at these shares of its edge's length, on both sides, the middle first.
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85)
_GAP = 4


class Box(NamedTuple):
    """A middle, and a width and a height as one complex number."""

    at: complex
    size: complex


def along(spline: list[complex]) -> Points:
    """Points on a cubic spline."""
    t = np.linspace(0, 1, _POINTS_PER_CURVE)
    pieces = (spline[start : start + 4] for start in range(0, len(spline) - 1, 3))
    return np.concatenate(
        [
            (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d
            for a, b, c, d in pieces
        ]
    )


def placed(
    curves: list[Points], labels: dict[int, Box], vertices: list[Box]
) -> tuple[dict[int, complex], bool]:
    """A place for the label of each of these edges, and whether all had room.

    A label that stands well already stays there.
    """
    points = np.concatenate(curves)
    owners = np.repeat(np.arange(len(curves)), [len(curve) for curve in curves])
    taken, places, had_room = list(vertices), {}, True
    for number, label in labels.items():
        own, others = curves[number], points[owners != number]
        middles, sizes = np.array(taken).T
        options = [Box(at, label.size) for at in (label.at, *_beside(own, label.size))]
        costs = [_cost(option, own, others, middles, sizes) for option in options]
        taken.append(options[costs.index(min(costs))])
        places[number] = taken[-1].at
        is_mistaken, overlaps, _, _ = min(costs)
        had_room = had_room and not is_mistaken and not overlaps
    return places, had_room


def _beside(curve: Points, size: complex) -> list[complex]:
    """Places at which a label of this size just clears the curve."""
    lengths = np.cumsum(abs(np.diff(curve)))
    places = []
    for index in np.searchsorted(lengths, lengths[-1] * np.array(_SHARES)):
        way = curve[index + 1] - curve[index]
        across = 1j * way / (abs(way) or 1)
        clearance = (abs(across.real) * size.real + abs(across.imag) * size.imag) / 2 + _GAP
        places += [complex(curve[index] + side * across * clearance) for side in (-1, 1)]
    return places


def _cost(
    label: Box, own: Points, others: Points, middles: Points, sizes: Points
) -> tuple[bool, int, bool, bool]:
    """The faults of a place, the worst first: another's edge, an overlap, a crossing, a gap."""
    distance = abs(own - label.at).min()
    is_mistaken = abs(others - label.at).min(initial=np.inf) < distance + _GAP
    overlaps = int(_are_within(middles - label.at, sizes + label.size).sum())
    is_crossed = any(_are_within(points - label.at, label.size).any() for points in (own, others))
    is_adrift = not _are_within(own - label.at, label.size + 6 * _GAP * (1 + 1j)).any()
    return bool(is_mistaken), overlaps, bool(is_crossed), is_adrift


def _are_within(offsets: Points, size: complex | Points) -> NDArray[np.bool_]:
    sizes = np.asarray(size, np.complex128)
    return (2 * abs(offsets.real) < sizes.real) & (2 * abs(offsets.imag) < sizes.imag)
