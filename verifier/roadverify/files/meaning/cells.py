"""What rows of cells mean, whether they came as CSV, as text or as JSON. Only this decides it."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from roadverify.files.meaning.ambiguity import COMPLETE, DETERMINISTIC, NEITHER, fit_of

Grid = list[list[str]]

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

_STATE = ("state", "states", "vertex", "node", "name", "current state", "present state")
_CORNER = ("", *_STATE, "q", "δ", "delta")
_TARGET = "target|to|dst|dest|destination|head|target state|to state|tonodeid|next|next state"
_ENDS = (
    ("source|from|src|tail|origin|source state|from state|fromnodeid", _TARGET),
    ("|".join(_CORNER[1:]), _TARGET),
    ("u", "v"),
)
_COLOR = "color|colour|label|letter|symbol|input|event|trigger"
_EDGE_NAME = "street|road|edge name|name"
_PROPERTIES = {
    "accepting": r"(is )?(accept(ing|ed|s)?|final|terminal)( state)?\??",
    "start": r"(is )?(start(ing)?|initial)( state)?\??",
    "output": r"outputs?|out",
    "remark": r"comments?|description|notes?|remarks?|label|type|weight",
}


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


def without_header(grid: Grid, first_state: int, declared: Declared) -> list[str]:
    """The readings that explain all rows."""
    size, widths, starts = len(grid), set(map(len, grid)), [row[0] if row else "" for row in grid]
    cells = {cell for row in grid for cell in row} - {""}
    numbers = all(cell.isdecimal() for cell in cells)
    is_sheet = "table" in declared.possible
    is_table = declared.count in (None, size) and len(declared.letters) in (0, max(widths))
    fits = {
        "rows": is_table
        and any(cells <= set(map(str, range(x, size + x))) for x in (first_state, 1)),
        "matrix": numbers and widths == {size},
    }
    # Under states that are numbered, a first column names them only if it counts upward.
    fits["table"] = (
        len(set(starts)) == size
        and cells <= set(starts)
        and not (fits["rows"] and starts != sorted(starts, key=lambda x: (len(x), x)))
    )
    found = [name for name, fit in fits.items() if fit and name in declared.possible]
    if widths not in ({2}, {3}) and (numbers or max(widths) > 3):
        return found
    # In JSON, rows of numbers with a target out of range are more likely a damaged table.
    has_rival = "rows" in found or (is_table and not is_sheet and "rows" in declared.possible)
    scores = {}
    for name in ORDERS if max(widths) == 3 else ["edges"]:
        if name in declared.possible and (score := _as_moves(grid, ORDERS[name], declared)):
            is_closed, fit, repeats = score
            has_the_look = is_closed and repeats and (widths == {2} or fit >= declared.doubt)
            if has_the_look or not has_rival:
                scores[name] = is_closed, fit
    rare = scores.pop("colors-first", None)
    if rare == (True, COMPLETE) and rare not in scores.values():
        return [*found, *_best(scores, is_sheet), "colors-first"]
    return found + _best(scores, is_sheet)


def _as_moves(
    grid: Grid, order: tuple[int, int, int], declared: Declared
) -> tuple[bool, int, bool] | None:
    """Whether all targets are sources, how near a coloring it is, and if a source repeats."""
    moves = [[(*row, "", "")[place] for place in order] for row in grid if row[1:]]
    sources, targets, letters = ({move[place] for move in moves} for place in range(3))
    ends, is_closed, repeats = sources | targets, targets <= sources, len(sources) < len(moves)
    if len(ends) > (declared.count or len(ends)) or not ends <= set(declared.states or ends):
        return None
    if not letters <= set(declared.letters or letters):
        return None
    if not is_closed and "table" in declared.possible:
        # In a sheet, a first row whose names never return may be a header that we do not know.
        below = {cell for row in grid[1:] for cell in row[:2]}
        is_named = not all(cell.isdecimal() for cell in ends | letters - {""})
        if not (is_named and repeats and set(grid[0][:2]) <= below) or sources.isdisjoint(targets):
            return None
    return is_closed, fit_of((s, letter, t) for s, t, letter in moves), repeats


def _best(scores: dict[str, tuple[bool, int]], is_sheet: bool) -> list[str]:
    """A reading that is no automaton loses to one that is. But a sheet may be a wrong coloring."""
    is_closed, best = max(scores.values(), default=(True, NEITHER))
    must_be_deterministic = best >= (DETERMINISTIC if is_sheet else COMPLETE)
    return [
        name
        for name, (closed, fit) in scores.items()
        if closed == is_closed
        and (fit != NEITHER or not must_be_deterministic or (is_sheet and name == "edges"))
    ]


def heading(cell: str) -> str:
    """A word of a header, in the form in which the words above are listed."""
    return re.sub(r"[\s_]+", " ", cell.lstrip("#").strip().lower())


def is_corner(cell: str, surely: bool = False) -> bool:
    """Whether this may head the column of states in a transition table."""
    return heading(cell) in (_STATE if surely else _CORNER)


def property_of(cell: str) -> str | None:
    """The property of states that a column with this heading holds, if it looks like one."""
    return next((k for k, words in _PROPERTIES.items() if re.fullmatch(words, heading(cell))), None)


def edge_columns(header: list[str]) -> tuple[int, int, int | None, int | None] | None:
    """The columns of the source, the target, the color and the name, in a list of edges."""
    headings = list(map(heading, header))

    def place(words: str) -> int | None:
        return next((headings.index(x) for x in words.split("|") if x in headings), None)

    color, name = place(_COLOR), place(_EDGE_NAME)
    for number, ends in enumerate(_ENDS):
        source, target = map(place, ends)
        # Beside "state", a heading such as "next" or "u" is a letter, unless letters have a column.
        are_letters = number == 1 or (number == 2 and headings[0] in _CORNER[1:])
        if source is not None and target is not None and not (are_letters and color is None):
            return source, target, color, None if name == source else name
    return None


def matrix_names(grid: Grid) -> list[str] | None:
    """The names of the columns, if they are those that start the rows. R calls column 1 "V1"."""
    starts = [row[0] for row in grid[1:]]
    names, spare = grid[0][-len(starts) :], len(grid[0]) - len(starts)
    if all(re.fullmatch(rf"[VX]\.?{i}", name) for i, name in enumerate(names, 1)):
        names = names if set(names) == set(starts) else starts
    has_corner = spare == 1 and not re.fullmatch(r"\d[\d.eE+]*", grid[0][0])
    is_short = spare == 0 and max(map(len, grid)) > len(starts)
    return names if (has_corner or is_short) and sorted(set(names)) == sorted(starts) else None
