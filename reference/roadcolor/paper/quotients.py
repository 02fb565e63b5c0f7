"""Theorem 1: merge stable vertices (HomomorphicImage), and lift a coloring back."""

from collections import deque

from roadcolor import lemmas
from roadcolor.paper.graph import Pair, Rows, numbered
from roadcolor.paper.records import Merged
from roadcolor.paper.results import Round
from roadcolor.tracing import full_checks, trace


def homomorphic_image(A: Rows, pair: Pair) -> tuple[list[int], Rows]:
    """HomomorphicImage: the class of each vertex, and the quotient of `A` by a stable pair."""
    rho = smallest_congruence(A, pair)
    leaders = [v for v in range(len(A)) if rho[v] == v]
    number = numbered(leaders)
    class_of = [number[leader(rho, v)] for v in range(len(A))]
    quotient = [[class_of[target] for target in A[v]] for v in leaders]
    trace(Merged(class_of, quotient))
    lemmas.theorem_1_congruence(A, pair, class_of, quotient)
    if full_checks():
        lemmas.theorem_1_stability(lemmas.Pairs(A), class_of)
    lemmas.theorem_1_quotient(A, quotient)
    return class_of, quotient


def smallest_congruence(A: Rows, pair: Pair) -> list[int]:
    """For each vertex, a lower one of its class. The lowest leads the class, and names itself.

    Erratum 8: the pair alone is no congruence. Whenever two classes are joined, so are their
    successors under each color.
    """
    rho = list(range(len(A)))
    pending = deque([pair])
    while pending:
        p, q = pending.popleft()
        p, q = leader(rho, p), leader(rho, q)
        if p != q:
            rho[max(p, q)] = min(p, q)
            pending.extend(zip(A[p], A[q], strict=True))
    return rho


def leader(rho: list[int], v: int) -> int:
    """The lowest vertex in the class of `v`."""
    while rho[v] != v:
        v = rho[v]
    return v


def lift(round_: Round, colored: Rows) -> tuple[Rows, Rows]:
    """Recolor each vertex as its class was recolored, from `round_.quotient` to `colored`.

    Also returns, for each class, the old color of each new color.
    """
    orders = [old_colors(old, new) for old, new in zip(round_.quotient, colored, strict=True)]
    lifted = [[row[c] for c in orders[round_.class_of[v]]] for v, row in enumerate(round_.rows)]
    lemmas.theorem_1_lifting(round_.rows, round_.class_of, colored, lifted)
    return lifted, orders


def old_colors(old: list[int], new: list[int]) -> list[int]:
    """Where each edge of the row `new` stands in `old`. Sorted by target, the two are alike."""
    before = sorted(range(len(old)), key=lambda c: old[c])
    place = numbered(sorted(range(len(new)), key=lambda c: new[c]))
    return [before[place[c]] for c in range(len(new))]
