"""Bunches, and the search that the procedures share."""

Rows = list[list[int]]
Pair = tuple[int, int]


def is_bunch(row: list[int]) -> bool:
    """Whether all these edges end at the same vertex."""
    return len(set(row)) == 1


def incoming(G: Rows) -> Rows:
    """The reversed graph: for each vertex, the origin of every edge into it."""
    origins: Rows = [[] for _ in G]
    for v, row in enumerate(G):
        for target in row:
            origins[target].append(v)
    return origins


def search(G: Rows, start: int, found_from: dict[int, int] | None = None) -> dict[int, int]:
    """Breadth-first search. It notes where each vertex was found from, in the order of finding.

    On the reversed graph, that is the next vertex on a shortest path to `start`. Vertices that
    are in `found_from` already are not entered.
    """
    found_from = {} if found_from is None else found_from
    found_from[start] = start
    queue = [start]
    for v in queue:
        for target in G[v]:
            if target not in found_from:
                found_from[target] = v
                queue.append(target)
    return found_from
