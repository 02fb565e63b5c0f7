"""Small helpers for the words of a message."""

import json
import re
import reprlib
from collections.abc import Iterable, Sequence

_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxtuple = 8
_SHORT.maxstring = 200
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"(?!\S)|\S+')


def counted(count: int, noun: str, plural: str = "") -> str:
    """A number and its noun.

    >>> counted(1, "edge"), counted(2000, "vertex", "vertices")
    ('1 edge', '2,000 vertices')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def printable(text: str) -> str:
    """Spell out control characters, so that a name cannot drive the terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def some(items: Iterable[str], shown: int = 12, between: str = ", ") -> str:
    """The first items of a list, and how many more there are.

    >>> some("abcde", 2)
    'a, b, and 3 more'
    """
    listed = list(items)
    if len(listed) > shown:
        listed[shown:] = [f"and {len(listed) - shown:,} more"]
    return between.join(listed)


def short_repr(value: object, *attributes: str) -> str:
    """The name of the value's class with these attributes, each cut short, and none if empty."""
    found = ((name, getattr(value, name)) for name in attributes)
    shown = (f"{name}={_SHORT.repr(each)}" for name, each in found if each is not None)
    return f"{type(value).__name__}({', '.join(shown)})"


def as_typed(letters: Sequence[str], alphabet: Iterable[str]) -> str:
    """A word as `verify --word` takes it. If a name has a space, names are quoted as in JSON.

    >>> as_typed(["go", "turn left"], ["go", "turn left"])
    'go "turn left"'
    """
    awkward = {x for x in alphabet if not x or " " in x or not x.isprintable()}
    quoted = {x for x in letters if x in awkward or (awkward and x.startswith('"'))}
    return " ".join(
        json.dumps(x, ensure_ascii=not x.isprintable()) if x in quoted else x for x in letters
    )


def unquoted(word: str) -> list[str]:
    """Undo `as_typed` for a word with quotes. A name that is badly quoted stays as it is."""

    def name(token: str) -> str:
        try:
            return str(json.loads(token)) if token.startswith('"') else token
        except ValueError:
            return token

    return list(map(name, _TOKEN.findall(word)))
