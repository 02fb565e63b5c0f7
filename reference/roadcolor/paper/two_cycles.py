"""Lemma 10, repaired: two cycles that share a vertex, or a path of bunches, spare all flips."""

from collections.abc import Iterator

from roadcolor import lemmas
from roadcolor.graph import Rows, is_bunch, paths_to, predecessors
from roadcolor.spanning import Forest, forest_of
from roadcolor.steps import Log, TwoCycles


def one_maximal_tree_from_two_cycles(rows: Rows, near: int, log: Log) -> Forest | None:
    """Look once, in O(nd), for the lemma's two cycles. None does not mean that there are none.

    The shared path is the suitable one nearest to vertex `near`. All other vertices take
    shortest paths to it, so there is no third cycle.
    """
    incoming = predecessors(rows)
    path = _path_from_a_join_to_a_fork(rows, incoming, near)
    if path is None:
        return None
    root, fork = path[0], path[-1]
    toward = paths_to(incoming, root)
    toward[root] = rows[root][0]
    branches = _two_disjoint_branches(rows[fork], toward, root)
    if branches is None:
        return None

    def closing(branch: list[int]) -> Forest:
        """Close this cycle. The branch of the other one then hangs in the tree of the root."""
        toward[fork] = branch[0] if branch else root
        return forest_of(toward.copy())

    forest = closing(branches[0])
    if not forest.has_one_maximal_tree or forest.root[forest.deepest[0]] != root:
        forest = closing(branches[1])
    cycles = (path + branches[0], path + branches[1])
    log.add(TwoCycles(path, cycles, forest))
    log.add(lemmas.lemma_10(rows, path, list(cycles), forest))
    return forest


def _path_from_a_join_to_a_fork(rows: Rows, incoming: Rows, near: int) -> list[int] | None:
    """The paper's p_k, ..., p_1: it starts where two vertices lead, and ends where edges part."""
    for start in _nearest_first(rows, near):
        if is_bunch(incoming[start]):
            continue
        path = [start]
        while is_bunch(row := rows[path[-1]]) and is_bunch(incoming[row[0]]):
            path.append(row[0])
        if not is_bunch(row):
            return path
    return None


def _nearest_first(rows: Rows, start: int) -> Iterator[int]:
    """Breadth-first search that goes only as far as it is asked to."""
    queue, seen = [start], {start}
    for vertex in queue:
        yield vertex
        queue += [target for target in dict.fromkeys(rows[vertex]) if target not in seen]
        seen.update(rows[vertex])


def _two_disjoint_branches(
    starts: list[int], toward: list[int], root: int
) -> tuple[list[int], list[int]] | None:
    """Two of the ways from `starts` up to, but without, the root that share no vertex."""
    first: list[int] | None = None
    seen: set[int] = set()
    for vertex in dict.fromkeys(starts):
        branch = []
        while vertex != root and vertex not in seen:
            seen.add(vertex)
            branch.append(vertex)
            vertex = toward[vertex]
        if first is None:
            first = branch
        elif vertex == root:
            return first, branch
    return None
