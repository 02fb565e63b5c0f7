"""The plan of a map as a graph for Graphviz, which moves nothing and only draws it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from roadcolor.drawing.arrows import attributes_of
from roadcolor.drawing.layout import EDGE_FONT, FONT, INCH, escaped, written
from roadcolor.drawing.maps import HEAD, Plan
from roadcolor.drawing.names import Label
from roadcolor.drawing.palette import GOAL, NEUTRAL, STREET, Look, looks_of
from roadverify.files import Document, new_digraph
from roadverify.text import printable

if TYPE_CHECKING:
    from pygraphviz import AGraph

_OWN_HEAD = 10  # Graphviz's arrowhead is so many points long.
# One edge of Graphviz holds so many lines, which is quick, and fits its longest text of 16 kB.
_LINES_PER_EDGE = 150
_LONGEST_TOOLTIP = 200  # The same limit holds for a name.
_GOAL = 26  # The goal of a large map is a disc of so many points, unless the map asks for more.
_LETTERS_ACROSS = 90  # The caption grows with the map, so that about so many letters span it.


def map_graph(document: Document, plan: Plan, goal: int | None) -> "AGraph":
    """It is made as one text, since a call for each of many edges would take far longer."""
    looks = [*looks_of(document.color_names()), Look(NEUTRAL)]  # NO_COLOR is the index -1.
    font = max(FONT, max(at.real for at in plan.places) / _LETTERS_ACROSS * 1.6)
    streets = [_line(plan.places[v], plan.places[t]) for v, t in plan.streets]
    lines = [
        f"digraph {{ fontname=Helvetica; fontsize={font:.0f}; outputorder=edgesfirst;",
        f'node [fontname=Helvetica, fontsize={FONT}, style="filled,rounded", margin=0];',
        *_corners(document, plan),
        *_goal(plan, goal, font),
        *_street_names(plan),
        *_loops(plan, looks),
        f'lines [style=invis, width=0, height=0, pos="{written(plan.places[0])}"];',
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
    """A name gets a thick outline. A dot gets a ring, which leaves its signs to be seen."""
    if goal is not None and plan.labels:
        yield f'{goal} [class=goal, color="{GOAL}", penwidth=5];'
    elif goal is not None:
        dot = 2 * plan.sizes[goal].real / INCH
        yield f'{goal} [fillcolor="{GOAL}", color="{GOAL}", width={dot:.3f}];'
        side = max(_GOAL, 2 * font) / INCH
        ring = f'shape=circle, style=solid, label="", color="{GOAL}88", penwidth={font / 7:.1f}'
        yield f'goal [class=goal, pos="{written(plan.places[goal])}", width={side:.3f}, {ring}];'


def _street_names(plan: Plan) -> Iterator[str]:
    size, shade = (EDGE_FONT, "#ffffffdd") if plan.labels else (EDGE_FONT * 0.7, "#ffffff00")
    yield f'node [shape=plain, width=0, fontsize={size:.0f}, fontcolor="#444444"];'
    for number, (label, at, _) in enumerate(plan.street_names):
        yield f'name{number} [pos="{written(at)}", label={_quoted(label)}, fillcolor="{shade}"];'


def _loops(plan: Plan, looks: list[Look]) -> Iterator[str]:
    """Small rings in a row above the corner."""
    yield 'node [shape=circle, style=solid, label="", width=0.12, height=0.12, penwidth=2];'
    counts: dict[int, int] = {}
    for number, (v, color) in enumerate(plan.loops):
        counts[v] = counts.get(v, -1) + 1
        at = plan.places[v] + complex(11 * counts[v], plan.sizes[v].imag / 2 + 6)
        yield f'loop{number} [pos="{written(at)}", color="{looks[color].shade}"];'


def _signs(plan: Plan, looks: list[Look]) -> Iterator[str]:
    for (color, weight), signs in plan.signs.items():
        look = looks[color]
        width = weight * (2.8 if look.is_bold or look.style == "dotted" else 1.9)
        form = attributes_of(look) | {"class": "signs", "penwidth": f"{width:.2f}"}
        form["arrowsize"] = f"{HEAD * weight / _OWN_HEAD:.2f}"
        splines = [f"e,{written(tip)} {_line(start, neck)}" for start, neck, tip in signs]
        yield from _lines(splines, ", ".join(f'{key}="{value}"' for key, value in form.items()))
