"""A graph, a coloring or a refusal as a picture, laid out by Graphviz."""

import html
from textwrap import wrap

from roadcolor.drawing import palette
from roadcolor.drawing.crowded import EDGE_FONT, is_crowded, lay_out_crowded
from roadcolor.drawing.names import short_labels
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document, new_digraph, quiet

MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_LABEL_LENGTH = 12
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
    graph.graph_attr.update(overlap="vpsc", sep="+24", esep="+8", splines="true")
    if kind == "png":
        graph.graph_attr.update(dpi=144, size="28,28")
    graph.node_attr.update(fontname="Helvetica", style="filled", fillcolor="white", width=0.5)
    graph.edge_attr.update(fontname="Helvetica", fontsize=EDGE_FONT, penwidth=1.6, arrowsize=0.8)
    names = list(map(_wrapped, short_labels(document.vertex_names(), _NAME_LENGTH)))
    for vertex, name in enumerate(names):
        graph.add_node(vertex, label=name)

    if document.impossible and (reason := document.impossible.reason):
        noun = "class" if reason.cyclic else "sink"
        parts = "cyclic classes" if reason.cyclic else "closed sets"
        graph.graph_attr.update(label=f"The refusal claims {len(reason.parts)} {parts}.")
        for number, part in enumerate(reason.parts):
            for vertex in filter(range(document.size).__contains__, part):
                label = f"{names[vertex]}\\n{noun} {number}"
                graph.add_node(vertex, label=label, fillcolor=palette.group_fill(number))

    colors = short_labels(document.color_names(), _NAME_LENGTH)
    shades = [*palette.edge_colors(document.color_names()), palette.NEUTRAL]
    if is_crowded(edges):
        lay_out_crowded(graph, edges, colors, shades)
    else:
        for source, target, color in edges:
            look = {"color": shades[color]}
            if color != NO_COLOR:
                look.update(
                    label=f" {_escaped(colors[color])} ", style=palette.graphviz_style(color)
                )
            graph.add_edge(source, target, **look)
    with quiet():
        drawn: bytes = graph.draw(format=kind, prog=None if graph.has_layout else "dot")
    return drawn


def notebook_svg(document: Document) -> str | None:
    """The picture for Jupyter, or None for one that is too large, which is then shown as text."""
    try:
        svg = picture(document, "svg").decode()
    except InputError:
        return None
    return svg[svg.index("<svg") :]


def _wrapped(label: str) -> str:
    lines = wrap(label, _LABEL_LENGTH, break_long_words=False) if label[_LABEL_LENGTH:] else []
    return "\\n".join(map(_escaped, lines or [label]))


def _escaped(label: str) -> str:
    """Graphviz reads backslashes, entities, and a label in angle brackets as HTML."""
    return html.escape(label, quote=False).replace("\\", "\\\\") or " "
