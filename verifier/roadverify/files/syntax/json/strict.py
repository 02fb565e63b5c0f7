"""Strict readings of decoded JSON values: `1.0` is the number 1, and `true` is not."""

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


def is_whole(value: Any) -> bool:
    """Whether the value is an integer, or a float that is exactly one."""
    return type(value) is int or (
        type(value) is float and value.is_integer() and abs(value) < 2**53
    )


def integer(value: Any, where: str) -> int:
    """The value, which must be an integer."""
    if not is_whole(value):
        raise InputError(f"{where}: expected a whole number, not {shown(value)}")
    return int(value)


def are_integer_rows(rows: list[Any]) -> bool:
    """Whether these are lists of ints as they stand. That is the usual case, and must be quick."""
    return set(map(type, rows)) == {list} and set(map(type, chain.from_iterable(rows))) == {int}


def integer_rows(value: Any, where: str) -> Rows:
    """The value, which must be a list of lists of integers."""
    rows = listed(value, where)
    if not are_integer_rows(rows):
        places = ((row, f"{where}, row {index}") for index, row in enumerate(rows))
        return [[integer(entry, place) for entry in listed(row, place)] for row, place in places]
    return rows


def name(value: Any, where: str) -> str:
    """A name, which may be written as a string or as an integer."""
    if type(value) is not str and not is_whole(value):
        raise InputError(f"{where}: a name must be a string or a whole number, not {shown(value)}")
    return value if type(value) is str else str(int(value))


def names(value: Any, where: str) -> tuple[str, ...]:
    """A list of different names."""
    found = tuple(name(entry, where) for entry in listed(value, where))
    if len(set(found)) != len(found):
        raise InputError(f"{where}: the name {Counter(found).most_common(1)[0][0]!r} occurs twice")
    return found
