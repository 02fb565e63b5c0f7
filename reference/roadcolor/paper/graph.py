"""Bunches, and the search that the procedures share."""

from collections import deque

Rows = list[list[int]]
Pair = tuple[int, int]


def is_bunch(row: list[int]) -> bool:
    """Whether all these edges end at the same vertex."""
    return len(set(row)) == 1


def another_target(row: list[int], old: int) -> int:
    """The first target other than `old`. Erratum 5: a parallel edge would change nothing."""
    return next(target for target in row if target != old)


def numbered(vertices: list[int]) -> dict[int, int]:
    """The place of each of these vertices in their list."""
    return {v: place for place, v in enumerate(vertices)}


def incoming(G: Rows) -> Rows:
    """The reversed graph: for each vertex, the origin of every edge into it."""
    origins: Rows = [[] for _ in G]
    for v, row in enumerate(G):
        for target in row:
            origins[target].append(v)
    return origins


def search(G: Rows, starts: list[int]) -> dict[int, int]:
    """Breadth-first search, from each of the starts that has not been found by then.

    It notes where each vertex was found from, in the order of finding, and for a start that is the
    start itself. On the reversed graph, it is the next vertex on a shortest path to the start.
    """
    found_from: dict[int, int] = {}
    for start in starts:
        if start not in found_from:
            found_from[start] = start
            queue = deque([start])
            while queue:
                v = queue.popleft()
                for target in G[v]:
                    if target not in found_from:
                        found_from[target] = v
                        queue.append(target)
    return found_from
