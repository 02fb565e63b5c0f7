"""Places for the vertices and curves for the edges of one graph, from Graphviz, as SVG data.

A point is a complex number here.
"""

from cmath import phase, rect, tau
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from roadcolor.drawing.names import width_of
from roadcolor.drawing.splines import move_into_lanes, point_of, spline_of, written
from roadcolor.paper.graph import Rows
from roadverify.files import Json, new_digraph, quiet

if TYPE_CHECKING:
    from pygraphviz import AGraph

_FONT = 17
_HEIGHT = 36
_MARGIN = 28
_BADGE_PLACES = 16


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
            ends[vertex].append(curve[0] - centers[vertex])
            ends[target].append(curve[-1] - centers[target])
    vertices = [
        {"label": label, "names": name, "x": at.real, "y": at.imag, "width": width}
        | {"corners": _free_corners(taken, width)}
        for label, name, at, width, taken in zip(labels, names, centers, widths, ends, strict=True)
    ]
    return {"box": box, "vertices": vertices, "edges": [list(map(_drawn, row)) for row in curves]}


def _from_graphviz(
    rows: Rows, widths: list[int]
) -> tuple[list[float], list[complex], list[list[list[complex]]]]:
    """The view box, the centers, and for each edge its cubic spline followed by its arrow's tip."""
    graph = new_digraph()
    graph.graph_attr.update(start=1)
    graph.node_attr.update(label="", fixedsize="true", height=_HEIGHT / 72)
    graph.edge_attr.update(len=1.5 if len(rows) < 16 else 1.15, arrowsize=0.9)
    for vertex, width in enumerate(widths):
        graph.add_node(vertex, width=width / 72)
    for vertex, row in enumerate(rows):
        for place, target in enumerate(row):
            graph.add_edge(vertex, target, key=f"e{place}")
    with quiet():
        graph.layout("neato")
        _turn_to_lie_flat(graph)
        graph.graph_attr.update(overlap="vpsc", sep="+17", esep="+7", splines="true")
        graph.layout("neato")

    left, top, right, bottom = map(float, graph.graph_attr["bb"].split(","))
    return (
        [left - _MARGIN, top - _MARGIN, right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN],
        [point_of(graph.get_node(vertex).attr["pos"]) for vertex in range(len(rows))],
        [
            [spline_of(graph.get_edge(v, t, key=f"e{i}").attr["pos"]) for i, t in enumerate(row)]
            for v, row in enumerate(rows)
        ],
    )


def _turn_to_lie_flat(graph: "AGraph") -> None:
    """Turn the longest axis sideways, as the frame is. The next layout starts from these places."""
    places = [point_of(node.attr["pos"]) for node in graph.nodes()]
    middle = sum(places) / len(places)
    turn = rect(1, -phase(sum((at - middle) ** 2 for at in places)) / 2)
    for node, at in zip(graph.nodes(), places, strict=True):
        inches = (at - middle) * turn / 72
        node.attr.update(pos=f"{inches.real:.4f},{inches.imag:.4f}")


def _free_corners(taken: list[complex], width: int) -> list[list[float]]:
    """Two places at a vertex's rim, for its badge and its token, far from the ends of its edges."""
    circle = (rect(1, tau * step / _BADGE_PLACES) for step in range(_BADGE_PLACES))
    rim = [complex(at.real * (width / 2 + 6), at.imag * (_HEIGHT / 2 + 6)) for at in circle]
    taken = taken.copy()
    for _ in range(2):
        taken.append(max(rim, key=lambda at: min(abs(at - other) for other in taken)))
    return [[round(at.real, 1), round(at.imag, 1)] for at in taken[-2:]]


def _drawn(curve: list[complex]) -> Json:
    start, *spline, tip = curve
    barb = 0.42j * (tip - spline[-1])
    head = written(tip, spline[-1] + barb, spline[-1] - barb)
    return {"path": f"M{written(start)}C{written(*spline)}", "head": head}
