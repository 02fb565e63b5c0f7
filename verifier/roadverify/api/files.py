"""Ways to get a graph, by `read`, `from_matrix` and `reaching`, and to `write` one."""

import os
import warnings
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from typing import Any, Literal, TypedDict, Unpack

from roadverify import files
from roadverify.errors import InputError
from roadverify.files import Document, ReadOptions, Rows
from roadverify.files.document import Machine
from roadverify.files.meaning import matrices
from roadverify.flags import either, with_strict_switches
from roadverify.search.arrays import breadth_first, row
from roadverify.text import counted, some

Path = str | os.PathLike[str]
Columns = str | Sequence[str | int]


class Reading(TypedDict, total=False):
    """The reading flags as keywords. `format` is --from."""

    format: str | None
    first_state: int
    repeated_edges: Literal["keep", "merge"] | None
    complete: Literal["loop", "sink"] | None
    labels: str | None
    columns: Columns
    ignore_columns: Columns
    label_key: str | None
    name_key: str | None
    two_way: bool
    encoding: str | None
    delimiter: str | None
    one_way_key: str | None
    unweighted: bool


def read(path: Path, **flags: Unpack[Reading]) -> Document:
    """The graph or the answer in a file. It serves wherever a graph or an answer does.

    The keywords are the reading flags, with `format` for --from. The result's `notes` say how the
    file was read. A file that cannot be used raises `InputError`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "roads.csv")
    ...     _ = path.write_text("here,there\\np,q\\n")
    ...     read(path, columns="here,there", two_way=True).successors
    [[1], [0]]
    """
    return files.read_one(os.fspath(path), options_of(flags))


def read_all(path: Path, **flags: Unpack[Reading]) -> list[Document]:
    """Read a file that may hold several graphs. The keywords are those of `read`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "tables.txt")
    ...     _ = path.write_text("1 1 0   1 2 0 0")
    ...     [each.size for each in read_all(path)]
    [1, 2]
    """
    return files.read_all(os.fspath(path), options_of(flags))


@with_strict_switches
def write(value: object, path: Path, to: str | None = None, *, colored: bool = False) -> list[str]:
    """Write a graph or an answer. The format is `to`, or else that of the suffix, or else JSON.

    Bare rows are written as a graph, or with `colored` as a coloring. The file is replaced in one
    step. What the format cannot hold is returned as sentences, and each is a warning too.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write([[1, 1], [0, 1]], f"{folder}/graph.dot"), read(f"{folder}/graph.dot").successors
    ([], [[1, 1], [0, 1]])
    """
    if to is not None and to not in files.WRITERS:
        raise InputError(f"to must be one of {', '.join(files.WRITERS)}, not {to!r}")
    files.require_other_file(path, "writing to", value)
    name = files.format_for(os.fspath(path), to)
    document = files.answer_document(value, None) if colored else files.graph_document(value)
    text, losses = files.render([document], name)
    files.write_atomically(text, os.fspath(path))
    for loss in losses:
        warnings.warn(loss, stacklevel=3)
    return losses


@with_strict_switches
def from_matrix(matrix: Any, unweighted: bool = False) -> Rows | dict[Hashable, list[Hashable]]:
    """The graph of an adjacency matrix, in a form that `solve` and `check` take.

    The matrix is nested lists, a numpy array, a scipy sparse matrix or a pandas data frame, whose
    names are kept. An entry counts parallel edges. With `unweighted`, each entry but 0 is one edge.
    Raises a `ValueError` that names any fault.

    >>> from_matrix([[0, 2], [1, 1]])
    [[1, 1], [0, 1]]
    """
    if hasattr(matrix, "tocoo"):
        return matrices.rows_of_sparse(matrix, unweighted)
    if hasattr(matrix, "columns") and hasattr(matrix, "to_numpy"):
        names = list(matrix.index)
        if len(set(names)) < len(names) or set(names) != set(matrix.columns):
            raise InputError("the rows and the columns of a matrix must name the same vertices")
        rows = matrices.rows_of_dense(matrix[names].to_numpy().tolist(), unweighted)
        return {names[v]: [names[target] for target in row] for v, row in enumerate(rows)}
    nested = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    return matrices.rows_of_dense(nested, unweighted)


def reaching(graph: object, vertex: Hashable) -> Document:
    """Keep only the vertices from which this one can be reached, and the edges between them.

    Vertices keep their names. The last of the `notes` says what was left out.

    >>> reaching({"p": ["q", "out"], "q": ["p"], "out": []}, "p").vertices
    ('p', 'q')
    """
    whole = files.graph_document(graph)
    tails = row(source for source, _, _ in whole.edges())
    heads = row(target for _, target, _ in whole.edges())
    goal = row([whole.index_of(vertex, either("--reaching", "vertex"))])
    kept = sorted(breadth_first(whole.size, heads, tails, goal).order)
    if len(kept) == whole.size:
        return whole.noting(f"nothing was left out: every vertex reaches {str(vertex)!r}")
    part = _restricted(whole, kept)
    lost = [repr(whole.shown(v)) for v in sorted(set(range(whole.size)).difference(kept))]
    lost_edges = counted(len(tails) - sum(map(len, part.successors)), "edge")
    return part.noting(
        f"left out {lost_edges} and {counted(len(lost), 'vertex', 'vertices')} from which "
        f"{str(vertex)!r} cannot be reached: {some(lost, 8)}"
    )


def _restricted(whole: Document, kept: list[int]) -> Document:
    """These vertices with their names, and the edges between them. Claims are dropped."""
    number = {old: new for new, old in enumerate(kept)}

    def of_vertices(items: Any) -> Any:
        return items and type(items)(items[v] for v in kept)

    edges = [
        (number[source], number[target], color, name)
        for source, target, color, name in whole.named_edges()
        if source in number and target in number
    ]
    return replace(
        whole.without_claims().with_edges(edges, len(kept)),
        vertices=of_vertices(whole.vertex_names()),
        keys=of_vertices(whole.keys),
        aliases=of_vertices(whole.aliases),
        names=of_vertices(whole.names),
        positions=of_vertices(whole.positions),
        invented=frozenset((number[v], color) for v, color in whole.invented if v in number),
        machine=_machine_on(whole, number),
        is_bare=False,
    )


def _machine_on(whole: Document, number: dict[int, int]) -> Machine:
    old = whole.machine
    moves = {(source, color) for source, target, color in whole.edges() if target in number}
    start = tuple(number[v] for v in old.start if v in number)
    accepting = tuple(number[v] for v in old.accepting if v in number)
    outputs = {(number[v], c): text for (v, c), text in old.outputs.items() if (v, c) in moves}
    state_outputs = {number[v]: text for v, text in old.state_outputs.items() if v in number}
    return Machine(start, accepting, outputs, state_outputs)


def options_of(flags: Reading) -> ReadOptions:
    given: dict[str, Any] = dict(flags)
    for key in ("columns", "ignore_columns"):
        found = given.get(key) or ()
        listed = found.split(",") if isinstance(found, str) else found
        given[key] = tuple(str(column).strip() for column in listed)
    allowed: dict[str, Collection[object]] = {
        "format": files.READERS,
        "labels": files.LABELS,
        "first_state": (0, 1),
        "complete": ("loop", "sink"),
        "repeated_edges": ("keep", "merge"),
    }
    for key, values in allowed.items():
        if given.get(key) not in (None, *values):
            raise InputError(f"{key} must be one of {list(values)}, not {given[key]!r}")
    return ReadOptions(**given)
