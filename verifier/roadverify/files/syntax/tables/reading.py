"""Text without a signature: find its header, ask what its cells mean, and build that."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning import cells as meaning
from roadverify.files.meaning.ambiguity import Ambiguous
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.cells import MEANINGS, ORDERS, edge_columns, heading, is_corner
from roadverify.files.syntax.tables import integers, layouts
from roadverify.files.syntax.tables.sheet import Row, split, whole_number

_FLAGS = {name: f"--from csv-{name}" for name in MEANINGS} | {
    "matrix": "--from matrix",
    "colors-first": "--columns 2,3,1",
    "sizes": "--from table",
}
_MEANINGS = MEANINGS | {"sizes": "the numbers of letters and states, then the targets"}
_ANY_COLUMNS = "--columns SOURCE,TARGET[,LETTER] reads any list of edges"
_TITLE_ROWS = 10
_SNAP = re.compile(r"(?i)\bnodes:? *(?P<n>\d{1,9})\W+edges:? *(?P<m>\d{1,9})")
_KONECT = re.compile(r"(?mi)\A(a?sym|bip)\b(.*\n(?P<m>\d{1,9}) (?P<n>\d{1,9}) \d+$)?")
_OF_EDGES = re.compile(r"directed|edge|\barcs\b")


@dataclass
class _Sheet:
    """`rows` start at the header, if there is one. `said` is the text of the comments."""

    rows: list[Row]
    said: str
    notes: list[str]
    options: ReadOptions

    @property
    def first(self) -> list[str]:
        return self.rows[0].cells

    def below(self, width: int | None = None) -> set[str]:
        """The cells of the rows after the first, in so many columns."""
        return {cell for row in self.rows[1:] for cell in row.cells[:width]}


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """The graph of the text, or its integer tables."""
    named = [name for name, flag in _FLAGS.items() if flag == f"--from {options.format}"]
    tables, damage = [], None
    if not (options.format or options.columns or options.ignore_columns) and integers.starts(text):
        try:
            tables = list(integers.read(text, options))
        except InputError as error:
            damage = error
    is_plain = len(tables) == 1 and re.match(r"\s*\d+[ \t]+\d+[ \t]*\n", text)
    sheet = None if is_plain else _sheet(text, options)
    if sheet and (named or options.columns):
        yield _built(sheet, "edges" if options.columns else named[0], is_chosen=True)
    elif not sheet or (fitting := _fitting(sheet, tables, damage)) == ["sizes"]:
        yield from tables
    elif len(fitting) == 1 and fitting != ["colors-first"]:
        yield _built(sheet, fitting[0], is_chosen=False)
    elif fitting and (offers := _offers(sheet, [*fitting, *["edges"] * ("table" in fitting)])):
        raise Ambiguous("the rows", offers)
    else:
        others = [*(f"say {x} ({y})" for x, y in _offers(sheet, list(MEANINGS)[:-1]).items())]
        cause = damage or f"line {sheet.rows[0].line}: expected a header that names the columns"
        raise InputError("; ".join([str(cause), *others, _ANY_COLUMNS]))


def _offers(sheet: _Sheet, names: list[str]) -> dict[str, str]:
    """The flags of those readings that work on this file."""
    offers = {}
    for name in names:
        for low in sorted({sheet.options.first_state, 1}):
            with suppress(InputError):
                if name != "sizes":
                    _built(
                        replace(sheet, options=replace(sheet.options, first_state=low)), name, True
                    )
                counted = " --first-state 1" * (low > sheet.options.first_state)
                offers[_FLAGS[name] + counted] = _MEANINGS[name]
                break
    return offers


def _sheet(text: str, options: ReadOptions) -> _Sheet:
    """Skip the title, and put a header that stands in the last comment above the rows."""
    comments, rows = split(text)
    if not rows:
        raise InputError("there are only comments in it")
    said = "\n".join(" ".join(row.cells) for row in comments)
    wanted = [x for x in options.columns + options.ignore_columns if not x.isdecimal()]
    if comments:
        line, cells = comments[-1]
        cells = cells if cells[1:] else cells[0].split()
        is_header = edge_columns(cells) or heading(cells[0]) in ("", "state")
        if len(cells) == len(rows[0].cells) and (is_header or set(wanted) & set(cells)):
            rows = [Row(line, cells), *rows]
    top = [row.cells for row in rows[:_TITLE_ROWS]]
    heads = [
        i for i, cells in enumerate(top) if wanted and heading(wanted[0]) in map(heading, cells)
    ]
    heads += [i for i, cells in enumerate(top) if edge_columns(cells)]
    heads += [i for i, cells in enumerate(top) if is_corner(cells[0]) and cells[1:]]
    start = heads[0] if heads else 0
    if not heads or any(top[start][0] in row.cells for row in rows[:start] + rows[start + 1 :]):
        wide = (i for i, cells in enumerate(top) if cells[1:])
        start = start if heads and not top[start][0] else next(wide, 0)
    if not options.format and not any(row.cells[1:] for row in rows):
        raise InputError("the format is not recognized; --from names it")
    sheet = _Sheet(rows[start:], said, [], options)
    for line, cells in rows[:start]:
        if cells[1:] and sheet.below().issuperset(cells[:2]):
            raise InputError(f"line {line} looks like data, but stands above the header")
        sheet.notes.append(f"skipped line {line}, above the header: {' '.join(cells)[:60]!r}")
    if left := {_place(sheet, x, "--ignore-columns") for x in options.ignore_columns}:
        kept = [[x for i, x in enumerate(row.cells) if i not in left] for row in sheet.rows]
        sheet.rows = [Row(row.line, x or [""]) for row, x in zip(sheet.rows, kept, strict=True)]
    return sheet


def _place(sheet: _Sheet, column: str, flag: str) -> int:
    """The place of a column that is given by its number from 1, or by its heading."""
    headings, width = list(map(heading, sheet.first)), max(len(row.cells) for row in sheet.rows)
    if column.isdecimal() and len(column) < 9 and 1 <= int(column) <= width:
        return int(column) - 1
    if column not in sheet.first and heading(column) not in headings:
        raise InputError(f"{flag}: line {sheet.rows[0].line} has no column {column!r}")
    return sheet.first.index(column) if column in sheet.first else headings.index(heading(column))


def _fitting(sheet: _Sheet, tables: list[Document], damage: InputError | None) -> list[str]:
    """The readings that explain the comments, the header and all rows."""
    first, raw = sheet.first, [row.cells for row in sheet.rows]
    whole = {cell: whole_number(cell) for cell in sheet.below() | set(first)}
    grid = [[whole[cell] for cell in row] for row in raw]
    starts, cells = {row[0] for row in grid[1:]}, {x for row in grid[1:] for x in row[1:] if x}
    if raw[1:] and meaning.matrix_names(raw) and cells and all(map(str.isdecimal, cells)):
        if not cells <= starts:
            return ["matrix"]
        if len(starts) > 2 and not (first[0] and is_corner(first[0])):
            return ["matrix", "table"]
    if columns := edge_columns(first):
        has_letters = is_corner(first[0]) and columns[0] and columns[2] is None and cells <= starts
        is_usual = not first[0] and heading(first[columns[0]]) != "u"
        return ["edges", "table"] if has_letters and not is_usual else ["edges"]
    if _SNAP.search(sheet.said) or _KONECT.match(sheet.said):
        return ["edges"]
    is_new = [not cell or cell not in starts | cells for cell in grid[0]]
    corners = (x for i, x in enumerate(first) if is_new[i] and is_corner(x, surely=i > 0))
    is_named = not all(map(str.isdecimal, starts | cells))
    if raw[1:] and not tables and any(True for _ in corners):
        return ["table"]
    if is_named and len(starts) == len(raw) - 1 and first[2:] and not set(first) & sheet.below(2):
        return ["table"] if _offers(sheet, ["table"]) else []
    if not (is_named or tables or grid[0][0].isdecimal()):
        # A word above numbers starts a header that we do not know, unless the letters are numbered.
        return ["table"] if first[1:] == list(map(str, range(len(first) - 1))) else []
    is_even = len(set(map(len, grid))) == 1
    possible = meaning.Declared(MEANINGS if is_even else [*ORDERS, *["table"] * is_named])
    found = meaning.without_header(grid, sheet.options.first_state, possible) if first[1:] else []
    hint = _OF_EDGES.findall(sheet.said.lower())
    if hint and is_even and len(first) in (2, 3) and not (tables and set(hint) == {"directed"}):
        return ["sizes"] * bool(tables) + (
            [x for x in found if x not in ("rows", "table")] or ["edges"]
        )
    if tables:
        # Rows in which every vertex has one out-degree are rarely an integer table by chance.
        is_laid_out = len(tables) == 1 and len(first) == 2
        return ["sizes", *(x for x in found if not is_laid_out and _is_regular(sheet, x))]
    # The first row may be a header: of a damaged integer table, or of numbered columns.
    has_sizes = damage and len(first) == 2 and first[0] == str(len(grid[-1])) and first[1] != "0"
    is_counting = grid[0] == list(map(str, range(len(first))))
    return [] if has_sizes or (is_counting and len(found) == 1) else found


def _is_regular(sheet: _Sheet, name: str) -> bool:
    degrees = set(map(len, _built(sheet, name, True).successors)) if _offers(sheet, [name]) else ()
    return (
        name not in ("rows", "table")
        and len(sheet.rows) > 2
        and len(degrees) == 1
        and 1 not in degrees
    )


def _built(sheet: _Sheet, name: str, is_chosen: bool) -> Document:
    """The sheet in one reading. With `is_chosen`, a flag has asked for it."""
    options, rows, first = sheet.options, sheet.rows, sheet.first
    builder = Builder(options, ours=first[:3] == ["source", "target", "color"])
    builder.notes += sheet.notes
    if name == "matrix":
        return layouts.matrix([row.cells for row in rows]).noting(*sheet.notes)
    if name == "rows":
        header = [] if all(whole_number(cell).isdecimal() for cell in first) else first
        numbered = enumerate(rows[bool(header) :], options.first_state)
        rows = [Row(row.line, [str(v), *row.cells]) for v, row in numbered]
        return replace(layouts.table(rows, header, builder, True), reading="rows of targets")
    if name == "table":
        rows = _with_states_first(sheet)
        first, starts = rows[0].cells, {row.cells[0] for row in rows}
        is_data = first[0] in sheet.below() or (
            starts >= set(first) and len({x.isdecimal() for x in starts}) == 1
        )
        letters = first[1:] if is_corner(first[0]) or not is_data else []
        return layouts.table(rows[bool(letters) :], letters, builder, is_chosen)
    return _edges(sheet, name, builder, is_chosen)


def _with_states_first(sheet: _Sheet) -> list[Row]:
    """Move the column of states to the front. A column of arrows and stars before it joins it."""
    first, below = sheet.first, sheet.below()
    named = (i for i, cell in enumerate(first) if is_corner(cell, True) and cell not in below)
    has_marks = not first[0] and all(re.fullmatch(r"[→⇒*=> -]*", x) for x in sheet.below(1))
    at = next(named, int(has_marks)) if has_marks or not is_corner(first[0]) else 0
    rows = []
    for line, found in sheet.rows:
        cells = found + [""] * (at + 1 - len(found))
        state = cells.pop(at)
        rows.append(Row(line, [cells.pop(0) + state if has_marks else state, *cells]))
    return rows


def _edges(sheet: _Sheet, name: str, builder: Builder, is_chosen: bool) -> Document:
    options, first, known = sheet.options, sheet.first, edge_columns(sheet.first)
    counts = _SNAP.search(sheet.said) or _KONECT.match(sheet.said)
    width = max(len(row.cells) for row in sheet.rows)
    places: list[int | None] = [*known] if known and name == "edges" else [*ORDERS[name][:width]]
    if options.columns:
        places = [_place(sheet, column, "--columns") for column in options.columns]
    elif counts and not known and not is_chosen:
        places = [0, 1]  # Further columns are weights and times.
    places = [*[*places, None][:3], known[3] if known and known[3] not in places[:3] else None]
    if options.label_key and not options.columns:
        is_none = options.label_key == "none"
        places[2] = None if is_none else _place(sheet, options.label_key, "--label-key")
    if len(places) < 4 or places[1] is None or (name != "edges" and width < 3):
        raise InputError(f"line {sheet.rows[0].line}: expected {MEANINGS[name]}")
    # An edge whose ends never return cannot be part of a graph that we color.
    ends = [(*first, *[""] * width)[place or 0] for place in places[:2]]
    is_lone = len(sheet.rows) > 2 and not set(ends) & sheet.below() and ends[0] != ends[1]
    is_named = not all(column.isdecimal() for column in options.columns)
    has_header = bool(known or is_named or (is_lone and not all(map(str.isdecimal, ends))))
    header = first if has_header else []
    if has_header and not (known or is_named):
        builder.notes.append(f"took line {sheet.rows[0].line} for a header")
    if options.columns or counts or (has_header and width <= 3):
        header = (
            [*header, *(f"#{k}" for k in range(len(header) + 1, width + 1))]
            if not known
            else header
        )
    if re.search(r"(?i)\bundirected|\Asym\b", sheet.said) and not options.two_way:
        if not is_chosen:
            builder.undirected("by its comments, the graph")
        builder.notes.append("the comments call it undirected, and --two-way was not given")
    if sheet.said.startswith("bip ") and not is_chosen:
        raise InputError(f"it is bipartite, and numbers its two sides apart; {_ANY_COLUMNS}")
    document = layouts.edge_list(sheet.rows[has_header:], header, places, builder)
    if (
        counts
        and not is_chosen
        and not all(whole_number(x).isdecimal() for x in document.vertex_names())
    ):
        raise InputError(f"under these comments, the ends of edges must be numbers; {_ANY_COLUMNS}")
    found = document.size, sum(map(len, document.successors))
    if counts and counts["n"] and (said := (int(counts["n"]), int(counts["m"]))) != found:
        fault = "the comments announce {} vertices and {} edges, but {} and {} follow"
        if not is_chosen:
            raise InputError(fault.format(*said, *found) + "; --columns 1,2 reads them as they are")
        return document.noting(fault.format(*said, *found))
    return document
