"""The plan of a map as a graph for Graphviz, which moves nothing and only draws it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from roadcolor.show.drawing.arrows import attributes_of
from roadcolor.show.drawing.layout import EDGE_FONT, FONT, INCH, escaped, written
from roadcolor.show.drawing.maps import Plan
from roadcolor.show.drawing.names import Label
from roadcolor.show.drawing.palette import GOAL, NEUTRAL, STREET, Look, looks_of
from roadcolor.show.drawing.signs import HEAD, STAY
from roadverify.files import Document
from roadverify.graphviz import new_digraph
from roadverify.text import printable

if TYPE_CHECKING:
    from pygraphviz import AGraph

_HEAD_OF_GRAPHVIZ = 10
# Graphviz reads no text of more than 16 kB.
_LINES_PER_EDGE = 150
_LONGEST_TOOLTIP = 200
_LETTERS_ACROSS = 90  # The caption grows with the map.


def map_graph(document: Document, plan: Plan, goal: int | None) -> "AGraph":
    """It is made as one text, since a call for each of many edges would take far longer."""
    looks = [*looks_of(document.color_names()), Look(NEUTRAL)]  # NO_COLOR is the index -1.
    font = max(FONT, max(at.real for at in plan.places) / _LETTERS_ACROSS * 1.6)
    streets = [_line(plan.places[v], plan.places[t]) for v, t in plan.streets]
    lines = [
        f"digraph {{ fontname=Helvetica; fontsize={font:.0f}; outputorder=edgesfirst;",
        f'node [fontname=Helvetica, fontsize={FONT}, style="filled,rounded", margin=0];',
        *_corners(document, plan),
        *_street_names(plan),
        f'lines [style=invis, width=0, height=0, pos="{written(plan.places[0])}"];',
        *_goal(plan, goal, font),
        *_lines(streets, f'class=streets, dir=none, color="{STREET}", penwidth=3'),
        *_signs(plan, looks),
        "}",
    ]
    graph = new_digraph()
    graph.from_string("\n".join(lines))
    graph.has_layout = True
    return graph


def _quoted(label: Label) -> str:
    return '"' + escaped(label).replace('"', "&quot;") + '"'


def _line(start: complex, end: complex) -> str:
    first, last = written(start), written(end)
    return f"{first} {first} {last} {last}"


def _lines(splines: list[str], attributes: str) -> Iterator[str]:
    for start in range(0, len(splines), _LINES_PER_EDGE):
        some = ";".join(splines[start : start + _LINES_PER_EDGE])
        yield f'lines->lines [pos="{some}", {attributes}];'


def _corners(document: Document, plan: Plan) -> Iterator[str]:
    if plan.labels is None:
        side = plan.sizes[0].real / INCH
        yield f'node [shape=point, width={side:.3f}, color="{NEUTRAL}", fillcolor=white];'
        for v, name in enumerate(document.captions()):
            tooltip = _quoted([printable(name[:_LONGEST_TOOLTIP])])
            yield f'{v} [pos="{written(plan.places[v])}", tooltip={tooltip}];'
        return
    yield "node [shape=box, fillcolor=white];"
    for v, (label, size) in enumerate(zip(plan.labels, plan.sizes, strict=True)):
        box = f"width={size.real / INCH:.3f}, height={size.imag / INCH:.3f}"
        yield f'{v} [pos="{written(plan.places[v])}", label={_quoted(label)}, {box}];'


def _goal(plan: Plan, goal: int | None, font: float) -> Iterator[str]:
    """A name gets a thick outline. A dot gets a pale square, under the streets and the signs."""
    if goal is not None and plan.labels:
        yield f'{goal} [class=goal, color="{GOAL}", penwidth=5];'
    elif goal is not None:
        dot = 2 * plan.sizes[goal].real / INCH
        yield f'{goal} [class=goal, fillcolor="{GOAL}", color="{GOAL}", width={dot:.3f}];'
        square = _line(plan.places[goal] - font, plan.places[goal] + font)
        yield from _lines([square], f'dir=none, color="{GOAL}40", penwidth={2 * font:.0f}')


def _street_names(plan: Plan) -> Iterator[str]:
    size, shade = (EDGE_FONT, "#ffffffdd") if plan.labels else (EDGE_FONT * 0.7, "#ffffff00")
    yield f'node [shape=plain, width=0, fontsize={size:.0f}, fontcolor="#444444"];'
    for number, (label, at) in enumerate(plan.street_names):
        yield f'name{number} [pos="{written(at)}", label={_quoted(label)}, fillcolor="{shade}"];'


def _signs(plan: Plan, looks: list[Look]) -> Iterator[str]:
    yield f'node [shape=circle, label="", width={2 * STAY / INCH:.3f}, class=stay];'
    arrows: dict[int, list[str]] = {}
    for number, sign in enumerate(plan.signs):
        look = looks[sign.color]
        if sign.is_a_ring:
            ring = f'color="{look.shade}", style={look.style}, penwidth={_width_of(look)}'
            yield f'stay{number} [pos="{written(sign.start)}", {ring}];'
        else:
            spline = f"e,{written(sign.tip)} {_line(sign.start, sign.neck)}"
            arrows.setdefault(sign.color, []).append(spline)
    for color, splines in arrows.items():
        form = attributes_of(looks[color]) | {"class": "signs", "penwidth": _width_of(looks[color])}
        form["arrowsize"] = f"{HEAD / _HEAD_OF_GRAPHVIZ:.2f}"
        yield from _lines(splines, ", ".join(f'{key}="{value}"' for key, value in form.items()))


def _width_of(look: Look) -> str:
    if look.is_bold:
        return "3.4"
    return "2.4" if look.style == "dotted" else "1.8"
