"""Graphs as rows of successors, and the two searches that everything else is built from.

Row `v` lists the targets of the edges that leave `v`. Read with its order, the same table is an
automaton: column `c` holds the edges of color `c`, and column 0 is the paper's color alpha.
"""

from collections.abc import Iterable

Rows = list[list[int]]
Pair = tuple[int, int]

UNSEEN = -1


def is_bunch(row: list[int]) -> bool:
    """Whether all these edges end at the same vertex."""
    return row.count(row[0]) == len(row)


def predecessors(rows: Rows) -> Rows:
    """The reversed graph: for each vertex, the origin of every edge into it."""
    incoming: Rows = [[] for _ in rows]
    for vertex, row in enumerate(rows):
        for target in row:
            incoming[target].append(vertex)
    return incoming


def search(rows: Rows, start: int, found_from: list[int]) -> list[int]:
    """Breadth-first search through the vertices that are still UNSEEN in `found_from`.

    Returns them in order of discovery, and notes in `found_from` where each was found from.
    """
    found_from[start] = start
    order = [start]
    for vertex in order:
        for target in rows[vertex]:
            if found_from[target] == UNSEEN:
                found_from[target] = vertex
                order.append(target)
    return order


def paths_to(incoming: Rows, root: int) -> list[int]:
    """For each vertex, the next one on a shortest path to `root`; for the root, itself."""
    toward = [UNSEEN] * len(incoming)
    search(incoming, root, toward)
    return toward


def renumbered(rows: Rows, kept: Iterable[int], number: list[int]) -> Rows:
    """The rows of the `kept` vertices, with each target `t` replaced by `number[t]`."""
    return [[number[target] for target in rows[vertex]] for vertex in kept]
