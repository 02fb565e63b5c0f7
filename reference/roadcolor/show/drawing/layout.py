"""One layout for the page and the picture: vertices by springs, then arrows, then their labels.

A point is a complex number here.
"""

from cmath import rect, tau
from collections.abc import Sequence
from statistics import mean, median
from typing import NamedTuple

from roadcolor.show.drawing.labelling import Box, placed
from roadcolor.show.drawing.looks import NEUTRAL, Label, Look, width_of
from roadcolor.show.drawing.routing import Line, routed
from roadcolor.show.drawing.splines import Spline, way_of
from roadverify.graphviz import new_digraph, quiet

# These sizes are in points. They stay legible when a page shrinks the picture to a phone.
FONT = 17
EDGE_FONT = 14
_LEAST_WIDTH = 36
# This is the font's size with a little room between lines.
_LINE_HEIGHT = 19
# Graphviz takes inches, and gives points.
INCH = 72
# The layout is tried at steps of 7.5 degrees, since a finer turn does not show.
_TURNS = 48
# The layout is turned to fit a frame of this shape, as most screens have.
_FRAME = 4 / 3
# Where arrows or labels have no room, the layout is stretched by these factors in turn.
STRETCHES = (1, 1.4, 2)
FAR_STRETCHES = (*STRETCHES, 2.6, 3.4, 4.5, 7)

_HEAD = 10
# An arrow and a self-loop need this much room on either side.
_ARROW_ROOM = 4.5
_LOOP_ROOM = 9
_LABELLED_LOOP_ROOM = 12
# Opposite arrows each bow to their left, by this angle in radians.
_TWO_WAY_BOW = 0.19


class Arrow(NamedTuple):
    source: int
    target: int
    label: Label | None = None
    look: Look = Look(NEUTRAL)


class Layout(NamedTuple):
    """The spline of an arrow ends where its head begins. `is_clear` if all labels have room."""

    vertices: list[Box]
    splines: list[Spline]
    tips: list[complex]
    label_places: dict[int, complex]
    is_clear: bool


def lay_out(
    names: Sequence[Label], arrows: Sequence[Arrow], stretches: Sequence[float] = STRETCHES
) -> Layout:
    """The first layout in which the arrows and their labels have room, or else the last one."""
    sizes = list(map(size_of, names))
    places = by_springs(sizes, arrows)
    labels = {number: arrow.label for number, arrow in enumerate(arrows) if arrow.label}
    label_sizes = {
        number: EDGE_FONT * complex(width_of(label) + 0.3, 1.1 * len(label))
        for number, label in labels.items()
    }
    ends = {arrow[:2] for arrow in arrows}
    rims = [abs(size) / 2 + (2 * _HEAD if (v, v) in ends else 0) for v, size in enumerate(sizes)]
    lines = [_line(arrow, (arrow.target, arrow.source) in ends) for arrow in arrows]
    for stretch in stretches:
        routes = routed([at * stretch for at in places], rims, _HEAD, lines)
        vertices = list(map(Box, routes.places, sizes))
        splines, tips = _between_the_outlines(arrows, routes.splines, sizes)
        label_places, is_clear = placed(splines, label_sizes, vertices)
        if is_clear and not routes.should_spread:
            break
    return Layout(vertices, splines, tips, label_places, is_clear)


def by_springs(sizes: list[complex], arrows: Sequence[Arrow]) -> list[complex]:
    """Where Graphviz puts vertices of these sizes if the arrows are springs. They may overlap."""
    lengths: dict[frozenset[int], float] = {}
    graph = new_digraph()
    graph.add_nodes_from(range(len(sizes)))
    for source, target, label, _ in arrows:
        if source != target:
            room = (abs(sizes[source]) + abs(sizes[target])) / 2 + (57 if len(sizes) < 16 else 32)
            room += EDGE_FONT * width_of(label) if label else 0
            lengths[frozenset((source, target))] = room
            graph.add_edge(source, target, len=room / INCH)
    with quiet():
        graph.layout("neato", args="-Gstart=1")
    places = [complex(*map(float, node.attr["pos"].split(","))) for node in graph.nodes()]

    def height_needed(turn: complex) -> float:
        xs, ys = [(at * turn).real for at in places], [(at * turn).imag for at in places]
        return max((max(xs) - min(xs)) / _FRAME, max(ys) - min(ys))

    turn = min((rect(1, tau * step / _TURNS) for step in range(_TURNS // 2)), key=height_needed)
    stretch = 1.0
    if lengths:  # The more edges a vertex has, the more room they need between the vertices.
        nearest = median(sorted(abs(at - other) for other in places)[1] for at in places)
        wanted = 0.8 * mean(lengths.values()) * max(1, len(lengths) / len(places) / 2)
        stretch = max(1, wanted / max(nearest, 1))
    return [at * turn * stretch for at in places]


def _line(arrow: Arrow, is_two_way: bool) -> Line:
    room = _ARROW_ROOM
    if arrow.source == arrow.target:
        room = _LABELLED_LOOP_ROOM if arrow.label else _LOOP_ROOM
    return Line(arrow.source, arrow.target, (room, room), _TWO_WAY_BOW if is_two_way else 0)


def _between_the_outlines(
    arrows: Sequence[Arrow], routes: list[Spline], sizes: list[complex]
) -> tuple[list[Spline], list[complex]]:
    """The spline and the tip of each arrow."""
    splines, tips = [], []
    for (source, target, _, _), route in zip(arrows, routes, strict=True):
        spline = _loop(route) if source == target else route
        out, back = way_of(spline), way_of(spline[::-1])
        start = spline[0] + out * _to_the_outline(sizes[source], out)
        tip = spline[-1] + back * (_to_the_outline(sizes[target], back) + 1)
        neck = tip + back * _HEAD
        splines.append([start, start, *spline[2:-2], neck, neck])
        tips.append(tip)
    return splines, tips


def size_of(label: Label) -> complex:
    """The width and the height of a vertex. If they are equal, it is drawn as a circle."""
    width = round(FONT * width_of(label)) + 16
    return complex(max(width, _LEAST_WIDTH), 17 + _LINE_HEIGHT * len(label))


def _loop(side: Spline) -> Spline:
    """A self-loop from the middle of a vertex and back, along the line that shows a free side."""
    at, way = side[0], way_of(side)
    first, last = (side[-1] + way * complex(-_HEAD, x * 0.85 * _LOOP_ROOM) for x in (1, -1))
    out, back = (end + 2 * _HEAD * (end - at) / abs(end - at) for end in (first, last))
    return [at, at, first, first, out, back, last, last, at, at]


def _to_the_outline(size: complex, way: complex) -> float:
    """How far it is from the middle of a vertex to its outline, along a way of length 1."""
    if size.real == size.imag:
        return size.real / 2
    return 1 / max(abs(way.real) / size.real, abs(way.imag) / size.imag) / 2
