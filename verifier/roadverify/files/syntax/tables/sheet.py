"""The syntax of CSV, TSV, Markdown tables and columns of words. It gives rows of cells."""

import csv
import re
from itertools import islice
from typing import NamedTuple

from roadverify.errors import InputError
from roadverify.files.limits import require_size

_COMMENT = re.compile(r'\s*("?)(?:#+|%+(?!\d)) *')
_RULE = re.compile(r":-+:?|-+:|\+?[-=]{2,}[-=+]*")
_FORMULA = ("=", "+", "-", "@")
_SAMPLE_LINES = 30


class Row(NamedTuple):
    """A row that is not blank. Empty cells at its end are left off."""

    line: int
    cells: list[str]


def split(text: str) -> tuple[list[Row], list[Row]]:
    """The comments at the top, without their marks, and the rows below them."""
    require_size(0, text.count("\n") - 100)
    text = (
        re.sub(r"\[(\d+),\]", r"\1", re.sub(r"\[,(\d+)\]", r"V\1", text)) if _is_r(text) else text
    )
    lines = list(enumerate(text.split("\n"), 1))
    declared = re.fullmatch(r'"?sep=([^"])"?', lines[0][1])
    is_data = (i for i, (_, x) in enumerate(lines) if x.strip(" \t,;") and not _COMMENT.match(x))
    top = next((i for i in is_data if i or not declared), len(lines))
    delimiter = declared[1] if declared else _delimiter([line for _, line in lines[top : top + 99]])
    comments = [
        row
        for number, line in lines[bool(declared) : top]
        for row in _rows([(number, _COMMENT.sub(r"\1", line, 1))], delimiter)
    ]
    rows = _rows(lines[top:], delimiter)
    if text.count('"') % 2 and rows and "\n" in rows[-1].cells[-1]:
        raise InputError(f"line {rows[-1].line}: a quotation mark is never closed")
    margin = 0
    while rows and not any(row.cells[margin] for row in rows):
        margin += 1
    rows = [Row(line, cells[margin:]) for line, cells in rows if not cells[0].startswith("# ")]
    return comments, [row for row in rows if not _is_rule(row.cells, delimiter)]


def _is_r(text: str) -> bool:
    return text.lstrip().startswith("[,1]")


def _is_rule(cells: list[str], delimiter: str) -> bool:
    return all(map(_RULE.fullmatch, cells)) or (delimiter == "|" and set(cells) == {"-"})


def _delimiter(lines: list[str]) -> str:
    if lines and re.fullmatch("source,target(,color)?(,street)?", lines[0]):
        return ","  # This is the header that we write, whatever the names below it hold.
    from clevercsv import Sniffer

    sample = "\n".join(line[:2000] for line in islice(filter(str.strip, lines), _SAMPLE_LINES))
    return getattr(Sniffer().sniff(sample or "x", list("\t;,|")), "delimiter", "") or " "


def _rows(lines: list[tuple[int, str]], delimiter: str) -> list[Row]:
    texts = (f"{x.expandtabs(1).strip() if delimiter == ' ' else x}\n" for _, x in lines)
    reader, rows = csv.reader(texts, delimiter=delimiter, skipinitialspace=True), []
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(lines[reader.line_num - 1][0], cells))
    except (csv.Error, ValueError) as error:
        raise InputError(f"line {lines[reader.line_num - 1][0]}: not valid CSV: {error}") from None
    return rows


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
