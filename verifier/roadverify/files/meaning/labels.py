"""Choose the style in which the labels of a file name its letters. formats.md has the rules."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from roadverify.errors import InputError
from roadverify.files.meaning.ambiguity import Ambiguous, is_complete
from roadverify.files.meaning.label_styles import HTML_BREAK, STYLES, Letters
from roadverify.flags import flag
from roadverify.text import some

Edges = Sequence[tuple[str, str, str]]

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
_PHRASE = r"\w{3}[^,]*,\s"


@dataclass(frozen=True)
class Reading:
    """The letters of each label in one style."""

    style: str
    letters: dict[str, Letters]
    edges: Edges

    @cached_property
    def size(self) -> int:
        """The number of letters in all different labels."""
        return sum(map(len, self.letters.values()))

    @cached_property
    def is_complete(self) -> bool:
        """Whether each state has exactly one edge of each letter."""
        edges, letters = self.edges, self.letters
        return is_complete((s, x, t) for s, t, label in edges for x, _ in letters[label])

    @cached_property
    def shape(self) -> list[list[int]]:
        """It is equal for two readings if they differ only in what the letters are called."""
        number: dict[str, int] = {}
        each = self.letters.values()
        return [[number.setdefault(letter, len(number)) for letter, _ in found] for found in each]

    def shown(self, label: str) -> str:
        """The letters of one label, for a message."""
        return some(repr(letter[:40]) for letter, _ in self.letters[label])


def read_labels(
    edges: Edges, chosen: str | None, ours: bool, in_cells: bool
) -> tuple[dict[str, Letters], list[str]]:
    """The letters of each label, and notes. `ours` says that the file is laid out as we write."""
    labels = list(dict.fromkeys(label for _, _, label in edges))
    usual = _reading(chosen or ("literal" if in_cells else "mealy"), labels, edges)
    if usual is None:
        raise InputError(f"{flag('--labels', chosen)} does not fit the labels of this file")
    if chosen or all(map(str.isalnum, labels)) or (in_cells and usual.is_complete):
        return usual.letters, []
    merged = _merged_label(usual)
    if ours and usual.size == len(labels) and not merged:
        return usual.letters, _notes(usual)

    readings = _different_readings(labels, edges)
    usual = next(each for each in readings if each.letters == usual.letters)
    fitting = [each for each in (usual, *readings) if _fits(each, usual)]
    if fitting and all(each.shape == fitting[0].shape for each in fitting):
        taken = fitting[0]
        said = f"the labels are read as by {flag('--labels', taken.style)}, which fits the file"
        return taken.letters, _notes(taken) + ([] if taken is usual else [said])
    rivals = fitting or [each for each in readings if _is_possible(each, usual)]
    doubtful = merged or _split_phrase(usual)
    if rivals or doubtful:
        raise _question([usual, *rivals, readings[0]], doubtful)
    return usual.letters, _notes(usual)


def _question(offered: list[Reading], doubtful: str | None) -> Ambiguous:
    """It shows the doubtful label, or else one on which the most readings differ."""
    label = doubtful or max(offered[0].letters, key=lambda x: len({r.shown(x) for r in offered}))
    offers = {flag("--labels", reading.style): reading.shown(label) for reading in offered}
    return Ambiguous(f"the label {label[:60]!r}", offers)


def _reading(style: str, labels: list[str], edges: Edges) -> Reading | None:
    letters = {label: found for label in labels if (found := STYLES[style](label))}
    return Reading(style, letters, edges) if len(letters) == len(labels) else None


def _different_readings(labels: list[str], edges: Edges) -> list[Reading]:
    """The first of them is the literal one."""
    readings: list[Reading] = []
    for style in STYLES:
        reading = _reading(style, labels, edges)
        if reading and all(reading.letters != other.letters for other in readings):
            readings.append(reading)
    return readings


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


def _merged_label(reading: Reading) -> str | None:
    """A label whose letter is that of another label of its state, once the outputs are cut off."""
    outputs: dict[tuple[str, str], str] = {}
    for source, _, label in reading.edges:
        for letter, output in reading.letters[label]:
            if outputs.setdefault((source, letter), output) != output:
                return label
    return None


def _split_phrase(reading: Reading) -> str | None:
    """A label such as "Weir Lane, West" that is split, though a part stands nowhere else."""
    uses = Counter(letter for found in reading.letters.values() for letter, _ in found)
    for label, found in reading.letters.items():
        has_a_new_part = any(uses[letter] == 1 and not output for letter, output in found)
        if len(found) > 1 and has_a_new_part and re.search(_PHRASE, label):
            return label
    return None


def _notes(taken: Reading) -> list[str]:
    notes = []
    if label := next((x for x, found in taken.letters.items() if len(found) > 1), None):
        notes.append(f"labels such as {label[:60]!r} are read as one edge a letter")
    if label := next((x for x, found in taken.letters.items() if found[0][1]), None):
        shown = taken.shown(label)
        notes.append(f"in labels such as {label[:60]!r}, the input {shown} is the letter")
    return notes
