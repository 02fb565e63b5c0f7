"""The ways in which one label can name letters. Each gives None for a label of another kind."""

import re
from collections.abc import Callable
from functools import partial

Letters = list[tuple[str, str]]  # Each letter with its output, which may be empty.
Splitter = Callable[[str], list[str]]

BREAK = "\v"
"""Stands for the <br/> of an HTML label, after which LearnLib writes an output."""

EMPTY_MOVES = ("ε", "ϵ", "λ", "eps", "epsilon")

_LINE = re.compile(r"\\[nlr]|[\n\v]|<[bB][rR] ?/?>")


def whole(text: str) -> list[str]:
    """The text as one letter."""
    return [text.strip()]


def by_lines(text: str) -> list[str]:
    """One letter on each line."""
    return [line.strip() for line in _LINE.split(text) if line.strip()] or [text]


def by_commas(text: str, marks: str = ",") -> list[str]:
    """Letters between marks that stand outside all brackets.

    >>> by_commas("0, 1"), by_commas("ACK(V,0)"), by_commas(",")
    (['0', '1'], ['ACK(V,0)'], [','])
    """
    cuts, depth = [-1], 0
    for mark in re.finditer(rf"[{marks}()\[\]{{}}]", text):
        depth = max(0, depth + int(mark[0] in "([{") - int(mark[0] in ")]}"))
        if mark[0] in marks and not depth:
            cuts.append(mark.start())
    parts = [text[a + 1 : b].strip() for a, b in zip(cuts, [*cuts[1:], len(text)], strict=True)]
    return parts if all(parts) else whole(text)


def by_lines_and(marks: str, text: str) -> list[str]:
    """Letters between line breaks and marks. A line may end in a mark."""
    lines = by_lines(text)
    lines = [line.rstrip(marks) or line for line in lines[:-1]] + lines[-1:]
    return [letter for line in lines for letter in by_commas(line, marks)]


def plain(split: Splitter, label: str) -> Letters:
    """Letters without outputs."""
    return [(letter, "") for letter in split(label)]


def mealy(split: Splitter, label: str) -> Letters:
    """Inputs, a slash and an output, once or on each line."""
    if BREAK in label:
        inputs, _, output = label.partition(BREAK)
        return [(letter.strip(), output.strip()) for letter in inputs.split(" | ")]
    parts = [line.partition("/") for line in by_lines(label)]
    if "/" not in _LINE.sub("", label):
        return plain(split, label)
    if not all(inputs.strip() and slash for inputs, slash, _ in parts):
        inputs, slash, output = label.partition("/")
        parts = [(re.sub(r"\\[nlr]\s*$", "", inputs), slash, output)]
    if not parts[0][0].strip():
        return [(label, "")]
    return [(letter, output.strip()) for inputs, _, output in parts for letter in split(inputs)]


def _slashed(split: Splitter, label: str) -> Letters | None:
    return None if BREAK in label else mealy(split, label)


def mealy_list(label: str) -> Letters | None:
    """Several of `in/out`. A letter without a slash shares the next output."""
    found: Letters = []
    waiting: list[str] = []
    for part in by_lines_and(",;|", label):
        letter, slash, output = map(str.strip, part.partition("/"))
        if not letter:
            return None
        waiting.append(letter)
        if slash:
            found += [(each, output) for each in waiting]
            waiting = []
    return found + [(letter, "") for letter in waiting]


def transducer(label: str) -> Letters | None:
    """One or several of `in:out`, each perhaps with `/weight`."""
    parts = [re.fullmatch(r"([^:]+):([^/]*)(/.*)?", part) for part in by_lines_and(",|", label)]
    found = [(part[1].strip(), part[2].strip()) for part in parts if part]
    return found if len(found) == len(parts) else None


def by_ranges(text: str) -> list[str]:
    """Letters between commas, where `1-3` and `[a-c]` stand for three each.

    >>> by_ranges("[9-11], x, [a-b]")
    ['9', '10', '11', 'x', 'a', 'b']
    """
    letters: list[str] = []
    for part in by_lines_and(",", text):
        if ends := re.fullmatch(r"\[?(\d{1,4})-(\d{1,4})\]?", part):
            letters += [*map(str, range(int(ends[1]), int(ends[2]) + 1))] or [part]
        elif ends := re.fullmatch(r"\[?(.)-(.)\]?", part):
            letters += [*map(chr, range(ord(ends[1]), ord(ends[2]) + 1))] or [part]
        else:
            letters.append(part)
    return letters


_BARS, _LINES_AND_COMMAS = partial(by_lines_and, "|"), partial(by_lines_and, ",")

READINGS: dict[str, list[Callable[[str], Letters | None]]] = {
    "mealy": [partial(mealy, by_commas), partial(mealy, whole)],
    "mealy-list": [mealy_list],
    "commas": [partial(plain, by_commas)],
    "lines": [
        partial(plain, _LINES_AND_COMMAS),
        partial(plain, by_lines),
        partial(_slashed, by_lines),
    ],
    "bars": [partial(plain, _BARS), partial(_slashed, _BARS)],
    "transducer": [transducer],
    "literal": [partial(plain, whole)],
    "spaces": [partial(plain, str.split)],
    "ranges": [partial(plain, by_ranges)],
}
"""For each value of --labels, its variants. The first that fits a file best is taken."""


def is_one_letter(name: str) -> bool:
    """Whether the usual reading takes this label for just this letter."""
    return bool(name) and mealy(by_commas, name.strip()) == [(name, "")]


def is_beyond_doubt(name: str) -> bool:
    """Whether every reading takes this label for just this letter."""
    has_syntax = re.search(r"[|:;/\\\n\v<]|^\[?(.-.|\d+-\d+)\]?$", name)
    return not has_syntax and name not in EMPTY_MOVES and is_one_letter(name)
