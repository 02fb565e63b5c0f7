"""Findings in plain words, with the user's own names."""

from collections.abc import Sequence
from itertools import groupby

from roadverify.files import NO_COLOR, Document, NotAColoring
from roadverify.flags import flag
from roadverify.kernel.rules.records import Word

# A message takes a few lines at most. The evidence and the certificate hold the whole word.
_LETTERS_SHOWN = 40

NO_WORD = "This is not a word: one of its letters is no color."

Factor = tuple[str, int]


def spelled(document: Document, letters: Sequence[int]) -> str:
    """A word by its color names, with the middle of a long one left out."""
    if len(letters) <= _LETTERS_SHOWN:
        return " ".join(map(document.color, letters)) or "(the empty word)"
    half = _LETTERS_SHOWN // 2
    return f"{spelled(document, letters[:half])} ... {spelled(document, letters[-half:])}"


def as_powers(document: Document, word: Word) -> tuple[str, int]:
    """A certificate's word of products, written with exponents, and its length.

    >>> as_powers(Document([[0, 0]]), Word([[0, 0], [1, 2], [3, 3]], [4, 0]))
    ('(1 0^2)^2 0', 7)
    """
    colors = range(document.color_count)
    factors: list[list[Factor]] = [[(document.color(color), 1)] for color in colors]
    lengths = [1 for _ in colors]
    for first, second in word.products:
        joined = factors[first] + factors[second]
        if len(factors[second]) > 1:
            block = f"({_written(factors[second])})"
            if first == second:
                joined = [(block, 2)]
            elif factors[first][-1][0] == block:
                joined = [*factors[first], (block, 1)]
        factors.append(_collected(joined))
        lengths.append(lengths[first] + lengths[second])
    whole = _collected([factor for letter in word.letters for factor in factors[letter]])
    return _written(whole), sum(lengths[letter] for letter in word.letters)


def _collected(factors: list[Factor]) -> list[Factor]:
    runs = groupby(factors, key=lambda factor: factor[0])
    return [(base, sum(exponent for _, exponent in run)) for base, run in runs]


def _written(factors: list[Factor]) -> str:
    return " ".join(base if exponent == 1 else f"{base}^{exponent}" for base, exponent in factors)


def never_meet(document: Document, pair: Sequence[int]) -> str:
    p, q = map(document.shown, pair)
    return f"Vertices {p!r} and {q!r} never meet"


def of_fault(document: Document, fault: NotAColoring, careful: str = "") -> str:
    """Why this is not a coloring. `careful` names what takes a partial one, if no flag does."""
    vertex = f"Vertex {document.shown(fault.vertex)!r}"
    if fault.color == NO_COLOR:
        return f"{vertex} has an edge without a color."
    if not document.successors[fault.vertex] and not document.color_count:
        return f"{vertex} has no edge."
    if fault.color >= document.color_count:
        return f"{vertex} has more edges than there are colors."
    color = f"color {document.color(fault.color)!r}"
    if fault.count:
        return f"{vertex} has {fault.count} edges of {color}."
    if any(NO_COLOR in found or len(set(found)) < len(found) for found in document.labels or ()):
        return f"{vertex} has no edge of {color}, and the automaton is not deterministic."
    return (
        f"{vertex} has no edge of {color}. For a partial automaton, "
        f"{careful or flag('--careful', True)} uses only the transitions that are given; "
        f"{flag('--complete', 'loop')} or {flag('--complete', 'sink')} invents the missing ones."
    )


def of_invented(document: Document, letters: Sequence[int]) -> list[str]:
    """A note if the word uses a transition that --complete has added."""
    if not document.invented:
        return []
    table, states = document.transitions(), set(range(document.size))
    for number, letter in enumerate(letters, 1):
        if used := [state for state in states if (state, letter) in document.invented]:
            return [
                f"letter {number} of the word uses a transition that --complete invented "
                f"({document.color(letter)!r} at {document.shown(min(used))!r}); "
                "--careful uses only those that are given"
            ]
        states = {table[state][letter] for state in states}
    return []
