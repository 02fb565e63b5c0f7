"""Cells of a CSV or TSV file: the delimiter, the title above the data, and names as text."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from roadverify.errors import InputError
from roadverify.files.limits import require_size

_FORMULA = ("=", "+", "-", "@")


@dataclass(frozen=True)
class Row:
    """A row that is not blank. Empty cells at its end are left off."""

    line: int
    cells: list[str]


def rows_of(text: str, spaces_too: bool) -> list[Row]:
    """Split by the delimiter that gives the most rows of one width."""
    require_size(0, text.count("\n") - 100)
    declared = re.match(r'"?sep=(.)"?\n', text)
    if declared:
        text = "\n" + text[declared.end() :]
    sample = text[:100_000]
    delimiters = declared[1] if declared else "\t;,| " if spaces_too else "\t;,|"
    delimiter = max(delimiters, key=lambda delimiter: _evenness(sample, delimiter))
    if delimiter in '"\n':
        raise InputError(f"{delimiter!r} cannot be the delimiter")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(reader.line_num, cells))
    except (csv.Error, ValueError) as error:
        raise InputError(f"line {reader.line_num}: not valid CSV: {error}") from None
    if text.count('"') % 2 and rows and "\n" in rows[-1].cells[-1]:
        raise InputError(f"line {rows[-1].line}: a quotation mark is never closed")
    margin = 0
    while rows and not any(row.cells[margin] for row in rows):
        margin += 1
    return [Row(row.line, row.cells[margin:]) for row in rows] if margin else rows


def as_cell(name: str) -> str:
    """Guard a name with apostrophes where a spreadsheet would run it, or a reader would trim it.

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
    is_float = re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,30})?([eE]\+?0?[0-9])?", cell)
    value = float(cell) if is_float else 0.5
    return str(int(value)) if value.is_integer() else cell


def _needs_wrapping(name: str) -> bool:
    return not name or name != name.strip() or name[0] in "'#" or name[-1] == "'"


def _evenness(sample: str, delimiter: str) -> int:
    try:
        reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        rows = list(islice(reader, 50))
    except (csv.Error, ValueError):
        return -1
    return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)
