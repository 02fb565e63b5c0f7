"""A graph is composed of a start and a few changes.

So a new kind of mistake costs one function in `starts.py` or `changes.py`, and a weight here. It
then combines with all the others.
"""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from roadverify.conformance.cases.changes import CHANGES, Room, grown, renumber, renumbered, widened
from roadverify.conformance.cases.starts import STARTS, permutations
from roadverify.files import Rows


class Grammar(NamedTuple):
    """The names of some starts and changes, each with how often it is chosen."""

    starts: dict[str, int]
    changes: dict[str, int]


class Bounds(NamedTuple):
    """The limits on the number of vertices and on the degree."""

    min_size: int
    max_size: int
    min_degree: int
    max_degree: int


# A solver that tries ten random colorings fails on "crossed" and "shortcuts" once in 1,024 times,
# and on most graphs never. So a default run needs thousands of these rings.
ANY_GRAPH = Grammar(
    starts={
        "random": 8,
        "permutations": 5,
        "cover": 10,
        "layers": 4,
        "chords": 6,
        "shortcuts": 22,
        "wielandt": 1,
        "two-cycles": 3,
        "crossed": 28,
        "cayley": 4,
        "vector": 11,
        "few-colorings": 12,
    },
    changes={
        "exchange": 5,
        "redirect": 5,
        "reorder": 6,
        "add transients": 5,
        "split": 5,
        "chain behind one": 3,
        "chain behind all": 2,
        "add a sink": 2,
        "widen": 2,
        "renumber": 1,
    },
)

# On a ring of n vertices, Trahtman's algorithm may need n quotients. On these it needs a few.
FEW_ROUNDS = ANY_GRAPH._replace(starts={"random": 2, "permutations": 1, "cover": 2, "layers": 1})

# With each edge colored by its place in the row, none of these graphs synchronizes. Hypothesis
# shrinks towards the first start, which has the smallest graph without a loop.
UNLUCKY = Grammar(
    starts={"cayley": 2, "crossed": 3, "shortcuts": 3, "cover": 1, "vector": 2},
    changes={"split": 2, "widen": 1},
)

# What makes one graph of a sequence from the other. Each keeps some weak key of a cache as it was.
SMALL_CHANGES = {"exchange": 2, "redirect": 3, "reorder": 1, "shift an edge": 4, "shift a digit": 2}


def composed(
    grammar: Grammar, size: int, degree: int, bounds: Bounds, generators: Sequence[Random]
) -> tuple[Rows, list[str]]:
    """A graph within the bounds, and the names of its start and of its changes.

    The first of the `generators` makes the start, at about this size and degree. Each of the others
    makes one change.
    """
    random, *others = generators
    name = chosen(grammar.starts, random)
    rows = STARTS[name](size, degree, random)
    if len(rows) > bounds.max_size or len(rows[0]) > bounds.max_degree:
        name, rows = "permutations", permutations(size, degree, random)
    rows = widened(rows, bounds.min_degree, random)
    rows, names = changed(rows, grammar.changes, bounds, others)
    rows = grown(rows, bounds.min_size, random)
    return renumber(rows, Room(0, 0), random), [name, *names]


def exercise(size: int, degree: int, random: Random) -> Rows:
    """An AGW graph of just this size and degree, of which many colorings fail, as its rows do.

    At degree 2, half of the colorings of either ring fail, and one more vertex may halve that.
    """
    start = max(size - random.randrange(2), 2) if degree == 2 else size
    if start % 2 or random.randrange(3):
        rows = STARTS["crossed"](start, degree, random)
    else:
        rows = STARTS["shortcuts"](start, degree, random)
    return renumbered(widened(grown(rows, size, random), degree, random), random)


def changed(
    rows: Rows, changes: dict[str, int], bounds: Bounds, generators: Sequence[Random]
) -> tuple[Rows, list[str]]:
    """The graph after one change for each generator, and the names of the changes that acted."""
    names = []
    for random in generators:
        name = chosen(changes, random)
        room = Room(bounds.max_size - len(rows), bounds.max_degree - len(rows[0]))
        before, rows = rows, CHANGES[name](rows, room, random)
        if rows != before:
            names.append(name)
    return rows, names


def size_of_a_start(max_size: int, random: Random) -> int:
    """Half of all starts leave room for their changes to add vertices."""
    return random.choice([max_size, random.randint((max_size + 2) // 3, max_size)])


def chosen(weights: dict[str, int], random: Random) -> str:
    """One of the names, as often as its weight says."""
    return random.choices(list(weights), list(weights.values()))[0]
