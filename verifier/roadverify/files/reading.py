"""From bytes to documents: decode the text, recognize its format, and call that format's reader."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from importlib import import_module
from typing import IO

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous
from roadverify.files.document import Document
from roadverify.files.foreign import refuse_known_bytes, refuse_known_text
from roadverify.files.limits import MAX_BYTES, ReadOptions

READERS = {
    "json": "json.text",
    "jsonl": "json.text",
    "node-link": "json.text",
    "dot": "dot.graph",
    "jflap": "xml.jflap",
    "kiss2": "tables.kiss2",
    "table": "tables.integers",
    "graphml": "xml.graphml",
    "digraph6": "tables.digraph6",
    "csv": "tables.csv_graph",
    "tsv": "tables.csv_graph",
    "csv-edges": "tables.csv_graph",
    "csv-triples": "tables.csv_graph",
    "csv-table": "tables.csv_graph",
    "csv-rows": "tables.csv_graph",
    "json-rows": "json.text",
    "json-triples": "json.text",
    "json-edges": "json.text",
    "matrix": "tables.matrix",
    "gap": "tables.gap",
}

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_GAP = r"(?:\s+|//.*|#.*|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\(?s:.))*+"'
_DOT_NAME = rf"{_QUOTED}(?:{_GAP}\+{_GAP}{_QUOTED})*|<(?:[^<>]|<[^<>]*+>)*+>|[^\s{{,;/]*+"
_SIGNATURES = {
    "json": _GAP + r'(\{\s*("|\}|\Z|\'|\w+\s*:)|\[\s*([\[\]{]|\Z))',
    "graphml": r"\s*<(?s:.*?)(?<=<)(\w+:)?graphml\b",
    "jflap": r"\s*<(\?xml|!|structure\b)",
    "digraph6": r"\s*(>>digraph6<<|&[?-~]+[ \t]*(\n|\Z))",
    "matrix": r"\s*(?i:%%MatrixMarket)",
    "dot": rf"{_GAP}(?i:strict{_GAP})?(?i:digraph|graph)\b{_GAP}(?:{_DOT_NAME}){_GAP}\{{",
    "gap": r'(?:\s|#.*)*+(gap>\s*)?(LoadPackage.*\s*)?(\w+\s*:=\s*|return\s+)?Automaton\s*\(\s*"',
    "kiss2": r"(?:.*\n){0,50}?[ \t]*\.[iI][ \t]+\d|(?:.*\n)*?\.start_kiss",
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
    guessed = ""
    try:
        text, notes = _decoded(_unpacked(data))
        del data
        name = options.format or recognized(text)
        # These two have no signature, so an error may only mean that the file is something else.
        found, is_guess = False, options.format is None and name in ("csv", "table")
        guessed = f" (read as {name})" if is_guess else ""
        if is_guess or name == "csv-edges":
            items = import_module("roadverify.files.tables.grid").read(text, options, name)
        else:
            items = import_module(f"roadverify.files.{READERS[name]}").read(text, options)
        for item in items:
            found = True
            if isinstance(item, Document):
                item = item.noting(*notes)
                item = item.completed(options.complete) if options.complete else item
            yield item
        if not found:
            raise InputError(f"there is no graph in it, read as {name}")
    except InputError as error:
        yield error if isinstance(error, Ambiguous) else InputError(f"{error}{guessed}")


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


def recognized(text: str) -> str:
    """The name of the text's format. File names play no part."""
    head = text[:100_000] if text[:1].strip() else text.lstrip()[:100_000]
    refuse_known_text(head)
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head):
            return name
    from roadverify.files.tables.integers import title_of

    plain = re.sub(r"#.*", "", head).lstrip()
    title = title_of(plain[:2000])
    if title is not None and not re.search(
        r"[\t,;].*\n\s*\Z|(?i:source|from)\W+(?i:t\w+)\s*\Z", title
    ):
        return "table"
    return "csv"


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


def _decoded(data: bytes) -> tuple[str, list[str]]:
    """Unicode in any of its encodings, or else Windows-1252. All line ends become "\\n"."""
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 0 in data[:2] and data[:2].strip(b"\0"):
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    notes = []
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        try:
            text = data.decode("cp1252" if encoding == "utf-8" else encoding)
        except UnicodeDecodeError:
            raise InputError(f"byte {error.start}: this is not {encoding} text") from None
        notes.append("the file is not UTF-8, and was read as Windows-1252")
    if "\0" in text:
        raise InputError("this is not a text file (a spreadsheet must be saved as CSV)")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    if text.startswith("```"):
        text = re.sub(r"(?m)^```\w*[ \t]*$", "", text)
    if not text or text.isspace():
        raise InputError("the input is empty")
    return text, notes
