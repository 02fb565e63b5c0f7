"""The keys of our JSON that describe a graph, such as "names". No verdict depends on them."""

from collections.abc import Callable
from dataclasses import replace
from math import isfinite
from typing import Any

from roadverify.files.document import Document, Json, Machine


def extras_as_json(document: Document) -> Json:
    """The keys that the document needs."""
    machine = document.machine
    parts = {
        "start": list(machine.start),
        "accepting": list(machine.accepting),
        "outputs": [[v, c, text] for (v, c), text in sorted(machine.outputs.items())],
        "state_outputs": sorted(map(list, machine.state_outputs.items())),
    }
    value = {key: getattr(document, key) for key in EXTRAS}
    value["machine"] = {key: part for key, part in parts.items() if part}
    return {key: part for key, part in value.items() if part}


def with_extras(document: Document, value: Json) -> Document:
    """A key that does not have our form is someone else's, and is ignored with a note."""
    for key, read in EXTRAS.items():
        if key in value:
            try:
                document = replace(document, **{key: read(value[key], document)})
            except (TypeError, ValueError, AttributeError, OverflowError):
                document = document.noting(f"ignored the key {key!r}, which does not fit the graph")
    return document


def _below(number: Any, limit: int) -> int:
    if type(number) is not int or not 0 <= number < limit:
        raise ValueError(number)
    return number


def _machine(found: Any, document: Document) -> Machine:
    size, colors = document.size, document.color_count
    if not set(found.keys()) <= {"start", "accepting", "outputs", "state_outputs"}:
        raise ValueError(found)
    outputs = [(v, c, text) for v, c, text in found.get("outputs", ()) if text != ""]
    return Machine(
        tuple(_below(v, size) for v in found.get("start", ())),
        tuple(_below(v, size) for v in found.get("accepting", ())),
        {(_below(v, size), _below(c, colors)): str(text) for v, c, text in outputs},
        {_below(v, size): str(text) for v, text in found.get("state_outputs", ()) if text != ""},
    )


def _names(found: Any, document: Document) -> list[str] | None:
    if not isinstance(found, list) or list(map(type, found)) != [str] * document.size:
        raise ValueError(found)
    return found if any(found) else None


def _projection(found: Any, document: Document) -> str:
    if not isinstance(found, str):
        raise ValueError(found)
    return found


def _edge_names(found: Any, document: Document) -> list[list[str]] | None:
    if [len(row) for row in found if isinstance(row, list)] != list(map(len, document.successors)):
        raise ValueError(found)
    names = [list(map(str, row)) for row in found]
    return names if any(map(any, names)) else None


def _positions(found: Any, document: Document) -> list[list[float]]:
    numbers = [number for x, y in found for number in (x, y)]
    are_numbers = set(map(type, numbers)) <= {int, float} and all(map(isfinite, numbers))
    if len(found) != document.size or not are_numbers:
        raise ValueError(found)
    return list(map(list, found))


EXTRAS: dict[str, Callable[[Any, Document], Any]] = {
    "names": _names,
    "machine": _machine,
    "edge_names": _edge_names,
    "positions": _positions,
    "projection": _projection,
}
