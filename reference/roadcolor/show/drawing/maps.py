"""The plan of a map, for the picture and the page: corners, streets, and signs at each corner.

A point is a complex number, in points of the picture, and north is up.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from math import floor, sqrt
from typing import NamedTuple

from roadcolor.show.drawing.captions import Aim
from roadcolor.show.drawing.layout import EDGE_FONT, Arrow, by_springs, size_of
from roadcolor.show.drawing.looks import (
    Label,
    do_looks_repeat,
    in_one_line,
    labels_of,
    marks_of,
    width_of,
    with_marks,
)
from roadcolor.show.drawing.positions import has_positions, on_the_ground, to_scale
from roadcolor.show.drawing.routing import Line, Routes, routed
from roadcolor.show.drawing.splines import Spline, along, way_of
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document

MAX_CORNERS = 20_000
MAX_STREETS = 200_000
"""These limit a map with positions, whose file then has tens of megabytes."""

_NAMED_UP_TO = 60  # With more corners, their names would hide the streets, so each is a dot.
DOT = 7 + 7j
# A short street, at the first quartile, has this length: room for two signs, and perhaps names.
_STREET = 116
_NAMED_STREET = 280
_MOST_STREET_NAMES = 300  # Each text takes Graphviz a while to measure.
_CELL = 7

LENGTH = 24
HEAD = 8
STAY = 6  # The radius of the ring that says "stay".
_LANE = 7.5
_GAP = 13  # Between a corner and its signs, for the token on the page.
# A corner with many signs is drawn larger, so that none begins further than this from it.
_FURTHEST = 30


class Sign(NamedTuple):
    """An arrow on a street. If it has no length, it is a ring, which says "stay"."""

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


class Text(NamedTuple):
    label: Label
    at: complex


@dataclass(frozen=True)
class Plan:
    """`labels` is None if corners are dots. A street runs from its lower corner to its higher one.

    `texts` name the streets, and mark the signs with their colors if looks repeat. `colors` are the
    names for a legend, which then explain the marks. `notes` say how to read the signs.
    """

    places: list[complex]
    sizes: list[complex]
    labels: list[Label] | None
    streets: dict[tuple[int, int], Spline]
    signs: list[Sign]
    colors: list[str]
    texts: list[Text]
    font: float
    notes: list[str]


def plan_of(document: Document, aim: Aim) -> Plan:
    """Under directions, only the colors that they use get signs."""
    edges = list(document.edges())
    if document.size > MAX_CORNERS or len(edges) > MAX_STREETS:
        raise InputError(
            f"a map is limited to {MAX_CORNERS:,} corners and {MAX_STREETS:,} edges, and this has "
            f"{document.size:,} and {len(edges):,}; a GIS can show it as GeoJSON"
        )
    colors = {color for _, _, color in edges}
    used = set(aim.word or ()) if aim.goal is not None else colors
    signed: dict[tuple[int, int], list[int]] = defaultdict(list)
    for source, target, color in edges:
        if color in used:
            signed[source, target].append(color)

    labels = labels_of(document.captions()) if document.size <= _NAMED_UP_TO else None
    sizes = list(map(size_of, labels)) if labels else [DOT] * document.size
    font = EDGE_FONT if labels else 0.7 * EDGE_FONT
    marks = marks_of(document.color_names()) if do_looks_repeat(used - {NO_COLOR}) else []
    mark_width = font * (width_of(marks) + 0.3) if marks else 0
    lane = max(_LANE, mark_width)

    pairs = list(dict.fromkeys((min(v, t), max(v, t)) for v, t, _ in edges if v != t))
    lines = [Line(v, t, (_room(signed[v, t], lane), _room(signed[t, v], lane))) for v, t in pairs]
    for v in range(document.size):
        lines += [Line(v, v, (max(_LANE, lane / 2), 0))] * len(signed[v, v])
    places = to_scale(_places(document, sizes, pairs), pairs, _NAMED_STREET if labels else _STREET)
    routes = _routes(places, sizes, LENGTH + 1 + mark_width, lines)
    sizes = list(map(_grown, sizes, routes.rims))
    signs, ends = _signs(routes, lines, signed, lane, mark_width)

    texts = [Text([marks[sign.color]], at) for sign, at in zip(signs, ends, strict=True) if marks]
    names = with_marks(document.color_names()) if marks else in_one_line(document.color_names())
    streets = dict(zip(pairs, routes.splines, strict=False))
    notes = _notes(signs, used != colors)
    plan = Plan(routes.places, sizes, labels, streets, signs, names, texts, font, notes)
    return replace(plan, texts=texts + _street_names(document, plan))


def _places(
    document: Document, sizes: list[complex], pairs: list[tuple[int, int]]
) -> list[complex]:
    if has_positions(document):
        return on_the_ground(document)
    return by_springs(sizes, [Arrow(*ends) for ends in pairs])


def _routes(places: list[complex], sizes: list[complex], stub: float, lines: list[Line]) -> Routes:
    rims = [abs(size) / 2 + _GAP for size in sizes]
    routes = routed(places, rims, stub, lines)
    if routes.should_spread:
        return routed([2 * at for at in routes.places], rims, stub, lines)
    return routes


def _notes(signs: list[Sign], are_colors_left_out: bool) -> list[str]:
    notes = ["Each arrow is a sign at the corner where it begins."]
    if any(sign.is_a_ring for sign in signs):
        notes.append("A ring means: stay at this corner.")
    if are_colors_left_out:
        notes.append("Colors that the directions never use have no signs here.")
    return notes


def _room(colors: list[int], lane: float) -> float:
    """Signs stand side by side on a street. With this room, none is nearer to another street."""
    return lane * (max(len(colors), 1) - 1 / 3)


def _grown(size: complex, rim: float) -> complex:
    side = 2 * (rim - _FURTHEST)
    return size if side <= abs(size) else complex(side, side)


def _signs(
    routes: Routes,
    lines: list[Line],
    signed: dict[tuple[int, int], list[int]],
    lane: float,
    mark_width: float,
) -> tuple[list[Sign], list[complex]]:
    """The signs, and a place beyond each for its mark."""
    signs, ends = [], []
    for (v, t, _, _), spline in zip(lines, routes.splines, strict=True):
        if v == t:
            way = way_of(spline)
            middle = routes.places[v] + way * (routes.rims[v] + 2)
            signs.append(Sign(signed[v, v].pop(), middle, middle))
            ends.append(middle + way * (STAY + mark_width / 2))
            continue
        for source, target, way in ((v, t, way_of(spline)), (t, v, way_of(spline[::-1]))):
            colors = signed[source, target]
            for number, color in enumerate(colors):
                aside = lane * (number - (len(colors) - 1) / 2)
                ahead = sqrt(routes.rims[source] ** 2 - aside**2)
                start = routes.places[source] + way * complex(ahead, aside)
                signs.append(Sign(color, start, start + way * LENGTH))
                ends.append(start + way * (LENGTH + mark_width / 2))
    return signs, ends


def _street_names(document: Document, plan: Plan) -> list[Text]:
    """A name stands in the middle of a street, on the longest first, if it covers nothing there.

    Where corners are dots, it stands only once.
    """
    named = {(min(v, t), max(v, t)): x for v, t, _, x in document.named_edges() if x and v != t}
    if not named:
        return []
    taken = set().union(*map(_cells, plan.places, plan.sizes))
    for _, start, tip in plan.signs:
        for at in (start, (start + tip) / 2, tip):
            taken |= _cells(at, 2 * STAY * (1 + 1j))
    for label, at in plan.texts:
        taken |= _cells(at, _size_of_a_text(label, plan.font))
    found: list[Text] = []
    seen: set[str] = set()
    for v, t in sorted(named, key=lambda ends: -abs(plan.places[ends[0]] - plan.places[ends[1]])):
        if len(found) < _MOST_STREET_NAMES and (plan.labels or named[v, t] not in seen):
            points = along(plan.streets[v, t], _CELL)
            label, at = labels_of([named[v, t]])[0], complex(points[len(points) // 2])
            cells = _cells(at, _size_of_a_text(label, plan.font))
            if taken.isdisjoint(cells):
                taken |= cells
                seen.add(named[v, t])
                found.append(Text(label, at))
    return found


def _size_of_a_text(label: Label, font: float) -> complex:
    return font * complex(width_of(label), 1.2 * len(label))


def _cells(at: complex, size: complex) -> set[tuple[int, int]]:
    """The squares of a grid that a box covers."""
    low, high = (at - size / 2) / _CELL, (at + size / 2) / _CELL
    columns = range(floor(low.real), floor(high.real) + 1)
    return {(x, y) for x in columns for y in range(floor(low.imag), floor(high.imag) + 1)}
