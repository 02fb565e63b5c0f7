"""The graphs from which a case starts. Each is made from a size, a degree and random numbers.

The size and the degree are wishes. A ring has degree 2, and some graphs have only a few sizes.

Nearly every coloring of nearly every graph synchronizes. Gusev and Szykuła (arXiv 1508.02133)
conjecture that at most one in d fails at degree d, but for one graph. The crossed ring and the ring
with shortcuts reach that share at every size, since only two of their vertices have a choice.
"""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import groupby
from math import gcd
from random import Random

from roadverify.conformance.cases import families
from roadverify.conformance.cases.vectors import FEW_COLORINGS, GRAPHS, SYMMETRIC_GROUP, searched
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.scores import synchronizes

Start = Callable[[int, int, Random], Rows]


def random_table(size: int, degree: int, random: Random) -> Rows:
    """Any table. Half of them have no loop, since a loop makes a graph easy to color."""
    steps = range(1, size) if size > 1 and random.randrange(2) else range(size)
    return [[(v + step) % size for step in random.choices(steps, k=degree)] for v in range(size)]


def permutations(size: int, degree: int, random: Random) -> Rows:
    """Each color permutes the vertices."""
    columns = [shuffled(range(size), random) for _ in range(degree)]
    return list(map(list, zip(*columns, strict=True)))


def cover(size: int, degree: int, random: Random) -> Rows:
    """Copies of each vertex of a smaller table. Two copies of one vertex never merge."""
    copies = min(random.choice([2, 2, 2, 3, 3, 4, 5]), size)
    base = random.choice([random_table, permutations])(size // copies, degree, random)
    return copied(base, copies, random)


def layers(size: int, degree: int, random: Random) -> Rows:
    """Any table whose edges lead from each of several layers to the next, so it is periodic."""
    count = min(random.choice([2, 3, random.randint(2, size + 1)]), size)
    layer_of = sorted([*range(count), *random.choices(range(count), k=size - count)])
    members = [list(each) for _, each in groupby(range(size), layer_of.__getitem__)]
    return [random.choices(members[(layer + 1) % count], k=degree) for layer in layer_of]


def chords(size: int, degree: int, random: Random) -> Rows:
    """A ring in which a few edges lead anywhere."""
    rows = _ring(size)
    for _ in range(random.randint(1, 4)):
        random.choice(rows)[1] = random.randrange(size)
    return rows


def shortcuts(size: int, degree: int, random: Random) -> Rows:
    """A ring with two chords of one length, opposite each other."""
    half = max(size // 2, 1)
    return ring_with_shortcuts(2, half, least_coprime(2 * half, random.randrange(1, 2 * half)))


def wielandt(size: int, degree: int, random: Random) -> Rows:
    """Cycles of n and n - 1 vertices. Every coloring resets slowly."""
    return families.wielandt(max(size, 2))


def two_cycles(size: int, degree: int, random: Random) -> Rows:
    """Two cycles of any lengths that share only vertex 0."""
    first = random.randint(1, size)
    rows = _ring(size)
    rows[first - 1] = [0, 0]
    rows[0][1] = first % size
    return rows


def crossed(size: int, degree: int, random: Random) -> Rows:
    """A crossed ring, cut anywhere."""
    size = max(size, 2)
    return crossed_ring(size, least_coprime(size, random.randrange(1, size)))


def cayley(size: int, degree: int, random: Random) -> Rows:
    """The Cayley graph of a group, whose symmetry gives a color several trees of one height.

    In a prism, it does not help to exchange the two colors at one vertex. Both its targets lie in
    one coset of some reflection, so the colors still permute those cosets.
    """
    groups = [families.circulant(size, degree)]
    if size >= 4 and degree > 2:
        groups.append([[v ^ 1, v ^ 2, v ^ 3] for v in range(4)])
    if size >= 6:
        groups += [prism(size // 2), prism((size - 2) // 4 * 2 + 1)]
    if size >= 24:
        groups.append(SYMMETRIC_GROUP)
    return random.choice(groups)


def vector(size: int, degree: int, random: Random) -> Rows:
    """A test vector that is hard for one step of the paper, and does not synchronize as it is."""
    return random.choice(_hard_vectors(max(size, 2)))


def few_colorings(size: int, degree: int, random: Random) -> Rows:
    """The one known graph of which more than half of the colorings fail."""
    return FEW_COLORINGS


STARTS: dict[str, Start] = {
    "random": random_table,
    "permutations": permutations,
    "cover": cover,
    "layers": layers,
    "chords": chords,
    "shortcuts": shortcuts,
    "wielandt": wielandt,
    "two-cycles": two_cycles,
    "crossed": crossed,
    "cayley": cayley,
    "vector": vector,
    "few-colorings": few_colorings,
}


def shuffled(numbers: Iterable[int], random: Random) -> list[int]:
    """The numbers in a random order. On short rows, `random.sample` takes three times as long."""
    return sorted(numbers, key=lambda _: random.random())


def copied(base: Rows, copies: int, random: Random) -> Rows:
    """Each vertex becomes so many, and each edge permutes them."""
    rows = []
    for row in base:
        for moved in permutations(copies, len(row), random):
            rows.append([copies * target + copy for target, copy in zip(row, moved, strict=True)])
    return rows


def crossed_ring(size: int, short: int) -> Rows:
    """A cycle of bunches, which color 1 cuts into cycles of `short` and `size - short` vertices.

    The two vertices at the cut have the same targets. If they are colored differently, each color
    is a permutation. The graph is AGW if the two numbers are coprime.

    >>> crossed_ring(5, 2)
    [[1, 1], [2, 0], [3, 3], [4, 4], [0, 2]]
    """
    rows = _ring(size)
    rows[short - 1][1], rows[-1][1] = 0, short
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
    """The dihedral group, by a rotation and a reflection. It is aperiodic if `sides` is odd."""
    turning = [[(v + 1) % sides, sides + v] for v in range(sides)]
    turning_back = [[sides + (v - 1) % sides, v] for v in range(sides)]
    return turning + turning_back


def least_coprime(number: int, start: int) -> int:
    """The first number from `start` on that has no divisor in common with `number`."""
    while gcd(number, start) > 1:
        start += 1
    return start


def _ring(size: int) -> Rows:
    return [[(vertex + 1) % size] * 2 for vertex in range(size)]


@cache
def _hard_vectors(size: int) -> list[Rows]:
    graphs = [case.rows for case in (*GRAPHS, *searched(quick=True)) if len(case.rows) <= size]
    return [crossed_ring(2, 1), *(rows for rows in graphs if not synchronizes(maps_of(rows)))]
