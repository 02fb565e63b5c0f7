"""One layout for the page and the picture. Graphviz places the vertices, curves and labels.

A point is a complex number here.
"""

import html
from cmath import rect, tau
from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import mean, median
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from roadcolor.show.drawing.looks import Label, width_of
from roadverify.graphviz import new_digraph, quiet

if TYPE_CHECKING:
    from pygraphviz import AGraph

# These sizes are in points. They stay legible when a page shrinks the picture to a phone.
FONT = 17
EDGE_FONT = 14

# This is the font's size with a little room between lines.
_LINE_HEIGHT = 19
# Graphviz takes inches, and gives points.
INCH = 72
_ROUND = 36 + 36j
_CIRCLES = 80  # Graphviz routes edges around boxes several times faster.
_SIDES = {"n": 1j, "s": -1j, "e": 1, "w": -1}
# The layout is tried at steps of 7.5 degrees, since a finer turn does not show.
_TURNS = 48
# The layout is turned to fit a frame of this shape, as most screens have.
_FRAME = 4 / 3
# Arrows between two vertices run an arrowhead apart, but all must meet a vertex's outline.
_LANE = 11
_ALL_LANES = 36
# Where labels have no room, springs are stretched by these factors in turn.
_STRETCHES = (1, 1.4, 2)

Points = NDArray[np.complex128]

_POINTS_PER_CURVE = 24
# A label is tried at these shares of its edge's length, on both sides, the middle first.
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85)
_GAP = 4


class Box(NamedTuple):
    """A middle, and a width and a height as one complex number."""

    at: complex
    size: complex


class Arrow(NamedTuple):
    """An edge to draw. `look` holds attributes of Graphviz."""

    source: int
    target: int
    label: Label | None = None
    look: Mapping[str, str] | None = None


def lay_out(
    labels: Sequence[Label], arrows: Sequence[Arrow], in_layers: bool
) -> tuple["AGraph", bool]:
    """The placed graph, and whether each label has a clear place. Arrow `i` has the key `e{i}`.

    Layers give each label of an edge its own room. Otherwise the edges act as springs.
    """
    for stretch in (1,) if in_layers else _STRETCHES:
        graph = _unplaced(labels, arrows, in_layers)
        with quiet():
            if in_layers:
                graph.layout("dot")
            else:
                _by_springs(graph, stretch)
        if _place_the_labels(graph, arrows):
            return graph, True
    return graph, False


def _unplaced(labels: Sequence[Label], arrows: Sequence[Arrow], in_layers: bool) -> "AGraph":
    graph = new_digraph()
    graph.graph_attr.update(
        rankdir="LR", nodesep=0.4, ranksep=0.8, nslimit=100, start=1, fontname="Helvetica"
    )
    graph.node_attr.update(fontname="Helvetica", fontsize=FONT, fillcolor="white", margin=0.03)
    graph.edge_attr.update(fontname="Helvetica", fontsize=EDGE_FONT, arrowsize=0.9)
    sizes = list(map(size_of, labels))
    for vertex, (label, size) in enumerate(zip(labels, sizes, strict=True)):
        shape = "circle" if size == _ROUND and len(labels) <= _CIRCLES else "box"
        width, height = size.real / INCH, size.imag / INCH
        graph.add_node(vertex, label=escaped(label), shape=shape, width=width, height=height)
    graph.node_attr.update(style="filled,rounded")
    left = {arrow.source for arrow in arrows if arrow.source != arrow.target}
    for number, (source, target, words, look) in enumerate(arrows):
        room = (abs(sizes[source]) + abs(sizes[target])) / 2 + (57 if len(labels) < 16 else 32)
        room += EDGE_FONT * width_of(words) if words else 0
        text = {"label": escaped([f" {line} " for line in words])} if words else {}
        if in_layers and source not in left:  # Edges enter it from all sides but the right.
            text |= {"tailport": "e", "headport": "e"}
        graph.add_edge(source, target, key=f"e{number}", len=room / INCH, **text, **(look or {}))
    return graph


def size_of(label: Label) -> complex:
    """The width and the height of a vertex."""
    width = round(FONT * width_of(label)) + 16
    return complex(max(width, _ROUND.real), 17 + _LINE_HEIGHT * len(label))


def escaped(label: Label) -> str:
    """Graphviz reads backslashes, entities, and a label in angle brackets as HTML."""
    return "\\n".join(html.escape(line, quote=False).replace("\\", "\\\\") for line in label)


def points_of(position: str) -> list[complex]:
    """The points that Graphviz writes. Those of an edge are its tip, and then its cubic spline."""
    return [complex(*map(float, each.split(",")[-2:])) for each in position.rstrip("!").split()]


def written(*points: complex) -> str:
    """Points as Graphviz and SVG both read them."""
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def way_out(size: complex, start: complex, way: complex) -> float:
    """How far it is from a point, along a way of length 1, to the outline of a vertex at 0.

    It is 0 if the point is outside already. A vertex is a box, since its corners may be sharp.
    """
    axes = ((size.real, start.real, way.real), (size.imag, start.imag, way.imag))
    if any(abs(at) >= side / 2 for side, at, _ in axes):
        return 0
    return min((side / 2 - at * step / abs(step)) / abs(step) for side, at, step in axes if step)


def _box_of(node: Any) -> Box:
    size = complex(float(node.attr["width"]), float(node.attr["height"])) * INCH
    return Box(points_of(node.attr["pos"])[0], size)


def _place_the_labels(graph: "AGraph", arrows: Sequence[Arrow]) -> bool:
    """Returns whether all had room."""
    edges = [graph.get_edge(*arrow[:2], key=f"e{number}") for number, arrow in enumerate(arrows)]
    labels = {}
    for number, (edge, arrow) in enumerate(zip(edges, arrows, strict=True)):
        if arrow.label:
            size = EDGE_FONT * complex(width_of(arrow.label) + 0.3, 1.1 * len(arrow.label))
            labels[number] = Box(points_of(edge.attr["lp"])[0], size)
    if not labels:
        return True
    curves = [along(points_of(edge.attr["pos"])[1:]) for edge in edges]
    places, had_room = placed(curves, labels, list(map(_box_of, graph.nodes())))
    for number, at in places.items():
        edges[number].attr.update(lp=written(at))
    return had_room


def _by_springs(graph: "AGraph", stretch: float) -> None:
    graph.graph_attr.update(rankdir="TB")
    graph.layout("neato")
    _fill_the_frame(graph, stretch)
    _choose_sides_for_loops(graph)
    graph.graph_attr.update(overlap="vpsc", sep="+17", esep="+7", splines="true")
    graph.layout("neato")
    _move_into_lanes(graph)


def _fill_the_frame(graph: "AGraph", stretch: float) -> None:
    """Turn the graph to lie flat, and stretch it until the edges have room between the vertices.

    The next layout starts from these places, and keeps them but for overlaps.
    """
    places = [points_of(node.attr["pos"])[0] for node in graph.nodes()]

    def height_needed(turn: complex) -> float:
        xs, ys = [(at * turn).real for at in places], [(at * turn).imag for at in places]
        return max((max(xs) - min(xs)) / _FRAME, max(ys) - min(ys))

    turn = min((rect(1, tau * step / _TURNS) for step in range(_TURNS // 2)), key=height_needed)
    if lengths := {frozenset(e): float(e.attr["len"]) for e in graph.edges() if e[0] != e[1]}:
        nearest = median(sorted(abs(at - other) for other in places)[1] for at in places)
        wanted = 0.8 * INCH * mean(lengths.values()) * max(1, len(lengths) / len(places) / 2)
        stretch *= max(1, wanted / max(nearest, 1))
    for node, at in zip(graph.nodes(), places, strict=True):
        inches = at * turn * stretch / INCH
        node.attr.update(pos=f"{inches.real:.4f},{inches.imag:.4f}!")


def _choose_sides_for_loops(graph: "AGraph") -> None:
    """neato puts every loop on the right, also across an edge. A port moves it to a free side."""
    for node in graph.nodes():
        (at,) = points_of(node.attr["pos"])
        others = (other for other in graph.neighbors(node) if other != node)
        ways = [points_of(other.attr["pos"])[0] - at for other in others]
        taken = [way / abs(way) for way in ways if way]
        for loop in (edge for edge in graph.out_edges(node) if edge[1] == node):
            side = min(_SIDES, key=lambda s: sum(1 / (abs(_SIDES[s] - x) + 0.2) for x in taken))
            loop.attr.update(tailport=side, headport=side)
            taken.append(_SIDES[side])


def _move_into_lanes(graph: "AGraph") -> None:
    """Move apart the edges between two vertices, which neato lays on one line."""
    between = defaultdict(list)
    for edge in graph.edges():
        between[frozenset(edge)].append(edge)
    for bundle in (edges for ends, edges in between.items() if len(ends) == 2):
        source, target = (points_of(node.attr["pos"])[0] for node in bundle[0])
        width = min(_LANE, _ALL_LANES / len(bundle))
        across = 1j * (target - source) / abs(target - source) * width
        for lane, edge in enumerate(bundle):
            shift = across * (lane - (len(bundle) - 1) / 2)
            tip, *spline = (at + shift for at in points_of(edge.attr["pos"]))
            # Beside the middle lane, the tip of an arrow may have come to lie under its vertex.
            back, head = (spline[-1] - tip) / (abs(spline[-1] - tip) or 1), _box_of(edge[1])
            retreat = back * way_out(head.size, tip - head.at, back or 1)
            spline[-2:] = [at + retreat for at in spline[-2:]]
            edge.attr.update(pos="e," + written(tip + retreat, *spline))


def along(spline: list[complex]) -> Points:
    t = np.linspace(0, 1, _POINTS_PER_CURVE)
    pieces = []
    for start in range(0, len(spline) - 1, 3):
        a, b, c, d = spline[start : start + 4]
        pieces.append((1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d)
    return np.concatenate(pieces)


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
