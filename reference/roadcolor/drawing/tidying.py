"""Mend a crowded picture where Graphviz has laid one thing over another.

A point is a complex number here. The picture is cut into small square cells, to count what
covers each.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from roadcolor.drawing.splines import (
    WAYS,
    along,
    loop_at,
    move_into_lanes,
    on_rim,
    point_of,
    position_of,
    spline_of,
    written,
)

if TYPE_CHECKING:
    from pygraphviz import AGraph

Cell = tuple[int, int]

_CELL = 4
_PLACES = 60
_ROOM = 4 + 4j
_SOLID = 5  # Covering a vertex or a label is this much worse than covering a line.


def separate_opposite_edges(graph: "AGraph") -> None:
    """Give a lane each to two edges that join the same vertices in opposite directions."""
    for edge in graph.edges():
        source, target = edge
        if int(source) < int(target) and graph.has_edge(target, source):
            both = [edge, graph.get_edge(target, source)]
            splines = [spline_of(each.attr["pos"]) for each in both]
            move_into_lanes(splines, point_of(target.attr["pos"]) - point_of(source.attr["pos"]))
            for each, spline in zip(both, splines, strict=True):
                each.attr.update(pos=position_of(spline))


def place_labels(graph: "AGraph", sizes: Mapping[tuple[int, int], complex]) -> None:
    """Put each label on its own edge, where the least else crosses it.

    `sizes` has the width and height of each. A loop moves to the freest side of its vertex.
    """
    ink: Counter[Cell] = Counter()
    ovals = {}
    for node in graph.nodes():
        size = 72 * complex(float(node.attr["width"]), float(node.attr["height"]))
        ovals[int(node)] = point_of(node.attr["pos"]), size
        ink.update(_solid(*ovals[int(node)]))
    splines = {(int(e[0]), int(e[1])): spline_of(e.attr["pos"]) for e in graph.edges()}
    covered = {ends: Counter(_line(spline)) for ends, spline in splines.items()}
    for cells in covered.values():
        ink.update(cells)

    # Loops and short edges have the fewest places, so they choose first. Then all choose again,
    # now that they see each other.
    order = sorted(sizes, key=lambda ends: (ends[0] != ends[1], len(covered[ends])))
    for ends in order * 2:
        spline, size = splines[ends], sizes[ends] + _ROOM
        ink.subtract(covered[ends])
        if ends[0] == ends[1]:
            spline, place = _freest_loop(ink, *ovals[ends[0]], size)
        else:
            place = _freest_place(ink, spline, size)
        covered[ends] = Counter(_line(spline)) + Counter(_solid(place, size))
        ink.update(covered[ends])
        graph.get_edge(*ends).attr.update(pos=position_of(spline), lp=written(place))


def _freest_place(ink: Counter[Cell], spline: list[complex], size: complex) -> complex:
    points = list(along(spline, _CELL))
    middle, spaced = points[len(points) // 2], points[:: len(points) // _PLACES + 1]
    return min(spaced, key=lambda at: (sum(ink[c] for c in _solid(at, size)), abs(at - middle)))


def _freest_loop(
    ink: Counter[Cell], center: complex, oval: complex, size: complex
) -> tuple[list[complex], complex]:
    own = _solid(center, oval)

    def cost(loop: tuple[list[complex], complex]) -> int:
        cells = [*_line(loop[0]), *_solid(loop[1], size)]
        return sum(ink[cell] - own.get(cell, 0) for cell in cells)

    return min(_loops(center, oval, size), key=cost)


def _loops(
    center: complex, oval: complex, size: complex
) -> Iterator[tuple[list[complex], complex]]:
    """A loop on each side of a vertex, the upper one first, with the place of its label."""
    for way in WAYS:
        square = way / max(abs(way.real), abs(way.imag))
        place = center + on_rim(way, oval) + 22 * way + on_rim(square, size)
        yield loop_at(center, oval, way), place


def _cell(point: complex) -> Cell:
    return round(point.real / _CELL), round(point.imag / _CELL)


def _line(spline: list[complex]) -> dict[Cell, int]:
    """The cells of an edge and of its arrowhead, with their weights."""
    cells = dict.fromkeys(map(_cell, along(spline, _CELL / 2)), 1)
    return cells | _solid((spline[-2] + spline[-1]) / 2, _ROOM)


def _solid(center: complex, size: complex) -> dict[Cell, int]:
    """The cells of a box, with their weights."""
    (left, bottom), (right, top) = _cell(center - size / 2), _cell(center + size / 2)
    return {(x, y): _SOLID for x in range(left, right + 1) for y in range(bottom, top + 1)}
