"""From a file of JSON to the records of the rules. This is trusted, so it guesses nothing.

Whatever passes holds only natural numbers, which is all that the rules are proved for.
"""

import json
import os
import sys
from array import array
from collections.abc import Collection, Sequence
from contextlib import nullcontext
from functools import cache
from itertools import chain
from typing import Any, get_args, get_origin, get_type_hints

from .kinds import FORMAT, FORMAT_2, FORMAT_3, FORMAT_4, FORMAT_5, KINDS, kind_named
from .rules.records import Certificate, Graph, Row, Table, Word

Names = Sequence[str] | None  # Without names, the name of a state is its number.

MAX_BYTES = 10**9  # Parsing takes about ten times the size of a file in memory.
MAX_NUMBER = 2**32 - 1  # A search hands over its rows in arrays of 32 bits.
MAX_PRODUCTS = 5000  # Each product of a word is worked out as a map of all states.
MAX_PRODUCT_ENTRIES = 2 * 10**8  # All these maps together then take less than 2 GB.

# For each version of the format, the parts of a proof that only later versions have.
LATER_PARTS = {
    FORMAT: ["preimages", "distances", "walks", "refutation", "padding"],
    FORMAT_2: ["walks", "refutation", "padding"],
    FORMAT_3: ["padding"],
    FORMAT_4: [],
    FORMAT_5: [],
}


class NoCertificate(ValueError):
    """The input does not have the form of a certificate."""


def require(holds: bool, failure: str) -> None:
    if not holds:
        raise NoCertificate(failure)


def read_certificate(path: str) -> bytes:
    """The bytes of a file, or of standard input for "-"."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            size = 0 if path == "-" else os.fstat(file.fileno()).st_size
            require(size <= MAX_BYTES, f"it is past the limit of {MAX_BYTES:,} bytes")
            chunks: list[bytes] = []  # One read would ask for a buffer as large as the limit.
            while len(chunks) * 2**20 <= MAX_BYTES and (chunk := file.read(2**20)):
                chunks.append(chunk)
            return b"".join(chunks)
    except (OSError, AttributeError) as error:
        raise NoCertificate(f"it cannot be read: {error}") from None


def parse(data: bytes) -> Any:
    """The JSON value of a file. A key that occurs twice is refused."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key occurs twice in one object")
        return dict(pairs)

    def refuse(constant: str) -> None:
        require(False, f"{constant} is no number of JSON")

    require(len(data) <= MAX_BYTES, f"it is past the limit of {MAX_BYTES:,} bytes")
    try:
        return json.loads(data, object_pairs_hook=unique, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        raise NoCertificate(f"it cannot be read as JSON: {error}") from None


def decode(value: Any) -> Certificate:
    """The record that a JSON value stands for."""
    known = type(value) is dict and value.get("format") in list(LATER_PARTS)
    require(known, f'"format" is none of {", ".join(LATER_PARTS)}')
    if not (kind := kind_named(value.get("verdict"), value.get("claim", ""))):
        raise NoCertificate("its verdict or claim is unknown")
    require(value["format"] == kind.format, f'this kind has the "format" "{kind.format}"')
    tables = kind.tables.split()
    subject = next((key for key in tables if key in value), tables[0])
    required = [subject, "proof", *kind.required.split(), *(["claim"] if kind.claim else [])]
    allowed = ["format", "verdict", "vertices", "graph", *required, *kind.optional.split()]
    require_keys(value, required, allowed, "it")
    table = with_gaps(value[subject]) if kind.has_gaps else value[subject]
    size = len(decoded(Table, table, f'"{subject}"', 0))
    fields = {"kind": KINDS.index(kind), "table": [], "rank": 1}
    fields |= {key: value[key] for key in Certificate._fields if key in value}
    names = names_in(value, size, '"vertices"')
    if "graph" in value:
        fields["graph"] = placed(value["graph"], names, size)
    certificate: Certificate = decoded(Certificate, fields, "the certificate", size)
    for key in LATER_PARTS[kind.format]:
        failure = f'"proof" cannot have the key "{key}" in a {kind.format}'
        require(key not in value["proof"], failure)
    return certificate._replace(table=table)


def with_gaps(table: Any) -> Any:
    """Write each null as the number of rows. That number itself is made larger, to be no gap."""
    if type(table) is not list or set(map(type, table)) != {list}:
        return table
    gap = len(table)

    def entry(target: Any) -> Any:
        if target is None:
            return gap
        return gap + 1 if type(target) is int and target == gap else target

    return [list(map(entry, row)) for row in table]


def placed(graph: Any, names: Names, size: int) -> dict[str, Any]:
    """The certificate's graph, with the place of each of its vertices in the table."""
    require_keys(graph, ["successors"], ["vertices", *set(Graph._fields) - {"place"}], '"graph"')
    rows = graph["successors"]
    require(type(rows) is list, '"graph": "successors" must be a list')
    own = names_in(graph, len(rows), '"graph": "vertices"')
    allowed = {key: graph.get(key, False) for key in ("padded", "waiting")}
    return {"successors": rows, "place": positions(own, len(rows), names, size), **allowed}


def positions(names: Names, count: int, others: Names, size: int) -> Row:
    """Find each of `count` names among `size` others. A missing one is put past the end."""
    if names == others:
        return list(range(count))
    number = {name: index for index, name in enumerate(names_or_numbers(others, size))}
    return [number.get(name, size) for name in names_or_numbers(names, count)]


def names_or_numbers(names: Names, size: int) -> Sequence[str]:
    return names or list(map(str, range(size)))


def names_in(value: dict[str, Any], size: int, where: str) -> Names:
    names: Names = value.get("vertices")
    if "vertices" in value:
        texts = type(names) is list and set(map(type, names)) == {str}
        require(
            texts and len(names or ()) == len(set(names or ())) == size,
            f"{where} must name each vertex once",
        )
    return names


def require_keys(value: Any, required: list[str], allowed: list[str], where: str) -> None:
    require(type(value) is dict, f"{where} must be an object")
    if wrong := [key for key in required if key not in value]:
        raise NoCertificate(f"{where} lacks the key {wrong[0]!r}")
    if wrong := [key for key in value if key not in allowed]:
        raise NoCertificate(f"{where} cannot have the key {str(wrong[0])[:40]!r}")


@cache
def shape_of(kind: Any) -> tuple[Any, Any]:
    """For a list or a sequence, which of the two it is, and the type of its items."""
    return get_origin(kind), next(iter(get_args(kind)), None)


@cache
def fields_of(record: type) -> tuple[dict[str, Any], list[str]]:
    """The types of a record's fields, and the names of those that must be given."""
    types = get_type_hints(record)
    return types, [name for name, kind in types.items() if get_origin(kind) is not list]


def are_natural(numbers: Any) -> bool:
    """An unsigned array, in which a search may hand over a long row, holds nothing else."""
    if type(numbers) is array:
        return numbers.typecode in "BI"
    if type(numbers) is not list or not set(map(type, numbers)) <= {int}:
        return False
    return not numbers or (min(numbers) >= 0 and max(numbers) <= MAX_NUMBER)


def decoded(kind: Any, value: Any, where: str, size: int) -> Any:
    """The value as one of the types in rules/records.py. `size` is the number of states."""
    container, item_kind = shape_of(kind)
    if container is Sequence and item_kind is int:
        require(are_natural(value), f"{where} must be a list of whole numbers from 0 to 2^32 - 1")
    elif kind is int or kind is bool:
        fits = type(value) is kind and 0 <= value <= MAX_NUMBER
        require(fits, f"{where} must be {'a natural number' if kind is int else 'true or false'}")
    elif container is list:
        return [decoded(item_kind, value, where, size)]
    elif container:
        require(type(value) is list, f"{where} must be a list")
        if kind != Table or set(map(type, value)) != {list}:
            return [decoded(item_kind, item, f"an entry of {where}", size) for item in value]
        decoded(Row, list(chain.from_iterable(value)), f"each row of {where}", size)
    else:
        types, required = fields_of(kind)
        require_keys(value, required, list(types), where)
        value = kind(
            *[decoded(t, value[k], f'"{k}"', size) if k in value else [] for k, t in types.items()]
        )
        limit = min(MAX_PRODUCTS, MAX_PRODUCT_ENTRIES // max(size, 1))
        require(kind is not Word or len(value.products) <= limit, "a word has too many products")
    return value


def in_usual_order(names: Collection[str]) -> list[str]:
    """The names in the order in which they came, unless they are just the numbers from 0."""
    numbers = list(map(str, range(len(names))))
    return numbers if set(names) == set(numbers) else list(names)
