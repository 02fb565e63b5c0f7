"""Findings in plain words, with the user's own names."""

from collections.abc import Sequence

from roadverify.document import Document
from roadverify.kernel.coloring import NO_COLOR, NotAColoring
from roadverify.kernel.evidence import Collapse, Finding, Parts, Permutations, Word

_LETTERS_SHOWN = 40


def counted(count: int, noun: str, plural: str = "") -> str:
    """A number and its noun.

    >>> counted(1, "edge"), counted(2000, "vertex", "vertices")
    ('1 edge', '2,000 vertices')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def printable(text: str) -> str:
    """Spell out control characters, so that a name cannot drive the terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def spelled(document: Document, letters: Sequence[int]) -> str:
    """A word by its color names, with the middle of a long one left out."""
    if len(letters) <= _LETTERS_SHOWN:
        return " ".join(map(document.color, letters)) or "(the empty word)"
    half = _LETTERS_SHOWN // 2
    return f"{spelled(document, letters[:half])} ... {spelled(document, letters[-half:])}"


def of_finding(document: Document, finding: Finding) -> str:
    """Why the coloring synchronizes, or why not."""
    evidence = finding.evidence
    if finding.apart:
        p, q = map(document.vertex, finding.apart)
        return f"Vertices {p!r} and {q!r} never meet: {_why_apart(evidence)}."
    if isinstance(evidence, Word) and finding.end is not None:
        return (
            f"A reset word of {counted(len(evidence.letters), 'letter')} leads from every vertex "
            f"to {document.vertex(finding.end)!r}: {spelled(document, evidence.letters)}"
        )
    if isinstance(evidence, Collapse):
        return (
            f"After {counted(len(evidence.steps), 'quotient')} by stable pairs, what is left of "
            "the only sink synchronizes. This rests on Lemma 9 and Theorem 1."
        )
    return "Every pair of vertices can be merged. The reset word is too long to write out."


def of_reason(reason: Parts) -> str:
    """Why no coloring synchronizes."""
    if reason.cyclic:
        return f"every edge leads on to the next of {len(reason.parts):,} cyclic classes"
    return f"there are {len(reason.parts):,} sinks, and no edge leaves any of them"


def of_fault(document: Document, fault: NotAColoring) -> str:
    """Why this is not a coloring."""
    vertex = f"Vertex {document.vertex(fault.vertex)!r}"
    if fault.color == NO_COLOR:
        return f"{vertex} has an edge without a color."
    if not document.successors[fault.vertex] and not document.color_count:
        return f"{vertex} has no edge."
    if fault.color >= document.color_count:
        return f"{vertex} has more edges than there are colors."
    color = f"color {document.color(fault.color)!r}"
    if fault.count:
        return f"{vertex} has {fault.count} edges of {color}."
    return f"{vertex} has no edge of {color}. --complete loop|sink fills in a partial automaton."


def _why_apart(evidence: object) -> str:
    if isinstance(evidence, Parts):
        return of_reason(evidence)
    if isinstance(evidence, Collapse) and isinstance(evidence.ending, Permutations):
        return "they differ in a quotient that every color permutes"
    if isinstance(evidence, Collapse):
        return "they differ in a quotient, and no word merges them there"
    return "no word leads from them to a pair of equal vertices"
