"""CSV and TSV: a list of edges, or a transition table with the letters as its header."""

import csv
import io
import re
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files.ambiguity import COMPLETE, Ambiguous, fit_of
from roadverify.files.builder import Builder, require_plain_text
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document
from roadverify.files.label_syntax import Letters
from roadverify.files.labels import read_labels
from roadverify.files.limits import ReadOptions
from roadverify.files.tables import matrix
from roadverify.files.tables.columns import ORDERS, order_of
from roadverify.files.tables.csv_sheet import Row, as_cell, from_cell, rows_of, whole_number

_SURELY_STATE = ("state", "states", "vertex", "node", "name", "current state")
_STATE = ("", *_SURELY_STATE, "q", "δ", "delta")
_SOURCE = ("source", "from", "src", "tail", "origin", "source state", "from state", *_STATE[1:])
_TARGET = ("target", "to", "dst", "dest", "destination", "head", "target state", "to state")
_NEXT = ("next", "next state")
_COLOR = ("color", "colour", "label", "letter", "symbol", "input")
_MISSING = ("", "-", "–", "∅")  # noqa: RUF001
_NAME = ("street", "road", "edge name")
_SHAPES = (*ORDERS, "csv-rows", "csv-table")
_TITLE_ROWS = 10
_WHICH = (
    "say --from csv-edges (source, target, color), --from csv-triples (state, letter, state), "
    "--from csv-table (a state, then its targets), --from csv-rows (only the targets, by number) "
    "or --from matrix (counts of edges)"
)


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """The one graph of the sheet."""
    rows = rows_of(text, spaces_too=options.format in _SHAPES)
    builder = Builder(options.labels)
    rows = _below_title(rows, options.format, builder.notes)
    if options.format not in _SHAPES and _is_matrix([row.cells for row in rows]):
        yield matrix.from_grid([row.cells for row in rows]).noting(*builder.notes)
        return
    if options.format not in (*ORDERS, "csv-rows"):
        rows = _with_states_first(rows, builder.notes)
    first, body = rows[0].cells, rows[1:]
    columns = _edge_columns(first)
    shape = options.format if options.format not in (None, "csv", "tsv") else None
    shape = shape or ("csv-edges" if columns else _shape_without_edge_header(rows))
    if shape in ORDERS:
        if columns:
            yield _edges(body, first, columns, builder, options)
            return
        # An edge whose target has no row of its own cannot be part of a graph that we color.
        ends = [first[place] for place in ORDERS[shape][:2] if place < len(first)]
        if len(body) > 1 and not set(ends) & _cells(body) and ends[0] not in ends[1:]:
            builder.notes.append(f"took line {rows[0].line} for a header: {' '.join(first)[:60]!r}")
            rows = body
        meaning = "target and optional color" if shape == "csv-edges" else "color and target"
        builder.notes.append(f"read the columns as source, {meaning}")
        yield _edges(rows, None, ORDERS[shape], builder, options)
    elif shape == "csv-rows":
        has_header = not all(whole_number(cell).isdigit() for cell in first)
        if not has_header:
            builder.notes.append("the first row holds only numbers, so it is a state, not a header")
        body = body if has_header else rows
        named = [Row(r.line, [str(v), *r.cells]) for v, r in enumerate(body, options.first_state)]
        yield _table(first if has_header else None, named, builder)
    else:
        has_header = _heading(first[0]) in _STATE or first[0] not in _cells(body)
        yield _table(first[1:] if has_header else None, body if has_header else rows, builder)


def write(document: Document) -> tuple[str, list[str]]:
    """A list of edges. A vertex without one has a row of its own, with no target."""
    require_plain_text(document.vertex_names() + document.color_names(), "CSV", allowed="\t\n")
    if max(map(len, document.vertex_names() + document.color_names())) > 100_000:
        raise InputError("CSV cannot hold a name of more than 100,000 characters")
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    width = 3 if document.colored else 2
    names = [[as_cell(x) if x else ""] for row in document.edge_names or [] for x in row]
    writer.writerow(["source", "target", "color"][:width] + (["street"] if names else []))
    cells = list(map(as_cell, document.vertex_names()))
    colors = dict(enumerate(map(as_cell, document.color_names()))) | {NO_COLOR: ""}
    rows = ([cells[s], cells[t], colors[c]][:width] for s, t, c in document.edges())
    writer.writerows(map(list.__add__, rows, names) if names else rows)
    alone = (cell for cell, row in zip(cells, document.successors, strict=True) if not row)
    writer.writerows([cell, "", ""][:width] for cell in alone)
    return out.getvalue(), []


def _is_matrix(grid: list[list[str]]) -> bool:
    """Whether the header lists the rows, and the cells can only be counts."""
    names = matrix.names_of(grid) if len(grid) > 1 else None
    if not names or not matrix.has_only_counts(grid):
        return False
    cells = {cell for row in grid[1:] for cell in row[1:] if cell}
    states = set(names)
    if not all(cell in states or whole_number(cell) in states for cell in cells):
        return True
    if len(names) > 2 and _heading(grid[0][0]) not in _STATE[1:]:
        meanings = {
            "--from matrix": "counts of edges",
            "--from csv-table": "a target for each letter",
        }
        raise Ambiguous("a table whose header lists its rows", meanings)
    return False


def _below_title(rows: list[Row], forced: str | None, notes: list[str]) -> list[Row]:
    """Skip what stands above a known header; without one, skip rows that have a single cell."""
    top = range(min(len(rows), _TITLE_ROWS))
    start = next((i for i in top if _edge_columns(rows[i].cells)), None)
    if start is None:
        corners = (i for i in top if _heading(rows[i].cells[0]) in _STATE and rows[i].cells[1:])
        start = next(corners, None)
    if start and set(rows[start].cells[:1]) & _cells(rows[:start] + rows[start + 1 :]):
        start = None
    if start is None:
        wide = (i for i in top if len(rows[i].cells) > 1 and not rows[i].cells[0].startswith("#"))
        start = next(wide, 0 if rows and forced == "csv-rows" else None)
    if start is None:
        raise InputError("the format is not recognized; --from names it")
    used = _cells(rows[start + 1 :]) if start else set()
    for row in rows[:start]:
        if len(row.cells) > 1 and used.issuperset(row.cells[:2]):
            raise InputError(f"line {row.line} looks like data, but stands above the header")
        notes.append(f"skipped line {row.line}, above the header: {' '.join(row.cells)[:60]!r}")
    return rows[start:]


def _with_states_first(rows: list[Row], notes: list[str]) -> list[Row]:
    """Move a table's column of states to the front, if only a later one is headed so."""
    header = rows[0].cells
    if _heading(header[0]) in _STATE or _edge_columns(header):
        return rows
    place = next((i for i, cell in enumerate(header) if _heading(cell) in _SURELY_STATE), None)
    if place is None or header[place] in _cells(rows[1:]):
        return rows
    notes.append(f"took the states from column {place + 1}, {header[place]!r}")
    moved = []
    for row in rows:
        cells = row.cells + [""] * (place + 1 - len(row.cells))
        moved.append(Row(row.line, [cells[place], *cells[:place], *cells[place + 1 :]]))
    return moved


def _shape_without_edge_header(rows: list[Row]) -> str:
    """Decide only where the other readings cannot be right."""
    first, body = rows[0].cells, rows[1:]
    states = [row.cells[0] for row in body]
    once = len(set(states)) == len(states)
    targets = {cell for row in body for cell in row.cells[1:]}.difference(_MISSING)
    if _heading(first[0]) in _STATE and body and first[0] not in targets | set(states):
        return "csv-table"
    ends = {cell for row in body for cell in row.cells[:2]}
    named = not all(cell.isdigit() for cell in _cells(body))
    if named and once and len(first) > 2 and targets <= set(states) and not set(first) & ends:
        return "csv-table"
    narrow = max(len(row.cells) for row in rows) <= 3
    if named and not once and narrow and set(first[:2]) <= ends:
        return order_of([row.cells for row in rows])
    raise InputError(f"line {rows[0].line}: the rows may be edges or a table; {_WHICH}")


def _edge_columns(header: list[str]) -> tuple[int, int, int | None] | None:
    headings = list(map(_heading, header))

    def place(known: tuple[str, ...]) -> int | None:
        return next((headings.index(name) for name in known if name in headings), None)

    source, color = place(_SOURCE), place(_COLOR)
    # Under "state", a heading such as "next" or "to" is more likely a letter, unless there is a
    # column for the letters.
    if source is None or (headings[source] in _STATE and color is None):
        return None
    target = place(_TARGET + _NEXT)
    return None if target is None else (source, target, color)


def _edges(
    rows: list[Row],
    header: list[str] | None,
    columns: tuple[int, int, int | None],
    builder: Builder,
    options: ReadOptions,
) -> Document:
    source, target, color = columns
    width = len(header) if header else 3
    headings = list(map(_heading, header or []))
    named = next((headings.index(name) for name in _NAME if name in headings), None)
    for place, heading in enumerate(headings):
        if place not in (source, target, color, named):
            if heading and headings.count(heading) > 1:
                raise InputError(f"the header has the column {heading!r} twice")
            builder.notes.append(f"ignored the column {heading!r}")
    edges = []
    for row in rows:
        if len(row.cells) > width:
            raise InputError(f"line {row.line}: {len(row.cells)} cells, where {width} are expected")
        cells = row.cells + [""] * width
        if row.cells == header:
            builder.notes.append(f"skipped line {row.line}, which repeats the header")
            continue
        if "type" in headings and cells[headings.index("type")].lower() == "undirected":
            raise InputError(f"line {row.line} is undirected; road coloring needs directed edges")
        shade = "" if color is None else cells[color]
        if not cells[source] or (shade and not cells[target]):
            raise InputError(f"line {row.line}: an edge needs a source and a target")
        builder.vertex(from_cell(cells[source]))
        if cells[target]:
            edges.append(
                (cells[source], cells[target], shade, "" if named is None else cells[named])
            )
        else:
            builder.notes.append(f"line {row.line} names a vertex, and no edge")
    is_ours = header is not None and header[:3] == ["source", "target", "color"]
    labels = [(tail, head, shade) for tail, head, shade, _ in edges if shade]
    letters: dict[str, Letters] = {}
    # A cell is one letter, as we write it, unless that leaves gaps which a label's letters fill.
    if options.labels or (fit_of((s, c, t) for s, t, c in labels) != COMPLETE and not is_ours):
        letters, notes = read_labels(labels, options.labels)
        moves = ((s, letter, t) for s, t, label in labels for letter, _ in letters[label])
        if options.labels or fit_of(moves) == COMPLETE:
            builder.notes += notes
        else:
            letters = {}
    for tail, head, shade, name in edges:
        each = letters.get(shade) or [(shade, "")]
        for letter, _ in each:
            color_name = from_cell(letter) if letter else None
            builder.edge(from_cell(tail), from_cell(head), color_name, from_cell(name))
    return builder.finish()


def _table(letters: list[str] | None, rows: list[Row], builder: Builder) -> Document:
    builder.notes.append("read as a transition table, with a column for each letter")
    if letters is None:
        letters = list(map(str, range(max(len(row.cells) for row in rows) - 1)))
    if len(set(letters)) != len(letters) or "" in letters:
        raise InputError("the header leaves a letter empty, or has one twice")
    for letter in letters:
        builder.color(from_cell(letter))
    for row in rows:
        if len(row.cells) > len(letters) + 1 or not row.cells[0]:
            raise InputError(f"line {row.line}: expected a state and {len(letters)} targets")
        builder.declare(from_cell(row.cells[0]), f"line {row.line}")
    for row in rows:
        for letter, cell in zip(builder.colors, row.cells[1:], strict=False):
            if cell and (cell not in _MISSING or cell in builder.vertices):
                target = from_cell(cell)
                if target not in builder.vertices:
                    target = whole_number(target)
                builder.require_declared(f"line {row.line}", target)
                builder.edge(from_cell(row.cells[0]), target, letter)
    return builder.finish(colored=True, fixed_colors=True)


def _heading(cell: str) -> str:
    return re.sub(r"[\s_]+", " ", cell.lstrip("#").strip().lower())


def _cells(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells}
