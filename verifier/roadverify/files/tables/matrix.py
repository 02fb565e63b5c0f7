"""Adjacency matrices in files: Matrix Market, JSON, CSV and plain text."""

import io
import re
import warnings
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files import matrices
from roadverify.files.document import Document
from roadverify.files.json import text as json_text
from roadverify.files.limits import ReadOptions, require_size
from roadverify.files.tables.csv_sheet import from_cell, rows_of, whole_number

Grid = list[list[str]]


def read(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """The graph of the matrix."""
    if re.match(r"\s*%%MatrixMarket", text, re.IGNORECASE):
        yield _from_market(text.lstrip()).noting(matrices.NOTE)
    elif re.match(r"\s*[\[{]", text):
        yield from json_text.read(text, options)
    else:
        text = re.sub(r"(?m)^#(?![^\n,;\t]*[,;\t]).*", "", text)
        yield from_grid([row.cells for row in rows_of(text, spaces_too=True)])


def names_of(grid: Grid) -> list[str] | None:
    """The names of the columns, if they are those that start the rows."""
    names, starts = grid[0][-(len(grid) - 1) :], [row[0] for row in grid[1:]]
    fits = len(grid[0]) - len(starts) in (0, 1) and len(set(starts)) == len(starts)
    has_corner = len(grid[0]) > len(starts) and not whole_number(grid[0][0]).isdigit()
    is_short = len(grid[0]) == len(starts) and max(map(len, grid)) > len(starts)
    return names if fits and (has_corner or is_short) and set(names) == set(starts) else None


def has_only_counts(grid: Grid) -> bool:
    """Whether all entries of a matrix with names are whole numbers, or empty."""
    cells = {cell for row in grid[1:] for cell in row[1:] if cell}
    return bool(cells) and all(whole_number(cell).isdigit() for cell in cells)


def from_grid(grid: Grid) -> Document:
    """The cells may have names above them, or both above them and at their left."""
    if not grid:
        raise InputError("the graph has no vertices")
    names = names_of(grid)
    if names:
        by_name = {row[0]: row[1:] for row in grid[1:]}
        grid = [by_name[name] + [""] * (len(names) - len(by_name[name])) for name in names]
    elif len(grid) == len(grid[0]) + 1 and len(set(grid[0])) == len(grid[0]):
        names, grid = grid[0], grid[1:]
    value = {cell: _number(cell) for cell in {cell for row in grid for cell in row}}
    rows = matrices.rows_of_dense([[value[cell] for cell in row] for row in grid])
    vertices = tuple(map(from_cell, names)) if names else None
    return Document(rows, vertices=vertices, notes=(matrices.NOTE,))


def _number(cell: str) -> int | str:
    whole = whole_number(cell or "0")
    return int(whole) if re.fullmatch(r"[0-9]{1,18}", whole) else cell


def _from_market(text: str) -> Document:
    from scipy.io import mminfo, mmread

    data = text.encode() + b"\n"
    try:
        height, width, entries, layout, field, _ = mminfo(io.BytesIO(data))
        require_size(max(height, width), entries if layout == "coordinate" else 0)
        if entries > len(data):
            raise InputError(f"the header announces {entries:,} entries, but fewer follow")
        if field == "integer":  # Read as an integer, 1.5 would become 1.
            data = re.sub(rb"(?i)integer", b"real", data, count=1)
        # scipy warns that its sparse type will change. Both will do.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            matrix = mmread(io.BytesIO(data))
    except InputError:
        raise
    except (ValueError, OverflowError, IndexError, RuntimeError) as error:
        raise InputError(f"not a valid Matrix Market file: {error}") from None
    if hasattr(matrix, "tocoo"):
        return Document(matrices.rows_of_sparse(matrix))
    return Document(matrices.rows_of_dense(matrix.tolist()))
