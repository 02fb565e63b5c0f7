"""Graphs in which one quantity has a chosen value `k`.

Where the shape allows it, the rows are in an order that does not synchronize, and the paper's
algorithm needs only a round or two.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import mul
from random import Random

from roadverify.conformance.cases import families
from roadverify.conformance.cases.changes import mirrored
from roadverify.conformance.cases.starts import copied, random_table
from roadverify.files import Rows

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53)
PRIMORIALS = list(accumulate(PRIMES, mul))


def with_colors(rows: Rows, colors: Sequence[int]) -> Rows:
    """New color `c` is the old color `colors[c]`. If all occur, no rank and no bunch changes."""
    return [[row[color] for color in colors] for row in rows]


def doubled(rows: Rows) -> Rows:
    """Two copies, with every edge leading to the other copy. No coloring synchronizes."""
    size = len(rows)
    return [[target + size for target in row] for row in rows] + rows


def random(k: int, random: Random) -> Rows:
    """A graph of `k` vertices and no shape."""
    return random_table(k, 2, random)


def eulerian(k: int, random: Random) -> Rows:
    """Each of two colors is one cycle through the `k` vertices."""
    other = _cycle_through([0, 2 % k, *random.sample([1, *range(3, k)], k - 2)])
    return [[(v + 1) % k, other[v]] for v in range(k)]


def last_vertex_apart(k: int, random: Random) -> Rows:
    """A graph of `k` vertices that could be colored, were the last one not a second sink."""
    return [*eulerian(k - 1, random), [k - 1, k - 1]]


def three_layers(k: int, random: Random) -> Rows:
    """A graph of `k` vertices and period 3."""
    layers = [range(start, k, 3) for start in range(3)]
    ring = k - k % 3
    rows = [[(v + 1) % ring, random.choice(layers[(v + 1) % 3])] for v in range(ring)]
    for v in range(ring, k):
        rows[(v - 1) % 3][1] = v
        rows.append([(v + 1) % 3] * 2)
    return rows


def two_way_path(k: int, random: Random) -> Rows:
    """A path of `k` edges in both directions, with a loop at each end."""
    rows = [[v - 1, v + 1] if v % 2 else [v + 1, v - 1] for v in range(k + 1)]
    rows[0][1], rows[k][k % 2] = 0, k
    return rows


def long_way_round(k: int, random: Random) -> Rows:
    """A cycle of bunches with one shortcut and the period 3. From any start, it is `k` deep."""
    size = k + 6 - k % 3
    return [*([v + 1, v + 1] for v in range(size - 1)), [0, 3]]


def long_tail(k: int, random: Random) -> Rows:
    """A path of `k` vertices, each a component of its own, into a sink of three."""
    return [*([v + 1, v + 1] for v in range(k)), *_moved(families.circulant(3), k)]


def lasso(k: int, random: Random) -> Rows:
    """A path of `k` edges into a loop, at degree 1."""
    return [[min(v + 1, k)] for v in range(k + 1)]


def plain_cycle(k: int, random: Random) -> Rows:
    """One cycle of `k` vertices, at degree 1."""
    return families.circulant(k, 1)


def ring(k: int, random: Random) -> Rows:
    """A cycle of `k` layers. One has two vertices, and the others have one."""
    return [[1, k], *([(v + 1) % k] * 2 for v in range(1, k)), [2 % k] * 2]


def ring_above_a_sink(k: int, random: Random) -> Rows:
    """A cycle of `k` vertices with one way out, into a sink that can be colored."""
    return [*([v + 1] * 2 for v in range(k - 1)), [0, k], *_moved(families.circulant(3), k)]


def many_sinks(k: int, random: Random) -> Rows:
    """`k` loops, and a vertex that leads to two of them."""
    return [*([v, v] for v in range(k)), [0, k - 1]]


def many_sources(k: int, random: Random) -> Rows:
    """Vertex 0 has `k` predecessors, and all but two of them have no other way to go."""
    return [*families.circulant(3), *([0, 0] for _ in range(k - 2))]


def funnel(k: int, random: Random) -> Rows:
    """A tree leaves vertex 0, and its `k` leaves lead back. Only the first leaf has a loop.

    So a breadth-first search in either direction has about `k` vertices in its queue. If `k` is a
    power of two, all other cycles have one length, and the search must not lose that leaf.
    """
    rows = [[1, 1], *([2 * v, 2 * v + 1] for v in range(1, k)), *([0, 0] for _ in range(k))]
    rows[k][1] = k
    return rows


def mirrored_funnel(k: int, random: Random) -> Rows:
    """A search comes to the loop last, since a full queue may lose either of its ends."""
    return mirrored(funnel(k, random))


def star(k: int, random: Random) -> Rows:
    """`k` edges enter vertex 0, all but one of them in color 0."""
    return _two_sided([4], [0] * (k - 2), random)


def tied_paths(k: int, random: Random) -> Rows:
    """Color 0 has two trees of height `k`."""
    return _two_sided([4], _paths([(0, k), (1, k)]), random)


def nearly_tied_paths(k: int, random: Random) -> Rows:
    """Color 0 has one tree of height `k`, and one that is a level lower."""
    return _two_sided([4], _paths([(0, k - 1), (1, k)]), random)


def many_ties(k: int, random: Random) -> Rows:
    """Color 0 has `k` maximal trees."""
    return _two_sided([k + k % 2], list(range(k)), random)


def many_cycles(k: int, random: Random) -> Rows:
    """Color 0 is a union of `k` cycles."""
    return _two_sided([2] * k, [], random)


def long_cycle(k: int, random: Random) -> Rows:
    """Color 0 has one cycle of `k` vertices, and two short ones."""
    return _with_cycles([k, 2, 3], random)


def prime_cycles(k: int, random: Random) -> Rows:
    """The cycles of color 0 have prime lengths, whose product is the primorial `k`."""
    return _with_cycles(PRIMES[: PRIMORIALS.index(k) + 1], random)


def long_detour(k: int, random: Random) -> Rows:
    """Two trees of height `k` tie, and flip a at either cuts `k` vertices out of their cycle."""
    length = 2 * k + 4
    rows = _two_sided([length], _paths([(0, k), (k + 2, k)], length), random)
    for root, top in ((0, length + k - 1), (k + 2, length + 2 * k - 1)):
        a, entering = (root - k - 1) % length, next(row for row in rows if row[1] == top)
        entering[1], rows[a][1] = rows[a][1], top
    return rows


def many_flips(k: int, random: Random) -> Rows:
    """Color 0 has `k + 1` maximal trees, and each flip a only turns one of them into a cycle."""
    size = 3 * (k + 1)
    triples = (
        [[(r + 3) % size, r + 1], [r, r + 2], [r + 1, (r + 6) % size]] for r in range(0, size, 3)
    )
    return [row for triple in triples for row in triple]


def two_chains(k: int, random: Random) -> Rows:
    """Two paths of `k - 1` bunches end at vertex 0, and each round merges one pair of them.

    Only then is the graph small, and its colors are permutations, so a last round is needed.
    """
    ends = 2 * k - 1, 2 * k
    head = [[1, 2], [2, ends[0]], [ends[1], 1], [0, 0], [0, 0]]
    return head + [[v, v] for v in range(3, ends[0])]


def large_classes(k: int, random: Random) -> Rows:
    """The stable pairs of this coloring make three classes of `k` vertices."""
    return _fibred(families.circulant(3), k, random)


def many_classes(k: int, random: Random) -> Rows:
    """The stable pairs of this coloring make `k` classes of two vertices."""
    return _fibred(eulerian(k, random), 2, random)


def many_colors(k: int, random: Random) -> Rows:
    """Six vertices without a loop, in three stable classes. The degree is `k`."""
    base = with_colors(families.circulant(3), [0, *random.choices((0, 1), k=k - 2), 1])
    return _fibred(base, 2, random)


def last_color_counts(k: int, random: Random) -> Rows:
    """Each row has `k` parallel edges, and only the last edge ends the period."""
    return with_colors(families.circulant(3), [0] * k + [1])


def last_color_merges(k: int, random: Random) -> Rows:
    """Černý's automaton of four states, in which the last of `k` colors alone merges a pair."""
    return with_colors(families.cerny(4), [0] * (k - 1) + [1])


def complete(k: int, random: Random) -> Rows:
    """Each vertex leads to all `k` others."""
    return families.circulant(k + 1, k)


def of_length(k: int, length_of: Callable[[Rows], int]) -> Rows:
    """A graph of 12 vertices whose question has `k` bytes, if `k` is a few hundred or more."""

    def with_degree(degree: int) -> Rows:
        """Only color 0 leads from even to odd. The further colors have targets of one digit."""
        return [[(v + 1) % 12, (v + 2) % 12, *[(v + 4) % 10] * (degree - 2)] for v in range(12)]

    least = length_of(with_degree(3))
    rows = with_degree(3 + max(k - least, 0) // (length_of(with_degree(4)) - least))
    places = [(v, color) for color in range(2, len(rows[0])) for v in range(10)]
    for v, color in places[: max(k - length_of(rows), 0)]:
        rows[v][color] = 10 + v % 2
    return rows


def slow_to_reset(k: int, random: Random) -> Rows:
    """Černý's automaton whose shortest reset word has `k` letters, for a square `k`."""
    return families.cerny(round(k**0.5) + 1)


def _moved(rows: Rows, by: int) -> Rows:
    return [[target + by for target in row] for row in rows]


def _cycle_through(vertices: list[int]) -> dict[int, int]:
    return dict(zip(vertices, [*vertices[1:], vertices[0]], strict=True))


def _cycles(lengths: Sequence[int]) -> list[int]:
    """A map whose cycles have these lengths, and consecutive vertices."""
    starts = accumulate(lengths, initial=0)
    cycles = zip(starts, lengths, strict=False)
    return [start + (i + 1) % k for start, k in cycles for i in range(k)]


def _with_cycles(lengths: Sequence[int], random: Random) -> Rows:
    after = _cycles(lengths)
    other = _cycle_through(random.sample(range(len(after)), len(after)))
    return [[target, other[v]] for v, target in enumerate(after)]


def _paths(roots_and_heights: list[tuple[int, int]], first: int = 4) -> list[int]:
    """The parent of each vertex of these paths, which are numbered from `first` on."""
    parents: list[int] = []
    for root, height in roots_and_heights:
        start = first + len(parents)
        parents += [root, *range(start, start + height - 1)]
    return parents


def _two_sided(even_cycles: list[int], parents: list[int], random: Random) -> Rows:
    """Color 0 has these cycles, and then a tree vertex for each of the `parents`.

    So it always changes between two sides. Color 1 is a cycle through each, and they never meet.
    """
    after = _cycles(even_cycles)
    side = [v % 2 for v in range(len(after))]
    for parent in parents:
        after.append(parent)
        side.append(1 - side[parent])
    other: dict[int, int] = {}
    for wanted in (0, 1):
        members = [v for v in range(len(after)) if side[v] == wanted]
        other |= _cycle_through(random.sample(members, len(members)))
    return [[target, other[v]] for v, target in enumerate(after)]


def _fibred(base: Rows, copies: int, random: Random) -> Rows:
    """Copies of each state of a permutation automaton. Each color merges two copies of one state.

    Whichever color a program starts from, it has one tree, and Lemma 9 gives two such copies.
    """
    rows = copied(base, copies, random)
    for color in range(len(base[0])):
        first = copies * (color % len(base))
        rows[first][color] = rows[first + 1][color]
    return rows
