"""For each axis, a graph that has the value `k` there, and of whose colorings many fail.

`k` is odd and at least 9. Where a quantity needs many vertices with a real choice, we know no
strongly connected graph with few good colorings. Such a shape stands above an unlucky sink.
"""

from collections.abc import Callable
from random import Random

from roadverify.conformance.cases.changes import grown
from roadverify.conformance.cases.starts import crossed_ring, least_coprime, ring_with_shortcuts
from roadverify.files import Rows
from roadverify.search.arrays import joined, maps_of
from roadverify.search.sinks import sink_anchors

Shape = Callable[[int, Random], Rows]

# The smallest crossed ring without a loop. Half of its colorings fail.
_SINK = crossed_ring(5, 2)


def deep_ring(k: int, random: Random) -> Rows:
    """A search from vertex 0 goes `k` edges deep."""
    return crossed_ring(k + 3, least_coprime(k + 3, 2))


def long_ring(k: int, random: Random) -> Rows:
    """Color 0 is one cycle of `k` vertices. No pair is stable, so there are `k` classes."""
    return crossed_ring(k, least_coprime(k, 2))


def tied_ring(k: int, random: Random) -> Rows:
    """A ring of `k` vertices whose two shortcuts lead a few steps back, so it needs few rounds."""
    even = k - k % 2
    return grown(ring_with_shortcuts(2, even // 2, even - least_coprime(even, 2)), k, random)


def one_odd_cycle(k: int, random: Random) -> Rows:
    """The only cycle with fewer than `k` edges has two, so a short look finds the period 2."""
    return crossed_ring(k + 2, 2)


def only_long_cycles(k: int, random: Random) -> Rows:
    """The cycles have about 2k / 3, `k` and 4k / 3 edges, and no two differ by less than k / 3."""
    skipped = least_coprime(2 * k, k // 3)
    return ring_with_shortcuts(2, (k + skipped) // 2, skipped)


def zipped_ring(k: int, random: Random) -> Rows:
    """Two paths of `k - 1` bunches end at twins, and each round merges one pair of them."""
    return crossed_ring(2 * k + 1, k)


def high_tie(k: int, random: Random) -> Rows:
    """Color 0 has two trees of height `k`, and neither gives a stable pair."""
    return ring_with_shortcuts(2, k + 2, k)


def wide_tie(k: int, random: Random) -> Rows:
    """Color 0 has `k` maximal trees, and none gives a stable pair."""
    return ring_with_shortcuts(k, 3, 1)


def fanned_ring(k: int, random: Random) -> Rows:
    """A crossed ring that fans out to `k` vertices, which all lead to the same one.

    The paths through the fan have one length, so the ring is a quotient however they are colored.
    """
    levels = (k - 1).bit_length()
    length = least_coprime(2, levels + 5)
    rows = crossed_ring(length, 2)
    layer = [2]
    for level in range(1, levels + 1):
        width = min(2**level, k)
        below = [2 + level, *range(len(rows), len(rows) + width - 1)]
        rows += [[3 + level] * 2 for _ in below[1:]]
        for place, vertex in enumerate(layer):
            rows[vertex] = [below[2 * place % width], below[(2 * place + 1) % width]]
        layer = below
    return rows


def half_a_fan(k: int, random: Random) -> Rows:
    """The bunches of a fan bring `k` edges into one vertex."""
    return fanned_ring(k // 2 + 1, random)


def wide_ring(k: int, random: Random) -> Rows:
    """A crossed ring of degree `k`, in which bunches have `k` parallel edges."""
    return [[row[0]] * (k - 1) + [row[1]] for row in _SINK]


def above_a_sink(shape: Shape, less: int = 0) -> Shape:
    """The same shape, but each sink that it had now has a way out into an unlucky one.

    Where the new sink adds to the quantity, the shape is built for so much `less`.
    """

    def with_a_sink(k: int, random: Random) -> Rows:
        rows = shape(k - less, random)
        size, degree = len(rows), len(rows[0])
        for vertex in sink_anchors(size, joined(maps_of(rows))):
            rows[vertex] = [*rows[vertex][:-1], size]
        sink = [[size + row[0]] * (degree - 1) + [size + row[1]] for row in _SINK]
        return rows + sink

    with_a_sink.__name__ = f"{shape.__name__}_above_a_sink"
    return with_a_sink
