"""The styles in which a label can name letters, and which one a file uses. See formats.md."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous, is_complete
from roadverify.flags import flag
from roadverify.text import some

Edges = Sequence[tuple[str, str, str]]  # A source, a target and a label.
Letters = list[tuple[str, str]]  # Each letter with its output, which may be empty.

LettersOf = dict[str, Letters]

_NEVER_ASSUMED = ("spaces", "ranges")  # Too many names hold a space or a hyphen.
_SIGNS = {  # What a label looks like if this style is meant.
    "lines": r"\n|<br",
    "bars": r"^[^/]*\|",
    "mealy-list": r"^[^/]*[\n|]|\n[^/\n]*(\n|$)|(^|\n)[^/\n]*/[^,;|\n]*[,;|].*/",
    "spaces": r"^\w( \w)+$",
    "ranges": r"\[\w+-\w+\]",
}
_UNSPLIT_LETTER = re.compile(r"\n|<br| [|/] ")
_UNSPLIT_OUTPUT = re.compile(r"\n|^[^,;|]*[,;|].*/")
_PHRASE = re.compile(r"\w{3}[^,]*,\s")


EMPTY_MOVES = ("ε", "ϵ", "λ", "eps", "epsilon", "<eps>", "<epsilon>", r"\e")

HTML_BREAK = re.compile(r"(?i)<br ?/?>")
_IN_AND_OUT = re.compile(r"((?:[^:]|::)++):([^/]*)(/.*)?")
_NEVER_SPLIT = r"</?\w[^<>\s]*>|<br />|'.'"  # A tag, or a character in quotes.


class Reading(NamedTuple):
    """The letters of each label in one style."""

    style: str
    letters: LettersOf
    is_complete: bool
    size: int  # The number of letters in all different labels.
    shape: list[list[int]]  # It is equal for two readings that only name the letters differently.


def read_labels(
    edges: Edges, chosen: str | None, ours: bool, in_cells: bool
) -> tuple[LettersOf, list[str]]:
    """The letters of each label, and notes. `ours` says that the file is laid out as we write."""
    labels = list(dict.fromkeys(label for _, _, label in edges))
    letters = _letters(chosen or ("literal" if in_cells else "mealy"), labels)
    if letters is None:
        raise InputError(f"{flag('--labels', chosen)} cannot read all labels of this file")
    if chosen or all(map(str.isalnum, labels)) or (in_cells and is_an_automaton(letters, edges)):
        return letters, []
    merged = _merged_label(letters, edges)
    if ours and not merged and all(len(found) == 1 for found in letters.values()):
        return letters, _notes(letters)

    readings = list(_different_readings(labels, edges))
    literal, usual = readings[0], next(each for each in readings if each.letters == letters)
    fitting = [each for each in readings if _fits(each, usual)]
    if usual in fitting and not _may_hide_letters(letters):
        return letters, _notes(letters)
    if fitting and usual not in fitting and all(x.shape == fitting[0].shape for x in fitting):
        said = f"the labels are read as by {flag('--labels', fitting[0].style)}, which fits"
        return fitting[0].letters, [*_notes(fitting[0].letters), said]
    rivals = [each for each in readings if _is_possible(each, usual)]
    if (label := merged or _split_phrase(letters)) or rivals:
        raise _question([usual, *rivals, literal], label)
    return letters, _notes(letters)


def _question(offered: list[Reading], label: str | None) -> Ambiguous:
    """It shows this label, or else one on which the most readings differ."""
    labels = [label] if label else offered[0].letters
    label = max(labels, key=lambda x: len({_shown(each.letters[x]) for each in offered}))
    offers = {flag("--labels", each.style): _shown(each.letters[label]) for each in offered}
    return Ambiguous(f"the label {label[:60]!r}", offers)


def _letters(style: str, labels: list[str]) -> LettersOf | None:
    letters = {label: found for label in labels if (found := STYLES[style](label))}
    return letters if len(letters) == len(labels) else None


def is_an_automaton(letters: LettersOf, edges: Edges) -> bool:
    """Whether these letters give each state just one edge of each."""
    return is_complete((s, letter, t) for s, t, label in edges for letter, _ in letters[label])


def _different_readings(labels: list[str], edges: Edges) -> Iterator[Reading]:
    """The first of them is the literal one."""
    seen = []
    for style in STYLES:
        if (letters := _letters(style, labels)) and letters not in seen:
            seen.append(letters)
            number: dict[str, int] = {}
            shape = [[number.setdefault(x, len(number)) for x, _ in letters[k]] for k in labels]
            size = sum(map(len, shape))
            yield Reading(style, letters, is_an_automaton(letters, edges), size, shape)


def _fits(reading: Reading, usual: Reading) -> bool:
    """Whether it is complete, and not by joining letters, as "0,1" and "1" in each state would."""
    if reading.style in _NEVER_ASSUMED or reading.size < usual.size or not reading.is_complete:
        return False
    return not any(_UNSPLIT_LETTER.search(x) for x, _ in chain(*reading.letters.values()))


def _may_hide_letters(letters: LettersOf) -> bool:
    """Whether an output may be further letters. LearnLib has <br/> in every label, or in none."""
    has_break = {HTML_BREAK.search(label) is not None for label in letters}
    return len(has_break) > 1 or any(_UNSPLIT_OUTPUT.search(x) for _, x in chain(*letters.values()))


def _is_possible(reading: Reading, usual: Reading) -> bool:
    """Whether the file may mean this style. A colon in every label is the sign of a transducer."""
    if reading.is_complete or reading.style == "transducer":
        return reading.shape != usual.shape
    sign = _SIGNS.get(reading.style)
    split_further = (x for x in usual.letters if len(reading.letters[x]) > len(usual.letters[x]))
    return sign is not None and any(re.search(sign, label) for label in split_further)


def _merged_label(letters: LettersOf, edges: Edges) -> str | None:
    """A label whose letter is that of another label of its state, once the outputs are cut off."""
    outputs: dict[tuple[str, str], str] = {}
    for source, _, label in edges:
        for letter, output in letters[label]:
            if outputs.setdefault((source, letter), output) != output:
                return label
    return None


def _split_phrase(letters: LettersOf) -> str | None:
    """A label such as "Weir Lane, West" that is split, though a part stands nowhere else."""
    uses = Counter(letter for letter, _ in chain(*letters.values()))
    for label, found in letters.items():
        has_a_new_part = any(uses[letter] == 1 and not output for letter, output in found)
        if len(found) > 1 and has_a_new_part and _PHRASE.search(label):
            return label
    return None


def _shown(found: Letters) -> str:
    return some(repr(letter[:40]) for letter, _ in found)


def _notes(letters: LettersOf) -> list[str]:
    notes = []
    if label := next((x for x, found in letters.items() if len(found) > 1), None):
        notes.append(f"labels such as {label[:60]!r} are read as one edge a letter")
    if label := next((x for x, found in letters.items() if found[0][1]), None):
        shown = _shown(letters[label])
        notes.append(f"in labels such as {label[:60]!r}, the input {shown} is the letter")
    return notes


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
