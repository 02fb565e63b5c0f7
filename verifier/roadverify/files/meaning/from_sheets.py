"""A sheet in one reading: which of its rows is the header, and which column is what."""

import re
from dataclasses import replace
from itertools import zip_longest

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous
from roadverify.files.document import Document
from roadverify.files.meaning import cells, from_cells
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.cells import (
    EdgeColumns,
    Row,
    column,
    edge_columns,
    from_cell,
    is_corner,
    whole_number,
)
from roadverify.files.meaning.matrices import MEANINGS, ORDERS, is_a_matrix
from roadverify.files.meaning.sheets import Sheet, ends_are_vertices
from roadverify.flags import flag


def any_columns() -> str:
    """The advice that holds for every table."""
    return f"{flag('--columns')} SOURCE,TARGET[,LETTER] reads any list of edges"


def built(sheet: Sheet, name: str, is_chosen: bool) -> Document:
    """The sheet in the reading of this name. With `is_chosen`, a flag has asked for it."""
    builder = Builder(sheet.options, ours=sheet.first[:3] == ["source", "target", "color"])
    builder.notes += sheet.notes
    if name == "matrix":
        return from_cells.matrix(sheet.grid, sheet.options.unweighted).noting(*sheet.notes)
    if name == "rows":
        return _rows_of_targets(sheet, builder)
    if name != "table":
        return _edges(sheet, name, builder, is_chosen)
    try:
        return _table(sheet, builder, is_chosen)
    except InputError as error:
        if is_chosen or isinstance(error, Ambiguous):
            raise
        raise InputError(f"{error}; {any_columns()}") from None


def _rows_of_targets(sheet: Sheet, builder: Builder) -> Document:
    letters, rows = [], sheet.rows
    if not all(whole_number(cell).isdecimal() for cell in sheet.first):
        letters, rows = sheet.first, rows[1:]
    numbered = enumerate(rows, sheet.options.first_state)
    rows = [Row(row.line, [str(state), *row.cells]) for state, row in numbered]
    return replace(from_cells.table(rows, letters, builder, True), reading="rows of targets")


def _table(sheet: Sheet, builder: Builder, is_chosen: bool) -> Document:
    rows = _with_states_first(sheet)
    if _is_a_state_with_targets(rows, sheet):
        return from_cells.table(rows, [], builder, is_chosen)
    return from_cells.table(rows[1:], rows[0].cells[1:], builder, is_chosen)


def _is_a_state_with_targets(rows: list[Row], sheet: Sheet) -> bool:
    """Whether the first row of a transition table is data. A state has only one row."""
    first = rows[0].cells
    starts = {row.cells[0] for row in rows}
    if not first[1:]:
        return True
    if is_corner(first[0]) and (not first[0] or len(starts) < len(rows)):
        return False
    if first[0] in sheet.below:
        return True
    are_alike = len({start.isdecimal() for start in starts}) == 1
    return not is_corner(first[0]) and starts >= set(first) and are_alike


def _with_states_first(sheet: Sheet) -> list[Row]:
    """Move the column of states to the front. A column of arrows and stars before it joins it."""
    first = sheet.first
    has_marks = not first[0] and all(re.fullmatch(r"[→⇒*=> -]*", x) for x in sheet.starts)
    named = [i for i, cell in enumerate(first) if is_corner(cell, True) and cell not in sheet.below]
    place = 0
    if has_marks or not is_corner(first[0]):
        place = named[0] if named else int(has_marks)
    rows = []
    for line, found in sheet.rows:
        cells = found + [""] * (place + 1 - len(found))
        state = cells.pop(place)
        if has_marks:
            state = cells.pop(0) + state
        rows.append(Row(line, [state, *cells]))
    return rows


def _edges(sheet: Sheet, name: str, builder: Builder, is_chosen: bool) -> Document:
    options = sheet.options
    is_named = not all(x.isdecimal() for x in options.columns)
    known = edge_columns(sheet.first)
    if not is_named and ends_are_vertices(sheet.rows):
        known = None
    places = _places(sheet, name, known, is_chosen)
    has_header = bool(known) or is_named or sheet.has_an_index
    if not has_header and (_is_no_edge(sheet, places) or _gives_the_counts(sheet, places)):
        builder.notes.append(f"took line {sheet.rows[0].line} for a header")
        has_header = True
    header = sheet.first if has_header else []
    if not known and (options.columns or sheet.announcement or (header and sheet.width <= 3)):
        header = [*header, *(f"#{k}" for k in range(len(header) + 1, sheet.width + 1))]
    _heed_the_comments(sheet, builder, is_chosen)
    rows = sheet.rows[1:] if has_header else sheet.rows
    document = from_cells.edge_list(rows, header, places, builder)
    return _as_announced(sheet, document, is_chosen)


def _places(sheet: Sheet, name: str, known: EdgeColumns | None, is_chosen: bool) -> EdgeColumns:
    """The columns that the flags give, or else the header, or else the order of the reading."""
    options = sheet.options
    places: list[int | None]
    if options.columns:
        places = [sheet.place(x, "--columns") for x in options.columns]
    elif known and name == "edges":
        places = list(known[:3])
    elif sheet.announcement and not is_chosen:
        places = [0, 1]  # Further columns are weights and times.
    else:
        skipped = int(sheet.has_an_index)
        places = [skipped + place for place in ORDERS[name][: sheet.width - skipped]]
    source, target, color = [*places, None, None][:3]
    if source is None or target is None or (name != "edges" and sheet.width < 3):
        raise InputError(f"line {sheet.rows[0].line}: expected {MEANINGS[name]}")
    street = known.name if known and known.name not in places else None
    if options.label_key and not options.columns:
        is_none = options.label_key == "none"
        color = None if is_none else sheet.place(options.label_key, "--label-key")
    return EdgeColumns(source, target, color, street)


def _is_no_edge(sheet: Sheet, places: EdgeColumns) -> bool:
    """An edge between two words that never return cannot be part of a graph that we color."""
    cells = sheet.first + [""] * sheet.width
    ends = {cells[places.source], cells[places.target]}
    if len(sheet.rows) <= 2 or len(ends) == 1 or all(map(str.isdecimal, ends)):
        return False
    return ends.isdisjoint(sheet.below)


def _gives_the_counts(sheet: Sheet, places: EdgeColumns) -> bool:
    """Whether the first line counts the vertices and edges, and is not an edge between two."""
    if len(sheet.first) != 2:
        return False
    ends = column(sheet.grid[1:], places.source) | column(sheet.grid[1:], places.target)
    counts = [str(len(ends)), str(len(sheet.rows) - 1)]
    return sheet.first in (counts, counts[::-1]) and not ends.issuperset(counts)


def _heed_the_comments(sheet: Sheet, builder: Builder, is_chosen: bool) -> None:
    if re.search(r"(?i)\bundirected|\Asym\b", sheet.said) and not sheet.options.two_way:
        if not is_chosen:
            builder.undirected("by its comments, the graph")
        builder.notes.append("the comments call it undirected, and --two-way was not given")
    if sheet.said.startswith("bip ") and not is_chosen:
        raise InputError(f"it is bipartite, and numbers its two sides apart; {any_columns()}")


def _as_announced(sheet: Sheet, document: Document, is_chosen: bool) -> Document:
    """The comments of SNAP and KONECT must be true of the edges, unless a flag overrules them."""
    counts = sheet.announcement
    if not counts:
        return document
    if not is_chosen and not all(x.isdecimal() for x in document.vertex_names()):
        raise InputError(f"under these comments, vertices must be numbers; {any_columns()}")
    size, edges = document.size, sum(map(len, document.successors))
    if not counts["n"] or (int(counts["n"]), int(counts["m"])) == (size, edges):
        return document
    fault = (
        f"the comments announce {int(counts['n'])} vertices and {int(counts['m'])} edges, but "
        f"{size} and {edges} follow"
    )
    if not is_chosen:
        raise InputError(f"{fault}; {flag('--columns', '1,2')} reads them as they are")
    return document.noting(fault)


def turned_table(sheet: Sheet, is_chosen: bool) -> Document | None:
    """A table with a column for each state: the header lists the targets, and no letter.

    A Moore machine has its outputs in a row without a letter, which may stand above the header.
    """
    has_outputs_first = bool(sheet.rows[1:]) and _is_of_outputs(sheet.first)
    for top in (1, 0) if has_outputs_first else (0,):
        line, header = sheet.rows[top]
        corner, *names = header if len(header) == sheet.width else ["", *header]
        states = [from_cells.MARKED.sub(r"\2", from_cell(name)) for name in names]
        others = sheet.grid[:top] + sheet.grid[top + 1 :]
        if cells.heads_the_letters(corner) and _are_moves_between(states, others):
            break
    else:
        return None
    if not is_chosen and is_a_matrix([row[1:] for row in others]):  # pandas numbers the columns.
        as_a_matrix = f"{flag('--from', 'matrix')} {flag('--ignore-columns', 1)}"
        as_a_table = {flag("--from", "csv-table"): "a column for each state"}
        raise Ambiguous("the rows", as_a_table | {as_a_matrix: MEANINGS["matrix"]})
    builder = Builder(sheet.options)
    builder.notes += [*sheet.notes, "the states run across the top"]
    for row in filter(_is_of_outputs, others):
        builder.state_outputs = {v: x for v, x in zip(states, row[1:], strict=False) if x}
    moves = [row for row in others if not _is_of_outputs(row)]
    letters, *columns = zip_longest([corner, *names], *moves, fillvalue="")
    rows = [Row(line, list(column)) for column in columns]
    return from_cells.table(rows, list(letters[1:]), builder, is_chosen)


def _is_of_outputs(row: list[str]) -> bool:
    return not row[0] or cells.property_of(row[0]) == "output"


def _are_moves_between(states: list[str], rows: list[list[str]]) -> bool:
    starts = [row[0] for row in rows if row[0]]
    if len(states) < 2 or len({*states, *starts}) < len(states) + len(starts):
        return False
    moves = (row[1:] for row in rows if row[0] and not cells.property_of(row[0]))
    targets = {re.split("[,/]", cell)[0].strip() for row in moves for cell in row}
    return not targets.isdisjoint(states) and targets <= {*states, *from_cells.MISSING}
