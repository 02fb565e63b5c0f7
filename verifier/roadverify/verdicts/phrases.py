"""Findings in plain words, with the user's own names."""

from collections.abc import Sequence
from itertools import groupby

from roadverify.files import NO_COLOR, Document, Json, NotAColoring, Reason
from roadverify.flags import flag
from roadverify.text import counted

# A message takes a few lines at most. The evidence and the certificate hold the whole word.
_LETTERS_SHOWN = 40
_CHARACTERS_SHOWN = 600

NO_WORD = "This is not a word: one of its letters is no color."

Factor = tuple[str, int]


def spelled(document: Document, letters: Sequence[int]) -> str:
    """A word by its color names, with the middle of a long one left out."""
    if len(letters) <= _LETTERS_SHOWN:
        return " ".join(map(document.color, letters)) or "(the empty word)"
    half = _LETTERS_SHOWN // 2
    return f"{spelled(document, letters[:half])} ... {spelled(document, letters[-half:])}"


def to_the_goal(document: Document) -> str:
    """What limits a statement about the words of a document that claims a goal."""
    return "" if document.goal is None else f" to {document.shown(document.goal)!r}"


def as_powers(document: Document, word: Json) -> tuple[str, int]:
    """A certificate's word of products, written with exponents, and its length.

    >>> as_powers(Document([[0, 0]]), {"products": [[0, 0], [1, 2], [3, 3]], "letters": [4, 0]})
    ('(1 0^2)^2 0', 7)
    """
    colors = range(document.color_count)
    factors: list[list[Factor]] = [[(document.color(color), 1)] for color in colors]
    lengths = [1 for _ in colors]
    for first, second in word["products"]:
        joined = factors[first] + factors[second]
        if len(factors[second]) > 1:
            block = f"({_written(factors[second])})"
            if first == second:
                joined = [(block, 2)]
            elif factors[first][-1][0] == block:
                joined = [*factors[first], (block, 1)]
        factors.append(_collected(joined))
        lengths.append(lengths[first] + lengths[second])
    whole = _collected([factor for letter in word["letters"] for factor in factors[letter]])
    return _written(whole), sum(lengths[letter] for letter in word["letters"])


def _collected(factors: list[Factor]) -> list[Factor]:
    runs = groupby(factors, key=lambda factor: factor[0])
    return [(base, sum(exponent for _, exponent in run)) for base, run in runs]


def _written(factors: list[Factor]) -> str:
    return " ".join(base if exponent == 1 else f"{base}^{exponent}" for base, exponent in factors)


def of_word(document: Document, letters: Sequence[int], end: int, kind: str = "reset") -> str:
    """What a reset word does."""
    return (
        f"A {kind} word of {counted(len(letters), 'letter')} leads from every vertex "
        f"to {document.shown(end)!r}: {spelled(document, letters)}"
    )


def of_merging(document: Document, evidence: Json) -> str:
    """Why the coloring synchronizes."""
    if evidence["kind"] == "word":
        return of_word(document, evidence["word"], evidence["end"])
    if evidence["kind"] == "powers":
        text, length = as_powers(document, evidence)
        if len(text) > _CHARACTERS_SHOWN:
            text = f"{text[:_CHARACTERS_SHOWN]} ..."
        return f"A reset word of {counted(length, 'letter')}, as a product of powers: {text}"
    if evidence["kind"] == "collapse":
        return (
            f"After {counted(evidence['rounds'], 'quotient')} by stable pairs, what is left of "
            "the only sink synchronizes. This rests on Lemma 9 and Theorem 1."
        )
    return "Every pair of vertices can be merged. The reset word is too long to write out."


def never_meet(document: Document, pair: Sequence[int]) -> str:
    """That two vertices never meet."""
    p, q = map(document.shown, pair)
    return f"Vertices {p!r} and {q!r} never meet"


def the_graph(accepted: Json) -> str:
    """The graph of the table. If it may add edges to a given one, the two must be told apart."""
    adds = "graph" in accepted and ("padded" in accepted["graph"] or "waiting" in accepted["graph"])
    return "the answer's own graph, with the edges that it adds," if adds else "the graph"


def of_reason(reason: Reason) -> str:
    """Why no coloring synchronizes. The parts need not be sinks, nor as many as the period."""
    if reason.cyclic:
        return f"every edge leads on to the next of {len(reason.parts):,} cyclic classes"
    return f"there are {len(reason.parts):,} disjoint sets of vertices that no edge leaves"


def of_false_reason(rows: Sequence[Sequence[int]], reason: Reason) -> str:
    """What is wrong with the parts of a refusal, if anything is."""
    parts = reason.parts
    if len(parts) < 2 or not all(parts):
        return "it takes two or more parts, none of them empty"
    part_of = {state: index for index, part in enumerate(parts) for state in part}
    if min(part_of) < 0 or max(part_of) >= len(rows):
        return "there is no such vertex"
    if len(part_of) != sum(map(len, parts)):
        return "a vertex is listed twice"
    for state, index in part_of.items():
        expected = (index + 1) % len(parts) if reason.cyclic else index
        for target in rows[state]:
            if part_of.get(target) != expected:
                return (
                    f"the edge from index {state} to index {target} does not end in part {expected}"
                )
    return ""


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
