"""From bytes to documents: decode the text, recognize its format, and call that format's reader."""

import io
import json
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from typing import IO

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.foreign import refuse_known_bytes, refuse_known_text
from roadverify.files.limits import MAX_BYTES, ReadOptions
from roadverify.text import counted, some

READERS = {
    **dict.fromkeys(("json", "jsonl", "node-link"), "json.text"),
    **dict.fromkeys(("json-rows", "json-triples", "json-edges"), "json.text"),
    **dict.fromkeys(("csv", "tsv", "csv-edges", "csv-triples"), "tables.reading"),
    **dict.fromkeys(("csv-table", "csv-rows", "matrix"), "tables.reading"),
    "dot": "dot.graph",
    "jflap": "xml.jflap",
    "graphml": "xml.graphml",
    "kiss2": "tables.kiss2",
    "table": "tables.integers",
    "digraph6": "tables.digraph6",
    "gap": "tables.gap",
}

_GAP = r"(?:\s+|//.*|#.*|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\(?s:.))*+"'
_DOT_NAME = rf"{_QUOTED}(?:{_GAP}\+{_GAP}{_QUOTED})*|<(?:[^<>]|<[^<>]*+>)*+>|[^\s{{,;/]*+"
_SIGNATURES = {
    "json.text": _GAP + r'(\{\s*("|\}|\Z|\'|\w+\s*:)|\[\s*([\[\]{]|\Z))',
    "xml.graphml": r"\s*<(?s:.*?)(?<=<)(\w+:)?graphml\b",
    "xml.jflap": r"\s*<(\?xml|!|structure\b)",
    "tables.digraph6": r"\s*(>>digraph6<<|&[?-~]+[ \t]*(\n|\Z))",
    "tables.market": r"\s*(?i:%%MatrixMarket)",
    "dot.graph": rf"{_GAP}(?i:strict{_GAP})?(?i:digraph|graph)\b{_GAP}(?:{_DOT_NAME}){_GAP}\{{",
    "tables.gap": r"(?:\s|#.*)*+(gap>\s*)?(LoadPackage.*\s*)?"
    r'(\w+\s*:=\s*|return\s+)?Automaton\s*\(\s*"',
    "tables.kiss2": r"(?:.*\n){0,50}?[ \t]*\.[iI][ \t]+\d|(?:.*\n)*?\.start_kiss",
    "tables.networkx_list": r"\S+ \S+ \{.*\}(\n|\Z)",
}


def read_file(path: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """Everything in a file, or in standard input for "-". Errors are yielded, not raised."""
    try:
        if path == "-":
            data = _bounded(sys.stdin.buffer)
        else:
            with open(path, "rb") as file:
                _require_bytes(os.fstat(file.fileno()).st_size)
                data = _bounded(file)
    except OSError as error:
        return iter([InputError(f"cannot be read: {error.strerror or error}")])
    except InputError as error:
        return iter([error])
    return read_bytes(data, options)


def read_bytes(data: bytes, options: ReadOptions) -> Iterator[Document | InputError]:
    """Each document, or the error that stands in its place. There is at least one of the two."""
    try:
        return read_text(_decoded(_unpacked(data)), options)
    except InputError as error:
        return iter([error])


def read_text(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """The same for text. An error shows the line that it names."""
    lines: list[str] = []
    for item in _items(text, options):
        if isinstance(item, InputError) and (at := re.search(r"\bline (\d{1,9})\b", str(item))):
            lines = lines or text.split("\n")
            shown = "".join(lines[int(at[1]) - 1 : int(at[1])]).strip()
            item = (
                InputError(f"{item} (line {at[1]} is {shown!r})") if 0 < len(shown) < 100 else item
            )
        yield item


def _items(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    try:
        if fenced := re.match(r"```\w*(\n.*\n)```\s*\Z", text, re.DOTALL):  # A block of Markdown.
            text = fenced[1]
        if not text or text.isspace():
            raise InputError("the input is empty")
        item = None
        for item in import_module(f"roadverify.files.syntax.{_reader(text, options)}").read(
            text, options
        ):
            yield _finished(item, options) if isinstance(item, Document) else item
        if item is None:
            raise InputError("there is no graph in it")
    except InputError as error:
        yield error


def _finished(document: Document, options: ReadOptions) -> Document:
    """Apply the flags that hold for every format, and say what was read."""
    is_answer = not document.reading and (document.colored or document.impossible)
    if options.label_key == "none" and not is_answer:
        machine = replace(document.machine, outputs={})
        document = replace(document, colored=False, labels=None, colors=None, machine=machine)
    document = document.two_way() if options.two_way and not is_answer else document
    if document.reading:
        letters = some(map(repr, document.color_names()))
        edges = counted(sum(map(len, document.successors)), "edge")
        parts = f"{counted(document.size, 'state')}, {edges}, and "
        parts += f"the letters {letters}" if letters else "no letters"
        document = replace(
            document, notes=(f"read as {document.reading}: {parts}", *document.notes)
        )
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


def _reader(text: str, options: ReadOptions) -> str:
    """The module that reads this text. File names play no part."""
    if options.format not in (None, "matrix", "csv-edges"):
        return READERS[str(options.format)]
    head = text[:100_000] if text[:1].strip() else text.lstrip()[:100_000]
    refuse_known_text(head)
    found = (module for module, signature in _SIGNATURES.items() if re.match(signature, head))
    return next(found, "tables.reading")


def _bounded(file: IO[bytes] | io.BufferedIOBase) -> bytes:
    chunks: list[bytes] = []
    size = 0
    while chunk := file.read(2**24):
        size += len(chunk)
        _require_bytes(size)
        if not chunks and not chunk[:4096].strip(b"\0"):
            raise InputError("this is not a text file")
        chunks.append(chunk)
    return b"".join(chunks)


def _unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        import gzip
        import zlib

        try:
            data = _bounded(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"not a valid gzip file: {error}") from None
    refuse_known_bytes(data)
    return data


def _require_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the input is past the limit of {MAX_BYTES:,} bytes")


def _decoded(data: bytes) -> str:
    """Unicode in any of its encodings, or else what XML declares, or else Windows-1252."""
    if not data:
        raise InputError("the input is empty")
    from bs4.dammit import EncodingDetector, UnicodeDammit

    declared = EncodingDetector.find_declared_encoding(data)
    encodings = [json.detect_encoding(data), declared or "utf-8", "windows-1252"]
    found = UnicodeDammit(data, user_encodings=encodings)
    text = io.StringIO(found.unicode_markup, newline=None).read()
    if "\0" in text or not str(found.original_encoding).startswith(("utf", *encodings)):
        raise InputError("this is not a text file (a spreadsheet must be saved as CSV)")
    if text.startswith("\ufeff") or text.endswith("\x1a"):
        raise InputError("it has a second byte order mark, or ends in Ctrl-Z; remove that")
    return text
