"""List every AGW graph of one size up to isomorphism, and every coloring of one graph.

The graphs come by orderly generation. Number the vertices as a breadth-first search meets them, and
sort each row. Of all tables that one graph gets in this way, only the least is produced. Whether a
smaller one exists often shows in the first rows already, so no list of the graphs is ever needed,
and any first rows make a shard.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement, permutations
from math import gcd

from roadverify.errors import InputError
from roadverify.files import Rows, graph_document

Table = tuple[tuple[int, ...], ...]
# The search for the first graph goes one level deeper for each edge, and then would not end.
_MAX_EDGES = 100


def all_agw_graphs(n: int, d: int) -> Iterator[Rows]:
    """Every strongly connected, aperiodic graph of this size and degree, once up to isomorphism.

    >>> list(all_agw_graphs(2, 2))
    [[[0, 1], [0, 0]], [[0, 1], [0, 1]]]
    """
    if min(n, d) < 1 or n * d > _MAX_EDGES:
        raise InputError(f"n and d must be at least 1, and n times d at most {_MAX_EDGES}")
    return (list(map(list, table)) for table in agw_graphs((), n, d))


def shards(n: int, d: int) -> list[Table]:
    """The beginnings of tables. The table of each graph starts with exactly one of them."""
    prefixes: list[Table] = [()]
    while prefixes and len(prefixes) < 3 ** (n - 2) and len(prefixes[0]) < n - 1:
        prefixes = [longer for prefix in prefixes for longer in _extensions(prefix, n, d)]
    return prefixes


def agw_graphs(prefix: Table, n: int, d: int) -> Iterator[Table]:
    """The AGW graphs whose least table starts with these rows."""
    if len(prefix) < n:
        for longer in _extensions(prefix, n, d):
            yield from agw_graphs(longer, n, d)
    elif _all_reach_first(prefix) and _is_aperiodic(prefix):
        yield prefix


def _extensions(prefix: Table, n: int, d: int) -> Iterator[Table]:
    met = 1 + max((row[-1] for row in prefix), default=0)
    if met <= len(prefix):
        return
    for row in combinations_with_replacement(range(min(n, met + d)), d):
        gapless = row[-1] < met or set(row).issuperset(range(met, row[-1]))
        longer = (*prefix, row)
        if gapless and not any(_has_smaller(longer, [root], 0) for root in range(len(longer))):
            yield longer


def _has_smaller(table: Table, order: list[int], index: int) -> bool:
    """Whether some numbering that begins with `order` gives a smaller table."""
    if index == len(order) or max(index, order[index]) >= len(table):
        return False
    row = table[order[index]]
    for new in permutations(set(row).difference(order)):
        longer = [*order, *new]
        renumbered = tuple(sorted(map(longer.index, row)))
        if renumbered < table[index]:
            return True
        if renumbered == table[index] and _has_smaller(table, longer, index + 1):
            return True
    return False


def _all_reach_first(table: Table) -> bool:
    reaching = {0}
    while more := [v for v, r in enumerate(table) if v not in reaching and reaching & set(r)]:
        reaching.update(more)
    return len(reaching) == len(table)


def _is_aperiodic(table: Table) -> bool:
    """The vertices are in breadth-first order, so one pass finds their depths and the period."""
    depth = {0: 0}
    period = 0
    for vertex, row in enumerate(table):
        for target in row:
            period = gcd(period, depth[vertex] + 1 - depth.setdefault(target, depth[vertex] + 1))
    return period == 1


def all_colorings(graph: object) -> Iterator[Rows]:
    """Every different table that colors the graph. To swap parallel edges makes no other table.

    >>> list(all_colorings([[0, 1], [0, 0]]))
    [[[0, 1], [0, 0]], [[1, 0], [0, 0]]]
    """
    return _colorings_of(graph_document(graph).even_rows())


def _colorings_of(rows: Rows) -> Iterator[Rows]:
    """The tables in lexicographic order. The rows turn like the wheels of an odometer."""
    table = list(map(sorted, rows))
    while True:
        yield list(map(list.copy, table))
        if not any(map(_advance, reversed(table))):
            return


def _advance(row: list[int]) -> bool:
    """Put the row into its next order. After the last one it is sorted, and this is false."""
    rising = [i for i in range(len(row) - 1) if row[i] < row[i + 1]]
    if not rising:
        row.reverse()
        return False
    place = rising[-1]
    other = max(i for i in range(place, len(row)) if row[i] > row[place])
    row[place], row[other] = row[other], row[place]
    row[place + 1 :] = row[:place:-1]
    return True
