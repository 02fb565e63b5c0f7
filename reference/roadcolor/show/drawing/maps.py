"""The plan of a map, for the picture and the page: corners, streets, and signs at each corner.

A point is a complex number, in points of the picture, and north is up.
"""

from cmath import phase, rect, tau
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise
from math import cos, floor, radians
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from roadcolor.show.drawing.captions import Aim
from roadcolor.show.drawing.layout import EDGE_FONT, Arrow, lay_out, points_of, size_of, way_out
from roadcolor.show.drawing.looks import Label, labels_of, width_of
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
        if self.is_a_ring:
            return [self.start + rect(STAY, tau * k / 6) for k in range(6)]
        return [self.start + (self.tip - self.start) * k / 5 for k in range(6)]


class StreetName(NamedTuple):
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
