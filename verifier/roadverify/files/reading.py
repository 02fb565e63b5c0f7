"""From bytes to documents: decode the text, recognize its format, and call that format's reader."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

from roadverify.errors import InputError
from roadverify.files.decoding import bounded, decoded, require_bytes
from roadverify.files.detecting import reader_of
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.text import counted, some


def read_file(path: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """Everything in a file, or in standard input for "-". Errors are yielded, not raised."""
    try:
        if path == "-":
            data = bounded(sys.stdin.buffer)
        else:
            with open(path, "rb") as file:
                require_bytes(os.fstat(file.fileno()).st_size)
                data = bounded(file)
    except OSError as error:
        return iter([InputError(f"cannot be read: {error.strerror or error}")])
    except InputError as error:
        return iter([error])
    return read_bytes(data, options)


def read_bytes(data: bytes, options: ReadOptions) -> Iterator[Document | InputError]:
    """Each document, or the error that stands in its place. There is at least one of the two."""
    try:
        text, encoding = decoded(data, options.encoding)
    except InputError as error:
        return iter([error])
    return read_text(text, options, encoding)


def read_text(
    text: str, options: ReadOptions, encoding: str = "utf-8"
) -> Iterator[Document | InputError]:
    """The same for text that came in this encoding. An error shows the line that it names."""
    lines: list[str] = []
    for item in _items(text, options, encoding):
        if isinstance(item, InputError) and (at := re.search(r"\bline (\d{1,9})\b", str(item))):
            lines = lines or text.split("\n")
            shown = "".join(lines[int(at[1]) - 1 : int(at[1])]).strip()
            item = (
                InputError(f"{item} (line {at[1]} is {shown!r})") if 0 < len(shown) < 100 else item
            )
        yield item


def _items(text: str, options: ReadOptions, encoding: str) -> Iterator[Document | InputError]:
    try:
        if fenced := re.match(r"```\w*(\n.*\n)```\s*\Z", text, re.DOTALL):  # A block of Markdown.
            text = fenced[1]
        if not text or text.isspace():
            raise InputError("the input is empty")
        item = None
        for item in import_module(
            f"roadverify.files.syntax.{reader_of(text, options.format)}"
        ).read(text, options):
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
        letters = some(map(repr, document.color_names()))
        edges = counted(sum(map(len, document.successors)), "edge")
        parts = f"{counted(document.size, 'state')}, {edges}, and "
        parts += f"the letters {letters}" if letters else "no letters"
        said = f"read as {document.reading or 'JSON'}{in_encoding}: {parts}"
        document = replace(document, notes=(said, *document.notes))
    return document.completed(options.complete) if options.complete else document


def read_all(path: str, options: ReadOptions) -> list[Document]:
    """The documents of a file. Any error is raised, with the file's name."""
    documents = []
    for item in read_file(path, options):
        if isinstance(item, InputError):
            raise InputError(f"{label(path)}: {item}")
        documents.append(item)
    return documents


def read_one(path: str, options: ReadOptions) -> Document:
    """The only document of a file."""
    first, *others = read_all(path, options)
    if others:
        raise InputError(f"{label(path)}: it holds {len(others) + 1} graphs, and this takes one")
    return first


def label(path: str) -> str:
    """What to call a file in a message."""
    return "standard input" if path == "-" else path
