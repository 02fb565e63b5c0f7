"""A graph, a coloring or a refusal as a picture: a map if it is one, and else a layout."""

from collections import Counter
from itertools import groupby

from roadcolor.show.drawing.captions import (
    aim_of,
    caption,
    claim_of,
    legend,
    parts_of_a_refusal,
    word_in_its_colors,
)
from roadcolor.show.drawing.dot import named_vertices, position, quoted, rendered, stroke
from roadcolor.show.drawing.layout import FAR_STRETCHES, STRETCHES, Arrow, lay_out
from roadcolor.show.drawing.looks import (
    NEUTRAL,
    Look,
    do_looks_repeat,
    group_fill,
    in_one_line,
    labels_of,
    looks_of,
    with_marks,
    wrapped,
)
from roadcolor.show.drawing.map_picture import as_a_map
from roadcolor.show.drawing.positions import has_positions
from roadcolor.show.drawing.splines import written
from roadverify.errors import InputError
from roadverify.files import NO_COLOR, Document
from roadverify.flags import either

# Beyond these, the layout takes minutes, and nobody could read the result.
MAX_VERTICES = 200
MAX_EDGES = 600
FORMATS = ("svg", "png", "pdf")

_NOTEBOOK_CORNERS = 2000  # A larger map would put megabytes into a notebook unasked.

Edge = tuple[int, int, int]

# Up to these sizes, each edge has room for an arrow of its own. Beyond, parallel edges share one.
_SEPARATE_EDGES = 60
_SEPARATE_VERTICES = 16
_SEPARATE_LOOPS = 2
_SIDE_BY_SIDE = 4  # More arrows than these between two vertices become one.


def picture(document: Document, kind: str) -> bytes:
    require_a_layout(document)
    aim, parts, refusal = aim_of(document), parts_of_a_refusal(document), claim_of(document)
    is_a_town = bool(document.edge_names) and not parts
    if has_positions(document) or is_a_town:
        statements, rows = as_a_map(document, aim, parts)
    else:
        statements, rows = _laid_out(document, aim.goal, parts)
    statements += [f'{v} [fillcolor="{group_fill(number)}"];' for v, (_, number) in parts.items()]
    rows = [refusal] if refusal else rows
    return rendered(statements, caption(rows + word_in_its_colors(document, aim)), kind)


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


def _laid_out(
    document: Document, goal: int | None, parts: dict[int, tuple[str, int]]
) -> tuple[list[str], list[str]]:
    """If some label has no clear place, the looks of the colors and a legend replace all labels.

    Where looks repeat, they cannot, so the picture grows further instead.
    """
    names = labels_of(document.captions())
    for vertex, (noun, number) in parts.items():
        names[vertex] = [*names[vertex], f"{noun} {number}"]
    edges, colors = list(document.edges()), document.color_names()
    needs_labels = do_looks_repeat(range(len(colors)))
    for may_label in (True, False):
        arrows, rows = arrows_of(document.size, edges, colors, may_label)
        layout = lay_out(names, arrows, FAR_STRETCHES if needs_labels else STRETCHES)
        if layout.is_clear or needs_labels:
            break

    statements = list(named_vertices(names, layout.vertices, goal))
    for number, (source, target, label, look) in enumerate(arrows):
        form = position("e," + written(layout.tips[number], *layout.splines[number]))
        if label:
            form += f', label={quoted(label)}, lp="{written(layout.label_places[number])}"'
        width = 3.6 if look.is_bold else 1.6
        statements.append(f"{source}->{target} [{form}, {stroke(look, width)}, arrowsize=0.9];")
    return statements, rows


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
        return [Arrow(v, target, named[c], looks[c]) for v, target, c in edges], []

    is_labelled = may_label and (len(colors) > _SIDE_BY_SIDE or (bool(colors) and is_small))
    return _in_bundles(edges, colors, looks, is_labelled)


def _in_bundles(
    edges: list[Edge], colors: tuple[str, ...], looks: list[Look], is_labelled: bool
) -> tuple[list[Arrow], list[str]]:
    """Parallel edges share one labelled arrow, unless they are few and need no label."""
    names = in_one_line(colors)
    listed = with_marks(colors) if len(colors) > _SIDE_BY_SIDE else names
    arrows = []
    for (source, target), bundle in groupby(sorted(edges), key=lambda edge: edge[:2]):
        found = [color for _, _, color in bundle]
        if not is_labelled and len(found) <= _SIDE_BY_SIDE:
            arrows += [Arrow(source, target, None, looks[c]) for c in found]
            continue
        known = [color for color in found if color != NO_COLOR]
        text = ", ".join(names[c] for c in known) if listed == names else _as_ranges(known)
        look = looks[NO_COLOR if found[1:] else found[0]]
        label = wrapped(text or f"{len(found)} edges")
        arrows.append(Arrow(source, target, label, look))
    entries = list(zip(listed, looks, strict=False))
    if colors and len(arrows) < len(edges):
        entries.append(("several colors", looks[NO_COLOR]))
    return arrows, legend(entries)


def _as_ranges(colors: list[int]) -> str:
    """The numbers that the legend gives to these colors, which are sorted.

    >>> _as_ranges([0, 1, 2, 3, 6, 7])
    '1-4, 7, 8'
    """
    steps = groupby(enumerate(colors), key=lambda item: item[1] - item[0])
    runs = ([str(color + 1) for _, color in run] for _, run in steps)
    return ", ".join(f"{run[0]}-{run[-1]}" if run[2:] else ", ".join(run) for run in runs)
