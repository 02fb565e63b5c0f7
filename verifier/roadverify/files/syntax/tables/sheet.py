"""The syntax of CSV, TSV, Markdown tables and columns of words. It gives rows of cells."""

import csv
import re
from itertools import islice

from roadverify.errors import InputError
from roadverify.files.limits import MAX_BYTES, require_size
from roadverify.files.meaning.cells import Row
from roadverify.files.meaning.headers import is_ours

_COMMENT = re.compile(r'\s*("?)(?:#+|%+(?!\d)) *')
_RULE = re.compile(r":-+:?|-+:|\+?[-=]{2,}[-=+]*")
# So many lines outweigh a title, and the sniffer, whose time grows quickly, still takes no time.
_SAMPLE_LINES = 30

Lines = list[tuple[int, str]]


def split(text: str, delimiter: str | None) -> tuple[list[Row], list[Row]]:
    """The comments at the top, without their marks, and the rows below them."""
    require_size(0, text.count("\n") - 100)
    if text.lstrip().startswith("[,1]"):  # R prints a matrix with [,1] above and [1,] at the left.
        text = re.sub(r"\[(\d+),\]", r"\1", re.sub(r"\[,(\d+)\]", r"V\1", text))
    lines = list(enumerate(text.split("\n"), 1))
    if declared := re.fullmatch(r'"?sep=([^"])"?', lines[0][1]):  # Excel knows this first line.
        delimiter, lines = delimiter or declared[1], lines[1:]
    is_data = (i for i, (_, x) in enumerate(lines) if x.strip(" \t,;") and not _COMMENT.match(x))
    top = next(is_data, len(lines))
    delimiter = delimiter or _delimiter(lines[top:])
    comments = []
    for number, line in lines[:top]:
        comments += _rows([(number, _COMMENT.sub(r"\1", line, count=1))], delimiter)
    rows = _rows(lines[top:], delimiter)
    if text.count('"') % 2 and rows and "\n" in rows[-1].cells[-1]:
        raise InputError(f"line {rows[-1].line}: a quotation mark is never closed")
    rows = [row for row in _without_margin(rows) if not row.cells[0].startswith("# ")]
    return comments, [row for row in rows if not _is_rule(row.cells, delimiter)]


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
    """The sniffer chooses among the characters that stand on the most lines, outside quotes."""
    if lines and is_ours(lines[0][1].split(",")):
        return ","
    from clevercsv import Sniffer

    head = "\n".join(islice((line for _, line in lines if line.strip()), _SAMPLE_LINES))
    sample = [line[:2000] for line in re.sub(r'(?<!\w)"[^"]*"', "x", head).split("\n")]
    uses = {mark: sum(mark in line for line in sample) for mark in "\t;,|"}
    marks = [mark for mark in uses if uses[mark] == max(uses.values())]
    return getattr(Sniffer().sniff("\n".join(sample) or "x", marks), "delimiter", "") or " "


def _rows(lines: Lines, delimiter: str) -> list[Row]:
    texts = (f"{x.expandtabs(1).strip() if delimiter == ' ' else x}\n" for _, x in lines)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True)
    rows = []
    usual_limit = csv.field_size_limit(MAX_BYTES)  # A street's geometry is one long cell.
    try:
        for raw in reader:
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
