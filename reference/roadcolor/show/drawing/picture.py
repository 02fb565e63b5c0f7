"""A graph, a coloring or a refusal as a picture: a map if it is one, and else a layout."""

from typing import TYPE_CHECKING

from roadcolor.show.drawing.arrows import arrows_of
from roadcolor.show.drawing.captions import (
    Aim,
    aim_of,
    caption,
    claim_of,
    legend,
    parts_of_a_refusal,
    word_in_its_colors,
)
from roadcolor.show.drawing.layout import lay_out
from roadcolor.show.drawing.map_picture import map_graph
from roadcolor.show.drawing.maps import has_positions, plan_of
from roadcolor.show.drawing.names import labels_of
from roadcolor.show.drawing.palette import GOAL, group_fill, looks_of
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document
from roadverify.flags import either
from roadverify.graphviz import quiet

if TYPE_CHECKING:
    from pygraphviz import AGraph

# Beyond these, the layout takes minutes, and nobody could read the result.
MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_LAYERED_ARROWS = 120  # With more arrows, layers take minutes to find.
_NOTEBOOK_CORNERS = 2000  # A larger map would put megabytes into a notebook unasked.


def picture(document: Document, kind: str) -> bytes:
    """The picture in one of FORMATS."""
    require_a_layout(document)
    aim, parts, refusal = aim_of(document), parts_of_a_refusal(document), claim_of(document)
    is_a_town = bool(document.edge_names) and not parts
    if has_positions(document) or is_a_town:
        graph, rows = _as_a_map(document, aim)
    else:
        graph, rows = _laid_out(document, aim.goal, parts)
    for vertex, (_, number) in parts.items():
        graph.get_node(vertex).attr.update(fillcolor=group_fill(number))
    rows = [refusal] if refusal else rows
    graph.graph_attr.update(label=caption(rows + word_in_its_colors(document, aim)))
    graph.graph_attr.update(pad=0.15, bb="")
    if kind != "svg":  # A viewer of PDF takes pages of up to 200 inches.
        graph.graph_attr.update({"dpi": 144, "size": "28,28"} if kind == "png" else {"size": "200"})
    with quiet():
        drawn: bytes = graph.draw(format=kind)
    return drawn


def require_a_layout(document: Document) -> None:
    """Refuse a graph that has no positions, and is too large to be laid out."""
    edges = sum(map(len, document.successors))
    if not has_positions(document) and (document.size > MAX_VERTICES or edges > MAX_EDGES):
        to_graphml = either(
            "`roadcolor convert --to graphml`", "roadverify.write with to='graphml'"
        )
        raise InputError(
            f"without positions, a picture is limited to {MAX_VERTICES} vertices and {MAX_EDGES} "
            f"edges, and this has {document.size:,} and {edges:,}; {to_graphml} writes a "
            "file for a viewer of large graphs"
        )


def _as_a_map(document: Document, aim: Aim) -> tuple["AGraph", list[str]]:
    colors, plan = document.color_names(), plan_of(document, aim)
    entries = list(zip(map(" ".join, labels_of(colors)), looks_of(colors), strict=True))
    shown = sorted({sign.color for sign in plan.signs} - {NO_COLOR})
    rows = legend([entries[color] for color in shown])
    return map_graph(document, plan, aim.goal), [*rows, *plan.notes]


def _laid_out(
    document: Document, goal: int | None, parts: dict[int, tuple[str, int]]
) -> tuple["AGraph", list[str]]:
    """If some label has no clear place, the looks of the colors and a legend replace all labels."""
    labels = labels_of(document.captions())
    for vertex, (noun, number) in parts.items():
        labels[vertex] = [*labels[vertex], f"{noun} {number}"]
    edges, colors = list(document.edges()), document.color_names()
    for may_label in (True, False):
        arrows, rows = arrows_of(document.size, edges, colors, may_label)
        in_layers = any(arrow.label for arrow in arrows) and len(arrows) <= _LAYERED_ARROWS
        graph, is_clear = lay_out(labels, arrows, in_layers)
        if is_clear:
            break
    if goal is not None:
        graph.get_node(goal).attr.update({"class": "goal", "color": GOAL, "penwidth": 4})
    return graph, rows


def notebook_svg(document: Document) -> str | None:
    """The picture for Jupyter, or None for one that is too large, which is then shown as text."""
    if document.size > _NOTEBOOK_CORNERS:
        return None
    try:
        svg = picture(document, "svg").decode()
    except InputError:
        return None
    return svg[svg.index("<svg") :]
