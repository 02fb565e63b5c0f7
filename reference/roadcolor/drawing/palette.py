"""Okabe and Ito's palette for color-blind readers. Each color also has its own dashes."""

EDGE_COLORS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GROUP_FILLS = ("#CFE6F5", "#FBDDC5", "#C6EBDD", "#F1DAE7", "#FAF3B5", "#E2E2E2")
NEUTRAL = "#666666"

_GRAPHVIZ_STYLES = ("solid", "dashed", "dotted")
_SVG_DASHES = ("", "7 4", "2 4", "10 4 2 4")
_NAMED = {"blue": 0, "red": 1, "green": 2, "purple": 3, "pink": 3, "orange": 4, "black": 6}


def edge_colors(names: tuple[str, ...]) -> list[str]:
    """A color for each name. An edge called "red" should not be drawn blue."""
    chosen = [_NAMED.get(name.lower(), -1) for name in names]
    if -1 in chosen or len(set(chosen)) < len(chosen):
        chosen = list(range(len(names)))
    return [EDGE_COLORS[index % len(EDGE_COLORS)] for index in chosen]


def graphviz_style(color: int) -> str:
    """The line style of a color in a picture."""
    return _GRAPHVIZ_STYLES[color % len(_GRAPHVIZ_STYLES)]


def svg_dashes(color: int) -> str:
    """The line style of a color on the page."""
    return _SVG_DASHES[color % len(_SVG_DASHES)]


def group_fill(group: int) -> str:
    """The fill of a class or a sink. Its number is always written beside it."""
    return GROUP_FILLS[group % len(GROUP_FILLS)]
