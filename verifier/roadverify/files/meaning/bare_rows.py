"""What rows without a header can be, whether they came as text or as lists in JSON.

Each function looks at one reading alone.
"""

from roadverify.files.meaning.cells import Grid, column, is_a_number

MEANINGS = {
    "rows": "the targets of each state",
    "matrix": "an adjacency matrix",
    "table": "a state, then its targets",
    "edges": "source, target, color",
    "triples": "state, letter, state",
}
ORDERS = {"edges": (0, 1, 2), "triples": (0, 2, 1)}
"""The columns of the source, the target and the color."""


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
