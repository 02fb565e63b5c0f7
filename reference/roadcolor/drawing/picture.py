"""A graph, a coloring or a refusal as a picture, laid out by Graphviz."""

from roadcolor.drawing.arrows import arrows_of
from roadcolor.drawing.layout import lay_out
from roadcolor.drawing.names import labels_of
from roadcolor.drawing.palette import group_fill
from roadverify.errors import InputError
from roadverify.files import Document, quiet
from roadverify.flags import either

# Beyond these, the layout takes minutes, and nobody could read the result.
MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_LAYERED_ARROWS = 120  # With more arrows, layers take minutes to find.


def picture(document: Document, kind: str) -> bytes:
    """The picture in one of FORMATS."""
    edges = list(document.edges())
    if document.size > MAX_VERTICES or len(edges) > MAX_EDGES:
        to_graphml = either(
            "`roadcolor convert --to graphml`", "roadverify.write with to='graphml'"
        )
        raise InputError(
            f"a picture is limited to {MAX_VERTICES} vertices and {MAX_EDGES} edges, and this has "
            f"{document.size:,} and {len(edges):,}; {to_graphml} writes a "
            "file for a viewer of large graphs"
        )
    arrows, caption = arrows_of(document.size, edges, document.color_names())
    labels, fills = labels_of(document.vertex_names()), {}
    if document.impossible and (reason := document.impossible.reason):
        noun = "class" if reason.cyclic else "sink"
        parts = "cyclic classes" if reason.cyclic else "closed sets"
        caption = f"The refusal claims {len(reason.parts)} {parts}."
        numbers = {v: number for number, part in enumerate(reason.parts) for v in part}
        for vertex in filter(numbers.__contains__, range(document.size)):
            labels[vertex] = [*labels[vertex], f"{noun} {numbers[vertex]}"]
            fills[vertex] = group_fill(numbers[vertex])

    in_layers = any(arrow.label for arrow in arrows) and len(arrows) <= _LAYERED_ARROWS
    graph = lay_out(labels, arrows, in_layers)
    for vertex, fill in fills.items():
        graph.get_node(vertex).attr.update(fillcolor=fill)
    graph.graph_attr.update(label=caption, pad=0.15, bb="")
    if kind == "png":
        graph.graph_attr.update(dpi=144, size="28,28")
    with quiet():
        drawn: bytes = graph.draw(format=kind)
    return drawn


def notebook_svg(document: Document) -> str | None:
    """The picture for Jupyter, or None for one that is too large, which is then shown as text."""
    try:
        svg = picture(document, "svg").decode()
    except InputError:
        return None
    return svg[svg.index("<svg") :]
