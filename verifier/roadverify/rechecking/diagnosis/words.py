"""The faults of a word, and of the families of sets that rule words out."""

from roadverify.kernel.rules import lengths, partial
from roadverify.kernel.rules.records import Family, Preimages, Row, Table
from roadverify.rechecking.diagnosis.faults import Fault, inside, need


def check_word(table: Table, word: Row, rank: int, ends: Row, name: str) -> None:
    """The word uses only given transitions, and leaves `rank` states, which are all `ends`."""
    states = partial.all_states(table)
    for number, color in enumerate(word):
        need(color < len(table[0]), f"{color} is no color", f"{name}[{number}]")
        before, states = states, partial.careful_image(table, states, color)
        if states[-1] >= len(table):
            stuck = next(v for v in before if table[v][color] >= len(table))
            raise Fault(f"color {color} is missing at state {stuck}", f"{name}[{number}]")
    need(len(states) == rank, f"it leaves {len(states):,} of the states, not {rank:,}", name)
    for end in ends:
        need(set(states) == {end}, f"it does not lead every state to state {end}", name)


@inside("family")
def check_family(table: Table, family: Family, ends: Row) -> None:
    """No careful word gets out of the family, and none of its sets is home."""
    need(len(family.sets) > 0, "there is no set", "sets")
    for i, states in enumerate(family.sets):
        why = "it has no state but the end" if ends else "it has fewer than two states"
        need(partial.is_not_home(states, ends), why, f"sets[{i}]")
        need(max(states) < len(table), f"{max(states)} is no state", f"sets[{i}]")
    for i in range(len(family.sets)):
        for c in range(len(table[0])):
            if not partial.leads_on(table, family, i, c):
                why = f"the image of set {i} under color {c} does not hold that set"
                raise Fault(why, f"following[{i}][{c}]")


@inside("preimages")
def check_preimages(table: Table, found: Preimages, length: int, ends: Row) -> None:
    """No word has fewer letters."""
    starts = lengths.starts_from(found, ends or partial.all_states(table))
    need(starts, "the first sets must have level 0, and hold the possible ends in order", "sets")
    for i, states in enumerate(found.sets):
        if found.level[i] < length and len(states) >= len(table):
            raise Fault(f"it is as large as the table, at level {found.level[i]}", f"sets[{i}]")
        for c in range(len(table[0]) if found.level[i] + 1 < length else 0):
            if not lengths.holds_preimage(table, found, i, c):
                raise Fault(
                    f"that set lacks a state that color {c} leads into set {i}, or is more than "
                    "one level higher",
                    f"following[{i}][{c}]",
                )
