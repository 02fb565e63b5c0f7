"""From the positions of a file to places on a map. A place is a complex number, in points."""

from cmath import polar, rect
from math import cos, radians, sqrt
from statistics import median

from roadverify.files import Document

# This share of the corners lies within a radius that is drawn at most `_WIDEST` long. The others
# are drawn at most `_FAR` times as far out.
_NOT_FAR = 0.98
_WIDEST = 10**6
_FAR = 4


def has_positions(document: Document) -> bool:
    """Whether the positions can be drawn. Some programs write one place for all vertices."""
    points = document.positions or []
    return any(point != points[0] for point in points)


def on_the_ground(document: Document) -> list[complex]:
    """A degree of longitude is shorter than one of latitude, by the cosine of the latitude.

    Numbers that spread further than they lie from the equator are more likely a drawing's.
    """
    points = document.positions or []
    south, north = min(y for _, y in points), max(y for _, y in points)
    middle = (south + north) / 2
    is_on_earth = document.is_in_degrees and north - south < abs(middle)
    shortening = cos(radians(middle)) if is_on_earth else 1
    return [complex(x * shortening, y) for x, y in points]


def to_scale(places: list[complex], pairs: list[tuple[int, int]], short: int) -> list[complex]:
    """Scale the places until a street at the first quartile of the `pairs` is `short` long.

    A few corners far from all others are drawn nearer, so that the rest keeps its shape.
    """
    places = [at / 4 for at in places]  # No sum of two overflows then.
    middle = complex(median(at.real for at in places), median(at.imag for at in places))
    distances = sorted(filter(None, (abs(at - middle) for at in places))) or [1]
    radius = distances[int(len(distances) * _NOT_FAR)]
    lengths = sorted(filter(None, (abs(places[v] - places[t]) for v, t in pairs))) or [radius]
    # Where all streets are long, their length says nothing of the room that the corners need.
    unit = min(lengths[len(lengths) // 4] / radius, 2 / sqrt(len(places)))
    scale = short / max(unit, short / _WIDEST)
    polars = (polar(at - middle) for at in places)
    return [rect(min(distance / radius, _FAR) * scale, angle) for distance, angle in polars]
