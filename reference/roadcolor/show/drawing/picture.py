"""A graph, a coloring or a refusal as a picture: a map if it is one, and else a layout."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING

from roadcolor.show.drawing.captions import (
    Aim,
    aim_of,
    caption,
    claim_of,
    legend,
    parts_of_a_refusal,
    word_in_its_colors,
)
from roadcolor.show.drawing.layout import EDGE_FONT, FONT, INCH, Arrow, escaped, lay_out, written
from roadcolor.show.drawing.looks import (
    GOAL,
    NEUTRAL,
    STREET,
    Label,
    Look,
    group_fill,
    labels_of,
    looks_of,
    wrapped,
)
from roadcolor.show.drawing.maps import HEAD, STAY, Plan, has_positions, plan_of
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document
from roadverify.flags import either
from roadverify.graphviz import new_digraph, quiet
from roadverify.text import printable

if TYPE_CHECKING:
    from pygraphviz import AGraph

# Beyond these, the layout takes minutes, and nobody could read the result.
MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_LAYERED_ARROWS = 120  # With more arrows, layers take minutes to find.
_NOTEBOOK_CORNERS = 2000  # A larger map would put megabytes into a notebook unasked.

Edge = tuple[int, int, int]

# Up to these sizes, each edge has room for an arrow of its own. Beyond, parallel edges share one.
_SEPARATE_EDGES = 60
_SEPARATE_VERTICES = 16
_SEPARATE_LOOPS = 2
_SIDE_BY_SIDE = 4  # More arrows than these between two vertices become one.

_HEAD_OF_GRAPHVIZ = 10
# Graphviz reads no text of more than 16 kB.
_LINES_PER_EDGE = 150
_LONGEST_TOOLTIP = 200
_LETTERS_ACROSS = 90  # The caption grows with the map.


def picture(document: Document, kind: str) -> bytes:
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


def arrows_of(
    size: int, edges: list[Edge], colors: tuple[str, ...], may_label: bool
) -> tuple[list[Arrow], list[str]]:
    """The arrows for these edges, each a source, a target and a color, and a legend if needed.

    Labels are left out where the edges are many, and the looks alone can tell the colors apart.
    """
    labels, looks = labels_of(colors), [*looks_of(colors), Look(NEUTRAL)]
    loops = Counter(source for source, target, _ in edges if source == target)
    is_small = may_label and len(edges) <= _SEPARATE_EDGES and size <= _SEPARATE_VERTICES
    if is_small and max(loops.values(), default=0) <= _SEPARATE_LOOPS:
        named = [*labels, None]  # NO_COLOR is the index -1.
        return [Arrow(v, target, named[c], attributes_of(looks[c])) for v, target, c in edges], []

    names = [" ".join(label) for label in labels]
    is_labelled = may_label and (len(colors) > _SIDE_BY_SIDE or (bool(colors) and is_small))
    is_numbered = len(colors) > _SIDE_BY_SIDE and max(map(len, names)) > 3
    arrows = []
    for (source, target), bundle in groupby(sorted(edges), key=lambda edge: edge[:2]):
        found = [color for _, _, color in bundle]
        if not is_labelled and len(found) <= _SIDE_BY_SIDE:
            arrows += [Arrow(source, target, None, attributes_of(looks[c])) for c in found]
            continue
        known = [color for color in found if color != NO_COLOR]
        text = _as_ranges(known) if is_numbered else ", ".join(names[c] for c in known)
        look = looks[NO_COLOR if found[1:] else found[0]]
        label = wrapped(text or f"{len(found)} edges")
        arrows.append(Arrow(source, target, label, attributes_of(look)))
    entries = [(f"{c + 1}: {x}" if is_numbered else x, looks[c]) for c, x in enumerate(names)]
    if colors and len(arrows) < len(edges):
        entries.append(("several colors", looks[NO_COLOR]))
    return arrows, legend(entries)


def attributes_of(look: Look) -> dict[str, str]:
    return {
        "color": look.shade,
        "style": look.style,
        "penwidth": "3.6" if look.is_bold else "1.6",
        "arrowhead": "empty" if look.has_hollow_head else "normal",
    }


def _as_ranges(colors: list[int]) -> str:
    """The numbers that the legend gives to these colors, which are sorted.

    >>> _as_ranges([0, 1, 2, 3, 6, 7])
    '1-4, 7, 8'
    """
    steps = groupby(enumerate(colors), key=lambda item: item[1] - item[0])
    runs = ([str(color + 1) for _, color in run] for _, run in steps)
    return ", ".join(f"{run[0]}-{run[-1]}" if run[2:] else ", ".join(run) for run in runs)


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
