"""Okabe and Ito's palette for color-blind readers. Each color also has its own dashes."""

from itertools import cycle

EDGE_COLORS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GROUP_FILLS = ("#CFE6F5", "#FBDDC5", "#C6EBDD", "#F1DAE7", "#FAF3B5", "#E2E2E2")
NEUTRAL = "#666666"

_GRAPHVIZ_STYLES = ("solid", "dashed", "dotted")
_SVG_DASHES = ("", "7 4", "2 4", "10 4 2 4")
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


def edge_colors(names: tuple[str, ...]) -> list[str]:
    """A color for each name. One that is called "red" is drawn red, and no other is."""
    words = [name.strip().lower() for name in names]
    taken = {shades.get(word) for word in words for shades in (_NAMED, _ALIKE)}
    free = cycle([shade for shade in EDGE_COLORS if shade not in taken] or EDGE_COLORS)
    return [_NAMED.get(word) or next(free) for word in words]


def graphviz_style(color: int) -> str:
    """The line style of a color in a picture."""
    return _GRAPHVIZ_STYLES[color % len(_GRAPHVIZ_STYLES)]


def svg_dashes(color: int) -> str:
    """The line style of a color on the page."""
    return _SVG_DASHES[color % len(_SVG_DASHES)]


def group_fill(group: int) -> str:
    """The fill of a class or a sink. Its number is always written beside it."""
    return GROUP_FILLS[group % len(GROUP_FILLS)]
