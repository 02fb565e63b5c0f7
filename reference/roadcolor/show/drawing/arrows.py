"""The edges of a picture: labelled arrows if there is room, and else a legend."""

from collections import Counter
from itertools import groupby

from roadcolor.show.drawing.captions import legend
from roadcolor.show.drawing.layout import Arrow
from roadcolor.show.drawing.names import labels_of, wrapped
from roadcolor.show.drawing.palette import NEUTRAL, Look, looks_of
from roadverify.files import NO_COLOR

Edge = tuple[int, int, int]

# Up to these sizes, each edge has room for an arrow of its own. Beyond, parallel edges share one.
_SEPARATE_EDGES = 60
_SEPARATE_VERTICES = 16
_SEPARATE_LOOPS = 2
_SIDE_BY_SIDE = 4  # More arrows than these between two vertices become one.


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
    """The look as attributes of an edge in Graphviz."""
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
