"""Names as the lines of a label. A name is wrapped, and only an extreme one is cut short."""

from collections import Counter
from collections.abc import Sequence
from textwrap import wrap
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
