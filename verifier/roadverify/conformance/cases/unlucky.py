"""Graphs on which luck does least, at any size. All are AGW, and no row order here synchronizes.

Nearly every coloring of nearly every graph synchronizes. Gusev and Szykuła (arXiv 1508.02133)
conjecture that at most one in d fails at degree d, but for one graph. The two rings below reach
that share at every size, since only two of their vertices have a choice.
"""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import chain, permutations
from math import gcd
from random import Random

from roadverify.conformance.cases.random_graphs import cover, renumbered, widened_somehow
from roadverify.conformance.cases.vectors import GRAPHS, searched
from roadverify.conformance.judges.roles import is_agw
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.pairs import synchronizes

Kind = Callable[[int, int, Random], Rows]
"""Makes a graph from a number of vertices, which is 2 or more, and the highest allowed degree."""


def crossed_ring(size: int, short: int) -> Rows:
    """A cycle of bunches, which color 1 cuts into cycles of `short` and `size - short` vertices.

    The two vertices at the cut have the same targets. If they are colored differently, each color
    is a permutation. The graph is AGW if the two numbers are coprime.

    >>> crossed_ring(5, 2)
    [[1, 1], [2, 0], [3, 3], [4, 4], [0, 2]]
    """
    rows = _ring(size)
    _exchange(rows, short - 1, size - 1)
    return rows


def ring_with_shortcuts(count: int, spacing: int, skipped: int) -> Rows:
    """A cycle of bunches, in which color 0 skips vertices at `count` evenly spaced places.

    If these places are colored alike, vertices that are `spacing` apart stay so. The skipped paths
    are maximal trees that tie, and the pair at the root of one is not stable. The graph is AGW if
    `skipped` is coprime to its size.

    >>> ring_with_shortcuts(2, 3, 1)
    [[2, 1], [2, 2], [3, 3], [5, 4], [5, 5], [0, 0]]
    """
    size = count * spacing
    rows = _ring(size)
    for vertex in range(0, size, spacing):
        rows[vertex][0] = (vertex + 1 + skipped) % size
    return rows


def prism(sides: int) -> Rows:
    """The Cayley graph of the dihedral group, by a rotation and a reflection. `sides` is odd.

    No single flip makes it synchronize. For each vertex, the cosets of one reflection are a
    congruence that has both its targets in one class, so a flip there leaves that quotient alone.
    """
    turning = [[(v + 1) % sides, sides + v] for v in range(sides)]
    turning_back = [[sides + (v - 1) % sides, v] for v in range(sides)]
    return turning + turning_back


def grown(rows: Rows, size: int, random: Random) -> Rows:
    """Add vertices up to this size. Each copies the row of another, and takes one edge into it.

    The graph stays AGW, and the old automaton is a quotient of the new one. So the new one does not
    synchronize if the old one did not. A graph of degree 2 or more always has an edge to take.
    """
    rows = [row.copy() for row in rows]
    entering = Counter(chain.from_iterable(rows))
    while len(rows) < size:
        row = random.choice(rows)
        color = random.randrange(len(row))
        copied = row[color]
        if entering[copied] > 1:
            row[color] = len(rows)
            rows.append(rows[copied].copy())
            entering[copied] -= 1
            entering.update([row[color], *rows[-1]])
    return rows


def least_coprime(number: int, start: int) -> int:
    """The first number from `start` on that has no divisor in common with `number`."""
    while gcd(number, start) > 1:
        start += 1
    return start


def crossed(size: int, degree: int, random: Random) -> Rows:
    """A crossed ring, cut anywhere."""
    return crossed_ring(size, least_coprime(size, random.randrange(1, size)))


def crossed_closely(size: int, degree: int, random: Random) -> Rows:
    """A crossed ring with a short cycle, on which the paper's algorithm needs few rounds."""
    if size == 2:
        return crossed_ring(2, 1)
    return crossed_ring(size, least_coprime(size, 2))


def crossed_again(size: int, degree: int, random: Random) -> Rows:
    """A crossed ring in which up to two more pairs of vertices exchange their targets."""
    rows = crossed(size, degree, random)
    bunches = [vertex for vertex, row in enumerate(rows) if row[0] == row[1]]
    random.shuffle(bunches)
    for u, v in zip(bunches[0:4:2], bunches[1:4:2], strict=False):
        _exchange(rows, u, v)
    return rows


def tied(size: int, degree: int, random: Random) -> Rows:
    """A ring with two shortcuts of any length."""
    half = size // 2
    skipped = least_coprime(2 * half, random.randint(1, max(half - 1, 1)))
    return grown(ring_with_shortcuts(2, half, skipped), size, random)


def tied_closely(size: int, degree: int, random: Random) -> Rows:
    """A ring whose two shortcuts lead a few steps back. A right answer is quick to check."""
    half = size // 2
    skipped = -least_coprime(2 * half, 2) % (2 * half)
    return grown(ring_with_shortcuts(2, half, skipped), size, random)


def permuting(size: int, degree: int, random: Random) -> Rows:
    """A crossed ring with further colors, each of which is a random permutation."""
    rows = crossed(size, degree, random)
    for _ in range(max(degree - 2, 0)):
        for row, target in zip(rows, random.sample(range(size), size), strict=True):
            row.append(target)
    return rows


def far_prism(size: int, degree: int, random: Random) -> Rows:
    """The largest prism that fits, grown to the size. Below six vertices there is none."""
    sides = size // 2
    if sides % 2 == 0:
        sides -= 1
    if sides < 3:
        return crossed(size, degree, random)
    return grown(prism(sides), size, random)


def far_core(size: int, degree: int, random: Random) -> Rows:
    """A small automaton that no single flip mends, grown to the size."""
    return _grown_from(_far_cores(), size, degree, random)


def hard_vector(size: int, degree: int, random: Random) -> Rows:
    """One of the harness's vectors, which are hard for one step of the paper, grown to the size."""
    return _grown_from(_hard_vectors(), size, degree, random)


def covering(size: int, degree: int, random: Random) -> Rows:
    """Copies of a small automaton that each edge permutes, grown to the size."""
    covers = [cover(2, random) for _ in range(3)]
    return _grown_from(list(filter(is_agw, covers)), size, degree, random)


def wielandt_like(size: int, degree: int, random: Random) -> Rows:
    """Cycles of about half the size, one edge apart in length. Every coloring resets slowly."""
    return crossed_ring(size, least_coprime(size, max(size // 2 - 1, 1)))


KINDS: tuple[Kind, ...] = (
    crossed_closely,
    tied,
    far_core,
    crossed,
    tied_closely,
    far_prism,
    hard_vector,
    crossed_again,
    permuting,
    covering,
    wielandt_like,
)


def unlucky_graph(kind: Kind, size: int, degree: int, random: Random) -> Rows:
    """A graph of this kind with this size and degree, under random numbers.

    At degree 1, the only AGW graph is a single loop.
    """
    if size == 1 or degree == 1:
        return [[0] * degree]
    rows = kind(size, degree, random)
    if len(rows[0]) < degree:
        rows = widened_somehow(rows, degree, random)
    if random.randrange(2):
        for row in rows:
            row.reverse()
    return renumbered(rows, random)


def _ring(size: int) -> Rows:
    return [[(vertex + 1) % size] * 2 for vertex in range(size)]


def _exchange(rows: Rows, u: int, v: int) -> None:
    rows[u][1], rows[v][1] = rows[v][1], rows[u][1]


def _grown_from(cores: list[Rows], size: int, degree: int, random: Random) -> Rows:
    fitting = [rows for rows in cores if len(rows) <= size and len(rows[0]) <= degree]
    if not fitting:
        return crossed(size, degree, random)
    return grown(random.choice(fitting), size, random)


@cache
def _far_cores() -> list[Rows]:
    """Cayley graphs, for the reason that `prism` gives. The last one needs three flips."""
    klein = [[v ^ 1, v ^ 2, v ^ 3] for v in range(4)]
    orders = list(permutations(range(4)))
    symmetric = [[orders.index((b, c, d, a)), orders.index((c, b, d, a))] for a, b, c, d in orders]
    return [prism(3), klein, symmetric]


@cache
def _hard_vectors() -> list[Rows]:
    """The vectors that are AGW, and whose own row order has a pair that never merges."""
    graphs = [case.rows for case in (*GRAPHS, *searched(quick=True))]
    return [rows for rows in graphs if is_agw(rows) and not synchronizes(maps_of(rows))]
