"""The claims `length` and `lower_bound`, which `solve --shortest` writes beside its word."""

from dataclasses import replace

from roadverify.files import Document
from roadverify.text import counted
from roadverify.verdicts.report import Report, Verdict


def with_lengths(document: Document, right: Report) -> Report:
    """Hold these claims against a word that is right. What counting cannot tell is unchecked."""
    word, length, bound = document.word, document.length, document.lower_bound
    unchecked = {"length": length, "lower_bound": bound}
    if word is not None:
        letters = counted(len(word), "letter")
        if length not in (None, len(word)):
            return _false("length", f'The word has {letters}, but "length" says {length:,}.', word)
        if bound is not None and bound > len(word):
            why = f'The word has {letters}, which is below the "lower_bound" of {bound:,}.'
            return _false("lower_bound", why, word)
        del unchecked["length"]
    for key, number in unchecked.items():
        if number is not None:
            said = f'The "{key}" of {number:,} is unchecked: this file holds no proof of it.'
            right = replace(
                right,
                message=f"{right.message.removesuffix('.')}. {said}",
                evidence=right.evidence | {key: number},
                uncertified=(*right.uncertified, key),
            )
    return right


def _false(claim: str, message: str, word: list[int]) -> Report:
    """Only letters were counted, so there is no certificate."""
    evidence = {"kind": "claim", "claim": claim, "length": len(word)}
    return Report(Verdict.WRONG_CLAIM, message, evidence, "claims")
