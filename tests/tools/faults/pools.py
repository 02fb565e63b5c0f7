"""The seeded graphs among which `make vectors` looks for witnesses.

They do not follow the harness's grammar, so that a change there does not change the vectors.
"""

from roadverify import families
from roadverify.conformance.judges.steps import judge_tree
from roadverify.conformance.questions import Wrong

_TRIES = 12


def renumbered(rows, random):
    order = random.sample(range(len(rows)), len(rows))
    return [[order.index(target) for target in rows[vertex]] for vertex in order]


def permutations(size, degree, random):
    columns = [random.sample(range(size), size) for _ in range(degree)]
    return list(map(list, zip(*columns, strict=True)))


def cover(degree, random):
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
            for moved in permutations(copies, degree, random)
        ]
        if not any(vertex in row for vertex, row in enumerate(rows)):
            break
    return renumbered(rows, random)


def tied(degree, random):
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


def of_any_kind(degree, random):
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
        second = permutations(size, degree, random)
        rows = first + [[target + size for target in row] for row in second]
        random.choice(rows)[0] = random.randrange(2 * size)
        return renumbered(rows, random)
    rows = families.random(size + random.randint(0, 8), degree, seed)
    if kind == 3:
        for row, target in zip(rows, random.sample(range(len(rows)), len(rows)), strict=True):
            row[0] = target
    return rows
