"""What may happen to a start. Each change takes a graph, the room to grow and random numbers.

A change need not know what it does to the graph, since the verifier judges every answer. It never
alters its argument, and returns that if there is no room.
"""

from collections import Counter
from collections.abc import Callable
from itertools import chain
from math import isqrt
from random import Random
from typing import NamedTuple

from roadverify.conformance.cases.starts import permutations, shuffled
from roadverify.files import Rows


class Room(NamedTuple):
    """How many vertices, and how many colors, may still be added."""

    vertices: int
    colors: int


Change = Callable[[Rows, Room, Random], Rows]


def exchange(rows: Rows, room: Room, random: Random) -> Rows:
    """Two edges of one color exchange their targets, so a permutation stays one."""
    u, v = _some_vertex(rows, random), _some_vertex(rows, random)
    color = random.randrange(len(rows[0]))
    return _with_edge(_with_edge(rows, u, color, rows[v][color]), v, color, rows[u][color])


def redirect(rows: Rows, room: Room, random: Random) -> Rows:
    """One edge gets a new target. That may make a graph aperiodic, or join two sinks."""
    color = random.randrange(len(rows[0]))
    return _with_edge(rows, _some_vertex(rows, random), color, random.randrange(len(rows)))


def reorder(rows: Rows, room: Room, random: Random) -> Rows:
    """Another coloring of the same graph."""
    return [shuffled(row, random) for row in rows]


def shift_an_edge(rows: Rows, room: Room, random: Random) -> Rows:
    """One of two parallel edges takes another target of its row, so all rows keep their sets."""
    for vertex in shuffled(range(len(rows)), random):
        row = rows[vertex]
        if 1 < len(set(row)) < len(row):
            repeated = max(row, key=row.count)
            return _with_edge(rows, vertex, row.index(repeated), min(set(row) - {repeated}))
    return rows


def shift_a_digit(rows: Rows, room: Room, random: Random) -> Rows:
    """The first two targets of a row become others with the same digits, as 11, 2 and 1, 12."""
    for vertex in shuffled(range(len(rows)), random):
        first, *others = rows[vertex]
        if first >= 10 and first % 10 and others:
            second = int(f"{first % 10}{others[0]}")
            if second < len(rows):
                return [*rows[:vertex], [first // 10, second, *others[1:]], *rows[vertex + 1 :]]
    return rows


def add_transients(rows: Rows, room: Room, random: Random) -> Rows:
    """New vertices that no old one leads to. They may have cycles, but all reach an old one."""
    size = len(rows) + _up_to(room.vertices, random)
    for vertex in range(len(rows), size):
        row = random.choices(range(size), k=len(rows[0]))
        row[random.randrange(len(row))] = random.randrange(vertex)
        rows = [*rows, row]
    return rows


def split(rows: Rows, room: Room, random: Random) -> Rows:
    """Some vertices get a copy."""
    return grown(rows, len(rows) + _up_to(room.vertices, random), random)


def chain_behind_one(rows: Rows, room: Room, random: Random) -> Rows:
    """All cycles through one vertex get longer."""
    return _with_chains(rows, [_some_vertex(rows, random)], _up_to(room.vertices, random))


def chain_behind_all(rows: Rows, room: Room, random: Random) -> Rows:
    """All cycles get longer by one factor, so that the graph is periodic."""
    return _with_chains(rows, list(range(len(rows))), _up_to(room.vertices // len(rows), random))


def add_sink(rows: Rows, room: Room, random: Random) -> Rows:
    """A closed set of a few new vertices. Half of the time, an old edge now leads into it."""
    if not room.vertices:
        return rows
    size, degree = len(rows), len(rows[0])
    sink = permutations(_up_to(min(room.vertices, 5), random), degree, random)
    if random.randrange(2):
        rows = _with_edge(rows, _some_vertex(rows, random), random.randrange(degree), size)
    return rows + [[size + target for target in row] for row in sink]


def widen(rows: Rows, room: Room, random: Random) -> Rows:
    """A higher degree, and more often a little higher than much."""
    more = _up_to(random.choice([room.colors, isqrt(room.colors)]), random)
    return widened(rows, len(rows[0]) + more, random)


def renumber(rows: Rows, room: Room, random: Random) -> Rows:
    """The vertices in a random order, or else rotated. Half of the time, the colors in reverse."""
    if random.randrange(2):
        rows = mirrored(rows)
    if random.randrange(5):
        return renumbered(rows, random)
    cut, direction = _some_vertex(rows, random), random.choice([1, -1])
    return _in_the_order(rows, [*range(cut, len(rows)), *range(cut)][::direction])


CHANGES: dict[str, Change] = {
    "exchange": exchange,
    "redirect": redirect,
    "reorder": reorder,
    "shift an edge": shift_an_edge,
    "shift a digit": shift_a_digit,
    "add transients": add_transients,
    "split": split,
    "chain behind one": chain_behind_one,
    "chain behind all": chain_behind_all,
    "add a sink": add_sink,
    "widen": widen,
    "renumber": renumber,
}


def grown(rows: Rows, size: int, random: Random) -> Rows:
    """Add vertices up to this size. Each copies a vertex's row, and takes over an edge into that.

    The old automaton is a quotient of the new one, so one that does not synchronize stays so.
    From degree 2 on, some vertex can spare an edge, and a strongly connected graph stays so.
    """
    if len(rows) >= size:
        return rows
    rows = [row.copy() for row in rows]
    entering = Counter(chain.from_iterable(rows))
    while len(rows) < size:
        row = random.choice(rows)
        color = random.randrange(len(row))
        original = row[color]
        if entering[original] > 1 or len(row) == 1:
            row[color] = len(rows)
            rows.append(rows[original].copy())
            entering[original] -= 1
            entering.update([row[color], *rows[-1]])
    return rows


def widened(rows: Rows, degree: int, random: Random) -> Rows:
    """Repeat colors up to this degree. Mostly one color is repeated, so rows look like bunches."""
    colors = list(range(len(rows[0])))
    more = degree - len(colors)
    if more <= 0:
        return rows
    any_colors = random.choices(colors, k=more)
    ways = [any_colors, [0] * more, colors[-1:] * more]
    colors = random.choice([[0] * more + colors, *(colors + added for added in ways)])
    return [[row[color] for color in colors] for row in rows]


def mirrored(rows: Rows) -> Rows:
    """The colors in reverse, since a program may start from its last one."""
    return [row[::-1] for row in rows]


def renumbered(rows: Rows, random: Random) -> Rows:
    """The same automaton under other numbers. Each row keeps its order, on which faults depend."""
    return _in_the_order(rows, shuffled(range(len(rows)), random))


def _in_the_order(rows: Rows, order: list[int]) -> Rows:
    number = sorted(range(len(rows)), key=order.__getitem__)
    return [[number[target] for target in rows[vertex]] for vertex in order]


def _with_edge(rows: Rows, vertex: int, color: int, target: int) -> Rows:
    row = rows[vertex].copy()
    row[color] = target
    return [*rows[:vertex], row, *rows[vertex + 1 :]]


def _with_chains(rows: Rows, vertices: list[int], length: int) -> Rows:
    """From each of the vertices, a path of `length` bunches leads to a vertex with its old row."""
    rows = rows.copy()
    for vertex in vertices * length:
        rows.append(rows[vertex])
        rows[vertex] = [len(rows) - 1] * len(rows[0])
    return rows


def _some_vertex(rows: Rows, random: Random) -> int:
    """The first and the last come more often, since off-by-one errors show there."""
    if random.randrange(4):
        return random.randrange(len(rows))
    return random.choice([0, len(rows) - 1])


def _up_to(most: int, random: Random) -> int:
    return random.randint(min(most, 1), most)
