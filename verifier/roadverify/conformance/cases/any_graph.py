"""Builders for the strategies. Each takes a size, a degree and a source of choices.

The first three can make every graph of their kind, and the first choice is always the simplest.
"""

from random import Random

from roadverify.conformance.cases import derived, shapes, unlucky
from roadverify.conformance.cases.random_graphs import renumbered
from roadverify.conformance.judges.roles import is_agw
from roadverify.files import Rows


def automaton(size: int, degree: int, random: Random) -> Rows:
    """Any table. Each color is a permutation or any map."""
    columns = []
    for _ in range(degree):
        if random.randrange(2):
            columns.append(_in_any_order(list(range(size)), random))
        else:
            columns.append([random.randrange(size) for _ in range(size)])
    return list(map(list, zip(*columns, strict=True)))


def agw_graph(size: int, degree: int, random: Random) -> Rows:
    """Any AGW graph. Where the choices give a period, a crossed ring takes its place."""
    if degree == 1:
        return [[0]]
    rows = _strongly_connected(size, degree, 1, random)
    if is_agw(rows):
        return rows
    return unlucky.unlucky_graph(unlucky.crossed, size, degree, Random(0))


def periodic_graph(size: int, degree: int, random: Random) -> Rows:
    """Any strongly connected graph whose period is above 1."""
    period = size if degree == 1 else random.randint(2, size)
    return _strongly_connected(size, degree, period, random)


def with_unlucky_sinks(size: int, degree: int, random: Random) -> Rows:
    """Transient vertices above an unlucky sink, above two, or above one of period 2."""
    first = _any_unlucky(random.randint((size + 2) // 3, size), degree, random)
    rows = first
    room = size - len(first)
    fault = random.choice(["none", "none", "sinks", "period"])
    if fault == "sinks" and room:
        second = _any_unlucky(random.randint(1, room), degree, random)
        rows = first + [[len(first) + target for target in row] for row in second]
    if fault == "period" and room >= len(first):
        rows = shapes.doubled(first)
    while len(rows) < size:
        way_down = random.randrange(len(rows))
        others = [random.randrange(size) for _ in range(degree - 1)]
        rows.append(_in_any_order([way_down, *others], random))
    return renumbered(rows, random)


def near_miss(size: int, degree: int, random: Random) -> Rows:
    """A graph with just one obstruction, or one edge away from having one."""
    if size < 4:
        return _any_unlucky(size, degree, random)
    fault = random.choice(["sinks", "period", "none"])
    if fault == "sinks":
        return derived.with_a_second_sink(_any_unlucky(size - 1, degree, random), random)
    if fault == "period":
        return derived.with_a_periodic_sink(_any_unlucky(size - 2, degree, random), random)
    return derived.with_an_obstruction_less(periodic_graph(size, degree, random), random)


def twin(size: int, degree: int, random: Random) -> Rows:
    """One fixed graph with one row changed, so that a cache with a weak key mixes them up."""
    rows = derived.random_graph(size, degree, Random(0))
    rows[random.randrange(size)] = random.choices(range(size), k=degree)
    return rows


def _any_unlucky(size: int, degree: int, random: Random) -> Rows:
    return unlucky.unlucky_graph(random.choice(unlucky.KINDS), size, degree, random)


def _strongly_connected(size: int, degree: int, period: int, random: Random) -> Rows:
    """A cycle, trees that grow out of it, and edges that respect the cyclic classes."""
    length = period * random.randint(1, size // period)
    rows = [[(vertex + 1) % length] * degree for vertex in range(size)]
    class_of = [vertex % period for vertex in range(length)]
    free = [(vertex, place) for vertex in range(length) for place in range(1, degree)]
    for vertex in range(length, size):
        parent, place = free.pop(random.randrange(len(free)))
        rows[parent][place] = vertex
        class_of.append((class_of[parent] + 1) % period)
        free += [(vertex, place) for place in range(degree)]

    members: Rows = [[] for _ in range(period)]
    for vertex in range(size):
        members[class_of[vertex]].append(vertex)
    for vertex, place in free:
        rows[vertex][place] = random.choice(members[(class_of[vertex] + 1) % period])
    _lead_back(rows, length, [(own + 1) % period for own in class_of])

    number = _in_any_order(list(range(size)), random)
    mixed: Rows = [[] for _ in rows]
    for vertex, row in zip(number, rows, strict=True):
        mixed[vertex] = [number[target] for target in _in_any_order(row, random)]
    return mixed


def _lead_back(rows: Rows, length: int, on_the_cycle: list[int]) -> None:
    """Give each vertex a way to the cycle, if need be by an edge to `on_the_cycle[vertex]`.

    The last vertex that is still cut off has no children, so it can spare any of its edges.
    """
    entering: Rows = [[] for _ in rows]
    for vertex, row in enumerate(rows):
        for target in row:
            entering[target].append(vertex)
    connected: set[int] = set()

    def connect(vertex: int) -> None:
        waiting = [vertex]
        while waiting:
            vertex = waiting.pop()
            if vertex not in connected:
                connected.add(vertex)
                waiting += entering[vertex]

    connect(0)
    for vertex in reversed(range(length, len(rows))):
        if vertex not in connected:
            rows[vertex][0] = on_the_cycle[vertex]
            connect(vertex)


def _in_any_order(items: list[int], random: Random) -> list[int]:
    random.shuffle(items)
    return items
