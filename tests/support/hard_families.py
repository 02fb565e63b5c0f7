"""Graphs built to make the solver take many rounds or flips. Each has about n vertices, d = 2."""

from random import Random

from roadverify import families


def petals(n, link):
    """Two chains of equal gadgets, of k and k + 1, that start and end at vertex 0.

    `link(first, following)` gives the rows of the gadget whose vertices start at `first`.
    """
    width = len(link(0, 0))
    k = max(n // (2 * width), 1)
    rows = [[1, 1 + k * width]]
    for length in (k, k + 1):
        for index in range(length):
            rows += link(len(rows), 0 if index == length - 1 else len(rows) + width)
    return rows


def leaking_flower(n):
    return petals(n, lambda v, following: [[following, v + 1], [0, 0]])


def beaded_flower(n):
    return petals(n, lambda v, following: [[following, v + 1], [v, v]])


def braided_flower(n):
    return petals(n, lambda v, following: [[following, v + 1], [following, v]])


def triangle_flower(n):
    return petals(n, lambda v, following: [[following, v + 1], [v + 2, v + 2], [v, v]])


def diamond_flower(n):
    return petals(n, lambda v, following: [[v + 1, v + 2], [following] * 2, [following] * 2])


def knotted_flower(n):
    return petals(n, lambda v, f: [[v + 1, v + 1], [v + 2, f], [v + 3, v + 1], [v, f]])


def necklace(n, gadget):
    """An odd number of equal gadgets in a ring. Targets count from each gadget's first vertex."""
    size = (n // len(gadget) | 1) * len(gadget)
    starts = range(0, size, len(gadget))
    return [[(start + target) % size for target in row] for start in starts for row in gadget]


def toothed_ring(n):
    return necklace(n, [[1, 1], [3, 2]])


def knotted_ring(n):
    return necklace(n, [[9, 8], [4, 6], [10, 7], [7, 10], [6, 6], [7, 0]])


def ring(n):
    n |= 1
    return [[(v + 1) % n, (v - 1) % n] for v in range(n)]


def path_with_triangle(n):
    return [[1, 2], *([v - 1, v + 1] for v in range(1, n - 1)), [n - 2, n - 2]]


def torus(n):
    a = int(n**0.5)
    b = a + 1
    return [[(i + 1) % a * b + j, i * b + (j + 1) % b] for i in range(a) for j in range(b)]


def almost_periodic(n):
    rows = families.periodic(n - n % 2, seed=1)
    rows[len(rows) // 2][1] = (len(rows) // 2 + 2) % len(rows)
    return rows


def binary_tree(n):
    """A full tree whose leaves lead back to the root, one of them by a detour."""
    size = 2 ** (n.bit_length() - 1) - 1
    rows = [[2 * v + 1, 2 * v + 2] if 2 * v + 2 < size else [0, 0] for v in range(size)]
    rows[-1] = [size, size]
    return [*rows, [0, 0]]


def two_way_tree(n):
    """Each vertex leads to its parent and to one child, along long legs from a small cycle."""
    legs = 3
    return [
        [(v + 1) % legs if v < legs else v - legs, v + legs if v + legs < n else v - legs]
        for v in range(n)
    ]


def line_graph(n):
    """The edges of a random graph, twice over: almost every vertex has a twin."""
    rows = families.loopless(max(n // 4, 3))
    for _ in range(2):
        rows = [[2 * target, 2 * target + 1] for row in rows for target in row]
    return rows


def gadget_petals(n, gadget):
    """Two petals of k and k + 1 gadgets. A target outside its petal is vertex 0."""
    width, k = len(gadget), max(n // (2 * len(gadget)), 1)
    rows = [[1] * (len(gadget[0]) - 1) + [1 + k * width]]
    for size in (k * width, (k + 1) * width):
        first, starts = len(rows), range(0, size, width)
        rows += [[first + s + t if 0 <= s + t < size else 0 for t in row] for s in starts for row in gadget]  # fmt: skip
    return rows


def gadget_line(n, gadget):
    """Gadgets in a row. A target beyond either end is the first vertex."""
    size = n // len(gadget) * len(gadget)
    starts = range(0, size, len(gadget))
    return [[s + t if 0 <= s + t < size else 0 for t in row] for s in starts for row in gadget]


def gadget_tree(n, gadget):
    """Gadgets in a binary tree. An edge onwards leads to a child, and from a leaf to the root."""
    width, count = len(gadget), n // len(gadget)

    def target(k, place, t):
        other = {-1: max(k - 1, 0) // 2, 0: k, 1: 2 * k + 1 + place % 2}[t // width]
        return (other if other < count else 0) * width + t % width

    return [[target(k, v + c, t) for c, t in enumerate(row)] for k in range(count) for v, row in enumerate(gadget)]  # fmt: skip


def gadget_product(n, gadget):
    """Two rings of gadgets, in each of which a color moves at once."""
    first, second = (necklace(int(n**0.5) + k * len(gadget), gadget) for k in (0, 2))
    return [[s * len(second) + t for s, t in zip(a, b, strict=True)] for a in first for b in second]


SHAPES = {
    "ring": necklace,
    "line": gadget_line,
    "petals": gadget_petals,
    "tree": gadget_tree,
    "product": gadget_product,
}
FOUND = {
    "five-gadget-petals": ("petals", [[8, 6, 7], [5, 8, 6], [8, 9, 9], [7, -1, 2], [9, 9, 9]]),
    "product-of-rings": ("product", [[3, 3], [3, 2]]),
    "two-way-petals": ("petals", [[-1, 1]]),
    "five-gadget-ring": ("ring", [[1, 3, 5], [9, 5, 4], [5, 5, 6], [5, 6, 9], [6, 5, 7]]),
}
"""The worst finds of `make hostile`."""

HOSTILE = {
    name: lambda n, shape=shape, gadget=gadget: SHAPES[shape](n, gadget)
    for name, (shape, gadget) in FOUND.items()
}

HARD = {
    build.__name__.replace("_", "-"): build
    for build in (
        leaking_flower,
        beaded_flower,
        braided_flower,
        triangle_flower,
        diamond_flower,
        knotted_flower,
        toothed_ring,
        knotted_ring,
        ring,
        path_with_triangle,
        torus,
        almost_periodic,
        binary_tree,
        two_way_tree,
        line_graph,
    )
}


def permutations_only(n):
    return list(map(list, zip(*(Random(seed).sample(range(n), n) for seed in (1, 2)), strict=True)))


def two_sinks(n):
    return families.cerny(n) + [[t + n for t in each] for each in families.cerny(n)]


def product_of(first, second):
    return [[s * len(second) + t for s, t in zip(a, b, strict=True)] for a in first for b in second]


def doubled(rows):
    swaps = [[Random(v).randrange(4) >> c & 1 for c in (0, 1)] for v in range(len(rows))]
    return [
        [2 * t + (bit ^ swaps[v][c]) for c, t in enumerate(each)]
        for v, each in enumerate(rows)
        for bit in (0, 1)
    ]


def bit_words(bits):
    return [
        [(v << 1 | v >> bits - 1) % 2**bits, v ^ 1, v & ~2 | (v & 1) << 1] for v in range(2**bits)
    ]


def almost_permutations(n, seed=0):
    """Two random permutations, with one entry changed so that two states merge."""
    first, second = (Random(2 * seed + k).sample(range(n), n) for k in (0, 1))
    second[0] = second[1]
    return list(map(list, zip(first, second, strict=True)))


def two_cycles(n):
    """Cycles of n and of n + 1 vertices that share vertex 0. The best word has n² letters."""
    rows = [[(v + 1) % (2 * n)] * 2 for v in range(2 * n)]
    rows[0], rows[n - 1] = [1, n], [0, 0]
    return rows


def wide_ring(n, degree):
    """A ring of parallel edges, of which one skips a vertex."""
    rows = [[(v + 1) % n] * degree for v in range(n)]
    rows[0][0] = 2
    return rows
