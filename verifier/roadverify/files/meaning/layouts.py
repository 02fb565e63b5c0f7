"""The layouts of a sheet. Each has a function that says whether it explains the whole file.

If one fits, it is taken. If several fit, the user gets the flag that settles it.
A flag that was given always wins.
"""

import re
from dataclasses import replace

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous, summary
from roadverify.files.document import Document
from roadverify.files.meaning import matrices
from roadverify.files.meaning.cells import edge_columns, is_a_number, is_corner, matrix_names
from roadverify.files.meaning.from_sheets import any_columns, built, turned_table
from roadverify.files.meaning.matrices import MEANINGS, ORDERS
from roadverify.files.meaning.sheets import Sheet, ends_are_vertices
from roadverify.flags import flag

_FORMATS = {name: f"csv-{name}" for name in MEANINGS} | {"matrix": "matrix"}


def read_sheet(sheet: Sheet) -> list[Document]:
    """The documents of the one layout that a flag names, or else of the one that fits."""
    chosen = _chosen_by_a_flag(sheet)
    if chosen in (None, "table") and (turned := turned_table(sheet, is_chosen=bool(chosen))):
        return [turned]
    if chosen:
        return [built(sheet, chosen, is_chosen=True)]
    if sheet.announcement and not edge_columns(sheet.first):
        return [built(sheet, "edges", is_chosen=False)]
    headed = [name for name, explains in _WITH_A_HEADER.items() if explains(sheet)]
    if sheet.tables and not {"edges", "matrix"}.intersection(headed):
        return _integer_tables(sheet)
    bare = _without_a_header(sheet) if _may_lack_a_header(sheet, headed) else []
    offers = {}
    if "edges" in headed and bare:
        ends = (edge_columns(sheet.first) or ())[:3]
        offers = _offer_of_columns(sheet, [at for at in ends if at is not None], "a header")
    elif "table" in headed and sheet.has_an_index and sheet.width > 2:
        offers = _offer_of_columns(sheet, [1, 2], "a list of edges with numbered rows")
    elif sheet.width == 3 and not headed and matrices.are_edges(sheet.grid, (1, 2, 0)):
        offers = _offer_of_columns(sheet, [1, 2, 0], "color, source, target")
    fitting = list(dict.fromkeys(headed + bare))
    if len(fitting) == 1 and not offers and not _would_guess_an_automaton(sheet, fitting[0]):
        return [built(sheet, fitting[0], is_chosen=False)]
    if fitting and (offers := offers | _offers(sheet, fitting)):
        raise Ambiguous("the rows", offers)
    raise InputError(_why_nothing_fits(sheet, offers))


def is_a_named_matrix(sheet: Sheet) -> bool:
    """The header lists the rows, and the entries are numbers that no corner calls states."""
    if not sheet.entries or not matrix_names(sheet.grid):
        return False
    are_states = is_corner(sheet.first[0], surely=True) and sheet.entries <= sheet.starts
    return all(map(is_a_number, sheet.entries)) and not are_states


def names_the_ends(sheet: Sheet) -> bool:
    """The header names a source and a target, and these head no rows of a matrix."""
    return bool(edge_columns(sheet.first)) and not is_a_named_matrix(sheet)


def names_the_letters(sheet: Sheet) -> bool:
    """The header has a corner above the states, or is new to the file. Its cells are letters."""
    first, are_states = sheet.first, sheet.entries <= sheet.starts
    if not sheet.rows[1:]:
        return is_corner(first[0], surely=True) and not edge_columns(first)
    if matrix_names(sheet.grid) and not are_states:
        return False
    if ends := edge_columns(first):
        may_be_letters = ends.source > 0 and ends.color is None and not sheet.has_an_index
        return is_corner(first[0]) and may_be_letters and are_states
    if any(is_corner(cell, surely=place > 0) for place, cell in enumerate(first)):
        return True
    is_new = sheet.below.isdisjoint(first) and not any(map(is_a_number, sheet.starts))
    return is_new and matrices.has_states_first(sheet.grid[1:])


_WITH_A_HEADER = {"matrix": is_a_named_matrix, "edges": names_the_ends, "table": names_the_letters}


def _chosen_by_a_flag(sheet: Sheet) -> str | None:
    options = sheet.options
    if options.columns:
        return "edges"
    named = next((name for name in _FORMATS if _FORMATS[name] == options.format), None)
    return named or ("matrix" if options.unweighted else None)


def _may_lack_a_header(sheet: Sheet, headed: list[str]) -> bool:
    if headed == ["table"]:
        corners = [sheet.first[0], *filter(is_corner, sheet.first)]
        return any(cell and cell in sheet.below for cell in corners)
    return not headed or ("matrix" not in headed and ends_are_vertices(sheet.rows))


def _without_a_header(sheet: Sheet) -> list[str]:
    grid = sheet.grid
    fits = {
        "rows": matrices.are_targets(grid),
        "matrix": matrices.is_a_matrix(grid),
        "table": matrices.has_states_first(grid),
    }
    for name, order in ORDERS.items():
        # A first row whose target never returns may be a header that we do not know.
        target = "".join(sheet.first[order[1] : order[1] + 1])
        is_data = sheet.is_only_numbers or target in sheet.below or target == sheet.first[0]
        fits[name] = is_data and matrices.are_edges(grid, order)
    return [name for name in fits if fits[name]]


def _would_guess_an_automaton(sheet: Sheet, name: str) -> bool:
    """Bare numbers do not say that they are one. Nor are they edges if they begin like a table."""
    if not sheet.is_only_numbers or not sheet.first[0]:
        return False
    may_be_damaged = bool(sheet.damage) and sheet.first[0] == str(len(sheet.grid[-1]))
    return may_be_damaged or not (name == "matrix" or (name == "edges" and sheet.width == 2))


def _integer_tables(sheet: Sheet) -> list[Document]:
    """Read the file as integer tables, and ask if it could also be an edge list or a matrix."""
    rivals = []
    for name in _without_a_header(sheet):
        graph = _tried(sheet, name) if name in ("edges", "triples", "matrix") else None
        degrees = set(map(len, graph.successors)) if graph and sheet.rows[2:] else set()
        is_even = len(degrees) == 1 and degrees != {1}
        if graph and (is_even or re.search(r"(?i)edge|\barcs\b", sheet.said)):
            rivals.append(name)
    if not rivals:
        return sheet.tables
    table = {flag("--from", "table"): f"an integer table: {summary(sheet.tables[0])}"}
    raise Ambiguous("the rows", table | _offers(sheet, rivals))


def _tried(sheet: Sheet, name: str) -> Document | None:
    try:
        return built(sheet, name, is_chosen=True)
    except InputError:
        return None


def _offers(sheet: Sheet, names: list[str]) -> dict[str, str]:
    """The flags of those readings that work on this file, each with what it would give."""
    second_tries = {
        "rows": (f" {flag('--first-state', 1)}", replace(sheet.options, first_state=1)),
        "matrix": (f" {flag('--unweighted', True)}", replace(sheet.options, unweighted=True)),
    }
    offers = {}
    for name in names:
        for more, options in filter(None, [("", sheet.options), second_tries.get(name)]):
            if document := _tried(replace(sheet, options=options), name):
                layout = flag("--from", _FORMATS[name])
                offers[layout + more] = f"{MEANINGS[name]}: {summary(document)}"
                break
    return offers


def _offer_of_columns(sheet: Sheet, places: list[int], meaning: str) -> dict[str, str]:
    columns = tuple(str(at + 1) for at in places)
    if 0 not in places[2:] and not any(map(is_a_number, sheet.first)):
        columns = tuple(cell for at in places for cell in sheet.first[at : at + 1])
    if len(set(columns)) < len(places):
        return {}
    document = _tried(replace(sheet, options=replace(sheet.options, columns=columns)), "edges")
    option = flag("--columns", ",".join(columns))
    return {option: f"{meaning}: {summary(document)}"} if document else {}


def _why_nothing_fits(sheet: Sheet, offers: dict[str, str]) -> str:
    cause = sheet.damage or f"line {sheet.rows[0].line}: expected a header that names the columns"
    offers = offers | _offers(sheet, list(MEANINGS))
    advice = [f"say {option} ({meaning})" for option, meaning in offers.items()]
    if any(mark in cell for cell in sheet.first for mark in "\t;,|"):
        advice.append(f"{flag('--delimiter')} names the character between cells")
    return "; ".join([str(cause), *advice, any_columns()])
