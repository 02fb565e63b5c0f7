"""Cells: what a spreadsheet does to one, and the words by which a header names its columns."""

import re
from typing import NamedTuple

Grid = list[list[str]]

_FORMULA = ("=", "+", "-", "@")

TITLE_ROWS = 10

_STATE = ("state", "states", "vertex", "node", "name", "current state", "present state")
_CORNER = ("", *_STATE, "q", "δ", "delta")
_OF_A_VERTEX = "(node|vertex|state)?(id)?"
_SOURCE = f"(source|from|src|tail|origin){_OF_A_VERTEX}|start(node|vertex)(id)?|oldstate"
_TARGET = f"(target|to|dst|dest|destination|head|next){_OF_A_VERTEX}|end(node|vertex)(id)?|newstate"
_ENDS = (
    (_SOURCE, _TARGET),
    ("(current|present)?states?|vertex|node|name|q|δ|delta", _TARGET),
    ("u", "v"),
)
_COLOR = "color|colour|label|letter|symbol|input|event|trigger"
_EDGE_NAME = "street|road|edgename|name"
_PROPERTY = re.compile(
    r"(?P<accepting>(is )?(accept(ing|ed|s)?|final|terminal)( state)?\??)"
    r"|(?P<start>(is )?(start(ing)?|initial)( state)?\??)"
    r"|(?P<output>outputs?|out)"
    r"|(?P<remark>comments?|description|notes?|remarks?|label|type|weight)"
)


class Row(NamedTuple):
    """A row that is not blank. Empty cells at its end are left off."""

    line: int
    cells: list[str]


def column(grid: Grid, place: int) -> set[str]:
    """The cells at this place, of the rows that are long enough."""
    return {row[place] for row in grid if place < len(row)}


def as_cell(name: str) -> str:
    """Guard a name with apostrophes where a spreadsheet would run it, or a reader would change it.

    >>> as_cell("=1+1"), as_cell(" a"), as_cell("a")
    ("'=1+1", "' a'", 'a')
    """
    if _needs_wrapping(name):
        return f"'{name}'"
    return f"'{name}" if name.startswith(_FORMULA) else name


def from_cell(cell: str) -> str:
    """Undo `as_cell`."""
    if not cell.startswith("'"):
        return cell
    if len(cell) > 1 and cell.endswith("'") and _needs_wrapping(cell[1:-1]):
        return cell[1:-1]
    return cell[1:] if cell[1:].startswith(_FORMULA) else cell


def whole_number(cell: str) -> str:
    """A whole number that a spreadsheet or pandas wrote as a float; any other cell as it is.

    >>> whole_number("12.0"), whole_number("1.2E+01"), whole_number("1.5")
    ('12', '12', '1.5')
    """
    is_float = re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]{1,30}|(\.[0-9]+)?[eE]\+0?[0-9])", cell)
    return str(int(float(cell))) if is_float and float(cell).is_integer() else cell


def is_a_number(cell: str) -> bool:
    """Whether the cell is a count or a weight.

    >>> is_a_number("2"), is_a_number("-1.5e-3"), is_a_number("q1")
    (True, True, False)
    """
    return bool(re.fullmatch(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", cell))


def _needs_wrapping(name: str) -> bool:
    starts_oddly = name.startswith(("'", "#", "%", ":-", "['", '["'))
    return not name or name != name.strip() or starts_oddly or name[-1] == "'"


class EdgeColumns(NamedTuple):
    source: int
    target: int
    color: int | None = None
    name: int | None = None


def heading(cell: str) -> str:
    """A word of a header, in the form in which the words above are listed."""
    return re.sub(r"[\s_]+", " ", cell.lstrip("#").strip().lower())


def plain(key: str) -> str:
    """The name of an attribute or a column, without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", key.lower())


def is_corner(cell: str, surely: bool = False) -> bool:
    """Whether this may head the column of states in a transition table."""
    return heading(cell) in (_STATE if surely else _CORNER)


def heads_the_letters(cell: str) -> bool:
    """Whether this may head a column of letters, as "input" or "letter/state" does."""
    return bool(re.fullmatch(rf"|δ|delta|(state|{_COLOR})s?|.+[/\\].+", heading(cell)))


def property_of(cell: str) -> str | None:
    """The property of states that a column with this heading holds, if it looks like one."""
    found = _PROPERTY.fullmatch(heading(cell))
    return found.lastgroup if found else None


def edge_columns(header: list[str]) -> EdgeColumns | None:
    """The columns of the source, the target, the color and the name, in a list of edges."""
    headings = list(map(plain, header))

    def place(pattern: str) -> int | None:
        """Of `source_id` and `source`, the latter names the vertex."""
        found = list(filter(re.compile(pattern).fullmatch, headings))
        found.sort(key=lambda x: (x.endswith("id"), "state" not in x))
        return headings.index(found[0]) if found else None

    def first_of(words: str) -> int | None:
        return next((headings.index(x) for x in words.split("|") if x in headings), None)

    color, name = first_of(_COLOR), first_of(_EDGE_NAME)
    if headings[:2] == ["i", "j"]:  # Further to the right, these are letters.
        return EdgeColumns(0, 1, color, name)
    for number, ends in enumerate(_ENDS):
        source, target = map(place, ends)
        # Beside "state", a heading such as "next" or "u" is a letter, unless letters have a column.
        are_letters = number == 1 or (number == 2 and headings[0] in _CORNER[1:])
        if source is not None and target is not None and not (are_letters and color is None):
            return EdgeColumns(source, target, color, None if name == source else name)
    return None


def matrix_names(grid: Grid) -> list[str] | None:
    """The names of the columns, if they are those that start the rows. R calls column 1 "V1"."""
    starts = [row[0] for row in grid[1:]]
    names, spare = grid[0][-len(starts) :], len(grid[0]) - len(starts)
    if all(re.fullmatch(rf"[VX]\.?{i}", name) for i, name in enumerate(names, 1)):
        names = names if set(names) == set(starts) else starts
    has_corner = spare == 1 and not grid[0][0].isdecimal()
    return names if has_corner and sorted(set(names)) == sorted(starts) else None
