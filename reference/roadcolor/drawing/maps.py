"""The plan of a map, for the picture and the page: corners, streets, and signs at each corner.

A point is a complex number, in points of the picture, and north is up.
"""

from cmath import phase
from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, floor, radians
from typing import NamedTuple

from roadcolor.drawing.layout import EDGE_FONT, Arrow, lay_out, points_of, size_of, way_out
from roadcolor.drawing.names import Label, labels_of, width_of
from roadverify.errors import InputError
from roadverify.files import Document

MAX_CORNERS = 20_000
MAX_STREETS = 200_000
"""These limit a map with positions, whose file then has tens of megabytes."""

_NAMED_UP_TO = 60  # With more corners, their names would hide the streets, so each is a dot.
_DOT = 7 + 7j
# A short street, at the first quartile, has this length: room for two signs, and perhaps names.
_STREET = 64
_NAMED_STREET = 300
_SIGN = 44  # A sign is this long, if its street has room.
_SIGN_SHARE = 0.44  # The signs from both ends of a street leave its middle free.
HEAD = 7  # An arrowhead is so many points long, at full weight.
_LANE = 5  # The signs of one street stand so far apart.
_MOST_STREET_NAMES = 300  # Each text takes Graphviz a while to measure.
_WIDEST = 10**6  # One corner far from the others must not make the picture endless.


class Sign(NamedTuple):
    """An arrow beside a street, on the right of whoever takes it. Its head begins at `neck`."""

    start: complex
    neck: complex
    tip: complex


class Style(NamedTuple):
    """Signs of one style are drawn together. `weight` shrinks those of short streets to fit."""

    color: int
    weight: float


class StreetName(NamedTuple):
    """The `angle` of its street is in radians."""

    label: Label
    at: complex
    angle: float


@dataclass(frozen=True)
class Plan:
    """`labels` is None if corners are dots. `loops` are those that need to be drawn."""

    places: list[complex]
    sizes: list[complex]
    labels: list[Label] | None
    streets: list[tuple[int, int]]
    signs: dict[Style, list[Sign]]
    loops: list[tuple[int, int]]
    street_names: list[StreetName]


def has_positions(document: Document) -> bool:
    """Whether the positions can be drawn. Some programs write one place for all vertices."""
    points = document.positions or []
    return any(point != points[0] for point in points)


def plan_of(document: Document) -> Plan:
    """In a coloring, a color without a sign is a loop, so loops are left out."""
    edges = list(document.edges())
    if document.size > MAX_CORNERS or len(edges) > MAX_STREETS:
        raise InputError(
            f"a map is limited to {MAX_CORNERS:,} corners and {MAX_STREETS:,} edges, and this has "
            f"{document.size:,} and {len(edges):,}; a GIS can show it as GeoJSON"
        )
    labels = labels_of(document.captions()) if document.size <= _NAMED_UP_TO else None
    sizes = list(map(size_of, labels)) if labels else [_DOT] * document.size
    streets = list(dict.fromkeys((min(v, t), max(v, t)) for v, t, _ in edges if v != t))
    places = _on_the_ground(document) if has_positions(document) else _by_springs(document, streets)
    places = _to_scale(places, streets, _NAMED_STREET if labels else _STREET)
    colors: dict[tuple[int, int], list[int]] = {}
    for source, target, color in edges:
        if places[source] != places[target]:
            colors.setdefault((source, target), []).append(color)
    signs: dict[Style, list[Sign]] = {}
    for (source, target), found in colors.items():
        for style, sign in _signs(places[source], sizes[source], places[target], found):
            signs.setdefault(style, []).append(sign)
    loops = [] if document.table() else [(v, color) for v, t, color in edges if v == t]
    names = _street_names(document, places, each_time=labels is not None)
    return Plan(places, sizes, labels, streets, signs, loops, names)


def _on_the_ground(document: Document) -> list[complex]:
    """A degree of longitude is shorter than one of latitude, by the cosine of the latitude.

    Numbers that spread further than they lie from the equator are more likely a drawing's.
    """
    points = document.positions or []
    south, north = min(y for _, y in points), max(y for _, y in points)
    middle = (south + north) / 2
    is_on_earth = document.is_in_degrees and north - south < abs(middle)
    shortening = cos(radians(middle)) if is_on_earth else 1
    return [complex(x * shortening, y) for x, y in points]


def _by_springs(document: Document, streets: list[tuple[int, int]]) -> list[complex]:
    arrows = [Arrow(*ends) for ends in streets]
    graph = lay_out(labels_of(document.captions()), arrows, in_layers=False)
    return [points_of(graph.get_node(v).attr["pos"])[0] for v in range(document.size)]


def _to_scale(places: list[complex], streets: list[tuple[int, int]], short: int) -> list[complex]:
    corner = complex(min(at.real for at in places), min(at.imag for at in places))
    extent = max(abs(at - corner) for at in places) or 1
    lengths = sorted(filter(None, (abs(places[v] - places[t]) for v, t in streets))) or [extent]
    scale = min(short / lengths[len(lengths) // 4], _WIDEST / extent)
    return [(at - corner) * scale for at in places]


def _signs(
    at: complex, size: complex, target: complex, colors: list[int]
) -> Iterator[tuple[Style, Sign]]:
    """One arrow for each color that leads from a corner to the target, side by side."""
    distance = abs(target - at)
    way = (target - at) / distance
    rim = min(way_out(size, 0, way) + 2, distance / 4)
    length = min(_SIGN, _SIGN_SHARE * distance - rim)
    weight = max(round(min(1, length / _SIGN * 2) * (1 if size == _DOT else 1.4), 1), 0.1)
    for lane, color in enumerate(sorted(colors)):
        start = at + way * (rim - 1j * weight * _LANE * (lane + 0.7))
        tip = start + way * length
        yield Style(color, weight), Sign(start, tip - way * HEAD * weight, tip)


def _street_names(document: Document, places: list[complex], each_time: bool) -> list[StreetName]:
    """A name stands in the middle of a street, on the longest first, wherever there is room.

    Unless it is to stand `each_time`, it stands only once.
    """
    named = {(min(v, t), max(v, t)): x for v, t, _, x in document.named_edges() if x and v != t}
    found: list[StreetName] = []
    seen: set[str] = set()
    taken: set[tuple[int, int]] = set()
    for v, t in sorted(named, key=lambda ends: -abs(places[ends[0]] - places[ends[1]])):
        if len(found) < _MOST_STREET_NAMES and (each_time or named[v, t] not in seen):
            label, at = labels_of([named[v, t]])[0], (places[v] + places[t]) / 2
            if taken.isdisjoint(cells := _cells_under(label, at)):
                taken |= cells
                seen.add(named[v, t])
                found.append(StreetName(label, at, phase(places[t] - places[v])))
    return found


def _cells_under(label: Label, at: complex) -> set[tuple[int, int]]:
    """The squares, each one letter high, that a text covers."""
    middle, half = at / EDGE_FONT, complex(width_of(label), len(label)) / 2
    low, high = middle - half, middle + half
    columns = range(floor(low.real), floor(high.real) + 1)
    return {(x, y) for x in columns for y in range(floor(low.imag), floor(high.imag) + 1)}
