"""How names and colors look. A name is wrapped into lines, and only an extreme one is cut short.

The palette is Okabe and Ito's, for color-blind readers. The first twelve colors differ in form too.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from colorsys import hsv_to_rgb
from itertools import chain, count
from textwrap import wrap
from typing import NamedTuple
from unicodedata import bidirectional

from rich.cells import cell_len, chop_cells, set_cell_size

from roadverify.text import printable

Label = list[str]

# Widths are in cells, as on a terminal: a Latin letter takes one, and a Chinese character two.
_LINE = 14
# A longer word is broken, since it would make its vertex wider than an edge is long.
_LONGEST_WORD = 24
# A longer name would hide the graph, so it is cut. Names that would then be alike keep more.
_EXTREME = 80
_EXTREME_IF_ALIKE = 240

EDGE_COLORS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GROUP_FILLS = ("#CFE6F5", "#FBDDC5", "#C6EBDD", "#F1DAE7", "#FAF3B5", "#E2E2E2")
NEUTRAL = "#666666"
STREET = "#C3C7CD"
GOAL = "#B5127A"

_STYLES = ("solid", "dashed", "dotted")
_FORMS = 12
_LONGEST_MARK = 3
_GOLDEN = 0.381966  # Steps of this part of the circle never come back to the same hue.
_NAMED = {
    "blue": "#0072B2",
    "red": "#D62718",
    "green": "#009E73",
    "yellow": "#D4B800",
    "orange": "#E67E00",
    "pink": "#CC79A7",
    "purple": "#8E55C7",
    "violet": "#8E55C7",
    "brown": "#96613D",
    "cyan": "#00AFC7",
    "gray": "#888888",
    "grey": "#888888",
    "black": "#000000",
}
_ALIKE = {"red": "#D55E00", "orange": "#E69F00", "yellow": "#E69F00", "cyan": "#56B4E9"}


def labels_of(names: Sequence[str]) -> list[Label]:
    """The lines for each name. Names that begin alike are cut later, so that they still differ.

    >>> labels_of(["not logged in", "Lexington Avenue & East 42nd Street"])
    [['not logged in'], ['Lexington', 'Avenue & East', '42nd Street']]
    """
    full = list(map(printable, names))
    uses = Counter(_cut(name, _EXTREME) for name in set(full))
    return [
        wrapped(_cut(name, _EXTREME_IF_ALIKE if uses[_cut(name, _EXTREME)] > 1 else _EXTREME))
        for name in full
    ]


def wrapped(text: str) -> Label:
    """The text in lines, which break at spaces unless a word is very long."""
    lines = wrap(text, _LINE, break_long_words=False, break_on_hyphens=False)
    pieces = [piece for line in lines for piece in chop_cells(line, _LONGEST_WORD)] or [" "]
    return [in_its_direction(piece, text) for piece in pieces]


def in_its_direction(piece: str, name: str) -> str:
    """Mark a piece of a name that runs from right to left, or its words would turn round."""
    first = next((kind for kind in map(bidirectional, name) if kind in ("L", "R", "AL")), "L")
    return piece if first == "L" or name[0] == "\u2067" else f"\u2067{piece}\u2069"


def width_of(label: Label) -> float:
    """A guess at the width in multiples of the font's size, since the reader's font is unknown."""
    return max(0.56 * cell_len(line) + 0.16 * sum(map(str.isupper, line)) for line in label)


def _cut(name: str, cells: int) -> str:
    return name if cell_len(name) <= cells else set_cell_size(name, cells - 1).rstrip() + "…"


class Look(NamedTuple):
    """How the edges of one color are drawn."""

    shade: str
    style: str = "solid"
    is_bold: bool = False
    has_hollow_head: bool = False


def looks_of(names: tuple[str, ...]) -> list[Look]:
    """A look for each color. One that is called "red" is drawn red, and no other is."""
    words = [name.strip().lower() for name in names]
    taken = {shades.get(word) for word in words for shades in (_NAMED, _ALIKE)}
    free = (shade for shade in chain(EDGE_COLORS, map(_further, count())) if shade not in taken)
    return [
        Look(_NAMED.get(word) or next(free), _STYLES[c % 3], c % 6 >= 3, c % _FORMS >= 6)
        for c, word in enumerate(words)
    ]


def do_looks_repeat(colors: Collection[int]) -> bool:
    """Whether two of these colors have the same line and head. Their shades are then no help."""
    return len({color % _FORMS for color in colors}) < len(colors)


def marks_of(names: tuple[str, ...]) -> list[str]:
    """A short text for each color: its name if all names are short, and else its number from 1."""
    shown = in_one_line(names)
    if all(len(name) <= _LONGEST_MARK for name in shown):
        return shown
    return [str(color + 1) for color in range(len(names))]


def with_marks(names: tuple[str, ...]) -> list[str]:
    """The colors for a legend. A mark that is not the name itself stands before it."""
    marks, shown = marks_of(names), in_one_line(names)
    if marks == shown:
        return shown
    return [f"{mark}: {name}" for mark, name in zip(marks, shown, strict=True)]


def in_one_line(names: tuple[str, ...]) -> list[str]:
    return [" ".join(label) for label in labels_of(names)]


def _further(number: int) -> str:
    parts = hsv_to_rgb((0.76 + number * _GOLDEN) % 1, 0.8, 0.62)
    return "#" + "".join(f"{round(255 * part):02X}" for part in parts)


def group_fill(group: int) -> str:
    """The fill of a class or a sink. Its number is always written beside it."""
    return GROUP_FILLS[group % len(GROUP_FILLS)]
