"""Okabe and Ito's palette for color-blind readers. The first twelve colors also differ in form."""

from colorsys import hsv_to_rgb
from itertools import chain, count
from typing import NamedTuple

EDGE_COLORS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GROUP_FILLS = ("#CFE6F5", "#FBDDC5", "#C6EBDD", "#F1DAE7", "#FAF3B5", "#E2E2E2")
NEUTRAL = "#666666"
STREET = "#D5D8DC"
GOAL = "#B5127A"

_STYLES = ("solid", "dashed", "dotted")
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
        Look(_NAMED.get(word) or next(free), _STYLES[c % 3], c % 6 >= 3, c % 12 >= 6)
        for c, word in enumerate(words)
    ]


def _further(number: int) -> str:
    parts = hsv_to_rgb((0.76 + number * _GOLDEN) % 1, 0.8, 0.62)
    return "#" + "".join(f"{round(255 * part):02X}" for part in parts)


def group_fill(group: int) -> str:
    """The fill of a class or a sink. Its number is always written beside it."""
    return GROUP_FILLS[group % len(GROUP_FILLS)]
