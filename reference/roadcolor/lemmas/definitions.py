"""Walks, periods, levels and trees, worked out afresh for the checks."""

from collections import Counter
from collections.abc import Iterable
from math import gcd
from typing import NamedTuple

Rows = list[list[int]]
Pair = tuple[int, int]


class Trees(NamedTuple):
    """Definition 4 for a spanning subgraph. `maximal` holds the roots of the maximal trees."""

    level: list[int]
    root: list[int]
    deepest: list[int]
    maximal: set[int]

    @property
    def on_cycles(self) -> set[int]:
        """The vertices of level 0."""
        return set(self.root)


def trees_of(chosen: list[int]) -> Trees:
    """Take away vertices that no edge enters until only the cycles are left, and put them back."""
    entering = Counter(chosen)
    removed = [v for v in range(len(chosen)) if v not in entering]
    for v in removed:
        entering[chosen[v]] -= 1
        if entering[chosen[v]] == 0:
            removed.append(chosen[v])
    level, root = [0] * len(chosen), list(range(len(chosen)))
    for v in reversed(removed):
        level[v], root[v] = level[chosen[v]] + 1, root[chosen[v]]
    height = max(level)
    deepest = sorted(v for v in removed if level[v] == height)
    return Trees(level, root, deepest, {root[v] for v in deepest})


def distances(rows: Rows, starts: Iterable[int]) -> dict[int, int]:
    """The length of a shortest walk from the starts to each vertex that they reach."""
    distance = dict.fromkeys(starts, 0)
    queue = list(distance)
    for v in queue:
        for target in rows[v]:
            if target not in distance:
                distance[target] = distance[v] + 1
                queue.append(target)
    return distance


def reversed_graph(rows: Rows) -> Rows:
    """The graph with every edge turned round."""
    origins: Rows = [[] for _ in rows]
    for v, row in enumerate(rows):
        for target in row:
            origins[target].append(v)
    return origins


def period_at(rows: Rows, start: int) -> int:
    """The period of the sink that holds `start`: the gcd of the detours that its edges make."""
    distance = distances(rows, [start])
    return gcd(*{distance[v] + 1 - distance[target] for v in distance for target in rows[v]})


def is_strongly_connected(rows: Rows) -> bool:
    """Whether vertex 0 reaches every vertex, and every vertex reaches it."""
    return len(distances(rows, [0])) == len(distances(reversed_graph(rows), [0])) == len(rows)


def have_same_edges(first: Rows, second: Rows) -> bool:
    """Whether two tables are colorings of one graph."""
    return list(map(sorted, first)) == list(map(sorted, second))
