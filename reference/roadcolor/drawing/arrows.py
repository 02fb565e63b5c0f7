"""The edges of a picture: one arrow each if they are few, and else joined, with a legend."""

import html
from collections import Counter
from itertools import groupby

from roadcolor.drawing.layout import Arrow
from roadcolor.drawing.names import labels_of, wrapped
from roadcolor.drawing.palette import NEUTRAL, Look, looks_of
from roadverify.files import NO_COLOR

Edge = tuple[int, int, int]

# Up to these sizes, each edge has room for an arrow of its own. Beyond, parallel edges share one.
_SEPARATE_EDGES = 60
_SEPARATE_VERTICES = 16
_SEPARATE_LOOPS = 2
# The eye can count so many strands in one arrow. With more colors, arrows need labels.
_STRANDS = 4
# So many entries in a row keep the legend about as wide as a small graph.
_LEGEND_COLUMNS = 4
_SAMPLES = {"solid": ("───", "━━━"), "dashed": ("╌╌╌", "╍╍╍"), "dotted": ("· · ·", "• • •")}


def arrows_of(size: int, edges: list[Edge], colors: tuple[str, ...]) -> tuple[list[Arrow], str]:
    """The arrows for these edges, each a source, a target and a color, and a legend if needed.

    Labels are left out where the edges are many, and the looks alone can tell the colors apart.
    """
    labels, looks = labels_of(colors), [*looks_of(colors), Look(NEUTRAL)]
    loops = Counter(source for source, target, _ in edges if source == target)
    is_small = len(edges) <= _SEPARATE_EDGES and size <= _SEPARATE_VERTICES
    if is_small and max(loops.values(), default=0) <= _SEPARATE_LOOPS:
        named = [*labels, None]  # NO_COLOR is the index -1.
        return [Arrow(v, target, named[c], _attributes(looks[c])) for v, target, c in edges], ""

    names = [" ".join(label) for label in labels]
    labelled = len(colors) > _STRANDS or (bool(colors) and is_small)
    numbered = len(colors) > _STRANDS and max(map(len, names)) > 3
    arrows = []
    for (source, target), parallel in groupby(sorted(edges), key=lambda edge: edge[:2]):
        found = [color for _, _, color in parallel]
        look = _attributes(Look(NEUTRAL) if found[1:] else looks[found[0]])
        text = f"{len(found)} edges" if len(found) > _STRANDS else ""
        if labelled:
            known = [color for color in found if color != NO_COLOR]
            text = _as_ranges(known) if numbered else ", ".join(names[c] for c in known)
        elif not text:
            look["color"] = ":".join(looks[color].shade for color in found)
        arrows.append(Arrow(source, target, wrapped(text) if text else None, look))
    return arrows, _legend(names, looks, numbered) if colors else ""


def _attributes(look: Look) -> dict[str, str]:
    return {
        "color": look.shade,
        "style": look.style,
        "penwidth": "3.6" if look.is_bold else "1.6",
        "arrowhead": "empty" if look.has_hollow_head else "normal",
    }


def _legend(names: list[str], looks: list[Look], numbered: bool) -> str:
    entries = [
        f'<td align="left"><font color="{look.shade}">{_SAMPLES[look.style][look.is_bold]}'
        f"{'▷' if look.has_hollow_head else '▶'}</font> "
        f"{f'{c + 1}: ' if numbered else ''}{html.escape(name)}</td>"
        for c, (name, look) in enumerate(zip(names, looks, strict=False))
    ]
    rows = [entries[i : i + _LEGEND_COLUMNS] for i in range(0, len(entries), _LEGEND_COLUMNS)]
    table = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<<table border="0" cellspacing="0" cellpadding="5">{table}</table>>'


def _as_ranges(colors: list[int]) -> str:
    """The numbers that the legend gives to these colors, which are sorted.

    >>> _as_ranges([0, 1, 2, 3, 6, 7])
    '1-4, 7, 8'
    """
    steps = groupby(enumerate(colors), key=lambda item: item[1] - item[0])
    runs = ([str(color + 1) for _, color in run] for _, run in steps)
    return ", ".join(f"{run[0]}-{run[-1]}" if run[2:] else ", ".join(run) for run in runs)
