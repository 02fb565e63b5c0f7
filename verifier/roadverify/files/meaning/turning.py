"""Transition tables that have a column for each state, and a row for each letter."""

from itertools import zip_longest

from roadverify.files.document import Document
from roadverify.files.meaning import from_cells
from roadverify.files.meaning.ambiguity import Ambiguous
from roadverify.files.meaning.bare_rows import MEANINGS, is_a_matrix
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.cells import Row, from_cell
from roadverify.files.meaning.headers import heads_the_letters, property_of
from roadverify.files.meaning.sheets import Sheet
from roadverify.flags import flag


def turned_table(sheet: Sheet, is_chosen: bool) -> Document | None:
    """The table, if the header lists the targets of the rows below, and no letter is one of them.

    A Moore machine has its outputs in a row without a letter, which may stand above the header.
    """
    has_outputs_first = bool(sheet.rows[1:]) and _is_of_outputs(sheet.first)
    for top in (1, 0) if has_outputs_first else (0,):
        line, header = sheet.rows[top]
        corner, *names = header if len(header) == sheet.width else ["", *header]
        states = [from_cells.MARKED.sub(r"\2", from_cell(name)) for name in names]
        others = sheet.grid[:top] + sheet.grid[top + 1 :]
        if heads_the_letters(corner) and _are_moves_between(states, others):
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
    return not row[0] or property_of(row[0]) == "output"


def _are_moves_between(states: list[str], rows: list[list[str]]) -> bool:
    moves = [row for row in rows if row[0] and not property_of(row[0])]
    letters = [row[0] for row in moves]
    if len(states) < 2 or len({*states, *letters}) < len(states) + len(letters):
        return False
    cells = {cell for row in moves for cell in row[1:]}
    targets = {cell.replace(",", "/").partition("/")[0].strip() for cell in cells}
    return not targets.isdisjoint(states) and targets <= {*states, *from_cells.MISSING}
