"""A sheet: rows of cells, once the title is skipped. A header, if any, is its first row."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, groupby, pairwise

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.formats import is_our_header
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.cells import (
    TITLE_ROWS,
    Grid,
    Row,
    column,
    edge_columns,
    heading,
    is_a_number,
    is_corner,
    matrix_names,
    whole_number,
)
from roadverify.flags import flag
from roadverify.text import some

_SNAP = re.compile(r"(?i)\bnodes:? *(?P<n>\d{1,9})\W+edges:? *(?P<m>\d{1,9})")
_KONECT = re.compile(r"(?mi)\A(a?sym|bip)\b(.*\n(?P<m>\d{1,9}) (?P<n>\d{1,9}) \d+$)?")


@dataclass(frozen=True)
class Sheet:
    """What the layouts ask of a file. Each fact is worked out once."""

    rows: list[Row]
    said: str
    """The text of the comments."""
    notes: list[str]
    options: ReadOptions
    tables: list[Document]
    """The integer tables, if the text can also be read as such."""
    damage: InputError | None
    """Why it cannot, if it begins like one."""

    @property
    def first(self) -> list[str]:
        return self.rows[0].cells

    @cached_property
    def grid(self) -> Grid:
        return [row.cells for row in self.rows]

    @cached_property
    def below(self) -> set[str]:
        """The cells of the rows after the first."""
        return {cell for row in self.rows[1:] for cell in row.cells}

    @cached_property
    def starts(self) -> set[str]:
        """The first cells of those rows."""
        return {row[0] for row in self.grid[1:]}

    @cached_property
    def entries(self) -> set[str]:
        """Their other cells that are not empty."""
        return {cell for row in self.grid[1:] for cell in row[1:] if cell}

    @cached_property
    def is_only_numbers(self) -> bool:
        return all(is_a_number(cell) for cell in self.below.union(self.first) if cell)

    @cached_property
    def has_an_index(self) -> bool:
        """Whether the first column only numbers the rows, under an empty corner, as in pandas."""
        starts = [row[0] for row in self.grid[1:]]
        if self.first[0] or not all(x.isdecimal() and len(x) < 20 for x in starts):
            return False
        return all(int(above) < int(below) for above, below in pairwise(starts))

    @cached_property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows)

    @cached_property
    def announcement(self) -> re.Match[str] | None:
        """The comments of SNAP or KONECT. Their groups `n` and `m` count vertices and edges."""
        return _SNAP.search(self.said) or _KONECT.match(self.said)

    def place(self, given: str, name_of_flag: str) -> int:
        """The place of a column that a flag gives by its number from 1, or by its heading."""
        if given.isdecimal() and len(given) < 9 and 1 <= int(given) <= self.width:
            return int(given) - 1
        if given in self.first:
            return self.first.index(given)
        headings = list(map(heading, self.first))
        if heading(given) not in headings:
            line = self.rows[0].line
            raise InputError(f"{flag(name_of_flag)}: line {line} has no column {given!r}")
        return headings.index(heading(given))


def sheet_of(
    comments: list[Row],
    rows: list[Row],
    options: ReadOptions,
    tables: list[Document],
    damage: InputError | None,
) -> Sheet:
    """Skip the title, and leave out the columns that are to be ignored."""
    if not rows:
        raise InputError("there are only comments in it")
    if not options.format and not any(row.cells[1:] for row in rows):
        raise InputError(f"the format is not recognized; {flag('--from')} names it")
    wanted = [x for x in options.columns + options.ignore_columns if not x.isdecimal()]
    above = [row for row in comments if row.line < rows[0].line]
    if not is_corner(rows[0].cells[0], surely=True):
        rows = _header_in_a_comment(above, len(rows[0].cells), wanted) + rows
    top = _rows_of_title(rows, wanted)
    said = "\n".join(" ".join(row.cells).strip() for row in above)
    sheet = Sheet(_with_a_corner(_whole_numbers(rows[top:])), said, [], options, tables, damage)
    if between := comments[len(above) :]:
        sheet.notes.append(f"skipped these lines as comments: {some(str(x.line) for x in between)}")
    for line, cells in rows[:top]:
        if cells[1:] and sheet.below.issuperset(cells[:2]):
            raise InputError(f"line {line} looks like data, but stands above the header")
        sheet.notes.append(f"skipped line {line}, above the header: {' '.join(cells)[:60]!r}")
    ignored = {sheet.place(x, "--ignore-columns") for x in options.ignore_columns}
    if not ignored:
        return sheet
    kept = []
    for line, cells in sheet.rows:
        kept.append(Row(line, [x for place, x in enumerate(cells) if place not in ignored] or [""]))
    return replace(sheet, rows=kept)


def _whole_numbers(rows: list[Row]) -> list[Row]:
    """`1.0` is 1, unless one column has both spellings, or we wrote the file."""
    words = {cell for row in rows for cell in row.cells if not cell.isdecimal()}
    whole = {cell: whole_number(cell) for cell in words if whole_number(cell) != cell}
    if not whole:
        return rows
    placed = {entry for row in rows for entry in enumerate(row.cells)}
    has_both = any((place, whole.get(cell)) in placed for place, cell in placed)
    starts = {row.cells[0] for row in rows}
    each_has_a_row = all(starts.issuperset(row.cells[1:2]) for row in rows[1:])
    if has_both or (is_our_header(rows[0].cells) and each_has_a_row):
        return rows
    return [Row(line, [whole.get(cell, cell) for cell in cells]) for line, cells in rows]


def _with_a_corner(rows: list[Row]) -> list[Row]:
    """R writes no cell above the names of its rows."""
    (line, header), body = rows[0], [row.cells for row in rows[1:]]
    is_short = header[0] and max(map(len, body), default=0) == len(header) + 1
    if not is_short or len({row[0] for row in body}) < len(body):
        return rows
    if ends := edge_columns(header):
        is_a_header = not column(body, ends.source + 1).isdisjoint(column(body, ends.target + 1))
    elif matrix_names([["", *header], *body]):
        is_a_header = True
    else:
        is_new = not any(map(is_a_number, header)) and set(header).isdisjoint(chain(*body))
        is_a_header = is_new and not is_corner(header[0])
    return [Row(line, ["", *header]), *rows[1:]] if is_a_header else rows


def ends_are_vertices(rows: list[Row]) -> bool:
    """Whether the first row has the words for the ends of edges, and these may be vertices."""
    cells = rows[0].cells
    columns = edge_columns(cells)
    if columns is None or (is_our_header(cells) and not _needs_its_first_row(rows)):
        return False
    words = {cells[at] for at in columns[:2] if at is not None and not is_corner(cells[at])}
    return any(not words.isdisjoint(row.cells) for row in rows if row.cells != cells)


def _needs_its_first_row(rows: list[Row]) -> bool:
    """Whether that row evens the degrees, in a file that is not listed by source as ours are."""
    sources = [row.cells[0] for row in rows]
    is_listed_by_source = len(list(groupby(sources[1:]))) == len(set(sources[1:]))
    return not is_listed_by_source and len(set(Counter(sources).values())) == 1


def _header_in_a_comment(comments: list[Row], width: int, wanted: list[str]) -> list[Row]:
    """The last comment, if it names the columns."""
    if not comments:
        return []
    line, cells = comments[-1]
    cells = cells if cells[1:] else cells[0].split()
    cells = cells[1:] if len(cells) > width and not cells[0] else cells or [""]
    names_columns = edge_columns(cells) or heading(cells[0]) in ("", "state")
    if len(cells) == width and (names_columns or set(wanted) & set(cells)):
        return [Row(line, cells)]
    return []


def _rows_of_title(rows: list[Row], wanted: list[str]) -> int:
    """The rows above the first one that is surely a header, or else those of a single cell."""
    top = [row.cells for row in rows[:TITLE_ROWS]]
    for place, cells in enumerate(top):
        if wanted and heading(wanted[0]) in map(heading, cells):
            return place
    for place, cells in enumerate(top):
        if edge_columns(cells) and not ends_are_vertices(rows[place:]):
            if not any(set(cells) & set(above) for above in top[:place] if above[1:]):
                return place
        elif cells[1:] and is_corner(cells[0]) and _is_a_corner(rows, place):
            return place
    return next((place for place, cells in enumerate(top) if cells[1:]), 0)


def _is_a_corner(rows: list[Row], place: int) -> bool:
    """A header stands above all data, so no row down to this one starts with a state."""
    for row in rows[: place + 1]:
        start = row.cells[0]
        if start and row.cells[1:] and sum(each.cells.count(start) for each in rows) > 1:
            return False
    return True
