"""The plan of a map as statements for Graphviz."""

from collections.abc import Iterator

from roadcolor.show.drawing.captions import Aim, legend, sinks_of
from roadcolor.show.drawing.dot import named_vertices, position, quoted, stroke
from roadcolor.show.drawing.labelling import Box
from roadcolor.show.drawing.layout import FONT, INCH
from roadcolor.show.drawing.looks import GOAL, NEUTRAL, STREET, Look, looks_of
from roadcolor.show.drawing.maps import DOT, HEAD, STAY, Plan, plan_of
from roadcolor.show.drawing.splines import straight, written
from roadverify.files import NO_COLOR, Document
from roadverify.text import printable

# Graphviz is slow with many edges, and with many splines in one edge.
_LINES_PER_EDGE = 150
_HEAD_OF_GRAPHVIZ = 10
_LONGEST_TOOLTIP = 200
_LETTERS_ACROSS = 56  # The caption grows with the map.


def as_a_map(
    document: Document, aim: Aim, parts: dict[int, tuple[str, int]]
) -> tuple[list[str], list[str]]:
    """The statements, and the rows of the caption."""
    colors, plan = document.color_names(), plan_of(document, aim)
    looks = [*looks_of(colors), Look(NEUTRAL)]  # NO_COLOR is the index -1.
    xs = [at.real for at in plan.places]
    font = max(FONT, (max(xs) - min(xs)) / _LETTERS_ACROSS)
    statements = [f"fontsize={font:.0f};"]
    if plan.labels:
        statements += named_vertices(plan.labels, list(map(Box, plan.places, plan.sizes)), aim.goal)
    else:
        statements += _dots(document, plan, aim.goal, list(parts))
    statements += _texts(plan)
    statements += [f'lines [style=invis, width=0, height=0, pos="{written(plan.places[0])}"];']
    if aim.goal is not None and not plan.labels:
        statements += _square(plan.places[aim.goal], font, "")
    for number, (v, *_) in sinks_of(document).items():
        size = max(font, abs(plan.sizes[v]) * 0.6)  # It must show around a name.
        statements += _square(plan.places[v], size, f"sink {number}")
    streets = [written(*spline) for spline in plan.streets.values()]
    statements += _lines(streets, f'class=streets, dir=none, color="{STREET}", penwidth=3')
    statements += _signs(plan, looks)

    shown = sorted({sign.color for sign in plan.signs} - {NO_COLOR})
    return statements, [*legend([(plan.colors[c], looks[c]) for c in shown]), *plan.notes]


def _lines(splines: list[str], attributes: str) -> Iterator[str]:
    for start in range(0, len(splines), _LINES_PER_EDGE):
        some = ";".join(splines[start : start + _LINES_PER_EDGE])
        yield f"lines->lines [{position(some)}, {attributes}];"


def _dots(document: Document, plan: Plan, goal: int | None, in_parts: list[int]) -> Iterator[str]:
    """The goal and the corners that a refusal lists are larger, so that their shade shows."""
    larger = {goal, *in_parts}
    yield 'node [shape=point, color="#333333", penwidth=1.5];'
    for v, name in enumerate(document.captions()):
        width = (plan.sizes[v].real + (DOT.real if v in larger else 0)) / INCH
        tooltip = quoted([printable(name[:_LONGEST_TOOLTIP])])
        yield f'{v} [pos="{written(plan.places[v])}", width={width:.3f}, tooltip={tooltip}];'
    if goal is not None:
        yield f'{goal} [class=goal, fillcolor="{GOAL}", color="{GOAL}"];'


def _square(at: complex, size: float, text: str) -> Iterator[str]:
    """A pale square under the streets, large enough to be found on the whole map."""
    form = f'dir=none, color="{GOAL}40", penwidth={2 * size:.0f}, fontcolor="{GOAL}"'
    label = f'label="{text}", lp="{written(at + 1.6j * size)}", fontsize={size:.0f}'
    return _lines([written(*straight(at - size, at + size))], f"class=mark, {form}, {label}")


def _texts(plan: Plan) -> Iterator[str]:
    shade = "#ffffffdd" if plan.labels else "#ffffff00"
    yield f'node [shape=plain, width=0, fontsize={plan.font:.0f}, fontcolor="#444444"];'
    for number, (label, at) in enumerate(plan.texts):
        yield f'name{number} [pos="{written(at)}", label={quoted(label)}, fillcolor="{shade}"];'


def _signs(plan: Plan, looks: list[Look]) -> Iterator[str]:
    yield f'node [shape=circle, label="", width={2 * STAY / INCH:.3f}, class=stay];'
    arrows: dict[int, list[str]] = {}
    for number, sign in enumerate(plan.signs):
        if sign.is_a_ring:
            yield f'stay{number} [pos="{written(sign.start)}", {_stroke(looks[sign.color])}];'
        else:
            spline = written(sign.tip, *straight(sign.start, sign.neck))
            arrows.setdefault(sign.color, []).append(f"e,{spline}")
    for color, splines in arrows.items():
        head = f"arrowsize={HEAD / _HEAD_OF_GRAPHVIZ}"
        yield from _lines(splines, f"class=signs, {_stroke(looks[color])}, {head}")


def _stroke(look: Look) -> str:
    thin = 2.4 if look.style == "dotted" else 1.8
    return stroke(look, 3.4 if look.is_bold else thin)
