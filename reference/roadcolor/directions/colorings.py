"""Colorings whose words are searched afterwards: all of a tiny graph, or one for rings."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import factorial, prod

import numpy as np

from roadcolor.directions.question import Question
from roadcolor.fast.arrays import Array
from roadcolor.rounds import Rows

_TOO_MANY = 2**30  # Trying them would take days.


def count_of_colorings(edges: Rows, colors: int) -> int | None:
    """About the number of tables that `all_colorings` gives, unless they are too many."""
    count, largest = 1, 1
    for row in edges:
        own = _count_of_rows(row, colors)
        count, largest = count * own, max(largest, own)
        if count // largest >= _TOO_MANY:
            return None
    return count // min(largest, factorial(colors))


def _count_of_rows(row: list[int], colors: int) -> int:
    if len(row) < colors:
        return int(len(set(row)) ** colors)
    return factorial(colors) // prod(map(factorial, Counter(row).values()))


def all_colorings(edges: Rows, colors: int) -> Iterator[Rows]:
    """Renaming the colors changes no length, so one vertex keeps the order of its edges.

    The vertices turn like the wheels of a counter, since even one may have too many rows to list.
    """
    counts = [_count_of_rows(row, colors) for row in edges]
    fixed = counts.index(max(counts))

    def rows_of(v: int) -> Iterator[list[int]]:
        own = edges[v]
        for copies in combinations_with_replacement(sorted(set(own)), colors - len(own)):
            yield from [[*own, *copies]] if v == fixed else _orders([*own, *copies])

    wheels = list(map(rows_of, range(len(edges))))
    table = list(map(next, wheels))
    while True:
        yield table.copy()
        for v in reversed(range(len(edges))):
            if row := next(wheels[v], None):
                table[v] = row
                break
            wheels[v] = rows_of(v)
            table[v] = next(wheels[v])
        else:
            return


def _orders(row: list[int]) -> Iterator[list[int]]:
    """The different orders of a row, as a dictionary would list them."""
    row = sorted(row)
    while True:
        yield row.copy()
        rises = [i for i in range(len(row) - 1) if row[i] < row[i + 1]]
        if not rises:
            return
        i = rises[-1]
        j = max(j for j in range(len(row)) if row[j] > row[i])
        row[i], row[j] = row[j], row[i]
        row[i + 1 :] = reversed(row[i + 1 :])


def fast_and_slow(question: Question) -> Array:
    """Color 0 is the quickest way round in the far half of the graph, and color 1 in the near one.

    Tokens that pass from their fast half into their slow one move closer together.
    """
    table = question.table
    distance = question.distance_to(question.ends[0])
    # Among equally distant targets, those that are nearer to the vertex itself on the way round.
    around = question.distance_to(int(table[question.ends[0], 0]))
    order = np.argsort((distance + around)[table], axis=1, kind="stable")
    colored = np.take_along_axis(table, order, axis=1)
    near = distance < np.median(distance)
    colored[near] = np.roll(colored[near], 1, axis=1)
    return colored
