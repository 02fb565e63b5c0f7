"""Read CSV, TSV, Markdown tables and columns of words as a sheet of cells, and write CSV."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice, pairwise

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous, NeedsItsGraph, refusal_alone
from roadverify.files.document import NO_COLOR, Document
from roadverify.files.formats import is_our_csv
from roadverify.files.limits import MAX_BYTES, ReadOptions, require_size
from roadverify.files.meaning.builder import require_plain_text
from roadverify.files.meaning.cells import TITLE_ROWS, Row, as_cell, edge_columns, is_corner
from roadverify.files.meaning.layouts import read_sheet
from roadverify.files.meaning.sheets import sheet_of
from roadverify.files.syntax.tables import integers
from roadverify.flags import flag

_PLAIN_ANSWERS = re.compile(r"(?ai)\s*+(?:(?:\d++|none)(?:\s++|\Z))*+")
_SIZES_ALONE = re.compile(r"\s*\d+[ \t]+\d+[ \t]*\n")

_DELIMITERS = {"\t": "tab", ";": ";", ",": ",", "|": "|"}
_COMMENT = re.compile(r"\s*(#+|%+(?!\d))")
_RULE = re.compile(r":-+:?|-+:|\+?[-=]{2,}[-=+]*")
_SAMPLE_LINES = 30
_SAMPLE_WIDTH = 2000

Lines = list[tuple[int, str]]


def read(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """The graph of the text, or its integer tables, or what a program answers in plain integers."""
    is_plain = not options.format and _PLAIN_ANSWERS.fullmatch(text)
    if is_plain and "none" in text.lower():
        for part in filter(str.strip, re.split("(none)", text.lower())):
            yield from [refusal_alone()] if part == "none" else integers.read(part, options)
        return
    try:
        yield from _tables_or_sheet(text, options)
    except InputError as error:
        if not is_plain:
            raise
        targets = [int(word[:19]) - options.first_state for word in text.split()]
        raise NeedsItsGraph(str(error), Document([targets])) from None


def _tables_or_sheet(text: str, options: ReadOptions) -> list[Document]:
    tables, damage = [], None
    flags = (options.format, options.columns, options.ignore_columns, options.unweighted)
    if not any(flags) and options.delimiter in (None, " ") and integers.starts(text):
        try:
            tables = list(integers.read(text, options))
        except InputError as error:
            damage = error
    if len(tables) == 1 and _SIZES_ALONE.match(text):
        return tables
    delimiter = options.delimiter or ("," if is_our_csv(text) else None)
    if options.format == "tsv" and "\t" in text:
        delimiter = delimiter or "\t"
    comments, rows = split(text, delimiter)
    return read_sheet(sheet_of(comments, rows, options, tables, damage))


def split(text: str, delimiter: str | None) -> tuple[list[Row], list[Row]]:
    """The comments, without their marks, and the other rows."""
    require_size(0, text.count("\n") - 100)
    if text.lstrip().startswith("[,1]"):  # R prints a matrix with [,1] above and [1,] at the left.
        text = re.sub(r"\[(\d+),\]", r"\1", re.sub(r"\[,(\d+)\]", r"V\1", text))
    lines = list(enumerate(text.split("\n"), 1))
    if declared := re.fullmatch(r'"?sep=([^"])"?', lines[0][1]):  # Excel knows this first line.
        delimiter, lines = delimiter or declared[1], lines[1:]
    delimiter = delimiter or _delimiter(lines)
    comments, rows = _comments_apart(_rows(lines, delimiter))
    if text.count('"') % 2 and rows and "\n" in rows[-1].cells[-1]:
        raise InputError(f"line {rows[-1].line}: a quotation mark is never closed")
    return comments, [row for row in _without_margin(rows) if not _is_rule(row.cells, delimiter)]


def _comments_apart(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """A row that starts with `#1` is data if `#1` is a target, or if all rows have such an id."""
    marked = {row.line for row in rows if _COMMENT.match(row.cells[0])}
    if not marked:
        return [], rows
    targets = {cell for row in rows for cell in row.cells[1:]} - {"#", "%"}
    plain = [row for row in rows if row.line not in marked]
    comments, kept = [], []
    for row in rows:
        is_under_a_header = len(plain) == 1 and row.line > plain[0].line
        is_an_id = is_under_a_header and re.fullmatch(r"#\w+", row.cells[0])
        if row.line not in marked or row.cells[0] in targets or is_an_id:
            kept.append(row)
            continue
        cells = [_COMMENT.sub("", row.cells[0], count=1).strip(), *row.cells[1:]]
        comments.append(Row(row.line, cells))
    return comments, kept


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drop the empty columns at the left of the table. A title above it may stand further left."""
    top = next((place for place, row in enumerate(rows) if row.cells[1:]), 0)
    margin = 0
    while rows and not any(row.cells[margin] for row in rows[top:]):
        margin += 1
    return rows[:top] + [Row(line, cells[margin:]) for line, cells in rows[top:]]


def _is_rule(cells: list[str], delimiter: str) -> bool:
    return all(map(_RULE.fullmatch, cells)) or (delimiter == "|" and set(cells) == {"-"})


def _delimiter(lines: Lines) -> str:
    """The one that splits a header into its words, or else the one on most lines, or a space."""
    filled = [(number, x) for number, x in islice(lines, 10_000) if x.strip(" \t,;")]
    data = [(number, x) for number, x in filled if not re.match(r'\s*"?[#%]+(\s|$)', x)]
    sample = [(number, x[:_SAMPLE_WIDTH]) for number, x in data[:_SAMPLE_LINES]]
    for mark in (*_DELIMITERS, " "):
        rows = [row.cells for line in sample[: TITLE_ROWS + 1] for row in _rows([line], mark)]
        for header, below in pairwise(rows):
            is_telling = edge_columns(header) or (header[1:] and is_corner(header[0], surely=True))
            if is_telling and (mark != " " or 0 <= len(below) - len(header) <= 1):
                return mark
    unquoted = re.sub(r'(?<!\w)"[^"]*"', "x", "\n".join(x for _, x in sample)).split("\n")
    uses = {mark: sum(mark in line for line in unquoted) for mark in _DELIMITERS}
    likeliest = [mark for mark in uses if 2 * uses[mark] >= len(unquoted) > 0]
    likeliest = [mark for mark in likeliest if uses[mark] == max(uses.values())]
    if likeliest[1:]:
        offers = {flag("--delimiter", _DELIMITERS[x]): "between the cells" for x in likeliest}
        raise Ambiguous("the lines", offers)
    return likeliest[0] if likeliest else " "


def _rows(lines: Lines, delimiter: str) -> list[Row]:
    rows: list[Row] = []
    is_inside_a_row = False

    def texts() -> Iterator[str]:
        """A lone quotation mark in a comment must not swallow the lines below."""
        nonlocal is_inside_a_row
        for _, line in lines:
            if not is_inside_a_row and line.count('"') % 2 and _COMMENT.match(line):
                line = line.replace('"', "")
            is_inside_a_row = True
            yield f"{line.expandtabs(1).strip() if delimiter == ' ' else line}\n"

    reader = csv.reader(texts(), delimiter=delimiter, skipinitialspace=True)
    usual_limit = csv.field_size_limit(MAX_BYTES)  # A street's geometry is one long cell.
    try:
        for raw in reader:
            is_inside_a_row = False
            cells = list(map(str.strip, raw))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(lines[reader.line_num - 1][0], cells))
    except (csv.Error, ValueError) as error:
        raise InputError(f"line {lines[reader.line_num - 1][0]}: not valid CSV: {error}") from None
    finally:
        csv.field_size_limit(usual_limit)
    return rows


def write(document: Document) -> tuple[str, list[str]]:
    """A list of edges. A vertex without one has a row of its own, with no target."""
    texts = [*document.vertex_names(), *document.color_names(), *chain(*document.edge_names or ())]
    require_plain_text(texts, "CSV", allowed="\t\n")
    if max(map(len, texts)) > 100_000:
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
