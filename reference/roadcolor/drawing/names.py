"""Short labels that still tell long names apart, and how wide they are."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import takewhile
from unicodedata import combining, east_asian_width

from roadverify.text import printable


def short_labels(names: Sequence[str], length: int) -> list[str]:
    """A different label of about `length` characters for each name.

    >>> short_labels(["Lexington Avenue & 44th Street", "Lexington Avenue & 45th Street"], 12)
    ['44th', '45th']
    """
    full = list(map(printable, names))
    long = [name for name in full if len(name) > length]
    shared = set.intersection(*(set(name.split()) for name in long)) if len(long) > 1 else set()
    telling = [
        " ".join(word for word in name.split() if word not in shared) or name
        if len(name) > length
        else name
        for name in full
    ]
    labels = [_cut(name, length) for name in telling]
    alike = defaultdict(list)
    for index, label in enumerate(labels):
        alike[label].append(index)
    for group in alike.values():
        columns = zip(*(telling[index] for index in group), strict=False)
        start = len(list(takewhile(lambda column: len(set(column)) == 1, columns)))
        for index in group if len(group) > 1 else ():
            if len(name := telling[index]) > length:
                labels[index] = f"{name[:3]}…{name[max(3, start - 2) :][: length - 5]}…"
    while len(uses := Counter(labels)) < len(labels):
        labels = [f"{x} #{index}" if uses[x] > 1 else x for index, x in enumerate(labels)]
    return labels


def width_of(label: str) -> float:
    """A generous guess at the width of a label, in multiples of the font's size."""

    def width(character: str) -> float:
        if east_asian_width(character) in "WF" or character in "MWmw@%…":
            return 1.05
        return 0.64 if character.isascii() and not character.isupper() else 0.76

    return sum(width(character) for character in label if not combining(character))


def _cut(name: str, length: int) -> str:
    return name if len(name) <= length else f"{name[: length // 2]}…{name[1 - length // 2 :]}"
