"""JSON text: one object, several after each other, or JSON Lines."""

import json
import re
from collections.abc import Iterator
from typing import Any

from roadverify.errors import InputError
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document, Json
from roadverify.files.limits import MAX_VERTICES, ReadOptions, require_size
from roadverify.files.syntax.json import extras
from roadverify.files.syntax.json.own_format import FORMAT
from roadverify.files.syntax.json.shapes import document_of

_SPACE = re.compile(r"\s*")


def read(text: str, options: ReadOptions) -> Iterator[Document | InputError]:
    """Each object of the text. In JSON Lines, a bad line does not hide the lines after it."""
    _refuse_early(text)
    decoder = json.JSONDecoder(object_pairs_hook=without_duplicates)
    start = _skip_space(text, 0)
    line, counted, line_end, by_lines = 1, 0, -1, False
    while start < len(text):
        line, counted = line + text.count("\n", counted, start), start
        if line_end < start:
            line_end = text.find("\n", start) % (len(text) + 1)
        try:
            # Decoding a slice keeps the error of one line from running on into the next.
            value, end = _decode(
                decoder, text[start:line_end] if by_lines else text, start, by_lines
            )
        except InputError as error:
            yield InputError(f"line {line}, {error}" if by_lines else str(error))
            if not by_lines and not _looks_like_lines(text, line_end):
                return
            start, by_lines = _skip_space(text, line_end), True
            continue
        start = _skip_space(text, end)
        several = counted > 0 or start < len(text)
        by_lines = by_lines or (several and end <= line_end and _looks_like_lines(text, line_end))
        is_batch = isinstance(value, list) and value and all(isinstance(v, dict) for v in value)
        for item in value if is_batch else [value]:
            try:
                yield document_of(item, options)
            except InputError as error:
                yield InputError(f"line {line}: {error}") if several else error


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
    if document.word is not None:
        value["word"] = document.word
    if document.shortest:
        value["shortest"] = True
    numbers = {
        "length": document.length,
        "lower_bound": document.lower_bound,
        "rank": document.rank,
    }
    value |= {key: number for key, number in numbers.items() if number is not None}
    if claim := document.impossible:
        value["impossible"] = claim.reason.as_json() if claim.reason else True
        if claim.period is not None:
            value["impossible"]["period"] = claim.period
    value |= extras.as_json(document, table is not None)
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


def _decode(decoder: json.JSONDecoder, text: str, start: int, sliced: bool) -> tuple[Any, int]:
    try:
        value, end = decoder.raw_decode(text, 0 if sliced else start)
    except json.JSONDecodeError as error:
        place = f"column {error.colno}" if sliced else f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the nesting is too deep") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None
    return value, end + start * sliced


def _looks_like_lines(text: str, line_end: int) -> bool:
    """Whether the next line, too, is one whole object."""
    return bool(re.compile(r"\n\s*?(?<=\n)\{.*\}[ \t]*(\n|$)").match(text, line_end))


def _skip_space(text: str, start: int) -> int:
    space = _SPACE.match(text, start)
    return space.end() if space else start


def without_duplicates(pairs: list[tuple[str, Any]]) -> Json:
    """The hook that makes the decoder refuse a repeated key."""
    value: Json = {}
    for key, item in pairs:
        if key in value:
            raise InputError(f"the key {key!r} occurs twice in one object")
        value[key] = item
    return value
