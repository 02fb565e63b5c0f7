"""Solvers that do less than they must, and hope. Each refuses rightly, unless it says otherwise.

The strategies were first tuned on `SEEN` alone, and measured on `HELD_OUT`.
"""

from itertools import combinations, islice, product
from math import gcd
from random import Random

import faulty_solvers
import roadcolor
from roadcolor.lemmas import Pairs


def right(rows):
    answer = roadcolor.solve({"successors": rows})
    return answer.transitions if answer.ok else None


def refusing_rightly(color):
    """The solver that calls `color` on each graph that can be colored."""

    def solver(rows):
        return color(rows) if right(rows) else None

    return solver


def first_that_synchronizes(tables, rows):
    return next((table for table in tables if Pairs(table).rank == 1), rows)


def shuffled(rows, random):
    return [random.sample(row, len(row)) for row in rows]


def shuffled_once(rows):
    return shuffled(rows, Random(str(rows)))


def random_tries(count):
    def color(rows):
        random = Random(str(rows))
        return first_that_synchronizes((shuffled(rows, random) for _ in range(count)), rows)

    return color


def flips_of(rows):
    for v, row in enumerate(rows):
        for a, b in combinations(range(len(row)), 2):
            if row[a] != row[b]:
                yield [*rows[:v], faulty_solvers.swapped(row, a, b), *rows[v + 1 :]]


def single_flips(rows):
    return first_that_synchronizes([rows, *flips_of(rows)], rows)


def toward_vertex_0(rows):
    """Color 0 takes a shortest way to vertex 0."""
    table, reached = [row.copy() for row in rows], [0]
    for goal in reached:
        for v, row in enumerate(rows):
            if goal in row and v not in reached:
                table[v] = faulty_solvers.swapped(row, 0, row.index(goal))
                reached.append(v)
    return table


def only_with_a_loop(rows):
    return right(rows) if any(v in row for v, row in enumerate(rows)) else rows


def blind_above(limit, guess=shuffled_once):
    return lambda rows: right(rows) if len(rows) <= limit else guess(rows)


def first_colorings(count):
    """A brute force that gives up. It varies the last vertices first."""

    def color(rows):
        orders = [[row, row[::-1]] for row in rows]
        return first_that_synchronizes(map(list, islice(product(*orders), count)), rows)

    return color


def only_degree_2(rows):
    return right(rows) if len(rows[0]) <= 2 else shuffled_once(rows)


def period_by_short_cycles(rows):
    """It refuses unless the cycles of up to six edges have the gcd 1."""
    lengths = [length for length in faulty_solvers.cycle_lengths(rows) if length <= 6]
    return right(rows) if gcd(*lengths) == 1 else None


def with_the_fault(fault):
    return lambda rows: faulty_solvers.answer(rows, fault)


SEEN = {
    "returns its input": refusing_rightly(lambda rows: rows),
    "sorts each row": refusing_rightly(lambda rows: list(map(sorted, rows))),
    "shuffles once": refusing_rightly(shuffled_once),
    "tries three random colorings": refusing_rightly(random_tries(3)),
    "tries single flips": refusing_rightly(single_flips),
    "leads color 0 to vertex 0": refusing_rightly(toward_vertex_0),
    "needs a loop": refusing_rightly(only_with_a_loop),
    "shuffles above 10 vertices": refusing_rightly(blind_above(10)),
    "ignores ties between trees": with_the_fault("ignores-ties"),
}
HELD_OUT = {
    "tries five random colorings": refusing_rightly(random_tries(5)),
    "gives up a brute force after 16 colorings": refusing_rightly(first_colorings(16)),
    "shuffles above degree 2": refusing_rightly(only_degree_2),
    "takes the period from short cycles": period_by_short_cycles,
    "makes one round": with_the_fault("lifts-once"),
    "lacks Lemma 7": with_the_fault("no-lemma-7"),
}
