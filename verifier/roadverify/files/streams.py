"""JSON Lines that are read as they come, and an input as a part of the line that answers it."""

import json
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from typing import BinaryIO

from roadverify.errors import InputError
from roadverify.files.decoding import bounded
from roadverify.files.document import Document, Json
from roadverify.files.limits import ReadOptions
from roadverify.files.reading import read_bytes
from roadverify.files.writing import render

_LONGEST_LINE = 2**16  # A line is parsed twice, so a large graph is left to the usual reader.


def read_stream(path: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """What `read_file` gives. While each line is a whole JSON object, none waits for the next."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            yield from _items(file, options)
    except OSError as error:
        yield InputError(f"cannot be read: {error.strerror or error}")
    except InputError as error:
        yield error


def _items(file: BinaryIO, options: ReadOptions) -> Iterator[Document | InputError]:
    number = 0
    while _is_an_object(line := file.readline(_LONGEST_LINE)):
        number += 1
        for item in read_bytes(line, options):
            is_a_later_error = number > 1 and isinstance(item, InputError)
            yield InputError(f"line {number}: {item}") if is_a_later_error else item
    rest = line + bounded(file)
    if rest.strip() or not number:
        yield from read_bytes(b"\n" * number + rest, options)


def _is_an_object(line: bytes) -> bool:
    try:
        return line.startswith(b'{"') and line.endswith(b"\n") and bool(json.loads(line))
    except (ValueError, RecursionError):
        return False


def as_input(item: Document | InputError) -> Json | None:
    """The input in our own format, for the key "input". One that cannot be read has None."""
    return json.loads(render([item], "json")[0]) if isinstance(item, Document) else None
