"""Cases made from other cases: near misses and twins. And plain random graphs to start from.

A change need not say what it does to the graph, since the verifier judges each answer anyway.
"""

from collections.abc import Iterable, Iterator
from random import Random

from roadverify import families
from roadverify.conformance.cases import shapes
from roadverify.conformance.cases.axes import Effort
from roadverify.conformance.cases.source import Source
from roadverify.conformance.cases.vectors import Case
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.structure import find_sinks

RANDOM_SIZES = {
    **dict.fromkeys((20, 40, 100, 300, 1200), Effort.QUICK),
    **dict.fromkeys((28, 60, 170, 600, 1000, 5000, 20_000), Effort.DEFAULT),
    80_000: Effort.THOROUGH,
}
# These two keep the derived cases to about a tenth of the time of a run.
_SHARE_VARIED = {Effort.QUICK: 0.01, Effort.DEFAULT: 0.03, Effort.THOROUGH: 0.1}
_MOST_EDGES_VARIED = 4000


def plain_random(source: Source) -> Iterator[Case]:
    """At each size, a random graph with a self-loop, and one without any."""
    for size, effort in RANDOM_SIZES.items():
        if effort <= source.effort and size <= (source.scope.max_n or size):
            random = source.random("random", size)
            for has_a_loop in (False, True):
                rows = random_graph(size, 2, random, has_a_loop)
                yield Case("random", "a graph of no shape", source.at_the_degree(rows, random))


def varied(source: Source, cases: Iterable[Case]) -> Iterator[Case]:
    """The near misses and twins of the random graphs, and of a share of the other cases."""
    for case in cases:
        rows = case.rows
        random = source.random("varied", case.name, rows[0][:9], rows[-1][:9])
        is_chosen = case.name == "random" or random.random() < _SHARE_VARIED[source.effort]
        if is_chosen and len(rows) * len(rows[0]) <= _MOST_EDGES_VARIED:
            for _ in range(3 if case.name == "random" else 1):
                for graph in near_misses(rows, random):
                    yield Case("near-miss", "one obstruction more or less", graph)
            for graph in twins(rows, random):
                yield Case("twin", "a graph that is nearly the one before it", graph)


def random_graph(size: int, degree: int, random: Random, has_a_loop: bool = False) -> Rows:
    """Each edge leads to a random other vertex, but for one self-loop if that is asked for."""
    rows = families.random(size, degree, random.getrandbits(32))
    for vertex, row in enumerate(rows):
        row[:] = [(vertex + 1) % size if target == vertex else target for target in row]
    if has_a_loop:
        vertex = random.randrange(size)
        rows[vertex][random.randrange(degree)] = vertex
    return rows


def near_misses(rows: Rows, random: Random) -> Iterator[Rows]:
    """Add one obstruction to a graph that can be colored. Take one from a graph that cannot."""
    if find_sinks(maps_of(rows)).least_rank == 1:
        yield with_a_second_sink(rows, random)
        yield with_a_periodic_sink(rows, random)
        rows = shapes.doubled(rows)
    yield with_an_obstruction_less(rows, random)


def with_a_second_sink(rows: Rows, random: Random) -> Rows:
    """Add one vertex that has only self-loops."""
    added = len(rows)
    more = [*rows, [added] * len(rows[0])]
    return _exchanged(more, added, _early_late_or_between(range(len(more)), random))


def with_a_periodic_sink(rows: Rows, random: Random) -> Rows:
    """Lead one edge out of the sink, into a new cycle of two vertices."""
    size, degree = len(rows), len(rows[0])
    vertex = _early_late_or_between(find_sinks(maps_of(rows)).each[0].states, random)
    more = [*_redirected(rows, vertex, size), [size + 1] * degree, [size] * degree]
    return _exchanged(more, size, _early_late_or_between(range(len(more)), random))


def with_an_obstruction_less(rows: Rows, random: Random) -> Rows:
    """Redirect one edge of a sink: into another sink, or else so that it breaks the period."""
    *others, sink = find_sinks(maps_of(rows)).each
    vertex = _early_late_or_between(sink.states, random)
    if others:
        return _redirected(rows, vertex, others[0].states[0])
    two_steps_on = rows[rows[vertex][-1]][0]
    return _redirected(rows, vertex, random.choice([vertex, two_steps_on]))


def twins(rows: Rows, random: Random) -> Iterator[Rows]:
    """Graphs in a row that differ in one row, in one digit, and in one multiplicity."""
    vertex = _early_late_or_between(range(len(rows)), random)
    yield rows
    yield [*rows[:vertex], random.choice(rows), *rows[vertex + 1 :]]
    yield _redirected(rows, vertex, min(rows[vertex][-1] ^ 1, len(rows) - 1))
    if len(rows) > 12 and len(rows[0]) > 1:  # Without the space between them, these are alike.
        for start in ([1, 12], [11, 2]):
            yield [*rows[:vertex], start + rows[vertex][2:], *rows[vertex + 1 :]]
    wider = [[*row, row[0]] for row in rows]
    yield wider
    yield _redirected(wider, vertex, rows[vertex][-1])


def _early_late_or_between(vertices: Iterable[int], random: Random) -> int:
    ordered = sorted(vertices)
    return random.choice([ordered[0], ordered[-1], random.choice(ordered)])


def _redirected(rows: Rows, vertex: int, target: int) -> Rows:
    """The last edge of the vertex gets this target."""
    return [*rows[:vertex], [*rows[vertex][:-1], target], *rows[vertex + 1 :]]


def _exchanged(rows: Rows, u: int, v: int) -> Rows:
    """The same graph, with the numbers of two vertices exchanged."""
    number = list(range(len(rows)))
    number[u], number[v] = v, u
    return [[number[target] for target in rows[vertex]] for vertex in number]
