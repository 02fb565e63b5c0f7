"""The layout of one graph as the data from which the page draws it. A point is a complex number."""

from cmath import rect, tau

from roadcolor.drawing.layout import Arrow, lay_out, points_of, written
from roadcolor.drawing.names import Label, labels_of
from roadcolor.steps import Rows
from roadverify.files import Json

# This leaves room for the tokens and tags beside the outermost vertices.
_MARGIN = 28
_WAYS = [1j * rect(1, tau * step / 16) for step in range(16)]


def shapes_of(rows: Rows, labels: list[Label], streets: list[list[str]] | None) -> Json:
    """Edge `place` of `vertex` is `edges[vertex][place]`. A two-way street is named once."""
    arrows, named = [], set()
    for vertex, row in enumerate(rows):
        for target, street in zip(
            row, streets[vertex] if streets else [""] * len(row), strict=True
        ):
            key = street, min(vertex, target), max(vertex, target)
            label = labels_of([street])[0] if street and key not in named else None
            arrows.append(Arrow(vertex, target, label))
            named.add(key)
    graph, _ = lay_out(labels, arrows, in_layers=False)

    edges: list[list[Json]] = [[] for _ in rows]
    taken: list[list[complex]] = [[] for _ in rows]
    for number, (source, target, label, _) in enumerate(arrows):
        found = graph.get_edge(source, target, key=f"e{number}").attr
        tip, start, *spline = points_of(found["pos"])
        barb = 0.42j * (tip - spline[-1])
        edge: Json = {"path": f"M{written(start)}C{written(*spline)}"}
        edge["head"] = written(tip, spline[-1] + barb, spline[-1] - barb)
        edges[source].append(edge | {"street": label})
        taken[source].append(start)
        taken[target].append(tip)

    vertices = []
    for vertex, label in enumerate(labels):
        found = graph.get_node(vertex).attr
        (at,) = points_of(found["pos"])
        size = 72 * complex(float(found["width"]), float(found["height"]))
        ends = [end - at for end in taken[vertex]]
        corners = [_take_a_corner(ends, size) for _ in ("a badge", "a token")]
        shape = {"x": at.real, "y": at.imag, "width": round(size.real), "height": round(size.imag)}
        vertices.append(shape | {"label": label, "corners": corners})
    left, top, right, bottom = map(float, graph.graph_attr["bb"].split(","))
    box = [left - _MARGIN, top - _MARGIN, right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN]
    return {"box": box, "vertices": vertices, "edges": edges}


def _take_a_corner(taken: list[complex], size: complex) -> list[int]:
    """The place on a vertex's rim that is farthest from all that is `taken`. It joins them."""
    is_round = size.real == size.imag
    ways = (way if is_round else way / max(abs(way.real), abs(way.imag)) for way in _WAYS)
    rim = (complex(way.real * (size.real + 12), way.imag * (size.imag + 12)) / 2 for way in ways)
    taken.append(max(rim, key=lambda at: min((abs(at - end) for end in taken), default=0)))
    return [round(taken[-1].real), round(taken[-1].imag)]
