"""A graph, a coloring or a refusal as a picture, laid out by Graphviz."""

import html
from textwrap import wrap
from typing import TYPE_CHECKING

from roadcolor.drawing import palette
from roadcolor.drawing.names import short_labels
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document, new_digraph, quiet

if TYPE_CHECKING:
    from pygraphviz import AGraph

MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_SEPARATE_EDGES = 60
_SAMPLES = ("━━━", "╍ ╍ ╍", "· · · ·")
_LABEL_LENGTH = 12
_STRANDS = 4
_LEGEND_COLUMNS = 4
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
    graph.graph_attr.update(overlap="vpsc", sep="+24", esep="+8", splines="true", nslimit=4)
    if kind == "png":
        graph.graph_attr.update(dpi=144, size="28,28")
    graph.node_attr.update(fontname="Helvetica", style="filled", fillcolor="white", width=0.5)
    graph.edge_attr.update(fontname="Helvetica", fontsize=12, penwidth=1.6, arrowsize=0.8)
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
    layered = True
    if len(edges) > _SEPARATE_EDGES:
        layered = _add_joined_edges(graph, edges, colors, shades)
    for source, target, color in edges if len(edges) <= _SEPARATE_EDGES else ():
        if color == NO_COLOR:
            graph.add_edge(source, target, color=palette.NEUTRAL)
        else:
            label, style = f" {_escaped(colors[color])} ", palette.graphviz_style(color)
            graph.add_edge(source, target, label=label, color=shades[color], style=style)
    with quiet():
        drawn: bytes = graph.draw(format=kind, prog="dot" if layered else "neato")
    return drawn


def _add_joined_edges(
    graph: "AGraph", edges: list[tuple[int, int, int]], colors: list[str], shades: list[str]
) -> bool:
    """One arrow for all parallel edges, and a legend. Says whether the layout must be in layers.

    Only layers make room for labels, but they grow wide. So labels are left out where the arrows
    are many, and the palette can tell the colors apart.
    """
    arrows: dict[tuple[int, int], list[int]] = {}
    for source, target, color in edges:
        arrows.setdefault((source, target), []).append(color)
    labelled = len(colors) > _STRANDS
    layered = labelled or len(arrows) <= _SEPARATE_EDGES
    numbered = labelled and max(map(len, colors)) > 2
    for (source, target), found in arrows.items():
        strands = [shades[color] for color in sorted(found)]
        most = 1 if labelled else _STRANDS
        look = {"color": ":".join(strands) if len(strands) <= most else palette.NEUTRAL}
        if len(found) == 1 and not labelled and found[0] != NO_COLOR:
            look["style"] = palette.graphviz_style(found[0])
        if labelled:
            marks = [str(c + 1) if numbered else colors[c] for c in sorted(found) if c != NO_COLOR]
            lines = wrap(", ".join(marks), _LABEL_LENGTH)
            look["label"] = "\\n".join(f" {_escaped(line)} " for line in lines)
        elif len(found) > _STRANDS:
            look["label"] = f" {len(found)} edges "
        graph.add_edge(source, target, **look)
    entries = [
        f'<td align="left"><font color="{shades[c]}">{_SAMPLES[0 if labelled else c % 3]}</font> '
        f"{f'{c + 1}: ' if numbered else ''}{html.escape(name)}</td>"
        for c, name in enumerate(colors)
    ]
    rows = [entries[i : i + _LEGEND_COLUMNS] for i in range(0, len(entries), _LEGEND_COLUMNS)]
    if rows:
        cells = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
        graph.graph_attr.update(label=f'<<table border="0" cellpadding="5">{cells}</table>>')
    return layered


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
