"""Choose how the labels of a file name its letters, by what fits the whole file."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from roadverify.errors import InputError
from roadverify.files.meaning.ambiguity import COMPLETE, NEITHER, Ambiguous, fit_of
from roadverify.files.meaning.label_syntax import (
    BREAK,
    READINGS,
    Letters,
    by_lines,
    is_beyond_doubt,
    is_one_letter,
)
from roadverify.flags import flag
from roadverify.text import some

_BY_FLAG_ONLY = ("spaces", "ranges")

Edges = Sequence[tuple[str, str, str]]


class Reading(NamedTuple):
    """The letters of each label, under one value of --labels."""

    name: str
    letters: dict[str, Letters]
    fit: int

    def shape(self) -> tuple[tuple[int, ...], ...]:
        """Equal for two readings if they differ only in what the letters are called."""
        number: dict[str, int] = {}
        return tuple(
            tuple(number.setdefault(letter, len(number)) for letter, _ in found)
            for found in self.letters.values()
        )

    def shown(self, label: str) -> str:
        """The letters of one label, for a message."""
        return some(repr(letter[:40]) for letter, _ in self.letters[label])


def read_labels(
    edges: Edges, chosen: str | None, alphabet: Collection[str], ours: bool, in_cells: bool
) -> tuple[dict[str, Letters], list[str]]:
    """The letters of each label, and notes. `ours` says that the file is laid out as we write.

    A cell of a sheet is one letter, unless that leaves gaps which the letters within it fill.
    """
    labels = list(dict.fromkeys(label for _, _, label in edges))
    literal = {label: [(label, "")] for label in labels}
    is_whole = in_cells and (ours or fit_of((s, x, t) for s, t, x in edges) == COMPLETE)
    if chosen is None and (is_whole or all(map(is_one_letter if ours else _is_simple, labels))):
        return literal, []
    if chosen:
        if (reading := _reading(chosen, labels, edges)) is None:
            raise InputError(f"{flag('--labels', chosen)} does not fit the labels of this file")
        return reading.letters, []
    has_slash = any("/" in label for label in labels)
    names = [name for name in READINGS if has_slash or name != "mealy-list"][: -len(_BY_FLAG_ONLY)]
    readings = [found for name in names if (found := _reading(name, labels, edges))]
    declared = [
        reading
        for reading in readings
        if all(letter in alphabet for found in reading.letters.values() for letter, _ in found)
    ]
    distinct: dict[object, Reading] = {}
    for reading in declared or readings:
        distinct.setdefault(reading.shape(), reading)
    usual, *rivals = distinct.values()
    taken, *others = _fitting(usual, rivals)
    if taken.fit != COMPLETE and not ours:
        rare = filter(None, (_reading(name, labels, edges) for name in _BY_FLAG_ONLY))
        others += [each for each in rare if _has_cause(each, taken, in_cells)]
        if not others and in_cells:
            return literal, []
        if not others and _may_be_one_name(taken):
            others = [Reading("literal", literal, NEITHER)]
    if others:
        label = next(x for x in labels if taken.shown(x) != others[0].shown(x))
        offers = {_flag(each, labels): each.shown(label) for each in (taken, *others)}
        raise Ambiguous(f"the label {_text(label)}", offers)
    return taken.letters, _notes(taken, [usual, *rivals], labels)


def _is_simple(label: str) -> bool:
    return not re.search(r"[-, \[]", label) and is_beyond_doubt(label)


def _has_cause(rare: Reading, taken: Reading, in_cells: bool) -> bool:
    """Whether a rare convention finds an automaton that the usual reading would miss."""
    if _count(rare) <= _count(taken) or any("/" in label for label in rare.letters):
        return False
    if rare.name == "ranges":
        return rare.fit == COMPLETE or any(re.search(r"\[\w+-\w+\]", x) for x in rare.letters)
    fewer = len(_uses(rare)) <= len(_uses(taken)) and rare.fit != NEITHER
    return not any("," in x for x in rare.letters) and (
        rare.fit == COMPLETE or (fewer and not in_cells)
    )


def _may_be_one_name(taken: Reading) -> bool:
    """Whether a label such as "Elm, North" was split, though a part stands nowhere else."""
    uses = _uses(taken)
    return any(
        re.fullmatch(r"[^/\n]*\w{3}[^/\n]*, [^/\n]*", label)
        and found[1:]
        and any(uses[letter] == 1 for letter, _ in found)
        for label, found in taken.letters.items()
    )


def _uses(reading: Reading) -> Counter[str]:
    return Counter(letter for found in reading.letters.values() for letter, _ in found)


def _reading(name: str, labels: list[str], edges: Edges) -> Reading | None:
    variants = []
    for variant in READINGS[name]:
        letters = {label: found for label in labels if (found := variant(label))}
        if len(letters) == len(labels):
            moves = ((s, letter, t) for s, t, label in edges for letter, _ in letters[label])
            variants.append(Reading(name, letters, fit_of(moves)))
    return max(variants, key=lambda reading: reading.fit, default=None)


def _fitting(usual: Reading, rivals: list[Reading]) -> list[Reading]:
    """The readings between which the file itself does not decide."""
    finding_more = [rival for rival in rivals if _finds_lost_letters(rival, usual)]
    if usual.fit == COMPLETE:
        # A line break or a bar between spaces is hardly part of a letter, if it need not be.
        letters = (letter for found in usual.letters.values() for letter, _ in found)
        if any(" | " in letter or len(by_lines(letter)) > 1 for letter in letters):
            parted = [x for x in rivals if x.fit == COMPLETE and _count(x) > _count(usual)]
            if parted:
                return parted
        return [usual, *finding_more]
    if complete := [rival for rival in rivals if rival.fit == COMPLETE]:
        # To join what commas part would turn a nondeterministic automaton into another one.
        joins = all(_count(rival) < _count(usual) for rival in complete)
        return [usual, *complete] if joins else complete
    parting = [
        rival
        for rival in rivals
        if (
            rival.name in ("lines", "bars") and _count(rival) > _count(usual) and not _breaks(usual)
        )
        or (rival.name == "transducer" and rival.fit != NEITHER)
        or rival in finding_more
    ]
    return [usual, *parting]


def _finds_lost_letters(rival: Reading, usual: Reading) -> bool:
    """Whether the usual reading takes for an output what the rival has cause to call a letter."""
    if rival.fit < min(usual.fit, 1) or _count(rival) <= _count(usual):
        return False
    if rival.name == "mealy-list" and not _breaks(usual):
        return any(
            sum(bool(output) for _, output in found) > len(usual.letters[label])
            and all(output for _, output in found)
            for label, found in rival.letters.items()
        )
    everywhere = all(BREAK in label for label in usual.letters)
    return _breaks(usual) and (rival.fit == COMPLETE or not everywhere)


def _breaks(reading: Reading) -> bool:
    return any(BREAK in label for label in reading.letters)


def _count(reading: Reading) -> int:
    return sum(map(len, reading.letters.values()))


def _flag(reading: Reading, labels: list[str]) -> str:
    """The plainest value of --labels that gives this reading."""
    for name in ("literal", "commas", "lines", "bars"):
        if all(READINGS[name][0](label) == reading.letters[label] for label in labels):
            return flag("--labels", name)
    return flag("--labels", reading.name)


def _text(label: str) -> str:
    return repr(label.replace(BREAK, "<br/>")[:60])


def _notes(taken: Reading, readings: list[Reading], labels: list[str]) -> list[str]:
    notes = []
    if label := next((x for x in labels if len(taken.letters[x]) > 1), None):
        notes.append(f"labels such as {_text(label)} are read as one edge a letter")
    if label := next((x for x in labels if any(out for _, out in taken.letters[x])), None):
        notes.append(
            f"in labels such as {_text(label)}, the input {taken.shown(label)} is the letter"
        )
    if taken is not readings[0]:
        notes.append(f"the labels are read as by {_flag(taken, labels)}, which fits the file best")
    elif others := [each for each in readings[1:] if each.fit >= max(taken.fit, 1)]:
        notes.append(f"{_flag(others[0], labels)} would read the labels in another way")
    return notes
