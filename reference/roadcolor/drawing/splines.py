"""The points and curves of a Graphviz layout, as complex numbers."""

from cmath import rect, tau
from collections.abc import Iterator

WAYS = [1j * rect(1, tau * step / 16) for step in range(16)]
"""The directions in which something may stand beside a vertex. Upwards comes first."""

_LANE = 11
_ALL_LANES = 36


def point_of(position: str) -> complex:
    """The point that Graphviz writes as "x,y", or as "e,x,y" for the tip of an arrow."""
    return complex(*map(float, position.split(",")[-2:]))


def spline_of(position: str) -> list[complex]:
    """The control points of an edge's cubic spline, followed by the tip of its arrow."""
    tip, *controls = map(point_of, position.split())
    return [*controls, tip]


def position_of(spline: list[complex]) -> str:
    """The inverse of `spline_of`."""
    return f"e,{written(spline[-1], *spline[:-1])}"


def written(*points: complex) -> str:
    """Points as Graphviz and SVG both read them."""
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def along(spline: list[complex], step: float) -> Iterator[complex]:
    """Points on the curve, in order, and about `step` apart."""
    for start in range(0, len(spline) - 2, 3):
        a, b, c, d = spline[start : start + 4]
        count = int((abs(b - a) + abs(c - b) + abs(d - c)) / step) + 1
        for t in (index / count for index in range(count)):
            yield (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d


def move_into_lanes(bundle: list[list[complex]], way: complex) -> None:
    """Move apart the edges between two vertices, which Graphviz may lay on one line."""
    across = 1j * way / abs(way) * min(_LANE, _ALL_LANES / len(bundle))
    for lane, spline in enumerate(bundle):
        shift = across * (lane - (len(bundle) - 1) / 2)
        spline[:] = [point + shift for point in spline]


def on_rim(way: complex, size: complex) -> complex:
    """The point in this direction on an ellipse around 0, whose width and height are `size`."""
    return complex(way.real * size.real, way.imag * size.imag) / 2


def loop_at(center: complex, size: complex, way: complex) -> list[complex]:
    """The spline of a loop on one side of a vertex."""
    middle = center + on_rim(way, size)
    start, tip = (center + on_rim(way * rect(1, turn), size) for turn in (0.3, -0.3))
    return [start, middle + way * (30 + 14j), middle + way * (30 - 14j), tip + 9 * way, tip]
