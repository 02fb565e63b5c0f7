"""The layouts of a sheet. Each has a function that says whether it explains the whole file.

If one fits, it is taken. If several fit, the user gets the flag that settles it.
A flag that was given always wins.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.meaning import from_sheets
from roadverify.files.meaning.ambiguity import Ambiguous
from roadverify.files.meaning.bare_rows import MEANINGS, ORDERS, Declared, without_header
from roadverify.files.meaning.cells import is_a_number
from roadverify.files.meaning.from_sheets import any_columns
from roadverify.files.meaning.headers import edge_columns, heading, is_corner, matrix_names
from roadverify.files.meaning.sheets import Sheet, ends_are_vertices
from roadverify.flags import flag


def has_names_of_a_matrix(sheet: Sheet) -> bool:
    """The header lists the rows, and all entries are numbers."""
    if not sheet.entries or not matrix_names([row.cells for row in sheet.rows]):
        return False
    if not all(map(is_a_number, sheet.entries)):
        return False
    if not sheet.entries <= sheet.starts:
        return True
    # The entries are states too. A corner that says so, or the letters 0 and 1, make it a table.
    return len(sheet.starts) > 2 and not (sheet.first[0] and is_corner(sheet.first[0]))


def has_a_header_of_ends(sheet: Sheet) -> bool:
    """The header names a source and a target."""
    return bool(edge_columns(sheet.first)) and not has_names_of_a_matrix(sheet)


def is_announced(sheet: Sheet) -> bool:
    """The comments are those of SNAP or KONECT."""
    return bool(sheet.announcement) and not edge_columns(sheet.first)


def has_a_header_of_letters(sheet: Sheet) -> bool:
    """The header has a corner above the states, and its other cells are letters."""
    first = sheet.first
    if not sheet.rows[1:] or sheet.announcement:
        return False
    if has_names_of_a_matrix(sheet):
        return sheet.entries <= sheet.starts
    if ends := edge_columns(first):
        # pandas writes an empty corner above its index, so there only u and v may be letters.
        is_an_index = not first[0] and heading(first[ends.source]) != "u"
        may_be_letters = ends.source > 0 and ends.color is None and not is_an_index
        return is_corner(first[0]) and may_be_letters and sheet.entries <= sheet.starts
    names = sheet.starts | sheet.entries
    corners = [cell for place, cell in enumerate(first) if is_corner(cell, surely=place > 0)]
    return not sheet.tables and any(not cell or cell not in names for cell in corners)


def has_a_header_of_its_own(sheet: Sheet) -> bool:
    """The first row is new to the file, and each other row starts with a state of its own."""
    if edge_columns(sheet.first) or sheet.announcement or has_names_of_a_matrix(sheet):
        return False
    if not sheet.has_names:
        letters = list(map(str, range(len(sheet.first) - 1)))
        return _is_a_word_above_numbers(sheet) and sheet.first[1:] == letters
    return _is_new_above_states(sheet) and _works(sheet, "table")


class Layout(NamedTuple):
    """`name` is the reading that `from_sheets.built` makes of a file which `explains` accepts."""

    name: str
    explains: Callable[[Sheet], bool]


WITH_A_HEADER = [
    Layout("matrix", has_names_of_a_matrix),
    Layout("edges", has_a_header_of_ends),
    Layout("edges", is_announced),
    Layout("table", has_a_header_of_letters),
    Layout("table", has_a_header_of_its_own),
]
"""Only a file that none of these explains is taken for rows without a header."""

_FORMATS = {name: f"csv-{name}" for name in ("rows", "table", "edges", "triples")}
_FORMATS |= {"matrix": "matrix", "sizes": "table"}
_MEANINGS = MEANINGS | {"sizes": "the numbers of letters and states, then the targets"}


def read_sheet(sheet: Sheet) -> list[Document]:
    """The documents of the one layout that a flag names, or else of the one that fits."""
    if chosen := _chosen_by_a_flag(sheet):
        return [from_sheets.built(sheet, chosen, is_chosen=True)]
    fitting = list(dict.fromkeys(each.name for each in WITH_A_HEADER if each.explains(sheet)))
    if "edges" in fitting and ends_are_vertices(sheet.rows):
        raise Ambiguous(f"line {sheet.rows[0].line}", _header_or_data(sheet))
    fitting = fitting or _without_a_header(sheet)
    if fitting == ["sizes"]:
        return sheet.tables
    if len(fitting) == 1 and fitting != ["colors-first"]:
        return [from_sheets.built(sheet, fitting[0], is_chosen=False)]
    if "table" in fitting:
        fitting.append("edges")
    if offers := _offers(sheet, fitting):
        raise Ambiguous("the rows", offers)
    raise InputError(_why_nothing_fits(sheet))


def _chosen_by_a_flag(sheet: Sheet) -> str | None:
    options = sheet.options
    if options.columns:
        return "edges"
    named = next((name for name in _FORMATS if _FORMATS[name] == options.format), None)
    return named or ("matrix" if options.unweighted else None)


def _without_a_header(sheet: Sheet) -> list[str]:
    """The readings of bare rows that agree with the comments, and that an integer table allows."""
    are_distinct = len(set(sheet.first)) == len(sheet.first)
    if _is_a_word_above_numbers(sheet) or (are_distinct and _is_new_above_states(sheet)):
        return []
    possible = list(MEANINGS if sheet.is_even else ORDERS)
    if sheet.has_names:
        possible.append("table")
    found = []
    if sheet.first[1:]:
        found = without_header(sheet.grid, sheet.options.first_state, Declared(possible))
    sizes = ["sizes"] if sheet.tables else []
    others = [name for name in found if name not in ("rows", "table")]
    if _comments_speak_of_edges(sheet):
        return sizes + (others or ["edges"])
    if len(sheet.tables) == 1 and len(sheet.first) == 2:
        return sizes
    if sheet.tables:
        return sizes + [name for name in others if _has_one_degree(sheet, name)]
    return [] if _may_be_numbers_above_rows(sheet, found) else found


def _is_a_word_above_numbers(sheet: Sheet) -> bool:
    return not (sheet.has_names or sheet.tables or sheet.grid[0][0].isdecimal())


def _is_new_above_states(sheet: Sheet) -> bool:
    if not sheet.has_names or len(sheet.starts) < len(sheet.rows) - 1 or len(sheet.first) < 3:
        return False
    return not any(cell in sheet.first for row in sheet.rows[1:] for cell in row.cells[:2])


def _comments_speak_of_edges(sheet: Sheet) -> bool:
    words = set(re.findall(r"directed|edge|\barcs\b", sheet.said.lower()))
    if sheet.tables:
        words.discard("directed")
    return bool(words) and sheet.is_even and sheet.width in (2, 3)


def _has_one_degree(sheet: Sheet, name: str) -> bool:
    """Rows in which every vertex has one out-degree are rarely an integer table by chance."""
    if len(sheet.rows) <= 2 or not _works(sheet, name):
        return False
    degrees = set(map(len, from_sheets.built(sheet, name, is_chosen=True).successors))
    return len(degrees) == 1 and degrees != {1}


def _may_be_numbers_above_rows(sheet: Sheet, found: list[str]) -> bool:
    """The first row may be the sizes of a damaged integer table, or the numbers of the columns."""
    first = sheet.first
    if (
        sheet.damage
        and len(first) == 2
        and first[0] == str(len(sheet.grid[-1]))
        and first[1] != "0"
    ):
        return True
    return len(found) == 1 and sheet.grid[0] == list(map(str, range(len(first))))


def _works(sheet: Sheet, name: str) -> bool:
    with suppress(InputError):
        return name == "sizes" or bool(from_sheets.built(sheet, name, is_chosen=True))
    return False


def _offers(sheet: Sheet, names: list[str]) -> dict[str, str]:
    """The flags of those readings that work on this file, each with its meaning."""
    variants = {
        "": sheet,
        f" {flag('--first-state', 1)}": replace(
            sheet, options=replace(sheet.options, first_state=1)
        ),
        f" {flag('--unweighted', True)}": replace(
            sheet, options=replace(sheet.options, unweighted=True)
        ),
    }
    offers = {}
    for name in names:
        needed = next((more for more, each in variants.items() if _works(each, name)), None)
        if needed is not None:
            layout = (
                flag("--from", _FORMATS[name]) if name in _FORMATS else flag("--columns", "2,3,1")
            )
            offers[layout + needed] = _MEANINGS[name]
    return offers


def _header_or_data(sheet: Sheet) -> dict[str, str]:
    """The words of the first row name the ends of edges, and are also vertices."""
    ends = edge_columns(sheet.first)
    assert ends
    columns = tuple(sheet.first[place] for place in ends[:3] if place is not None)
    offers = _offers(sheet, _without_a_header(sheet) or ["edges", "triples", "table"])
    if offers and not _works(
        replace(sheet, options=replace(sheet.options, columns=columns)), "edges"
    ):
        return offers
    return {flag("--columns", ",".join(columns)): "a header", **offers}


def _why_nothing_fits(sheet: Sheet) -> str:
    cause = sheet.damage or f"line {sheet.rows[0].line}: expected a header that names the columns"
    offers = _offers(sheet, ["rows", "matrix", "table", "edges", "triples"])
    advice = [f"say {option} ({meaning})" for option, meaning in offers.items()]
    if any(mark in cell for cell in sheet.first for mark in "\t;,|"):
        advice.append(f"{flag('--delimiter')} says what parts the cells")
    return "; ".join([str(cause), *advice, any_columns()])
