"""Places for the vertices and curves for the edges of one graph, from Graphviz, as SVG data.

A point is a complex number here.
"""

from cmath import rect, tau
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from roadcolor.drawing.names import width_of
from roadcolor.drawing.splines import (
    WAYS,
    loop_at,
    move_into_lanes,
    on_rim,
    point_of,
    spline_of,
    written,
)
from roadcolor.paper.graph import Rows
from roadverify.files import Json, new_digraph, quiet

if TYPE_CHECKING:
    from pygraphviz import AGraph

_FONT = 17
_HEIGHT = 36
_MARGIN = 28
_TURNS = 48
_FRAME = 4 / 3


def lay_out(rows: Rows, labels: list[str], names: Sequence[Sequence[str]]) -> Json:
    """Edge `place` of `vertex` is `edges[vertex][place]`. Graphviz sees numbers, never names."""
    widths = [max(_HEIGHT, round(_FONT * width_of(label)) + 14) for label in labels]
    box, centers, curves = _from_graphviz(rows, widths)

    between = defaultdict(list)
    for vertex, row in enumerate(rows):
        for place, target in enumerate(row):
            if vertex != target:
                between[min(vertex, target), max(vertex, target)].append(curves[vertex][place])
    for (low, high), bundle in between.items():
        move_into_lanes(bundle, centers[high] - centers[low])

    ends: list[list[complex]] = [[] for _ in rows]
    for vertex, row in enumerate(rows):
        for target, curve in zip(row, curves[vertex], strict=True):
            if target != vertex:
                ends[vertex].append(curve[0] - centers[vertex])
                ends[target].append(curve[-1] - centers[target])
    vertices = []
    for vertex, (at, taken) in enumerate(zip(centers, ends, strict=True)):
        size = complex(widths[vertex], _HEIGHT)
        for place, target in enumerate(rows[vertex]):
            if target == vertex:
                curves[vertex][place] = loop_at(at, size, _take_a_side(taken, size))
        # One place is for the vertex's badge, and one for its token.
        corners = [on_rim(_take_a_side(taken, size), size + 12 + 12j) for _ in range(2)]
        shape: Json = {"x": at.real, "y": at.imag, "width": widths[vertex]}
        shape["corners"] = [[round(corner.real), round(corner.imag)] for corner in corners]
        vertices.append(shape | {"label": labels[vertex], "names": names[vertex]})
    return {"box": box, "vertices": vertices, "edges": [list(map(_drawn, row)) for row in curves]}


def _from_graphviz(
    rows: Rows, widths: list[int]
) -> tuple[list[float], list[complex], list[list[list[complex]]]]:
    """The view box, the centers, and the spline of each edge. Those of loops are left empty."""
    graph = new_digraph()
    graph.graph_attr.update(start=1)
    graph.node_attr.update(label="", fixedsize="true", height=_HEIGHT / 72)
    graph.edge_attr.update(len=1.5 if len(rows) < 16 else 1.15, arrowsize=0.9)
    for vertex, width in enumerate(widths):
        graph.add_node(vertex, width=width / 72)
    for vertex, row in enumerate(rows):
        for place, target in enumerate(row):
            if target != vertex:
                graph.add_edge(vertex, target, key=f"e{place}")
    with quiet():
        graph.layout("neato")
        _turn_to_fit(graph)
        graph.graph_attr.update(overlap="vpsc", sep="+17", esep="+7", splines="true")
        graph.layout("neato")

    def curve(vertex: int, place: int, target: int) -> list[complex]:
        if target == vertex:
            return []
        return spline_of(graph.get_edge(vertex, target, key=f"e{place}").attr["pos"])

    left, top, right, bottom = map(float, graph.graph_attr["bb"].split(","))
    return (
        [left - _MARGIN, top - _MARGIN, right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN],
        [point_of(graph.get_node(vertex).attr["pos"]) for vertex in range(len(rows))],
        [[curve(v, *edge) for edge in enumerate(row)] for v, row in enumerate(rows)],
    )


def _turn_to_fit(graph: "AGraph") -> None:
    """Turn the graph to fill a wide frame. The next layout starts from these places."""
    places = [point_of(node.attr["pos"]) for node in graph.nodes()]

    def height_needed(turn: complex) -> float:
        xs, ys = [(at * turn).real for at in places], [(at * turn).imag for at in places]
        return max((max(xs) - min(xs)) / _FRAME, max(ys) - min(ys))

    turn = min((rect(1, tau * step / _TURNS) for step in range(_TURNS // 2)), key=height_needed)
    for node, at in zip(graph.nodes(), places, strict=True):
        inches = at * turn / 72
        node.attr.update(pos=f"{inches.real:.4f},{inches.imag:.4f}")


def _take_a_side(taken: list[complex], size: complex) -> complex:
    """The direction in which a vertex's rim is farthest from all that is `taken`. It is added."""
    way = max(WAYS, key=lambda w: min((abs(on_rim(w, size) - at) for at in taken), default=0))
    taken.append(on_rim(way, size))
    return way


def _drawn(curve: list[complex]) -> Json:
    start, *spline, tip = curve
    barb = 0.42j * (tip - spline[-1])
    head = written(tip, spline[-1] + barb, spline[-1] - barb)
    return {"path": f"M{written(start)}C{written(*spline)}", "head": head}
