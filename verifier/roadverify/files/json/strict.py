"""Strict readings of decoded JSON values: `true` and `1.0` are not the number 1."""

import reprlib
from collections import Counter
from itertools import chain
from typing import Any

from roadverify.errors import InputError
from roadverify.files.document import Rows


def shown(value: Any) -> str:
    """A value, short enough for a message."""
    return reprlib.repr(value)


def listed(value: Any, where: str) -> list[Any]:
    """The value, which must be a list."""
    if not isinstance(value, list):
        raise InputError(f"{where}: expected a list, not {shown(value)}")
    return value


def integer(value: Any, where: str) -> int:
    """The value, which must be an integer."""
    if type(value) is not int:
        raise InputError(f"{where}: expected a whole number, not {shown(value)}")
    return value


def integer_rows(value: Any, where: str) -> Rows:
    """The value, which must be a list of lists of integers."""
    rows = listed(value, where)
    if set(map(type, rows)) != {list} or set(map(type, chain.from_iterable(rows))) != {int}:
        for index, row in enumerate(rows):
            for entry in listed(row, f"{where}, row {index}"):
                if type(entry) is not int:
                    integer(entry, f"{where}, row {index}")
    return rows


def name(value: Any, where: str) -> str:
    """A name, which may be written as a string or as an integer."""
    if type(value) not in (str, int):
        raise InputError(f"{where}: a name must be a string or a whole number, not {shown(value)}")
    return str(value)


def names(value: Any, where: str) -> tuple[str, ...]:
    """A list of different names."""
    found = tuple(name(entry, where) for entry in listed(value, where))
    if len(set(found)) != len(found):
        raise InputError(f"{where}: the name {Counter(found).most_common(1)[0][0]!r} occurs twice")
    return found
