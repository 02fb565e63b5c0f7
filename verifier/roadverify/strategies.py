"""Hypothesis strategies for graphs and automata, as rows. All are built valid, never filtered.

Each takes bounds on the number of vertices and on the out-degree, and shrinks towards fewer
vertices, fewer edges and lower targets. An upper bound that is left out is 12 vertices or degree 3,
or a little above the lower bound. With neither upper bound, some graphs have degrees up to 70.
"""

from hypothesis import strategies as st

from roadverify.search.arrays import maps_of
from roadverify.search.structure import find_sinks

Rows = list[list[int]]

_HIGH_DEGREES = (4, 5, 8, 9, 16, 17, 32, 33, 64, 65, 70)
_DRAWN_COLORS = 10  # Further colors repeat these, since Hypothesis limits the draws of an example.


@st.composite
def automata(
    draw: st.DrawFn,
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> Rows:
    """Any transition table. Some columns are permutations, so that many do not synchronize."""
    size = draw(_sizes(min_size, max_size))
    degree = draw(_degrees(min_degree, max_degree, max_size))
    anything = st.lists(st.integers(0, size - 1), min_size=size, max_size=size)
    columns = [
        draw(anything | st.permutations(range(size))) for _ in range(min(degree, _DRAWN_COLORS))
    ]
    return _widened(draw, list(map(list, zip(*columns, strict=True))), degree)


@st.composite
def agw_graphs(
    draw: st.DrawFn,
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 2,
    max_degree: int | None = None,
) -> Rows:
    """Strongly connected graphs whose cycle lengths have gcd 1. Up to degree 10, each can occur."""
    degree = draw(
        _degrees(max(min_degree, 2) if min_size > 1 else min_degree, max_degree, max_size)
    )
    size = draw(_sizes(min_size, max_size)) if degree > 1 else 1
    rows, spare = _strongly_connected(draw, size, min(degree, _DRAWN_COLORS), period=1)
    if spare and find_sinks(maps_of(rows)).obstacle():
        # Move an edge that the connection does not need; as a loop, at the latest, it helps.
        vertex, place = spare
        for step in range(size):
            rows[vertex][place] = (vertex + 1 + step) % size
            if not find_sinks(maps_of(rows)).obstacle():
                break
    return _widened(draw, _mixed(draw, rows), degree)


@st.composite
def periodic_graphs(
    draw: st.DrawFn,
    min_size: int = 2,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> Rows:
    """Strongly connected graphs whose cycle lengths have a gcd above 1."""
    size = draw(_sizes(max(min_size, 2), max_size))
    degree = draw(_degrees(min_degree, max_degree, max_size))
    period = draw(st.integers(2, size)) if degree > 1 else size
    rows = _strongly_connected(draw, size, min(degree, _DRAWN_COLORS), period)[0]
    return _widened(draw, _mixed(draw, rows), degree)


def graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Any graph of one out-degree: with transient parts, several sinks, a period, or none."""
    bounds = (min_size, max_size, min_degree, max_degree)
    kinds = [automata(*bounds)]
    if max_degree != 1:
        kinds.append(agw_graphs(*bounds))
    if max_size != 1:
        kinds.append(periodic_graphs(*bounds))
    return st.one_of(kinds)


def _sizes(least: int, most: int | None) -> st.SearchStrategy[int]:
    return st.integers(least, (12 if least <= 12 else least + 8) if most is None else most)


def _degrees(least: int, most: int | None, max_size: int | None) -> st.SearchStrategy[int]:
    """A bound on the size often serves a brute-force oracle, which a high degree would defeat."""
    usual = st.integers(least, (3 if least <= 3 else least + 2) if most is None else most)
    top = most or (0 if max_size else max(_HIGH_DEGREES))
    high = [degree for degree in _HIGH_DEGREES if least <= degree <= top]
    return st.integers(0, 4).flatmap(lambda k: st.sampled_from(high) if k == 4 and high else usual)


def _widened(draw: st.DrawFn, rows: Rows, degree: int) -> Rows:
    colors = list(range(len(rows[0])))
    if more := degree - len(colors):
        place, repeated = draw(st.integers(0, len(colors))), draw(st.sampled_from(colors))
        colors[place:place] = [repeated] * more
    return [[row[color] for color in colors] for row in rows]


def _strongly_connected(
    draw: st.DrawFn, size: int, degree: int, period: int
) -> tuple[Rows, tuple[int, int] | None]:
    """A cycle, trees that grow out of it, and edges that respect the cyclic classes.

    Also returns the place of an edge without which the graph is still strongly connected.
    """
    length = size if degree == 1 else period * draw(st.integers(1, size // period))
    rows = [[(vertex + 1) % length] * degree for vertex in range(size)]
    class_of = [vertex % period for vertex in range(length)]
    free = [(vertex, place) for vertex in range(length) for place in range(1, degree)]
    for vertex in range(length, size):
        parent, place = free.pop(draw(st.integers(0, len(free) - 1)))
        rows[parent][place] = vertex
        class_of.append((class_of[parent] + 1) % period)
        free += [(vertex, place) for place in range(degree)]
    members = [[v for v in range(size) if class_of[v] == c] for c in range(period)]
    for vertex, place in free:
        rows[vertex][place] = draw(st.sampled_from(members[(class_of[vertex] + 1) % period]))

    # Lead everything back to the cycle. The last vertex that is still cut off has no children.
    connected = set(range(length))
    while cut_off := [vertex for vertex in range(size) if vertex not in connected]:
        exits = [(v, i) for v in cut_off for i, t in enumerate(rows[v]) if t in connected]
        vertex, place = exits[0] if exits else (cut_off[-1], 0)
        if not exits:
            rows[vertex][place] = (class_of[vertex] + 1) % period
        connected.add(vertex)
        free = [other for other in free if other != (vertex, place)]
    return rows, free[0] if free else None


def _mixed(draw: st.DrawFn, rows: Rows) -> Rows:
    number = draw(st.permutations(range(len(rows))))
    mixed: Rows = [[] for _ in rows]
    for vertex, row in zip(number, rows, strict=True):
        mixed[vertex] = [number[target] for target in draw(st.permutations(row))]
    return mixed
