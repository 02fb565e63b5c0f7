"""Bare rows of numbers: whether they can be targets, edges or a matrix, and reading a matrix.

In a matrix, the entry in row `v` and column `t` counts the edges from `v` to `t`.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from roadverify.errors import InputError
from roadverify.files.document import Rows
from roadverify.files.limits import MAX_EXPANSION, require_size
from roadverify.files.meaning.cells import Grid, column, is_a_number
from roadverify.flags import flag

MEANINGS = {
    "rows": "the targets of each state",
    "matrix": "an adjacency matrix",
    "table": "a state, then its targets",
    "edges": "source, target, color",
    "triples": "state, letter, state",
}
ORDERS = {"edges": (0, 1, 2), "triples": (0, 2, 1)}
"""The columns of the source, the target and the color."""


def reading(unweighted: bool) -> str:
    """What a file is said to be read as."""
    if unweighted:
        return "an adjacency matrix, in which each entry but 0 is one edge from row to column"
    return "an adjacency matrix, whose entries count the edges from row to column"


def rows_of_dense(matrix: Any, unweighted: bool = False) -> Rows:
    """The rows of successors of a square list of lists."""
    if not isinstance(matrix, Sequence) or not all(hasattr(row, "__len__") for row in matrix):
        raise InputError("a matrix must be a list of rows")
    for vertex, row in enumerate(matrix):
        if len(row) != len(matrix):
            raise InputError(
                f"a matrix must be square, but row {vertex} of {len(matrix)} has {len(row)} entries"
            )
    entries = (
        (v, t, count) for v, row in enumerate(matrix) for t, count in enumerate(row) if count != 0
    )
    return rows_of_entries(len(matrix), entries, unweighted)


def rows_of_sparse(matrix: Any, unweighted: bool = False) -> Rows:
    """The rows of successors of one of scipy's sparse matrices."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix must be square, but this one has the shape {matrix.shape}")
    found = matrix.tocoo()
    entries = zip(found.row.tolist(), found.col.tolist(), found.data.tolist(), strict=True)
    return rows_of_entries(matrix.shape[0], sorted(entries), unweighted)


def rows_of_entries(
    size: int, entries: Iterable[tuple[int, int, Any]], unweighted: bool = False
) -> Rows:
    """The rows of successors, from a source, a target and a count for each entry."""
    if not size:
        raise InputError("the graph has no vertices")
    require_size(size, 0)
    counted = [(v, t, _count(entry, v, t, unweighted)) for v, t, entry in entries]
    edges = sum(count for _, _, count in counted)
    require_size(size, edges)
    if edges - len(counted) > MAX_EXPANSION:
        raise InputError(
            f"the entries count {edges:,} edges, past the limit of {MAX_EXPANSION:,} repeats; "
            f"if they are weights, say {flag('--unweighted', True)}"
        )
    rows: Rows = [[] for _ in range(size)]
    for source, target, count in counted:
        rows[source] += [target] * count
    return rows


def _count(entry: Any, source: int, target: int, unweighted: bool) -> int:
    if type(entry) is int and entry >= 0 and not unweighted:
        return entry
    fault = f"row {source}, column {target}: {entry!r:.40} is not a number of edges"
    try:
        is_count = entry - int(entry) == 0 and entry >= 0
    except (TypeError, ValueError, OverflowError):
        raise InputError(fault) from None
    if unweighted:
        return int(entry != 0)
    if not is_count:
        raise InputError(f"{fault}; if the entries are weights, say {flag('--unweighted', True)}")
    return int(entry)


def are_targets(grid: Grid) -> bool:
    """Each cell is the number of a row, counted from 0 or from 1."""
    cells = {cell for row in grid for cell in row if cell}
    return any(cells <= set(map(str, range(low, low + len(grid)))) for low in (0, 1))


def is_a_matrix(grid: Grid) -> bool:
    """The cells are numbers in a square."""
    return all(len(row) == len(grid) and all(map(is_a_number, row)) for row in grid)


def has_states_first(grid: Grid) -> bool:
    """Each row starts with a state of its own, and goes on with two or more targets."""
    starts = {row[0] for row in grid}
    cells = {cell for row in grid for cell in row if cell}
    return len(starts) == len(grid) and cells <= starts and max(map(len, grid)) > 2


def are_edges(grid: Grid, order: tuple[int, int, int]) -> bool:
    """Each row is an edge, and some target is a source too. Otherwise the order is another."""
    width = max(map(len, grid))
    if width > 3 or width <= max(order[:2]):
        return False
    return width == 2 or not column(grid, order[0]).isdisjoint(column(grid, order[1]))
