"""Lower bounds on the reset words of all colorings of a graph, and their certificates."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from roadverify.files import Rows
from roadverify.kernel.rules import records, tokens
from roadverify.proofs import Certificate, Proof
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
from roadverify.verdicts.certificates import Original, Subject, proved

# The kernel checks so many edges of all layers together in about half a second.
_LAYERED_EDGES = 2 * 10**6
_SOURCES = 4  # On a grid these are its corners. Each further one adds a row to the certificate.


class Bound(NamedTuple):
    """By this proof, no coloring has a word of fewer than `length` letters. It is not checked."""

    length: int
    proof: Proof


def lower_bound_certificate(rows: Rows, goal: int | None) -> Certificate:
    """The accepted certificate. Its `length` holds for words to the goal, or else for all words.

    It rests on distances alone, and says `road-certificate/2`.
    """
    length, proof = _by_distances(rows, goal)
    certificate = Subject(rows).certificate(
        "lower-bound", proof, "successors", length=length, end=goal
    )
    proved(certificate)
    return certificate


def bound_certificate(rows: Rows, goal: int | None, bound: Bound) -> Certificate:
    """The certificate of a bound alone. It is yet to be checked."""
    return Subject(rows).certificate(
        "lower-bound",
        bound.proof,
        "successors",
        claim="all-colorings",
        length=bound.length,
        end=goal,
    )


def word_and_bound_certificate(
    table: Rows, original: Original, word: list[int], goal: int | None, bound: Bound
) -> Certificate:
    """The certificate of a coloring, its word and a bound. It is yet to be checked."""
    subject = Subject(table, original.graph.vertices, original)
    return subject.certificate(
        "synchronizing",
        subject.shortcut(word) | bound.proof,
        claim="all-colorings",
        word=list(word),
        length=bound.length,
        end=goal,
    )


def clauses_named(
    rows: Rows, length: int, goal: int | None, family: str, names: Sequence[Any]
) -> Sequence[records.Clause]:
    """The kernel's own clauses of one family, after the one fact that needs no name."""
    named: dict[str, Any] = dict.fromkeys(records.Facts._fields, ()) | {family: names}
    return tokens.facts_of(rows, length, [] if goal is None else [goal], records.Facts(**named))


def plain_bound(rows: Rows, goal: int | None) -> Bound:
    """The best bound that takes no search. Some coloring must have a word to the goal."""
    return _by_distances(rows, goal) if goal is None or len(rows) == 1 else _by_walks(rows, goal)


def _by_walks(rows: Rows, goal: int) -> Bound:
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
    return Bound(length + 1, {"walks": {"length": length, "layers": found}})


def _distances(size: int, tails: Row, heads: Row, source: int) -> Row:
    """The distances from a vertex. Those that it does not reach get `size`, which is above all."""
    reached, distances = breadth_first(size, tails, heads, row([source])), filled(size, size)
    for v in reached.order:
        distances[v] = reached.distance[v]
    return distances


def _by_distances(rows: Rows, goal: int | None) -> Bound:
    """A word is at least as long as the way from each vertex to its end.

    With a goal, the bound is the largest distance to it. Without one, a word ends at a vertex
    that must be reached from each of a few vertices which lie far apart.
    """
    size, maps = len(rows), maps_of(rows)
    tails, heads = identity(size) * len(maps), joined(maps)
    distances: list[Row] = []
    end, farthest = goal or 0, filled(0, size)
    for _ in range(_SOURCES if goal is None else 1):
        source = breadth_first(size, heads, tails, row([end])).order[-1]
        distances.append(_distances(size, tails, heads, source))
        farthest = row(map(max, farthest, distances[-1]))
        end = farthest.index(min(farthest)) if goal is None else goal
    return Bound(farthest[end], {"distances": distances})
