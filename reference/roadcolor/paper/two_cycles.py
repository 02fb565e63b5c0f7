"""TwoCyclesWithIntersection: two cycles that share a path of bunches spare all flips (Lemma 10)."""

from roadcolor import lemmas
from roadcolor.paper.graph import Rows, another_target, incoming, is_bunch, search
from roadcolor.paper.records import TwoCycles
from roadcolor.paper.spanning import Forest, find_parameters
from roadcolor.tracing import trace


def two_cycles_with_intersection(G: Rows) -> Forest | None:
    """Look once for the lemma's two cycles. None does not mean that there are none.

    Erratum 6: the paper's search need not find a cycle, so this one goes backwards from `pk`.
    Erratum 1: all vertices take shortest paths to `pk`, since no third cycle may arise.
    """
    path = common_path(G)
    if path is None:
        return None
    pk, p1 = path[0], path[-1]
    toward = search(incoming(G), [pk])

    # Erratum 1: the edges u and v that leave p1 must have different targets.
    u = G[p1][0]
    v = another_target(G[p1], u)
    Bu, Bv = branch(toward, u, pk), branch(toward, v, pk)
    if not set(Bu).isdisjoint(Bv):
        return None
    chosen = [G[w][0] if w == pk else toward[w] for w in range(len(G))]
    chosen[p1] = v
    Ru = find_parameters(chosen)
    Rv = Ru.flipped({p1: u})
    # Erratum 1: the root of the maximal tree is pk, and not p1.
    R = Ru if Ru.has_one_maximal_tree and Ru.root[Ru.deepest[0]] == pk else Rv
    trace(TwoCycles(path, (path + Bu, path + Bv), R))
    lemmas.lemma_10(G, path, [path + Bu, path + Bv], R.chosen)
    return R


def branch(toward: dict[int, int], v: int, pk: int) -> list[int]:
    """The vertices on the way from `v` to `pk`, without `pk`."""
    vertices: list[int] = []
    while v != pk:
        vertices.append(v)
        v = toward[v]
    return vertices


def common_path(G: Rows) -> list[int] | None:
    """The first path `pk`, ..., `p1` that starts where edges join and ends where edges part.

    Erratum 1: in between, each vertex must be entered only by a bunch from the one before it.
    """
    origins = incoming(G)
    for pk in range(len(G)):
        if not is_bunch(origins[pk]):
            path = [pk]
            while is_bunch(G[path[-1]]) and is_bunch(origins[G[path[-1]][0]]):
                path.append(G[path[-1]][0])
            if not is_bunch(G[path[-1]]):
                return path
    return None
