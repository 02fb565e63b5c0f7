"""Two verdicts of `verify` that need a search for words: `shortest`, and a partial automaton.

A word of a partial automaton is *careful* if it uses only the transitions that are given.
"""

from collections.abc import Sequence
from dataclasses import replace

from roadverify.budget import Best, Budget
from roadverify.defaults import SECONDS
from roadverify.errors import InputError, Undecided
from roadverify.files import Document
from roadverify.flags import flag
from roadverify.kernel.rules.records import Family, Word
from roadverify.research.short_words import WordSearch
from roadverify.search.findings import NO_PROOF
from roadverify.text import counted
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Subject, claimed_index
from roadverify.verdicts.colorings import refute_goal, resets
from roadverify.verdicts.report import Report, Verdict, certified, refuted

_SETS_LISTED = 1000  # The report stays readable, and the certificate holds all sets.


def judge_shortest(document: Document, subject: Subject, word: list[int], right: Report) -> Report:
    """Judge the claim that no word is shorter than this one. `right` says that it resets."""
    budget, best = Budget(SECONDS), Best(Word([], word.copy()), len(word))
    budget.run(WordSearch(subject.maps(), document.goal, budget, best).shortest())
    if budget.is_interrupted:
        raise budget.failure()
    if best.value and best.length < len(word):
        shorter, is_careful = list(best.value.letters), right.method == "careful"
        return _not_shortest(document, subject, word, shorter, is_careful)
    if not best.is_settled():
        raise Undecided(f"the word resets, but in the search for a shorter one {budget.limit}")
    unproved = f"A search found no shorter word{_to_the_goal(document)}; that has no certificate."
    return right.with_uncertified(f"{right.message}. {unproved}", "shortest", True)


def _not_shortest(
    document: Document, subject: Subject, word: list[int], shorter: list[int], is_careful: bool
) -> Report:
    message = (
        f"The word of {counted(len(word), 'letter')} is not a shortest one{_to_the_goal(document)}."
        f" This reset word has {len(shorter):,}: {phrases.spelled(document, shorter)}"
    )
    if document.goal is not None:
        # No kind of certificate compares two words to a goal, so the kernel only applies this one.
        verdict = "carefully-synchronizing" if is_careful else "synchronizing"
        subject.prove_word(verdict, shorter, document.goal)
        evidence = {"kind": "claim", "claim": "shortest", "word": shorter}
        return Report(Verdict.WRONG_CLAIM, message, evidence, "claims")
    proof = NO_PROOF._replace(shorter=[shorter.copy()])
    if is_careful:
        accepted = subject.prove("wrong-claim", proof, claim="careful-shortest", word=word)
        return refuted(accepted, "shortest", message, "careful", word=shorter)
    accepted = subject.prove("wrong-claim", proof, claim="shortest", word=word, rank=1)
    return refuted(accepted, "shortest", message, word=shorter)


def _to_the_goal(document: Document) -> str:
    return "" if document.goal is None else f" to {document.shown(document.goal)!r}"


def judge_partial(document: Document, subject: Subject) -> Report:
    """Check that the document's word is a careful reset word, or else look for one."""
    if document.impossible or document.rank not in (None, 1):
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
    elif fault := _fault_of(document, subject.rows, word):
        letters = list(map(claimed_index, word))
        accepted = subject.prove("wrong-claim", claim="careful-word", word=letters)
        return refuted(accepted, "word", fault, "careful")
    elif (refutation := refute_goal(document, subject, word, "careful-word")) is not None:
        return refutation
    accepted = subject.prove_word("carefully-synchronizing", word, document.goal)
    report = resets(document, accepted, "careful")
    return judge_shortest(document, subject, word, report) if document.shortest else report


def no_careful_word(
    document: Document, subject: Subject, family: Family, goal: int | None
) -> Report:
    """The report on a family of sets, one of which lies in what any careful word leaves."""
    proof = NO_PROOF._replace(family=[family])
    if goal is not None and len(family.sets[0]) == 1:
        accepted = subject.prove("unreachable", proof, claim="careful", end=goal)
        ends = sorted(states[0] for states in family.sets if len(states) == 1)
        message = (
            f"No careful word ends at {document.shown(goal)!r}. A search found one that ends at "
            f"{document.shown(ends[0])!r}; that has no certificate."
        )
        report = certified(accepted, "careful", message, {"kind": "ends", "ends": ends})
        return replace(report, uncertified=("ends",))
    accepted = subject.prove("not-carefully-synchronizing", proof)
    sets = accepted.record.proof.family[0].sets
    message = (
        "No word that uses only given transitions leads to one vertex. Every such word leaves at "
        f"least {min(len(set(states)) for states in sets)} vertices."
    )
    evidence = {"kind": "family", "size": len(sets), "sets": list(map(sorted, sets[:_SETS_LISTED]))}
    return certified(accepted, "careful", message, evidence)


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
