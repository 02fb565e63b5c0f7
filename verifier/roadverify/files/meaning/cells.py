"""A row of cells, and what a spreadsheet does to a single cell."""

import re
from typing import NamedTuple

Grid = list[list[str]]

_FORMULA = ("=", "+", "-", "@")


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
