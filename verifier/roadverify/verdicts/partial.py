"""Verdicts on a partial automaton, whose words may use only the transitions that are given."""

from collections.abc import Sequence

from roadverify.budget import Budget
from roadverify.defaults import SECONDS
from roadverify.errors import InputError
from roadverify.files import Document, Json
from roadverify.flags import flag
from roadverify.kernel.rules.records import Family
from roadverify.search.findings import NO_PROOF
from roadverify.search.short_words import WordSearch
from roadverify.text import counted
from roadverify.verdicts import evidence, phrases
from roadverify.verdicts.certificates import Certificate, Subject, claimed_index
from roadverify.verdicts.colorings import claimed_rank, judge_shortest, refute_goal
from roadverify.verdicts.report import Report, certified, refuted

_SETS_LISTED = 1000  # The report stays readable, and the certificate holds all sets.


def judge_partial(document: Document, subject: Subject) -> Report:
    """Check the document's word, or look for one."""
    if document.impossible or claimed_rank(document) != 1:
        careful = flag("--careful", True)
        raise InputError(
            f"{careful} judges reset words; a rank or a refusal needs a complete table"
        )
    if (word := document.word) is None:
        search = WordSearch(subject.maps(), None, Budget(SECONDS))
        if family := search.budget.run(search.careful()):
            return no_careful_word(document, subject, family, None)
        if not search.best.value:
            raise search.budget.failure()
        word = list(search.best.value.letters)
    elif _fault_of(document, subject.rows, word):
        return _refute_word(document, subject, word)
    elif (refutation := refute_goal(document, subject, word, "careful-word")) is not None:
        return refutation
    certificate = subject.with_word("carefully-synchronizing", word, document.goal)
    report = resets_carefully(document, certificate)
    return judge_shortest(document, subject, word, report) if document.shortest else report


def no_careful_word(
    document: Document, subject: Subject, family: Family, goal: int | None
) -> Report:
    """The report on a family of sets that careful words cannot leave."""
    if goal is not None and len(family.sets[0]) == 1:
        return _never_arrives(document, subject, family, goal)
    return _never_resets(subject, family)


def resets_carefully(document: Document, certificate: Certificate) -> Report:
    """The report on a certificate that has a careful reset word."""

    def wording(accepted: Certificate) -> tuple[str, Json]:
        found = evidence.of_word(accepted)
        return phrases.of_word(document, found["word"], found["end"], "careful reset"), found

    return certified(certificate, "careful", wording)


def _never_arrives(document: Document, subject: Subject, family: Family, goal: int) -> Report:
    def wording(accepted: Certificate) -> tuple[str, Json]:
        sets = accepted["proof"]["family"]["sets"]
        ends = sorted(states[0] for states in sets if len(states) == 1)
        message = (
            f"No careful word ends at {document.shown(accepted['end'])!r}. A search found one "
            f"that ends at {document.shown(ends[0])!r}; that has no certificate."
        )
        return message, {"kind": "ends", "ends": ends}

    proof = NO_PROOF._replace(family=[family])
    certificate = subject.certificate("unreachable", proof, claim="careful", end=goal)
    return certified(certificate, "careful", wording, "ends")


def _never_resets(subject: Subject, family: Family) -> Report:
    def wording(accepted: Certificate) -> tuple[str, Json]:
        sets = accepted["proof"]["family"]["sets"]
        message = (
            "No word that uses only given transitions leads to one vertex. What such a word "
            f"leaves holds one of a family of {counted(len(sets), 'set')}, the smallest with "
            f"{min(len(set(states)) for states in sets)} vertices."
        )
        listed = list(map(sorted, sets[:_SETS_LISTED]))
        return message, {"kind": "family", "size": len(sets), "sets": listed}

    proof = NO_PROOF._replace(family=[family])
    certificate = subject.certificate("not-carefully-synchronizing", proof)
    return certified(certificate, "careful", wording)


def _refute_word(document: Document, subject: Subject, word: list[int]) -> Report:
    def wording(accepted: Certificate) -> tuple[str, Json]:
        return _fault_of(document, accepted["transitions"], accepted["word"]), {}

    letters = list(map(claimed_index, word))
    certificate = subject.certificate("wrong-claim", claim="careful-word", word=letters)
    return refuted(certificate, "word", wording, "careful")


def _fault_of(document: Document, table: Sequence[Sequence[int | None]], word: list[int]) -> str:
    states = set(range(len(table)))
    for number, letter in enumerate(word, 1):
        if not 0 <= letter < len(table[0]):
            return phrases.NO_WORD
        if stuck := [state for state in states if table[state][letter] is None]:
            where = f"{document.color(letter)!r} is not given at {document.shown(min(stuck))!r}"
            return f"Letter {number} of the word is not careful: {where}."
        states = {table[state][letter] or 0 for state in states}
    return "" if len(states) == 1 else f"The word leaves {len(states):,} vertices, not 1."
