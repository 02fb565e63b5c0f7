"""A graph, a coloring or a refusal as a picture, laid out by Graphviz."""

import html

from roadcolor.drawing import palette
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document, new_digraph, quiet
from roadverify.text import printable

MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_LAYERED_EDGES = 60
_NAME_LENGTH = 40


def picture(document: Document, kind: str) -> bytes:
    """The picture in one of FORMATS."""
    edges = list(document.edges())
    if document.size > MAX_VERTICES or len(edges) > MAX_EDGES:
        raise InputError(
            f"a picture is limited to {MAX_VERTICES} vertices and {MAX_EDGES} edges, and this has "
            f"{document.size:,} and {len(edges):,}; `roadcolor convert --to graphml` writes a "
            "file for a viewer of large graphs"
        )
    graph = new_digraph()
    graph.graph_attr.update(rankdir="LR", fontname="Helvetica", pad=0.15, nodesep=0.35)
    # Layers are the clearest, but grow wide and slow. neato parts parallel edges only if straight.
    layered = len(edges) <= _LAYERED_EDGES
    graph.graph_attr.update(overlap="vpsc", sep="+24", splines=str(layered))
    if kind == "png":
        graph.graph_attr.update(dpi=144, size="28,28")
    graph.node_attr.update(fontname="Helvetica", style="filled", fillcolor="white", width=0.5)
    graph.edge_attr.update(fontname="Helvetica", fontsize=12, penwidth=1.6, arrowsize=0.8)
    for vertex, name in enumerate(document.vertex_names()):
        graph.add_node(vertex, label=_label(name))

    if document.impossible and (reason := document.impossible.reason):
        noun = "class" if reason.cyclic else "sink"
        caption = f"period {len(reason.parts)}" if reason.cyclic else f"{len(reason.parts)} sinks"
        graph.graph_attr.update(label=f"Refusal: {caption}")
        for number, part in enumerate(reason.parts):
            for vertex in filter(range(document.size).__contains__, part):
                label = f"{_label(document.vertex(vertex))}\\n{noun} {number}"
                graph.add_node(vertex, label=label, fillcolor=palette.group_fill(number))

    shades = palette.edge_colors(document.color_names())
    for source, target, color in edges:
        if color == NO_COLOR:
            graph.add_edge(source, target, color=palette.NEUTRAL)
        else:
            label, style = f" {_label(document.color(color))} ", palette.graphviz_style(color)
            graph.add_edge(source, target, label=label, color=shades[color], style=style)
    with quiet():
        drawn: bytes = graph.draw(format=kind, prog="dot" if layered else "neato")
    return drawn


def notebook_svg(document: Document) -> str | None:
    """The picture for Jupyter, or None for one that is too large, which is then shown as text."""
    try:
        svg = picture(document, "svg").decode()
    except InputError:
        return None
    return svg[svg.index("<svg") :]


def shortened(name: str, length: int) -> str:
    """A name that fits into a picture."""
    name = printable(name)
    return name if len(name) <= length else name[: length - 1] + "…"


def _label(name: str) -> str:
    """Graphviz reads backslashes, entities, and a label in angle brackets as HTML."""
    return html.escape(shortened(name, _NAME_LENGTH), quote=False).replace("\\", "\\\\") or " "
