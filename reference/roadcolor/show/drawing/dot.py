"""Graphviz renders a picture whose geometry we have worked out. We hand it over as DOT.

It is made as one text, since a call for each of many edges would take far longer.
"""

import html
from collections.abc import Iterator

from roadcolor.show.drawing.labelling import Box
from roadcolor.show.drawing.layout import EDGE_FONT, FONT, INCH
from roadcolor.show.drawing.looks import GOAL, Label, Look
from roadcolor.show.drawing.splines import written
from roadverify.graphviz import new_digraph, quiet

_LONGEST_LINE = 16_000  # Graphviz reads no longer piece of text.
# The most inches across. A viewer of PDF takes no larger page.
_SIZES = {"svg": "", "png": "dpi=144; size=40;", "pdf": "size=200;"}


def rendered(statements: list[str], caption: str, kind: str) -> bytes:
    """The picture, as SVG, PNG or PDF."""
    start = [
        f"digraph {{ fontname=Helvetica; outputorder=edgesfirst; pad=0.15; {_SIZES[kind]}",
        f'node [fontname=Helvetica, fontsize={FONT}, style="filled,rounded", fillcolor=white];',
        f"node [margin=0]; edge [fontname=Helvetica, fontsize={EDGE_FONT}];",
    ]
    graph = new_digraph()
    graph.from_string("\n".join([*start, *statements, "}"]))
    graph.graph_attr.update(label=caption)
    graph.has_layout = True
    with quiet():
        drawn: bytes = graph.draw(format=kind)
    return drawn


def named_vertices(names: list[Label], boxes: list[Box], goal: int | None) -> Iterator[str]:
    """The goal gets a thick outline."""
    for v, (name, (at, size)) in enumerate(zip(names, boxes, strict=True)):
        shape = "circle" if size.real == size.imag else "box"
        box = f"shape={shape}, width={size.real / INCH:.3f}, height={size.imag / INCH:.3f}"
        yield f'{v} [pos="{written(at)}", label={quoted(name)}, {box}];'
    if goal is not None:
        yield f'{goal} [class=goal, color="{GOAL}", penwidth=4];'


def position(splines: str) -> str:
    """The attribute that places an edge. Its lines are continued, to keep each below the limit."""
    starts = range(0, len(splines), _LONGEST_LINE)
    return 'pos="' + "\\\n".join(splines[start : start + _LONGEST_LINE] for start in starts) + '"'


def stroke(look: Look, width: float) -> str:
    head = "empty" if look.has_hollow_head else "normal"
    return f'color="{look.shade}", style={look.style}, penwidth={width}, arrowhead={head}'


def quoted(label: Label) -> str:
    """Graphviz reads backslashes and entities in a label."""
    lines = (html.escape(line).replace("\\", "\\\\") for line in label)
    return '"' + "\\n".join(lines) + '"'
