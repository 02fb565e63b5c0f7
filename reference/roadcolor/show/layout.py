"""Places for the vertices and curves for the edges of one graph, from Graphviz, as SVG data."""

from roadcolor.graph import Rows
from roadcolor.show.picture import shortened
from roadverify.report import Json

_NAME_LENGTH = 12
_MARGIN = 26


def lay_out(rows: Rows, names: list[str]) -> Json:
    """Edge `place` of `vertex` is `edges[vertex][place]`. Graphviz sees numbers, never names."""
    import pygraphviz

    graph = pygraphviz.AGraph(strict=False, directed=True)
    graph.graph_attr.update(overlap="scale", sep="+12", esep="+5", splines="true", start=1)
    graph.node_attr.update(label="", fixedsize="true", height=0.5)
    graph.edge_attr.update(len=1.25, arrowsize=0.9)
    labels = [shortened(name, _NAME_LENGTH) for name in names]
    widths = [max(36, 10 * len(label) + 12) for label in labels]
    for vertex, width in enumerate(widths):
        graph.add_node(vertex, width=width / 72)
    for vertex, row in enumerate(rows):
        for place, target in enumerate(row):
            graph.add_edge(vertex, target, key=f"e{place}")
    graph.layout("neato")

    left, top, right, bottom = map(float, graph.graph_attr["bb"].split(","))
    vertices = []
    for vertex, name in enumerate(names):
        x, y = graph.get_node(vertex).attr["pos"].split(",")
        size = {"x": float(x), "y": float(y), "width": widths[vertex]}
        vertices.append({"label": labels[vertex], "name": name, **size})
    edges = [
        [_curve(graph.get_edge(v, t, key=f"e{i}").attr["pos"]) for i, t in enumerate(row)]
        for v, row in enumerate(rows)
    ]
    box = [left - _MARGIN, top - _MARGIN, right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN]
    return {"box": box, "vertices": vertices, "edges": edges}


def _curve(position: str) -> Json:
    """Graphviz gives the arrow's tip as "e,x,y", and then the points of a cubic spline."""
    tip, start, *rest = position.split()
    (x, y), (u, v) = (map(float, point.split(",")[-2:]) for point in (tip, rest[-1]))
    across, down = 0.42 * (v - y), 0.42 * (x - u)
    head = f"{x},{y} {u + across:.1f},{v + down:.1f} {u - across:.1f},{v - down:.1f}"
    return {"path": f"M{start}C{' '.join(rest)}", "head": head}
