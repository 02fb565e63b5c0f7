"""The edges of a picture that has too many to give each an arrow and a name."""

import html
from collections import Counter
from itertools import groupby
from textwrap import wrap
from typing import TYPE_CHECKING

from roadcolor.drawing import palette
from roadcolor.drawing.names import width_of
from roadcolor.drawing.tidying import place_labels, separate_opposite_edges
from roadverify.files import NO_COLOR, quiet

if TYPE_CHECKING:
    from pygraphviz import AGraph

EDGE_FONT = 12

_SEPARATE_EDGES = 60
_SEPARATE_LOOPS = 2
_LAYERED_ARROWS = 120
_OVALS = 80
_STRANDS = 4
_LABEL_LENGTH = 12
_LEGEND_COLUMNS = 4
_SAMPLES = ("━━━", "╍ ╍ ╍", "· · · ·")


def is_crowded(edges: list[tuple[int, int, int]]) -> bool:
    """Whether these edges, each a source, a target and a color, would overprint their labels."""
    loops = Counter(source for source, target, _ in edges if source == target)
    return len(edges) > _SEPARATE_EDGES or max(loops.values(), default=0) > _SEPARATE_LOOPS


def lay_out_crowded(
    graph: "AGraph", edges: list[tuple[int, int, int]], colors: list[str], shades: list[str]
) -> None:
    """One arrow for all parallel edges, and a legend.

    Labels are left out where the edges are many, and the palette can tell the colors apart.
    Layers leave the most room for labels, but with many arrows they take minutes to find.
    """
    arrows: dict[tuple[int, int], list[int]] = {}
    for source, target, color in sorted(edges):
        arrows.setdefault((source, target), []).append(color)
    labelled = len(colors) > _STRANDS or (bool(colors) and len(edges) <= _SEPARATE_EDGES)
    numbered = len(colors) > _STRANDS and max(map(len, colors)) > 3
    sizes = {}
    for (source, target), found in arrows.items():
        strands = [shades[color] for color in found]
        most = 1 if labelled else _STRANDS
        look = {"color": ":".join(strands) if len(strands) <= most else palette.NEUTRAL}
        if len(found) == 1 and not labelled and found[0] != NO_COLOR:
            look["style"] = palette.graphviz_style(found[0])
        text = f"{len(found)} edges" if len(found) > _STRANDS else ""
        if labelled:
            known = [color for color in found if color != NO_COLOR]
            text = _as_ranges(known) if numbered else ", ".join(colors[c] for c in known)
        if lines := wrap(text, _LABEL_LENGTH):
            words = "<br/>".join(map(html.escape, lines))
            look["label"] = _table(f"<tr><td>{words}</td></tr>", 'cellpadding="1" bgcolor="white"')
            sizes[source, target] = EDGE_FONT * complex(max(map(width_of, lines)), 1.2 * len(lines))
        graph.add_edge(source, target, **look)
    layered = len(arrows) <= (_LAYERED_ARROWS if labelled else _SEPARATE_EDGES)
    graph.graph_attr.update(nodesep=0.45, ranksep=0.8, nslimit=100)
    graph.edge_attr.update(len=6 if labelled else 1)
    if len(graph) > _OVALS:  # Graphviz routes edges around boxes several times faster.
        graph.node_attr.update(shape="box", style="filled,rounded")
    with quiet():
        graph.layout("dot" if layered else "neato")
    if not layered:
        separate_opposite_edges(graph)
    place_labels(graph, sizes)
    graph.graph_attr.update(bb="")  # It is worked out again, now that labels have moved.
    if colors:
        graph.graph_attr.update(label=_legend(colors, shades, labelled, numbered))


def _legend(colors: list[str], shades: list[str], labelled: bool, numbered: bool) -> str:
    entries = [
        f'<td align="left"><font color="{shades[c]}">{_SAMPLES[0 if labelled else c % 3]}</font> '
        f"{f'{c + 1}: ' if numbered else ''}{html.escape(name)}</td>"
        for c, name in enumerate(colors)
    ]
    rows = [entries[i : i + _LEGEND_COLUMNS] for i in range(0, len(entries), _LEGEND_COLUMNS)]
    return _table("".join(f"<tr>{''.join(row)}</tr>" for row in rows), 'cellpadding="5"')


def _table(rows: str, look: str) -> str:
    return f'<<table border="0" cellspacing="0" {look}>{rows}</table>>'


def _as_ranges(colors: list[int]) -> str:
    """The numbers that the legend gives to these colors, which are sorted.

    >>> _as_ranges([0, 1, 2, 3, 6, 7])
    '1-4, 7, 8'
    """
    steps = groupby(enumerate(colors), key=lambda item: item[1] - item[0])
    runs = ([str(color + 1) for _, color in run] for _, run in steps)
    return ", ".join(f"{run[0]}-{run[-1]}" if run[2:] else ", ".join(run) for run in runs)
