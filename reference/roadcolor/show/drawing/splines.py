"""Curves as Graphviz and SVG have them. A point is a complex number.

A spline is its start, and then three points for each cubic piece: two control points and its end.
"""

from math import ceil, comb

import numpy as np
from numpy.typing import NDArray

from roadcolor.show.drawing.discs import Points

Spline = list[complex]

# The weights of the four points of a piece, at each of 33 places along it.
_WEIGHTS = np.array(
    [[comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4)] for t in np.linspace(0, 1, 33)]
)


def straight(start: complex, end: complex) -> Spline:
    return [start, start, end, end]


def through(points: Points, is_kept: NDArray[np.bool_]) -> Spline:
    """A smooth curve along evenly spaced points, with a joint at each that is kept."""
    joints = np.union1d(np.flatnonzero(is_kept), [0, len(points) - 1])
    at, slopes, thirds = points[joints], np.gradient(points)[joints], np.diff(joints) / 3
    pieces = [at[:-1] + slopes[:-1] * thirds, at[1:] - slopes[1:] * thirds, at[1:]]
    return [complex(at[0]), *np.column_stack(pieces).ravel().tolist()]


def along(spline: Spline, step: float) -> Points:
    """Points on the curve, from end to end, at most a step apart."""
    pieces = np.array([spline[start : start + 4] for start in range(0, len(spline) - 1, 3)])
    return evenly((pieces[:, None] * _WEIGHTS).sum(axis=2).ravel(), step)


def evenly(points: Points, step: float) -> Points:
    """Evenly spaced points on the straight lines between these, at most a step apart."""
    lengths = np.append(0, np.cumsum(abs(np.diff(points))))
    steps = ceil(lengths[-1] / step)
    stops = np.arange(steps + 1) * (lengths[-1] / steps)
    found: Points = np.interp(stops, lengths, points)
    return found


def way_of(spline: Spline) -> complex:
    """The direction from the start to the end of the first piece, with length 1."""
    return (spline[3] - spline[0]) / abs(spline[3] - spline[0])


def written(*points: complex) -> str:
    """Points as Graphviz and SVG both read them."""
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def path_of(spline: Spline) -> str:
    """The spline as SVG writes it."""
    if spline == straight(spline[0], spline[-1]):
        return f"M{written(spline[0], spline[-1])}"
    return f"M{written(spline[0])}C{written(*spline[1:])}"
