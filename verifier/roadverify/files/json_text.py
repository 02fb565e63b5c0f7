"""JSON text: one value, or several after each other."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from roadverify.errors import InputError, NotJson
from roadverify.files import extras
from roadverify.files.document import NO_COLOR, Document, Json
from roadverify.files.limits import MAX_VERTICES, ReadOptions, require_size
from roadverify.files.own_format import FORMAT, from_value, is_plainly_ours

_NO_SPACE = re.compile(r"\S")


def read(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """Each value of the text, and each object of a value that is a list of objects."""
    _refuse_early(text)
    decoder = json.JSONDecoder(object_pairs_hook=without_duplicates)
    end = 0
    while start := _NO_SPACE.search(text, end):
        value, end = _decode(decoder, text, start.start())
        is_batch = isinstance(value, list) and value and all(isinstance(v, dict) for v in value)
        for item in value if is_batch else [value]:
            try:
                yield _document_of(item, options)
            except InputError as error:
                yield error


def _document_of(value: Any, options: ReadOptions) -> Document:
    """Our own format is read directly. Only other JSON loads the code that works out its shape."""
    has_a_layout = options.columns or options.format not in (None, "json", "jsonl")
    if is_plainly_ours(value) and not has_a_layout:
        with suppress(InputError):  # Rows that are wrong in our format may be right in another.
            return from_value(value, options.first_state)
    from roadverify.files.syntax.json import shapes

    return shapes.document_of(value, options)


def write(document: Document) -> tuple[str, list[str]]:
    """One line of JSON. It can hold all that a document can."""
    value: Json = {"format": FORMAT}
    table = document.table()
    if document.vertices or (document.colored and table is None):
        value["vertices"] = document.vertex_names()
    if document.colors and document.colors != tuple(map(str, range(document.color_count))):
        value["colors"] = document.colors
    if not document.colored:
        value["successors"] = document.successors
    elif table is not None:
        value["transitions"] = table
    else:
        value["colors"] = document.color_names()
        value["edges"] = [
            [document.vertex(s), document.vertex(t), None if c == NO_COLOR else document.color(c)]
            for s, t, c in document.edges()
        ]
    value |= document.claims() | extras.extras_as_json(document)
    return json.dumps(value) + "\n", []


def _refuse_early(text: str) -> None:
    """Count brackets and commas, so that a graph far past the limits is never built."""
    if len(text) < 3 * MAX_VERTICES or text.count("{") > 1:
        return
    if '"edges"' in text:
        require_size(0, text.count("[") - 8)
    else:
        only_rows = not any(f'"{key}"' in text for key in ("vertices", "colors", "word"))
        tables = max(text.count('"successors"') + text.count('"transitions"'), 1)
        require_size(text.count("[") // tables - 8, only_rows * text.count(",") // tables - 8)


def _decode(decoder: json.JSONDecoder, text: str, start: int) -> tuple[Any, int]:
    try:
        return decoder.raw_decode(text, start)
    except json.JSONDecodeError as error:
        raise NotJson(error.lineno, error.colno, error.msg) from None
    except RecursionError:
        raise InputError("the nesting is too deep") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None


def without_duplicates(pairs: list[tuple[str, Any]]) -> Json:
    """The hook that makes the decoder refuse a repeated key."""
    value: Json = {}
    for key, item in pairs:
        if key in value:
            raise InputError(f"the key {key!r} occurs twice in one object")
        value[key] = item
    return value
