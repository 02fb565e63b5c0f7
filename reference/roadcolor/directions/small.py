"""The exact search on tiny graphs, through all colorings.

A set of vertices is an integer with one bit for each.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from math import comb, factorial, prod

import numpy as np

from roadcolor.directions.question import Directions, Question, Spend, Spent
from roadcolor.rounds import Rows

_MOST_SETS = 3 * 10**6  # So many sets take about half a gigabyte.


def count_of_colorings(question: Question) -> int:
    """A bound on the number of tables that `best_of_all` tries."""
    colors = question.colors
    fixed, *others = sorted(question.edges, key=lambda edges: -_count_of_rows(edges, colors))
    spare = colors - len(fixed)
    paddings = comb(len(set(fixed)) + spare - 1, spare)
    return paddings * prod(_count_of_rows(edges, colors) for edges in others)


def _count_of_rows(edges: list[int], colors: int) -> int:
    if len(edges) < colors:
        return int(len(set(edges)) ** colors)
    return factorial(colors) // prod(map(factorial, Counter(edges).values()))


def best_of_all(question: Question, below: int, spend: Spend) -> Iterator[Directions]:
    """Search each coloring for its shortest word, and yield every improvement.

    Renaming the colors changes no length, so one vertex keeps the order of its edges.
    """
    counts = [_count_of_rows(edges, question.colors) for edges in question.edges]
    fixed = counts.index(max(counts))
    choices = []
    for v, edges in enumerate(question.edges):
        spare = question.colors - len(edges)
        copies = combinations_with_replacement(sorted(set(edges)), spare)
        rows = [[*edges, *more] for more in copies]
        choices.append(rows if v == fixed else [order for row in rows for order in _orders(row)])
    for table in product(*choices):
        if (word := _shortest_word(table, question.ends, below, spend)) is not None:
            below = len(word)
            yield Directions(np.array(table, dtype=np.int32), word)


def _orders(row: list[int]) -> Rows:
    """The different orders of a row."""
    orders: set[tuple[int, ...]] = {()}
    for target in row:
        orders = {(*old[:i], target, *old[i:]) for old in orders for i in range(len(old) + 1)}
    return sorted(map(list, orders))


def _by_bytes(singles: list[int]) -> list[list[int]]:
    """For each eight vertices, the union of the sets of each choice of them."""
    tables = []
    for start in range(0, len(singles), 8):
        tables.append([0])
        for single in singles[start : start + 8]:
            tables[-1] += [union | single for union in tables[-1]]
    return tables


def _shortest_word(
    table: tuple[list[int], ...], ends: list[int], below: int, spend: Spend
) -> list[int] | None:
    """A breadth-first search of the sets that words lead to one end."""
    everything, colors = (1 << len(table)) - 1, range(len(table[0]))
    sources = [[0] * len(table) for _ in colors]
    for v, row in enumerate(table):
        for color, target in enumerate(row):
            sources[color][target] |= 1 << v
    preimages = list(map(_by_bytes, sources))
    level = [1 << end for end in ends]
    came_from: dict[int, tuple[int, int] | None] = dict.fromkeys([0, *level])
    for _ in range(below - 1):
        reached, level = level, []
        spend(len(table) * len(reached))
        for after in reached:
            for color in colors:
                before, rest = 0, after
                for of_byte in preimages[color]:
                    before, rest = before | of_byte[rest & 255], rest >> 8
                if before not in came_from:
                    came_from[before] = after, color
                    level.append(before)
        if len(came_from) > _MOST_SETS:
            raise Spent(f"the search of one coloring met its limit of {_MOST_SETS:,} sets")
        if everything in came_from or not level:
            break
    word, current = [], everything
    while step := came_from.get(current):
        current, color = step
        word.append(color)
    return word or None
