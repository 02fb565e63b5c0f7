"""The plan of a map, for the picture and the page: corners, streets, and signs at each corner.

A point is a complex number, in points of the picture, and north is up.
"""

from dataclasses import dataclass
from math import cos, floor, radians
from typing import NamedTuple

from roadcolor.show.drawing.captions import Aim
from roadcolor.show.drawing.layout import EDGE_FONT, Arrow, lay_out, points_of, size_of
from roadcolor.show.drawing.names import Label, labels_of, width_of
from roadcolor.show.drawing.signs import Sign, moved_apart, signs_at
from roadverify.errors import InputError
from roadverify.files import Document

MAX_CORNERS = 20_000
MAX_STREETS = 200_000
"""These limit a map with positions, whose file then has tens of megabytes."""

_NAMED_UP_TO = 60  # With more corners, their names would hide the streets, so each is a dot.
_DOT = 7 + 7j
# A short street, at the first quartile, has this length: room for two signs, and perhaps names.
_STREET = 100
_NAMED_STREET = 280
_MOST_STREET_NAMES = 300  # Each text takes Graphviz a while to measure.
_WIDEST = 10**6  # One corner far from the others must not make the picture endless.
_CELL = 7


class StreetName(NamedTuple):
    """A name, and the place of its middle."""

    label: Label
    at: complex


@dataclass(frozen=True)
class Plan:
    """`labels` is None if corners are dots. `notes` say how to read the signs."""

    places: list[complex]
    sizes: list[complex]
    labels: list[Label] | None
    streets: list[tuple[int, int]]
    signs: list[Sign]
    street_names: list[StreetName]
    notes: list[str]


def has_positions(document: Document) -> bool:
    """Whether the positions can be drawn. Some programs write one place for all vertices."""
    points = document.positions or []
    return any(point != points[0] for point in points)


def plan_of(document: Document, aim: Aim) -> Plan:
    """Under directions, only the colors that they use get signs."""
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
    places = _from_the_origin(moved_apart(places, sizes))
    colors = {color for _, _, color in edges}
    used = set(aim.word or ()) if aim.goal is not None else colors
    leaving: list[list[tuple[complex, int | None]]] = [[] for _ in places]
    for source, target, color in edges:
        leaving[source].append((places[target], color if color in used else None))
    corners = zip(places, sizes, leaving, strict=True)
    signs = [sign for corner in corners for sign in signs_at(*corner)]

    notes = ["Each arrow is a sign at the corner where it begins."]
    if any(sign.is_a_ring for sign in signs):
        notes.append("A ring means: stay at this corner.")
    if used != colors:
        notes.append("Colors that the directions never use have no signs here.")
    taken = {cell for sign in signs for at in sign.points() for cell in _cells(at, 8 + 8j)}
    taken.update(*map(_cells, places, sizes))
    names = _street_names(document, places, taken, each_time=labels is not None)
    return Plan(places, sizes, labels, streets, signs, names, notes)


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
    graph, _ = lay_out(labels_of(document.captions()), arrows, in_layers=False)
    return [points_of(graph.get_node(v).attr["pos"])[0] for v in range(document.size)]


def _from_the_origin(places: list[complex]) -> list[complex]:
    corner = complex(min(at.real for at in places), min(at.imag for at in places))
    return [at - corner for at in places]


def _to_scale(places: list[complex], streets: list[tuple[int, int]], short: int) -> list[complex]:
    places = _from_the_origin(places)
    extent = max(map(abs, places)) or 1
    lengths = sorted(filter(None, (abs(places[v] - places[t]) for v, t in streets))) or [extent]
    scale = min(short / lengths[len(lengths) // 4], _WIDEST / extent)
    return [at * scale for at in places]


def _street_names(
    document: Document, places: list[complex], taken: set[tuple[int, int]], each_time: bool
) -> list[StreetName]:
    """A name stands in the middle of a street, on the longest first, if no cell there is `taken`.

    Unless it is to stand `each_time`, it stands only once.
    """
    named = {(min(v, t), max(v, t)): x for v, t, _, x in document.named_edges() if x and v != t}
    font = EDGE_FONT if each_time else 0.7 * EDGE_FONT
    found: list[StreetName] = []
    seen: set[str] = set()
    for v, t in sorted(named, key=lambda ends: -abs(places[ends[0]] - places[ends[1]])):
        if len(found) < _MOST_STREET_NAMES and (each_time or named[v, t] not in seen):
            label, at = labels_of([named[v, t]])[0], (places[v] + places[t]) / 2
            cells = _cells(at, font * complex(width_of(label), 1.2 * len(label)))
            if taken.isdisjoint(cells):
                taken |= cells
                seen.add(named[v, t])
                found.append(StreetName(label, at))
    return found


def _cells(at: complex, size: complex) -> set[tuple[int, int]]:
    """The squares of a grid that a box covers."""
    low, high = (at - size / 2) / _CELL, (at + size / 2) / _CELL
    columns = range(floor(low.real), floor(high.real) + 1)
    return {(x, y) for x in columns for y in range(floor(low.imag), floor(high.imag) + 1)}
