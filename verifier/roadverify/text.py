"""Small helpers for the words of a message."""

import json
import re
import reprlib
import shlex
import sys
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum
from itertools import groupby
from typing import Any

_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxtuple = 8
_SHORT.maxstring = 200
_CONTROLS = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u206f\ud800-\udfff\ufeff\ufff9-\ufffb\ufffe\uffff]"
)
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"(?!\S)|\S+')

_LONGEST_RUN_SPELLED = 3  # Up to three equal letters are told apart at a glance.


def counted(count: int, noun: str, plural: str = "") -> str:
    """A number and its noun.

    >>> counted(1, "edge"), counted(2000, "vertex", "vertices")
    ('1 edge', '2,000 vertices')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def between(least: int, most: int, noun: str) -> str:
    """A number that is known within bounds, and its noun.

    >>> between(3, 5, "letter"), between(1, 1, "letter")
    ('3 to 5 letters', '1 letter')
    """
    return counted(most, noun) if least == most else f"{least:,} to {counted(most, noun)}"


def printable(text: str) -> str:
    r"""Spell out what could drive a terminal, break a line or reorder the text around a name.

    Joiners and wide or no-break spaces are ordinary text, and stay.

    >>> printable("a\x1b\u202e"), printable("a\u200c\xa0b") == "a\u200c\xa0b"
    ('a\\x1b\\u202e', True)
    """
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def needs_quotes(name: str) -> bool:
    """Whether a list of names with spaces between them could not show this one as it is."""
    return name.split() != [name] or printable(name) != name


def some(items: Iterable[str], shown: int = 12, between: str = ", ") -> str:
    """The first items of a list, and how many more there are.

    >>> some("abcde", 2)
    'a, b, and 3 more'
    """
    listed = list(items)
    if len(listed) > shown:
        listed[shown:] = [f"and {len(listed) - shown:,} more"]
    return between.join(listed)


def in_runs(word: Iterable[int]) -> Iterator[tuple[int, int]]:
    """Each letter with the count 1, but a long run of one letter as that letter with its count.

    >>> list(in_runs([0, 0, 1, 1, 1, 1]))
    [(0, 1), (0, 1), (1, 4)]
    """
    for letter, run in groupby(word):
        count = len(list(run))
        yield from [(letter, 1)] * count if count <= _LONGEST_RUN_SPELLED else [(letter, count)]


def for_the_shell(words: Iterable[str]) -> str:
    """A line that the user's own shell splits into these words.

    On Windows, double quotes serve both cmd and PowerShell.
    """
    if sys.platform != "win32":
        return shlex.join(words)
    from subprocess import list2cmdline

    def quoted(word: str) -> str:
        if re.fullmatch(r"[\w.,/\\:=+-]+", word):
            return word
        # list2cmdline quotes only a word with a space, so it gets one, which is then taken out.
        return '"' + list2cmdline([f" {word}"])[2:]

    return " ".join(map(quoted, words))


def short_repr(value: object, *attributes: str) -> str:
    """The name of the value's class with these attributes, each cut short, and none if empty."""
    shown = []
    for name in attributes:
        found = getattr(value, name)
        if isinstance(found, Enum):
            found = found.value
        if found is not None:
            shown.append(f"{name}={_SHORT.repr(found)}")
    return f"{type(value).__name__}({', '.join(shown)})"


def as_text(certificate: Mapping[str, object]) -> str:
    """The file of a certificate, whose long rows may be packed in arrays."""
    return json.dumps(certificate, default=array.tolist, separators=(",", ":")) + "\n"


def as_typed(letters: Sequence[str], alphabet: Iterable[str]) -> str:
    """A word as `verify --word` takes it. If a name has a space, names are quoted as in JSON.

    >>> as_typed(["go", "turn left"], ["go", "turn left"])
    'go "turn left"'
    """
    awkward = set(filter(needs_quotes, alphabet))
    quoted = {x for x in letters if x in awkward or (awkward and x.startswith('"'))}
    typed = (json.dumps(x, ensure_ascii=printable(x) != x) if x in quoted else x for x in letters)
    return " ".join(typed)


def unquoted(word: str) -> list[str]:
    """Undo `as_typed` for a word with quotes. A name that is badly quoted stays as it is."""

    def name(token: str) -> str:
        try:
            return str(json.loads(token)) if token.startswith('"') else token
        except ValueError:
            return token

    return list(map(name, _TOKEN.findall(word)))


def as_json_data(value: Any) -> Any:
    """A copy in which arrays have become lists."""
    if isinstance(value, dict):
        return {key: as_json_data(item) for key, item in value.items()}
    if isinstance(value, array):
        return value.tolist()
    if isinstance(value, list):
        flat = not value or not isinstance(value[0], list | dict | array)
        return value.copy() if flat else list(map(as_json_data, value))
    return value
