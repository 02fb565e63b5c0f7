"""`read` and `write`: graphs and answers in files."""

import os
import warnings
from collections.abc import Collection, Sequence
from typing import Any, Literal, TypedDict, Unpack

from roadverify import files
from roadverify.errors import InputError
from roadverify.files import Document, ReadOptions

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


def read(path: Path, **flags: Unpack[Reading]) -> Document:
    """The graph or the answer in a file. It serves wherever a graph or an answer does.

    The keywords are the reading flags, with `format` for --from. The result's `notes` say how the
    file was read. A file that cannot be used raises `InputError`.

    >>> path = getfixture("tmp_path") / "roads.csv"
    >>> _ = path.write_text("here,there\\np,q\\n")
    >>> read(path, columns="here,there", two_way=True).successors
    [[1], [0]]
    """
    return files.read_one(os.fspath(path), options_of(flags))


def read_all(path: Path, **flags: Unpack[Reading]) -> list[Document]:
    """The same for a file that may hold several graphs.

    >>> path = getfixture("tmp_path") / "tables.txt"
    >>> _ = path.write_text("1 1 0   1 2 0 0")
    >>> [each.size for each in read_all(path)]
    [1, 2]
    """
    return files.read_all(os.fspath(path), options_of(flags))


def write(value: object, path: Path, to: str | None = None, *, colored: bool = False) -> list[str]:
    """Write a graph or an answer. The format is `to`, or else that of the suffix, or else JSON.

    Bare rows are written as a graph, or with `colored` as a coloring. The file is replaced in one
    step. What the format cannot hold is returned as sentences, and each is a warning too.

    >>> path = getfixture("tmp_path") / "graph.dot"
    >>> write([[1, 1], [0, 1]], path), read(path).successors
    ([], [[1, 1], [0, 1]])
    """
    if to is not None and to not in files.WRITERS:
        raise InputError(f"to must be one of {', '.join(files.WRITERS)}, not {to!r}")
    name = files.format_for(os.fspath(path), to)
    document = files.answer_document(value, None) if colored else files.graph_document(value)
    text, losses = files.render([document], name)
    files.deliver(text, os.fspath(path))
    for loss in losses:
        warnings.warn(loss, stacklevel=2)
    return losses


def options_of(flags: Reading) -> ReadOptions:
    """The options that these keywords stand for."""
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
