"""Reset words for a solver, and lower bounds on the words of all colorings of a graph."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from roadverify.budget import Best, Budget, Search
from roadverify.files import Document, Rows
from roadverify.kernel.rules import records, tokens
from roadverify.kernel.rules.given_word import facts_for_word
from roadverify.kernel.rules.records import Proof, Walks
from roadverify.research.short_words import WordSearch
from roadverify.research.words import FoundWord, WordQuestion, answer_to
from roadverify.search.arrays import (
    Row,
    breadth_first,
    filled,
    identity,
    joined,
    maps_of,
    row,
    take,
)
from roadverify.search.findings import NO_PROOF
from roadverify.search.powers import LONGEST_WRITTEN_OUT, written_out
from roadverify.verdicts.certificates import Accepted, Original, Subject

_LAYERED_EDGES = 2 * 10**6  # The kernel checks them in about half a second.


class Bound(NamedTuple):
    """By this proof, no answer has a word of fewer than `length` letters. It is not checked."""

    length: int
    proof: Proof


def certify_word(
    table: Rows, original: Original, word: list[int], goal: int | None, bound: Bound
) -> Accepted:
    """The word resets the coloring, and the bound holds for every answer to the graph."""
    subject = Subject(table, original.graph.vertices, original)
    return subject.prove(
        "synchronizing",
        bound.proof._replace(word=subject.shortcut(word).word),
        claim="all-answers" if original.padded or original.waiting else "all-colorings",
        word=list(word),
        length=bound.length,
        end=goal,
    )


def certify_no_coloring(
    rows: Rows, original: Original, word: list[int], goal: int | None, why: Bound | Proof
) -> Accepted:
    """The word resets no answer to the graph: it is below a bound, or else the proof refutes it."""
    length, proof = why if isinstance(why, Bound) else (None, why)
    subject = Subject(rows, original.graph.vertices, original)
    verdict = "no-coloring-for-word"
    return subject.prove(verdict, proof, "successors", word=word, end=goal, length=length)


def word_of(automaton: Document, original: Original, goal: int | None, budget: Budget) -> FoundWord:
    """What `find_word` gives, within a budget that has been started already."""
    return answer_to(WordQuestion(automaton, budget, goal, original=original))


def short_words(
    table: Rows, goal: int | None, budget: Budget, below: int, keep: Callable[[list[int]], None]
) -> Search[None]:
    """Search for words of fewer than `below` letters. `keep` gets each as soon as it is found."""
    search = WordSearch(maps_of(table), goal, budget)
    search.best.length = min(below, LONGEST_WRITTEN_OUT + 1)
    pieces, taken = search.short(), None
    while True:
        piece = next(pieces, None)
        if (word := search.best.value) and word is not taken:
            taken, letters = word, written_out(search.maps, word)
            if letters is not None:
                keep(letters)
        if piece is None:
            return
        yield piece


def shortest_word(
    table: Rows, goal: int | None, budget: Budget, below: int
) -> Search[list[int] | None]:
    """A shortest reset word, if it has fewer than `below` letters."""
    search = WordSearch(maps_of(table), goal, budget, Best(length=below))
    yield from search.exact()
    return list(search.best.value.letters) if search.best.value else None


def bound_by_distances(length: int, distances: Sequence[Row]) -> Bound:
    """Each row has the distances from one start. Every end is at least `length` from one start."""
    return Bound(length, NO_PROOF._replace(distances=[distances]))


def bound_by_refutation(
    length: int, names: dict[str, Any], lemmas: dict[str, Any], padded_edges: Rows | None
) -> Bound:
    """A SAT solver has refuted this length, by these lemmas, from the clauses of these names."""
    facts, padding = _named(padded_edges or [], names)
    refutation = records.Refutation(length, facts, records.Lemmas(**lemmas))
    proof = NO_PROOF._replace(refutation=[refutation], padding=[padding] if padded_edges else [])
    return Bound(length + 1, proof)


def clauses_named(
    edges: Rows,
    colors: int,
    known: int | list[int],
    goal: int | None,
    family: str,
    names: Sequence[Any],
) -> Sequence[records.Clause]:
    """The kernel's own clauses of one family, after those that need no name.

    What is `known` of the word is its length, or its letters.
    """
    facts, padding = _named(edges, {family: names})
    ends = [] if goal is None else [goal]
    if isinstance(known, int):
        return tokens.padded_facts_of(padding, colors, known, ends, facts)
    return facts_for_word(padding, colors, known, ends, facts)


def _named(edges: Rows, names: dict[str, Any]) -> tuple[records.Facts, records.Padding]:
    facts = records.Facts(*(names.get(family, []) for family in records.Facts._fields))
    return facts, records.Padding(edges, names.get("some_color", []), names.get("one_edge", []))


def bound_by_walks(rows: Rows, goal: int) -> Bound:
    """Every vertex needs a walk to the goal that is exactly as long as the word.

    Distances are counted apart for each remainder modulo m. If a cycle through the goal has m
    edges, a walk can always be made m longer, so the bound is the least length that all vertices
    have. Where that takes too many layers, m is 2.
    """
    size, maps = len(rows), maps_of(rows)
    to_goal = breadth_first(size, joined(maps), identity(size) * len(maps), row([goal])).distance
    count = 1 + min(to_goal[target] for target in rows[goal])
    if count > 2 and count * size * len(maps) > _LAYERED_EDGES:
        count = 2

    # In the layered graph, each edge leads on to the next layer, and from the last to the first.
    layers = [row(range(r * size, (r + 1) * size)) for r in range(count)]
    tails = joined(layer for layer in layers for _ in maps)
    heads = joined(take(layer, step) for layer in [*layers[1:], layers[0]] for step in maps)
    backward = breadth_first(count * size, heads, tails, row([goal]))
    farthest = backward.order[-1]
    forward = _distances(count * size, tails, heads, farthest % size)
    length = backward.distance[farthest] - count
    found = [forward[r * size : (r + 1) * size] for r in range(count)]
    return Bound(length + 1, NO_PROOF._replace(walks=[Walks(length, found)]))


def _distances(size: int, tails: Row, heads: Row, source: int) -> Row:
    """The distances from a vertex. Those that it does not reach get `size`, which is above all."""
    reached, distances = breadth_first(size, tails, heads, row([source])), filled(size, size)
    for v in reached.order:
        distances[v] = reached.distance[v]
    return distances
