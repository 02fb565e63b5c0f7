"""The styles in which one label can name letters. Each gives None for a label of another kind."""

import re
from collections.abc import Callable

Letters = list[tuple[str, str]]  # Each letter with its output, which may be empty.

EMPTY_MOVES = ("ε", "ϵ", "λ", "eps", "epsilon", "<eps>", "<epsilon>", r"\e")

HTML_BREAK = re.compile(r"(?i)<br ?/?>")
_IN_AND_OUT = re.compile(r"((?:[^:]|::)++):([^/]*)(/.*)?")
_NEVER_SPLIT = r"</?\w[^<>\s]*>|<br />|'.'"  # A tag, or a character in quotes.


def _split(text: str, marks: str) -> list[str]:
    """The parts between those marks that stand outside brackets and tags.

    >>> _split("ACK(V,0),x", ","), _split("a [t/2]/<b>x</b>", "/"), _split("(/x", "/")
    (['ACK(V,0)', 'x'], ['a [t/2]', '<b>x</b>'], ['(', 'x'])
    """
    cuts: list[int] = []
    cuts_before_bracket: list[int] = []  # How many there were, for each bracket that is open.
    for token in re.finditer(rf"{_NEVER_SPLIT}|[{marks}()\[\]{{}}]", text):
        if token[0] in marks:
            cuts.append(token.start())
        elif token[0] in "([{":
            cuts_before_bracket.append(len(cuts))
        elif token[0] in ")]}" and cuts_before_bracket:
            del cuts[cuts_before_bracket.pop() :]
    if cuts_before_bracket and marks != "/":  # A bracket that stays open may still have an output.
        del cuts[cuts_before_bracket[0] :]
    starts, ends = [-1, *cuts], [*cuts, len(text)]
    return [text[start + 1 : end] for start, end in zip(starts, ends, strict=True)]


def _lines(text: str) -> list[str]:
    """The lines that are not blank."""
    lines = HTML_BREAK.sub("\n", text).split("\n")
    return [line.strip() for line in lines if line.strip()] or [text]


def _between(text: str, marks: str) -> list[str]:
    """The letters between marks. If one would be empty, as in ",", the text is one letter."""
    parts = [part.strip() for part in _split(text, marks)]
    return parts if all(parts) else [text.strip()]


def _on_each_line(text: str, marks: str) -> list[str]:
    """The letters between line breaks and marks. A line may end in a mark."""
    *upper, last = _lines(text)
    lines = [line.rstrip(marks) or line for line in upper] + [last]
    return [letter for line in lines for letter in _between(line, marks)]


def _at_the_slash(text: str) -> tuple[str, str | None]:
    """The inputs and the output. That is None if there is no slash, or nothing before it."""
    inputs, *rest = _split(text, "/")
    if not rest or not inputs.strip():
        return text, None
    return inputs.strip(), "/".join(rest).strip()


def _plain(letters: list[str]) -> Letters:
    return [(letter, "") for letter in letters]


def mealy(label: str) -> Letters:
    """Inputs, a slash and an output, once or on each line. LearnLib writes `a | b<br/>out`."""
    inputs, *below = HTML_BREAK.split(label, maxsplit=1)
    if below:
        return [(letter.strip(), below[0].strip()) for letter in inputs.split(" | ")]
    parts = list(map(_at_the_slash, _lines(label)))
    if any(output is None for _, output in parts):
        parts = [_at_the_slash(label)]
    return [(letter, output or "") for inputs, output in parts for letter in _between(inputs, ",")]


def _mealy_list(label: str) -> Letters:
    """Several of `in/out`. A letter without a slash shares the next output."""
    found: Letters = []
    waiting: list[str] = []
    for letter, output in map(_at_the_slash, _on_each_line(label, ",;|")):
        waiting.append(letter)
        if output is not None:
            found += [(each, output) for each in waiting]
            waiting = []
    return found + _plain(waiting)


def _transducer(label: str) -> Letters | None:
    """One or several of `in:out`, each perhaps with `/weight`."""
    parts = [_IN_AND_OUT.fullmatch(part) for part in _on_each_line(label, ",|")]
    found = [(part[1].strip(), part[2].strip()) for part in parts if part]
    return found if len(found) == len(parts) else None


def _ranges(label: str) -> Letters:
    """Letters between commas, where `1-3` and `[a-c]` stand for three each.

    >>> [letter for letter, _ in _ranges("[9-11], x, [a-b]")]
    ['9', '10', '11', 'x', 'a', 'b']
    """
    letters: list[str] = []
    for part in _on_each_line(label, ","):
        if ends := re.fullmatch(r"\[?(\d{1,4})-(\d{1,4})\]?", part):
            letters += [*map(str, range(int(ends[1]), int(ends[2]) + 1))] or [part]
        elif ends := re.fullmatch(r"\[?(.)-(.)\]?", part):
            letters += [*map(chr, range(ord(ends[1]), ord(ends[2]) + 1))] or [part]
        else:
            letters.append(part)
    return _plain(letters)


STYLES: dict[str, Callable[[str], Letters | None]] = {
    "literal": lambda label: _plain([label]),
    "commas": lambda label: _plain(_between(label, ",")),
    "lines": lambda label: _plain(_lines(label)),
    "bars": lambda label: _plain(_on_each_line(label, "|")),
    "mealy": mealy,
    "mealy-list": _mealy_list,
    "transducer": _transducer,
    "spaces": lambda label: _plain(label.split()),
    "ranges": _ranges,
}
"""The values of --labels. Where two read a file alike, a message names the earlier one."""


def is_beyond_doubt(name: str) -> bool:
    """Whether every style takes this label for just this letter."""
    agree = all(style(name) in (None, [(name, "")]) for style in STYLES.values())
    return agree and name not in EMPTY_MOVES
