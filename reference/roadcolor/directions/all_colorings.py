"""All colorings of a tiny graph, with all ways to give its edges the spare colors."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from math import factorial, prod

from roadcolor.rounds import Rows

TOO_MANY = 2**30


def count_of_colorings(edges: Rows, colors: int) -> int:
    """About the number of tables that `all_colorings` gives, or TOO_MANY."""
    count, largest = 1, 1
    for row in edges:
        own = _count_of_rows(row, colors)
        count, largest = count * own, max(largest, own)
        if count // largest >= TOO_MANY:
            return TOO_MANY
    return min(count // min(largest, factorial(colors)), TOO_MANY)


def _count_of_rows(row: list[int], colors: int) -> int:
    if len(row) < colors:
        return int(len(set(row)) ** colors)
    return factorial(colors) // prod(map(factorial, Counter(row).values()))


def all_colorings(edges: Rows, colors: int) -> Iterator[Rows]:
    """Renaming the colors changes no length, so one vertex keeps the order of its edges."""
    counts = [_count_of_rows(row, colors) for row in edges]
    fixed = counts.index(max(counts))
    choices = []
    for v, own in enumerate(edges):
        copies = combinations_with_replacement(sorted(set(own)), colors - len(own))
        rows = [[*own, *more] for more in copies]
        choices.append(rows if v == fixed else [order for row in rows for order in _orders(row)])
    return map(list, product(*choices))


def _orders(row: list[int]) -> Rows:
    """The different orders of a row."""
    orders: set[tuple[int, ...]] = {()}
    for target in row:
        orders = {(*old[:i], target, *old[i:]) for old in orders for i in range(len(old) + 1)}
    return sorted(map(list, orders))
