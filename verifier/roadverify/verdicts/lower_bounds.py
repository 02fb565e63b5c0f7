"""Lower bounds on the reset words of all colorings of a graph, and their certificates."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from roadverify.files import Rows
from roadverify.kernel.rules import records, tokens
from roadverify.kernel.rules.records import Proof, Walks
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
from roadverify.verdicts.certificates import Certificate, Original, Subject

_LAYERED_EDGES = 2 * 10**6  # The kernel checks them in about half a second.


class Bound(NamedTuple):
    """By this proof, no answer has a word of fewer than `length` letters. It is not checked."""

    length: int
    proof: Proof


def word_and_bound_certificate(
    table: Rows, original: Original, word: list[int], goal: int | None, bound: Bound
) -> Certificate:
    """The certificate of a coloring, its word and a bound. It is yet to be checked."""
    subject = Subject(table, original.graph.vertices, original)
    return subject.certificate(
        "synchronizing",
        bound.proof._replace(word=subject.shortcut(word).word),
        claim="all-answers" if original.padded or original.waiting else "all-colorings",
        word=list(word),
        length=bound.length,
        end=goal,
    )


def clauses_named(
    edges: Rows, colors: int, length: int, goal: int | None, family: str, names: Sequence[Any]
) -> Sequence[records.Clause]:
    """The kernel's own clauses of one family, after the one fact that needs no name."""
    named: dict[str, Any] = defaultdict(list, {family: names})
    facts = records.Facts(*(named[field] for field in records.Facts._fields))
    padding = records.Padding(edges, named["some_color"], named["one_edge"])
    return tokens.padded_facts_of(padding, colors, length, [] if goal is None else [goal], facts)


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
