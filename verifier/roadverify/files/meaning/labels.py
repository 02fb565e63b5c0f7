"""Choose the style in which the labels of a file name its letters. formats.md has the rules."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from roadverify.errors import InputError
from roadverify.files.meaning.ambiguity import Ambiguous, is_complete
from roadverify.files.meaning.label_styles import HTML_BREAK, STYLES, Letters
from roadverify.flags import flag
from roadverify.text import some

Edges = Sequence[tuple[str, str, str]]  # A source, a target and a label.
LettersOf = dict[str, Letters]

_NEVER_ASSUMED = ("spaces", "ranges")  # Too many names hold a space or a hyphen.
_SIGNS = {
    "lines": r"\n|<",
    "bars": r"\|",
    "mealy-list": r"\n|/.*/",
    "spaces": r"^\S( \S)+$",
    "ranges": r"\[\w+-\w+\]",
}
# A line break, " | " in a letter, or a further "in/out" in an output.
_LEFT_JOINED = re.compile(r"\n|^[^/]*( \| |<br)|/[^/(]*[,;|][^/(]*/.")
_PHRASE = re.compile(r"\w{3}[^,]*,\s")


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
        raise InputError(f"{flag('--labels', chosen)} does not fit the labels of this file")
    if chosen or all(map(str.isalnum, labels)) or (in_cells and _is_complete(letters, edges)):
        return letters, []
    merged = _merged_label(letters, edges)
    if ours and not merged and all(len(found) == 1 for found in letters.values()):
        return letters, _notes(letters)

    readings = list(_different_readings(labels, edges))
    usual = next(each for each in readings if each.letters == letters)
    fitting = [each for each in (usual, *readings) if _fits(each, usual)]
    if fitting and all(each.shape == fitting[0].shape for each in fitting):
        taken = fitting[0]
        said = f"the labels are read as by {flag('--labels', taken.style)}, which fits the file"
        return taken.letters, _notes(taken.letters) + ([] if taken is usual else [said])
    rivals = fitting or [each for each in readings if _is_possible(each, usual)]
    doubtful = merged or _split_phrase(letters)
    if not rivals and not doubtful:
        return letters, _notes(letters)

    offered = [usual, *rivals, readings[0]]
    label = doubtful or max(labels, key=lambda x: len({_shown(r.letters[x]) for r in offered}))
    offers = {flag("--labels", each.style): _shown(each.letters[label]) for each in offered}
    raise Ambiguous(f"the label {label[:60]!r}", offers)


def _letters(style: str, labels: list[str]) -> LettersOf | None:
    letters = {label: found for label in labels if (found := STYLES[style](label))}
    return letters if len(letters) == len(labels) else None


def _is_complete(letters: LettersOf, edges: Edges) -> bool:
    return is_complete((s, letter, t) for s, t, label in edges for letter, _ in letters[label])


def _different_readings(labels: list[str], edges: Edges) -> Iterator[Reading]:
    """The first of them is the literal one."""
    seen = []
    for style in STYLES:
        if (letters := _letters(style, labels)) and letters not in seen:
            seen.append(letters)
            number: dict[str, int] = {}
            shape = [[number.setdefault(x, len(number)) for x, _ in letters[k]] for k in labels]
            yield Reading(style, letters, _is_complete(letters, edges), sum(map(len, shape)), shape)


def _fits(reading: Reading, usual: Reading) -> bool:
    """Letters that are left joined, or lost in an output, can make an automaton look complete."""
    if reading.style in _NEVER_ASSUMED or reading.size < usual.size or not reading.is_complete:
        return False
    has_breaks = {HTML_BREAK.search(label) is not None for label in reading.letters}
    if reading.style == "mealy" and len(has_breaks) > 1:
        return False
    parts = (f"{letter}/{output}" for found in reading.letters.values() for letter, output in found)
    return not any(map(_LEFT_JOINED.search, parts))


def _is_possible(reading: Reading, usual: Reading) -> bool:
    """Whether the file may mean this style, though no style fits."""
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
    uses = Counter(letter for found in letters.values() for letter, _ in found)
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
