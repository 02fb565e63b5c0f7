"""A sheet: rows of cells, once the title is skipped. A header, if any, is its first row."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.cells import Grid, Row, whole_number
from roadverify.files.meaning.headers import edge_columns, heading, is_corner, is_ours
from roadverify.flags import flag

_TITLE_ROWS = 10  # Exports put a few lines of title above a header, and never a page.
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
        """The cells of the first row."""
        return self.rows[0].cells

    @cached_property
    def grid(self) -> Grid:
        """All cells, with a whole number such as 1.0 written as 1."""
        whole = {cell: whole_number(cell) for cell in self.below | set(self.first)}
        return [[whole[cell] for cell in row.cells] for row in self.rows]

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
    def has_names(self) -> bool:
        """Whether those rows hold anything but numbers."""
        return not all(map(str.isdecimal, self.starts | self.entries))

    @cached_property
    def width(self) -> int:
        """The number of cells in the longest row."""
        return max(len(row.cells) for row in self.rows)

    @cached_property
    def is_even(self) -> bool:
        """Whether all rows have one length."""
        return all(len(row.cells) == self.width for row in self.rows)

    @cached_property
    def announcement(self) -> re.Match[str] | None:
        """The comments of SNAP or KONECT. Their groups `n` and `m` count vertices and edges."""
        return _SNAP.search(self.said) or _KONECT.match(self.said)

    def place(self, column: str, name_of_flag: str) -> int:
        """The place of a column that a flag gives by its number from 1, or by its heading."""
        if column.isdecimal() and len(column) < 9 and 1 <= int(column) <= self.width:
            return int(column) - 1
        if column in self.first:
            return self.first.index(column)
        headings = list(map(heading, self.first))
        if heading(column) not in headings:
            line = self.rows[0].line
            raise InputError(f"{flag(name_of_flag)}: line {line} has no column {column!r}")
        return headings.index(heading(column))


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
    rows = _header_in_a_comment(comments, len(rows[0].cells), wanted) + rows
    top = _rows_of_title(rows, wanted)
    said = "\n".join(" ".join(row.cells) for row in comments)
    sheet = Sheet(rows[top:], said, [], options, tables, damage)
    for line, cells in rows[:top]:
        if cells[1:] and sheet.below.issuperset(cells[:2]):
            raise InputError(f"line {line} looks like data, but stands above the header")
        sheet.notes.append(f"skipped line {line}, above the header: {' '.join(cells)[:60]!r}")
    ignored = {sheet.place(column, "--ignore-columns") for column in options.ignore_columns}
    if not ignored:
        return sheet
    kept = []
    for line, cells in sheet.rows:
        kept.append(Row(line, [x for place, x in enumerate(cells) if place not in ignored] or [""]))
    return replace(sheet, rows=kept)


def ends_are_vertices(rows: list[Row]) -> bool:
    """Whether the first row has the words for the ends of edges, and these may be vertices."""
    cells = rows[0].cells
    columns = edge_columns(cells)
    if columns is None or (is_ours(cells) and not _needs_its_first_row(rows)):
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
    names_columns = edge_columns(cells) or heading(cells[0]) in ("", "state")
    if len(cells) == width and (names_columns or set(wanted) & set(cells)):
        return [Row(line, cells)]
    return []


def _rows_of_title(rows: list[Row], wanted: list[str]) -> int:
    """The rows above the first one that is surely a header, or else those of a single cell."""
    top = [row.cells for row in rows[:_TITLE_ROWS]]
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
