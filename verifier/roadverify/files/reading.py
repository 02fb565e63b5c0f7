"""From a file or a Python value to documents. JSON Lines are read as they arrive."""

import codecs
import io
import os
import re
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from dataclasses import replace
from importlib import import_module
from typing import Any, BinaryIO

from roadverify.errors import InputError, NotJson
from roadverify.files.ambiguity import OBJECT_OF_SUCCESSORS, NeedsItsGraph, summary
from roadverify.files.decoding import bounded, decoded, require_bytes
from roadverify.files.document import Document
from roadverify.files.formats import format_of, is_our_csv
from roadverify.files.limits import MAX_BYTES, ReadOptions

Item = Document | InputError

_RECORD = re.compile(r'^(\{ *".*\}|\[ *\[.*\] *\])[ \t\r]*$', re.MULTILINE)
_CONTINUATION = re.compile(rb'[\s\]},"]')
_LONGEST_FIRST_LINE = 2**16
_PIPE_BYTES = 2**22


def graph_document(graph: Any) -> Document:
    """Read a value as a graph. It is colored only if it names its colors."""
    return _document_of(graph, colored=False, has_a_graph=False)


def answer_document(answer: Any, graph: Document | None) -> Document:
    """Read a value, or an item of a file, as an answer about `graph`.

    A refusal may leave the graph out, or be None. Bare rows list the vertices in the graph's order.
    """
    try:
        document = _document_of(answer, colored=True, has_a_graph=graph is not None)
    except NeedsItsGraph as error:
        if graph is None:
            raise
        document = error.beside(graph)
    if graph is None:
        return document
    if document.reading == OBJECT_OF_SUCCESSORS:
        return replace(document, colored=True)
    if not document.is_bare or document.size != graph.size:
        return document
    is_read = isinstance(answer, Document | InputError | str | os.PathLike)
    if is_read and set(graph.vertex_names()) == set(document.vertex_names()):
        return document  # In a file, the number of a row is the name of its vertex.
    return replace(document, vertices=graph.vertices)


def _document_of(value: Any, colored: bool, has_a_graph: bool) -> Document:
    if isinstance(value, Document):
        return value
    if isinstance(value, InputError):  # What `read_file` yields in place of a document.
        raise value
    if isinstance(value, str | os.PathLike):
        return read_one(os.fspath(value), ReadOptions())
    from roadverify.files import objects  # A command never needs it.

    return objects.from_object(value, colored, has_a_graph)


class Stream:
    """Iterating gives each document of a file, or the error that stands in its place.

    With `by_lines`, each line is a file of its own, in any format, as under `solve --lines`.
    """

    def __init__(self, path: str, options: ReadOptions, by_lines: bool = False) -> None:
        self._path, self._options, self._by_lines = path, options, by_lines
        self._file: BinaryIO = io.BytesIO()
        self._lines: deque[bytes] = deque()
        self._items: deque[Item] = deque()

    def __iter__(self) -> Iterator[Item]:
        is_stdin = self._path == "-"
        try:
            with nullcontext(sys.stdin.buffer) if is_stdin else open(self._path, "rb") as file:
                self._file = file
                for items in self._parts():
                    self._items.extend(items)
                    while self._items:
                        yield self._items.popleft()
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror or error}") from None

    def count_the_rest(self) -> tuple[int, bool]:
        """How many items were not taken, and whether that is all. It waits for no pipe."""
        count = len(self._items) + len(self._lines)
        if self._file.closed:
            return count, False
        if self._file.seekable():
            return count + sum(1 for line in self._file if line.strip()), True
        if sys.platform == "win32":
            return count, False
        os.set_blocking(self._file.fileno(), False)
        try:
            rest = self._file.read(_PIPE_BYTES) or b""
            has_ended = self._file.read(1) == b""
        finally:
            os.set_blocking(self._file.fileno(), True)
        return count + sum(1 for line in rest.splitlines() if line.strip()), has_ended

    def _parts(self) -> Iterator[list[Item]]:
        if self._by_lines:
            yield from self._each_line()
            return
        with suppress(io.UnsupportedOperation):
            require_bytes(os.fstat(self._file.fileno()).st_size)
        first = self._file.readline(_LONGEST_FIRST_LINE)
        if first.endswith(b"\n") and _RECORD.match(first.decode(errors="replace")):
            self._lines.append(first)
            yield from self._each_line()
            return
        text, encoding = decoded(bounded(self._file, first), self._options.encoding)
        self._file = io.BytesIO()
        if not is_our_csv(text) and _is_json_lines(text):
            self._file = io.BytesIO(text.encode())
            self._options = replace(self._options, encoding=None)
            yield from self._each_line()
        else:
            yield list(read_text(text, self._options, encoding))

    def _next_line(self) -> bytes:
        return self._lines.popleft() if self._lines else self._file.readline(MAX_BYTES)

    def _each_line(self) -> Iterator[list[Item]]:
        number = 1
        while data := self._next_line():
            items = self._items_of(data) if data.strip() else []
            if items and isinstance(items[0], NotJson) and not self._by_lines:
                data += self._continuation()
                items = self._items_of(data)
            if self._by_lines and items[1:]:
                items = [InputError("more than one graph")]
            yield [_placed(item, number) for item in items]
            number += data.count(b"\n")

    def _continuation(self) -> bytes:
        """An object that is written over several lines may stand between those of one line."""
        lines = []
        while _CONTINUATION.match(line := self._next_line()):
            lines.append(line)
        if line:
            self._lines.append(line)
        return b"".join(lines)

    def _items_of(self, data: bytes) -> list[Item]:
        options = self._options
        try:
            text, encoding = decoded(data, options.encoding)
        except InputError as error:
            return [error]
        if not self._by_lines and not text.lstrip().startswith(("{", "[")):
            options = replace(options, format="json")
        return list(read_text(text.rstrip(), options, encoding))


def _is_json_lines(text: str) -> bool:
    """Whether at least half of the lines are whole, so that a bad first line hides no other."""
    lines = sum(1 for _ in re.finditer(r"\S.*", text))
    return 1 < lines <= 2 * sum(1 for _ in _RECORD.finditer(text))


def _placed(item: Item, line: int) -> Item:
    """An error in a part of the file, with the place at which that part starts."""
    if isinstance(item, NotJson):
        return NotJson(line + item.line - 1, item.column, item.cause)
    if isinstance(item, InputError):
        item.args = (f"line {line}: {item}",)
    return item


def read_file(path: str, options: ReadOptions) -> Iterator[Item]:
    """Everything in a file, or in standard input for "-". Errors are yielded, not raised."""
    try:
        yield from Stream(path, options)
    except InputError as error:
        yield error


def read_all(path: str, options: ReadOptions) -> list[Document]:
    """The documents of a file. Any error is raised, with the file's name."""
    documents = []
    for item in read_file(path, options):
        if isinstance(item, InputError):
            item.args = (f"{label(path)}: {item}",)
            raise item
        documents.append(item)
    return documents


def read_one(path: str, options: ReadOptions) -> Document:
    first, *others = read_all(path, options)
    if others:
        raise InputError(f"{label(path)}: it holds {len(others) + 1} graphs, and this takes one")
    return first


def path_of(value: object) -> str | None:
    """The file that a function was given, if it was given one."""
    return os.fspath(value) if isinstance(value, str | os.PathLike) else None


def label(path: str) -> str:
    """What to call a file in a message."""
    return "standard input" if path == "-" else path


def read_text(
    text: str, options: ReadOptions, encoding: str = "utf-8"
) -> Iterator[Document | InputError]:
    """Each document, or the error that stands in its place. There is at least one of the two."""
    lines: list[str] = []
    for item in _items(text, options, encoding):
        if isinstance(item, InputError) and (at := re.search(r"\bline (\d{1,9})\b", str(item))):
            lines = lines or text.split("\n")
            shown = "".join(lines[int(at[1]) - 1 : int(at[1])]).strip()
            if 0 < len(shown) < 100:
                item.args = (f"{item} (line {at[1]} is {shown!r})",)
        yield item


def _items(text: str, options: ReadOptions, encoding: str) -> Iterator[Document | InputError]:
    try:
        if fenced := re.match(r"```\w*(\n.*\n)```\s*\Z", text, re.DOTALL):  # A block of Markdown.
            text = fenced[1]
        if not text or text.isspace():
            raise InputError("the input is empty")
        item = None
        reader = import_module(f"roadverify.files.{format_of(text, options.format).reader}")
        for item in reader.read(text, options):
            yield _finished(item, options, encoding) if isinstance(item, Document) else item
        if item is None:
            raise InputError("there is no graph in it")
    except InputError as error:
        yield error


def _finished(document: Document, options: ReadOptions, encoding: str) -> Document:
    """Apply the flags that hold for every format, and say what was read."""
    is_answer = not document.reading and (document.colored or document.impossible)
    if options.label_key == "none" and not is_answer:
        machine = replace(document.machine, outputs={})
        document = replace(document, colored=False, labels=None, colors=None, machine=machine)
    document = document.two_way() if options.two_way and not is_answer else document
    in_encoding = "" if codecs.lookup(encoding).name.startswith("utf-8") else f" in {encoding}"
    if document.reading or in_encoding:
        said = f"read as {document.reading or 'JSON'}{in_encoding}: {summary(document)}"
        document = replace(document, notes=(said, *document.notes))
    return document.completed(options.complete) if options.complete else document
