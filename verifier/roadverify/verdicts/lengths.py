"""What is settled by counting letters: `length`, `lower_bound`, and that there is a word at all."""

from collections.abc import Iterator
from dataclasses import replace

from roadverify.files import Document
from roadverify.kernel.rules.records import Word
from roadverify.text import counted
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import end_of
from roadverify.verdicts.report import Report, Verdict


def with_lengths(document: Document, right: Report, other_word: list[int] | None) -> Report:
    """Hold "length" and "lower_bound" against the known words. The rest stays unchecked."""
    word, length, bound = document.word, document.length, document.lower_bound
    unchecked = {"length": length, "lower_bound": bound}
    if word is not None:
        if length not in (None, len(word)):
            why = f'The word has {counted(len(word), "letter")}, but "length" says {length:,}.'
            return _false("length", why, len(word))
        del unchecked["length"]
    if bound is not None:
        least = min(_lengths_of_words(document, right, other_word), default=bound)
        if least < bound:
            why = f'A word has {counted(least, "letter")}, below the "lower_bound" of {bound:,}.'
            return _false("lower_bound", why, least)
    for key, number in unchecked.items():
        if number is not None:
            said = f'The "{key}" of {number:,} is unchecked: this file holds no proof of it.'
            message = f"{right.message.removesuffix('.')}. {said}"
            right = right.with_uncertified(message, key, number)
    return right


def with_a_word_required(document: Document, report: Report) -> Report:
    """A coloring without a word is wrong. A refusal has none, and another fault is told first."""
    if document.word is not None or document.impossible or report.verdict.exit_code in (1, 2):
        return report
    evidence = {"kind": "claim", "claim": "word"}
    message = "The answer has no word, and one is required."
    wrong = Report(Verdict.WRONG_CLAIM, message, evidence, "claims")
    return replace(wrong, states=report.states, colors=report.colors, notes=document.notes)


def _lengths_of_words(
    document: Document, right: Report, other_word: list[int] | None
) -> Iterator[int]:
    """The lengths of those known words that the bound speaks of."""
    found, goal = right.evidence, document.goal
    if document.word is not None:
        yield len(document.word)
        if goal is None:  # Version 0.5 did not write the goal, so the bound may be about one.
            return
    if found["kind"] == "powers" and goal is None:
        yield phrases.as_powers(document, Word(found["products"], found["letters"]))[1]
    for word in (other_word, found.get("word")):
        if word is not None and (goal is None or goal == end_of(document.partial_table(), word)):
            yield len(word)


def _false(claim: str, message: str, length: int) -> Report:
    """Only letters were counted, so there is no certificate."""
    evidence = {"kind": "claim", "claim": claim, "length": length}
    return Report(Verdict.WRONG_CLAIM, message, evidence, "claims")
