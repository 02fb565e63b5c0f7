"""Seeded graphs of the kinds on which programs fail. They depend on no library's version."""

from itertools import combinations_with_replacement, permutations, product
from random import Random

from roadverify import families
from roadverify.conformance.judges.outcomes import Wrong
from roadverify.conformance.judges.steps import judge_tree
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.pairs import synchronizes

# Where half of all tries succeed, as for the hardest graphs, twelve fail once in 4,096 times.
_TRIES = 12


def renumbered(rows: Rows, random: Random) -> Rows:
    """The same automaton under other numbers. Each row keeps its order, on which faults depend."""
    order = random.sample(range(len(rows)), len(rows))
    number = sorted(range(len(rows)), key=order.__getitem__)
    return [[number[target] for target in rows[vertex]] for vertex in order]


def in_a_hard_order(rows: Rows, random: Random) -> Rows:
    """Shuffle the rows, if possible into a coloring that does not synchronize already."""
    for _ in range(min(_TRIES, 2 * len(rows))):
        rows = [random.sample(row, len(row)) for row in rows]
        if not synchronizes(maps_of(rows)):
            break
    return rows


def widened_somehow(rows: Rows, degree: int, random: Random) -> Rows:
    """Repeat colors up to this degree. Mostly one color is repeated, so rows look like bunches."""
    colors = list(range(len(rows[0])))
    more = degree - len(colors)
    kind = random.randrange(4)
    if kind == 0:
        colors += random.choices(colors, k=more)
    elif kind == 1:
        colors = [0] * more + colors
    elif kind == 2:
        colors += colors[-1:] * more
    else:
        colors += [0] * more
    return [[row[color] for color in colors] for row in rows]


def up_to_renumbering(size: int, degree: int) -> list[Rows]:
    """Every graph of this size, once."""
    found: list[Rows] = []
    seen: set[object] = set()
    orders = list(permutations(range(size)))
    for rows in product(combinations_with_replacement(range(size), degree), repeat=size):
        if rows not in seen:
            found.append(list(map(list, rows)))
            seen.update(
                tuple(tuple(sorted(map(order.index, rows[v]))) for v in order) for order in orders
            )
    return found


def permutation_automaton(size: int, degree: int, random: Random) -> Rows:
    """Each color permutes the states."""
    columns = [random.sample(range(size), size) for _ in range(degree)]
    return list(map(list, zip(*columns, strict=True)))


def cover(degree: int, random: Random) -> Rows:
    """Copies of a small automaton that each edge permutes, so that this order never synchronizes.

    Loops, which would make the graph easy, are avoided where a few tries can.
    """
    base_size, copies = random.choice(
        [(1, 5), (1, 7), (2, 2), (2, 3), (3, 2), (4, 2), (2, 4), (5, 2)]
    )
    for _ in range(_TRIES):
        base = families.random(base_size, degree, random.getrandbits(32))
        rows = [
            [copies * target + copy for target, copy in zip(row, moved, strict=True)]
            for row in base
            for moved in permutation_automaton(copies, degree, random)
        ]
        if not any(vertex in row for vertex, row in enumerate(rows)):
            break
    return renumbered(rows, random)


def tied(degree: int, random: Random) -> Rows:
    """A graph without loops in which color 0, if a few tries can, has no single maximal tree."""
    for _ in range(_TRIES):
        seed = random.getrandbits(32)
        rows = families.shuffled(
            families.loopless(random.randint(4, 9), max(degree, 2), seed), seed
        )
        try:
            judge_tree(rows)
        except Wrong:
            break
    return rows


def of_any_kind(degree: int, random: Random) -> Rows:
    """A graph of up to 16 vertices: random, periodic, without loops, or two of these joined."""
    size, seed = random.randint(1, 8), random.getrandbits(32)
    kind = random.randrange(6)
    if kind == 0:
        period = random.randint(2, 4)
        class_size = (size + 1) // 2
        return families.shuffled(families.periodic(period * class_size, degree, seed, period), seed)
    if kind == 1 and degree > 1:
        return families.shuffled(families.loopless(size + random.randint(2, 8), degree, seed), seed)
    if kind == 2:
        first = families.random(size, degree, seed)
        second = permutation_automaton(size, degree, random)
        rows = first + [[target + size for target in row] for row in second]
        random.choice(rows)[0] = random.randrange(2 * size)
        return renumbered(rows, random)
    rows = families.random(size + random.randint(0, 8), degree, seed)
    if kind == 3:
        for row, target in zip(rows, random.sample(range(len(rows)), len(rows)), strict=True):
            row[0] = target
    return rows
