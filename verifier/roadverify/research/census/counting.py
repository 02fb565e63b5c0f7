"""Count synchronizing colorings by one pair search for thousands of colorings at once.

An integer stands for a set of colorings, one bit each. `merged[pair]` is the set of colorings in
which that pair can be merged, and grows until nothing changes.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import combinations, permutations, product
from math import factorial, lgamma, log
from operator import and_, or_
from typing import NamedTuple

from roadverify.errors import Undecided
from roadverify.files import Document, Json, as_input, graph_document

Rows = Sequence[Sequence[int]]
Order = tuple[int, ...]

# This counts operations on whole blocks of colorings, and bounds a count to minutes.
MAX_WORK = 2_000_000

# Each coloring is one bit of an integer, and this size stays in the processor's cache.
_BLOCK = 2**16
# Python refuses to print an integer of more than 4,300 digits.
_MAX_DIGITS = 4000


class _Counts(NamedTuple):
    colorings: int
    synchronizing: int


class Count(_Counts):
    """How many colorings a graph has, and how many of them synchronize.

    The `notes` say how the graph was read.
    """

    _graph: Document | None = None
    notes: tuple[str, ...] = ()

    @property
    def input(self) -> Json | None:
        """The graph in our JSON format."""
        return as_input(self._graph)

    @property
    def ratio(self) -> float:
        """The share of the colorings that synchronize."""
        return self.synchronizing / self.colorings

    def as_json(self) -> Json:
        """What `roadverify count --json` prints, but for `input` and `notes`."""
        return self._asdict() | {"ratio": self.ratio}


def count_colorings(graph: object) -> Count:
    """Count exactly. Parallel edges count as different. Too large a graph raises `Undecided`.

    >>> count_colorings([[1, 2], [0, 3], [4, 5], [4, 5], [0, 3], [1, 2]])
    Count(colorings=64, synchronizing=30)
    """
    document = graph_document(graph)
    found = Count(*count_rows(document.even_rows()))
    found._graph, found.notes = document, document.notes
    return found


def count_rows(rows: Rows) -> tuple[int, int]:
    """The numbers of all colorings and of the synchronizing ones."""
    size, degree = len(rows), len(rows[0])
    # Recoloring a bunch changes nothing, and neither does renaming the colors everywhere.
    free = [vertex for vertex, row in enumerate(rows) if len(set(row)) > 1][1:]
    inner = parallel_vertices(size, degree, len(free))
    outer = len(free) - inner
    number = {v: i for i, v in enumerate([*sorted(set(range(size)).difference(free)), *free])}
    renumbered = [[number[target] for target in rows[vertex]] for vertex in number]
    fixed = (tuple(range(degree)),) * (size - len(free))
    orders = list(permutations(range(degree))) if outer else []
    choices = product(orders, repeat=outer)
    found = sum(_count_block(renumbered, fixed + chosen, inner) for chosen in choices)
    return factorial(degree) ** size, found * factorial(degree) ** (size - len(free))


def parallel_vertices(size: int, degree: int, free: int) -> int:
    """How many of the `free` vertices one block can vary. Raises `Undecided` past the limit."""
    if size * lgamma(degree + 1) / log(10) < _MAX_DIGITS:
        inner = 0
        while inner < free and factorial(degree) ** (inner + 1) <= _BLOCK:
            inner += 1
        if factorial(degree) ** (free - inner) * size * size * degree**2 // 2 <= MAX_WORK:
            return inner
    raise Undecided(
        f"({degree}!)^{size} colorings are too many to count; the limit is about 27 vertices "
        "of out-degree 2, or 11 of out-degree 3"
    )


def _count_block(rows: Rows, fixed: tuple[Order, ...], inner: int) -> int:
    """The first vertices are colored as `fixed` says, and the `inner` last ones in every way."""
    size = len(rows)
    everything, same_color = _same_color(fixed, inner, len(rows[0]))
    merged = [0] * (size * size)
    entering: list[list[tuple[int, int]]] = [[] for _ in merged]
    for p, i, q, j, colorings in same_color:
        s, t = rows[p][i], rows[q][j]
        entering[s * size + t if s < t else t * size + s].append((p * size + q, colorings))
    pending = list(range(0, size * size, size + 1))
    waiting = [False] * len(merged)
    for pair in pending:
        merged[pair] = everything
    for pair in pending:
        waiting[pair] = False
        for before, colorings in entering[pair]:
            more = merged[before] | (colorings & merged[pair])
            if more != merged[before]:
                merged[before] = more
                if not waiting[before]:
                    waiting[before] = True
                    pending.append(before)
    pairs = (merged[p * size + q] for p, q in combinations(range(size), 2))
    return reduce(and_, pairs, everything).bit_count()


@lru_cache(maxsize=16)
def _same_color(
    fixed: tuple[Order, ...], inner: int, degree: int
) -> tuple[int, list[tuple[int, int, int, int, int]]]:
    """All colorings, and those in which edge `i` of `p` and edge `j` of `q` have one color."""
    places = range(degree)
    everything = (1 << factorial(degree) ** inner) - 1
    has = [[[everything * (order[i] == c) for c in places] for i in places] for order in fixed]
    has += [_colors_of_digit(digit, inner, degree) for digit in range(inner)]
    same = [
        (p, i, q, j, colorings)
        for (p, q), i, j in product(combinations(range(len(has)), 2), places, places)
        if (colorings := reduce(or_, map(and_, has[p][i], has[q][j])))
    ]
    return everything, same


@lru_cache(maxsize=256)
def _colors_of_digit(digit: int, digits: int, degree: int) -> list[list[int]]:
    """`[i][c]`: the colorings, numbered in base d!, whose `digit` gives edge `i` the color `c`."""
    orders = list(permutations(range(degree)))
    run, repeats = len(orders) ** digit, len(orders) ** (digits - digit - 1)

    def colorings_with(i: int, c: int) -> int:
        return int("".join("01"[order[i] == c] * run for order in orders) * repeats, 2)

    return [[colorings_with(i, c) for c in range(degree)] for i in range(degree)]
