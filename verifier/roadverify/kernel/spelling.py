"""A word as a user types it, such as "a b a", "0,1,1" or "011"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .decoding import Names
from .rules.records import Table


class Misspelt(ValueError):
    """The letters are no word of these colors."""


class Alphabet(NamedTuple):
    """The names of the colors. If it `is_open`, they are only numbers, and a word may name them."""

    names: Sequence[str]
    is_open: bool = False


def alphabet_of(rows: Table, labels: Names) -> Alphabet:
    """The labels of a graph name its colors only if there is one for each color."""
    degree = max(map(len, rows), default=0)
    if labels and len(labels) == degree:
        return Alphabet(labels)
    return Alphabet(list(map(str, range(degree))), is_open=True)


def letters_in(text: str, alphabet: Alphabet) -> list[str]:
    """Names with spaces between them, or commas, or nothing if all are single characters."""
    by_spaces = text.split()
    by_commas = [name.strip() for name in text.split(",")]
    characters = list("".join(by_spaces))
    readings = [by_spaces, by_commas]
    if all(len(name) == 1 for name in alphabet.names):
        readings.append(characters)
    for letters in readings:
        if set(letters) <= set(alphabet.names):
            return letters
    if "," in text:
        return by_commas
    return characters if alphabet.is_open and len(by_spaces) == 1 else by_spaces


def colors_for(letters: Sequence[str], alphabet: Alphabet) -> list[int]:
    """The color of each letter. New names take the colors in the order in which they occur."""
    names = alphabet.names
    if alphabet.is_open:
        if all(re.fullmatch("0|[1-9][0-9]{0,8}", letter) for letter in letters):
            return list(map(int, letters))
        if any(re.fullmatch("[0-9]*", letter) for letter in letters):
            raise Misspelt("the letters must be all names, or all numbers such as 0, 1 and 2")
        names = list(dict.fromkeys(letters))
    color = {name: number for number, name in enumerate(names)}
    if unknown := [letter for letter in letters if letter not in color]:
        raise Misspelt(f"{unknown[0]!r} is not one of the colors {list(names)[:20]}")
    return [color[letter] for letter in letters]
