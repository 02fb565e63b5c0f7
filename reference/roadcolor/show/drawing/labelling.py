"""Places for the labels of edges, such that each is read as belonging to its own edge."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from roadcolor.show.drawing.discs import Points, coordinates
from roadcolor.show.drawing.splines import Spline, along

# A label is tried at these shares of its edge's length, on both sides, the middle first.
_SHARES = sorted(np.linspace(0.04, 0.96, 47), key=lambda share: abs(share - 0.5))
_GAP = 4
_STEP = 4


class Box(NamedTuple):
    """A middle, and a width and a height as one complex number."""

    at: complex
    size: complex


def placed(
    splines: list[Spline], labels: dict[int, complex], vertices: list[Box]
) -> tuple[dict[int, complex], bool]:
    """A place for a label of this size at each of these edges, and whether all had room."""
    if not labels:
        return {}, True
    curves = [along(spline, _STEP) for spline in splines]
    points = np.concatenate(curves)
    owners = np.repeat(np.arange(len(curves)), [len(curve) for curve in curves])
    tree = KDTree(coordinates(points))
    taken, places, had_room = list(vertices), {}, True
    for number, size in labels.items():
        middles, sizes = np.array(taken).T
        costs = {}
        for at in _beside(curves[number], size):
            near = tree.query_ball_point((at.real, at.imag), abs(size) / 2 + 4 * _GAP)
            others = points[near][owners[near] != number]
            costs[at] = _cost(Box(at, size), curves[number], others, middles, sizes)
            if not any(costs[at]):
                break
        places[number] = min(costs, key=costs.__getitem__)
        taken.append(Box(places[number], size))
        is_mistaken, overlaps, _ = costs[places[number]]
        had_room = had_room and not is_mistaken and not overlaps
    return places, had_room


def _beside(curve: Points, size: complex) -> list[complex]:
    """Places at which a label of this size just clears the curve."""
    places = []
    for share in _SHARES:
        index = int(share * (len(curve) - 1))
        way = curve[index + 1] - curve[index]
        across = 1j * way / (abs(way) or 1)
        clearance = (abs(across.real) * size.real + abs(across.imag) * size.imag) / 2 + _GAP
        places += [complex(curve[index] + side * across * clearance) for side in (1, -1)]
    return places


def _cost(
    label: Box, own: Points, others: Points, middles: Points, sizes: Points
) -> tuple[bool, int, bool]:
    """The faults of a place, the worst first: another's edge, an overlap, a crossing."""
    distance = abs(own - label.at).min()
    is_mistaken = abs(others - label.at).min(initial=np.inf) < distance + _GAP
    overlaps = int(_are_within(middles - label.at, sizes + label.size).sum())
    is_crossed = any(_are_within(points - label.at, label.size).any() for points in (own, others))
    return bool(is_mistaken), overlaps, bool(is_crossed)


def _are_within(offsets: Points, size: complex | Points) -> NDArray[np.bool_]:
    sizes = np.asarray(size, np.complex128)
    return (2 * abs(offsets.real) < sizes.real) & (2 * abs(offsets.imag) < sizes.imag)
