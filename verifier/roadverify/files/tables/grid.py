"""Rows of words with no header: an integer table, a matrix, a list of edges, or rows of targets."""

import re
from ast import literal_eval
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous
from roadverify.files.builder import Builder
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions, require_size
from roadverify.files.tables import columns, csv_graph, integers, matrix
from roadverify.files.tables.csv_sheet import whole_number

_MEANINGS = {
    "table": "the numbers of letters and states, then the targets",
    "matrix": "an adjacency matrix",
    **columns.MEANINGS,
    "csv-rows": "the targets of each state",
    "csv-table": "a state, then its targets",
}
_WITH_DATA = re.compile(r"(?m)^(\S+) (\S+) (\{.*\})$")


def read(text: str, options: ReadOptions, usual: str) -> Iterator[Document | InputError]:
    """Read text that has no signature. `usual` is the format that it looks like, or was given."""
    if _WITH_DATA.match(text):
        yield _from_networkx_list(text, options)
        return
    if options.format:
        yield from csv_graph.read(text, options)
        return
    reader = integers if usual == "table" else csv_graph
    try:
        documents = list(reader.read(text, options))
    except Ambiguous:
        raise
    except InputError as error:
        grid = _grid(text)
        fitting = _fitting(grid, options.first_state)
        if not fitting:
            raise
        # The first row may be a header: of a damaged integer table, or of numbered columns.
        has_sizes = usual == "table" and len(grid[0]) == 2 and "0" not in grid[0]
        if has_sizes or (len(fitting) == 1 and _numbers_the_columns(grid[0])):
            flags = " or ".join(f"--from {name}" for name in fitting)
            raise InputError(f"{error}; the rows fit {flags}") from None
        if len(fitting) > 1:
            raise _ambiguous(fitting) from None
        columns.refuse_colors_first(grid)
        other = matrix if fitting == ["matrix"] else csv_graph
        yield from other.read(text, replace(options, format=fitting[0]))
        return
    if usual == "table" and (len(documents) > 1 or not re.match(r"\s*\d+[ \t]+\d+[ \t]*\n", text)):
        grid = _grid(text)
        rivals = [name for name in _fitting(grid, options.first_state) if _is_regular(name, grid)]
        if rivals:
            raise _ambiguous(["table", *rivals])
    yield from documents


def _from_networkx_list(text: str, options: ReadOptions) -> Document:
    """The graph of what `networkx.write_edgelist` writes, with a dict after each edge."""
    edges = []
    for number, line in enumerate(text.rstrip().split("\n"), 1):
        found = _WITH_DATA.match(line)
        try:
            data = literal_eval(found[3]) if found and found[3] != "{}" else {}
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            data = None
        if not found or not isinstance(data, dict):
            raise InputError(f"line {number}: expected a source, a target and a dict")
        edges.append((found[1], found[2], {str(k): str(v) for k, v in data.items()}))
    builder = Builder(options.labels)
    builder.attributed_edges(edges)
    builder.note_unused({key for _, _, data in edges for key in data})
    return builder.finish()


def _ambiguous(names: list[str]) -> Ambiguous:
    return Ambiguous("the rows", {f"--from {name}": _MEANINGS[name] for name in names})


def _numbers_the_columns(row: list[str]) -> bool:
    return row == list(map(str, range(len(row))))


def _grid(text: str) -> list[list[str]]:
    """The words of each line if all lines have equally many, and otherwise nothing."""
    require_size(0, text.count("\n") - 100)
    lines = filter(str.strip, re.sub(r"(?m)^#.*", "", text).split("\n"))
    grid = [re.split(r"\s*[,;]\s*|\s+", line.strip()) for line in lines]
    if len(set(map(len, grid))) != 1 or len(grid[0]) < 2:
        return []
    whole = {cell: whole_number(cell) for cell in {cell for row in grid for cell in row}}
    return [[whole[cell] for cell in row] for row in grid]


def _fitting(grid: list[list[str]], first_state: int) -> list[str]:
    if not grid:
        return []
    size, width = len(grid), len(grid[0])
    cells, starts = {cell for row in grid for cell in row}, {row[0] for row in grid}
    has_header = size == width + 1 and _numbers_the_columns(grid[0])
    fits = {
        "matrix": (size == width or has_header) and all(map(str.isdigit, cells)),
        "csv-edges": width <= 3 and all(row[1] in starts for row in grid),
        "csv-triples": width == 3 and columns.may_be_triples(grid),
        "csv-rows": any(cells <= set(map(str, range(low, size + low))) for low in (first_state, 1)),
        "csv-table": len(starts) == size and cells <= starts,
    }
    return [name for name, fit in fits.items() if fit]


def _is_regular(name: str, grid: list[list[str]]) -> bool:
    """Whether this reading gives all vertices one out-degree, which is rarely chance."""
    if name == "matrix":
        return len(grid) > 2 and len({sum(map(int, row)) for row in grid}) == 1
    degrees = Counter(row[0] for row in grid)
    shared = set(degrees.values())
    return name in columns.ORDERS and len(degrees) > 1 and len(shared) == 1 and shared != {1}
