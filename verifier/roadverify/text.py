"""Small helpers for the words of a message."""

from collections.abc import Iterable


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
