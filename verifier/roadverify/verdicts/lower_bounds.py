"""A certified lower bound on the reset words of all colorings of a graph, from its distances."""

from roadverify.files import Rows
from roadverify.proofs import Certificate
from roadverify.search.arrays import Row, breadth_first, filled, identity, joined, maps_of, row
from roadverify.verdicts.certificates import Subject, proved

_SOURCES = 4  # On a grid these are its corners. Each further one adds a row to the certificate.


def lower_bound_certificate(rows: Rows, goal: int | None) -> Certificate:
    """The accepted certificate. Its `length` holds for words to the goal, or else for all words.

    With a goal, the bound is the largest distance to it. Without one, a word ends at a vertex
    that must be reached from each of a few vertices which lie far apart.
    """
    size, maps = len(rows), maps_of(rows)
    tails, heads = identity(size) * len(maps), joined(maps)
    distances: list[Row] = []
    end, farthest = goal or 0, filled(0, size)
    for _ in range(_SOURCES if goal is None else 1):
        source = breadth_first(size, heads, tails, row([end])).order[-1]
        reached = breadth_first(size, tails, heads, row([source]))
        distances.append(filled(size, size))
        for v in reached.order:
            distances[-1][v] = reached.distance[v]
        farthest = row(map(max, farthest, distances[-1]))
        end = farthest.index(min(farthest)) if goal is None else goal
    certificate = Subject(rows).certificate(
        "lower-bound", {"distances": distances}, "successors", length=farthest[end], end=goal
    )
    proved(certificate)
    return certificate
