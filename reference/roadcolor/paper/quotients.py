"""Theorem 1: merge stable vertices (HomomorphicImage), and lift a coloring back."""

from roadcolor import lemmas
from roadcolor.paper.graph import Pair, Rows
from roadcolor.paper.records import Merged, Record, Round


def homomorphic_image(A: Rows, pair: Pair, by_tree: bool, record: Record, full: bool) -> Round:
    """HomomorphicImage: the quotient of `A` by a stable pair.

    Erratum 8: the pair alone is no congruence. Whenever two classes are joined, so are their
    successors under each color, which gives the smallest congruence `rho` that holds the pair.
    """
    rho = [[v] for v in range(len(A))]  # rho[v] is the class of v, one list for all its members.
    pending = [pair]
    for p, q in pending:
        if rho[p] is not rho[q]:
            smaller, larger = sorted([rho[p], rho[q]], key=len)
            larger.extend(smaller)
            for v in smaller:
                rho[v] = larger
            pending.extend(zip(A[p], A[q], strict=True))

    number: dict[int, int] = {}
    class_of = [number.setdefault(members[0], len(number)) for members in rho]
    quotient = [[class_of[target] for target in A[v]] for v in number]
    record(Merged(class_of, quotient))
    record(lemmas.theorem_1_congruence(A, pair, class_of, quotient))
    if full:
        record(lemmas.theorem_1_stability(lemmas.Pairs(A), class_of))
    record(lemmas.theorem_1_quotient(A, quotient))
    return Round(A, pair, by_tree, class_of, quotient)


def lift(round_: Round, colored: Rows) -> tuple[Rows, Rows]:
    """Recolor each vertex as its class was recolored, from `round_.quotient` to `colored`.

    Also returns, for each class, the new color of each old color.
    """
    orders = [new_colors(old, new) for old, new in zip(round_.quotient, colored, strict=True)]
    lifted = [row.copy() for row in round_.rows]
    for v, row in enumerate(round_.rows):
        for target, color in zip(row, orders[round_.class_of[v]], strict=True):
            lifted[v][color] = target
    lemmas.theorem_1_lifting(round_.rows, round_.class_of, colored, lifted)
    return lifted, orders


def new_colors(old: list[int], new: list[int]) -> list[int]:
    """Where each edge of the row `old` stands in `new`. Parallel edges keep their order."""
    places: dict[int, list[int]] = {}
    for color, target in enumerate(new):
        places.setdefault(target, []).append(color)
    return [places[target].pop(0) for target in old]
