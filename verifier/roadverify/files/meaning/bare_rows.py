"""What rows without a header can be, whether they came as text or as lists in JSON."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from roadverify.files.meaning.ambiguity import COMPLETE, DETERMINISTIC, NEITHER, fit_of
from roadverify.files.meaning.cells import Grid

MEANINGS = {
    "rows": "the targets of each state",
    "matrix": "an adjacency matrix",
    "table": "a state, then its targets",
    "edges": "source, target, color",
    "triples": "state, letter, state",
    "colors-first": "color, source, target",
}
ORDERS = {"edges": (0, 1, 2), "triples": (0, 2, 1), "colors-first": (1, 2, 0)}
"""The columns of the source, the target and the color."""


@dataclass(frozen=True)
class Declared:
    """What a file says beside its rows.

    `possible` are the readings that its syntax can hold. Any rows of numbers are some list of
    edges, so that is a rival of other readings only if it is as near a coloring as `doubt`.
    """

    possible: Collection[str] = tuple(MEANINGS)
    doubt: int = NEITHER
    states: Collection[str] = ()
    letters: Collection[str] = ()
    count: int | None = None

    @property
    def is_sheet(self) -> bool:
        """Whether the rows are cells of text, in which the first column may name the states."""
        return "table" in self.possible


def without_header(grid: Grid, first_state: int, declared: Declared) -> list[str]:
    """The readings that explain all rows."""
    cells = {cell for row in grid for cell in row} - {""}
    are_targets = _are_targets(grid, cells, first_state, declared)
    fits = {
        "rows": are_targets,
        "matrix": _is_a_matrix(grid, cells),
        "table": _has_states_first(grid, cells, are_targets),
    }
    found = [name for name in fits if fits[name] and name in declared.possible]
    # In JSON, rows of numbers with a target out of range are more likely a damaged table.
    may_be_damaged = "rows" in declared.possible and not declared.is_sheet
    has_rival = "rows" in found or (may_be_damaged and _has_a_row_a_state(grid, declared))
    return found + _lists_of_moves(grid, cells, declared, has_rival)


def _has_a_row_a_state(grid: Grid, declared: Declared) -> bool:
    width = max(map(len, grid))
    return declared.count in (None, len(grid)) and len(declared.letters) in (0, width)


def _are_targets(grid: Grid, cells: set[str], first_state: int, declared: Declared) -> bool:
    """Each cell is the number of a row."""
    numbers = (set(map(str, range(low, low + len(grid)))) for low in (first_state, 1))
    return _has_a_row_a_state(grid, declared) and any(cells <= each for each in numbers)


def _is_a_matrix(grid: Grid, cells: set[str]) -> bool:
    """The cells are numbers in a square."""
    return all(map(str.isdecimal, cells)) and all(len(row) == len(grid) for row in grid)


def _has_states_first(grid: Grid, cells: set[str], are_targets: bool) -> bool:
    """Each cell starts one row. Numbers that are also targets must count upward there."""
    starts = [row[0] if row else "" for row in grid]
    if are_targets and starts != sorted(starts, key=lambda x: (len(x), x)):
        return False
    return len(set(starts)) == len(grid) and cells <= set(starts)


class _Moves(NamedTuple):
    """How well the rows do as moves, in one order of the columns."""

    is_closed: bool
    """Whether each target is also a source."""
    fit: int


def _lists_of_moves(grid: Grid, cells: set[str], declared: Declared, has_rival: bool) -> list[str]:
    """The orders of columns in which each row is an edge."""
    widths = set(map(len, grid))
    if widths not in ({2}, {3}) and (all(map(str.isdecimal, cells)) or max(widths) > 3):
        return []
    scores = {}
    for name in ORDERS if max(widths) == 3 else ["edges"]:
        if name in declared.possible and (score := _as_moves(grid, name, declared, has_rival)):
            scores[name] = score
    rare = scores.pop("colors-first", None)
    if rare == (True, COMPLETE) and rare not in scores.values():
        return [*_best(scores, declared.is_sheet), "colors-first"]
    return _best(scores, declared.is_sheet)


def _as_moves(grid: Grid, name: str, declared: Declared, has_rival: bool) -> _Moves | None:
    moves = [[(*row, "", "")[place] for place in ORDERS[name]] for row in grid if row[1:]]
    sources, targets, letters = ({move[place] for move in moves} for place in range(3))
    if not _agrees_with(declared, sources | targets, letters):
        return None
    is_closed, repeats = targets <= sources, len(sources) < len(moves)
    if not is_closed and declared.is_sheet:
        # In a sheet, a first row whose names never return may be a header that we do not know.
        below = {cell for row in grid[1:] for cell in row[:2]}
        has_names = not all(map(str.isdecimal, sources | targets | letters - {""}))
        if not (has_names and repeats and set(grid[0][:2]) <= below) or sources.isdisjoint(targets):
            return None
    fit = fit_of((source, letter, target) for source, target, letter in moves)
    is_near_a_coloring = fit >= declared.doubt or all(len(row) == 2 for row in grid)
    # An only letter is numbered 0 or 1. From four rows on, a whole column is hardly so by chance.
    has_one_letter = letters - {""} in ({"0"}, {"1"}) and len(grid) >= 4
    if has_rival and not (is_closed and (repeats or has_one_letter) and is_near_a_coloring):
        return None
    return _Moves(is_closed, fit)


def _agrees_with(declared: Declared, states: set[str], letters: set[str]) -> bool:
    if len(states) > (declared.count or len(states)):
        return False
    return states <= set(declared.states or states) and letters <= set(declared.letters or letters)


def _best(scores: dict[str, _Moves], is_sheet: bool) -> list[str]:
    """A reading that is no automaton loses to one that is. But a sheet may be a wrong coloring."""
    best = max(scores.values(), default=_Moves(True, NEITHER))
    must_be_deterministic = best.fit >= (DETERMINISTIC if is_sheet else COMPLETE)
    kept = []
    for name, score in scores.items():
        may_be_wrong = not must_be_deterministic or (is_sheet and name == "edges")
        if score.is_closed == best.is_closed and (score.fit != NEITHER or may_be_wrong):
            kept.append(name)
    return kept
