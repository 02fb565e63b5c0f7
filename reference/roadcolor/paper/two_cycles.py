"""TwoCyclesWithIntersection: two cycles that share a path of bunches spare all flips (Lemma 10)."""

from roadcolor import lemmas
from roadcolor.paper.graph import Rows, incoming, is_bunch, search
from roadcolor.paper.records import Record, TwoCycles
from roadcolor.paper.spanning import Forest, find_parameters


def two_cycles_with_intersection(G: Rows, record: Record) -> Forest | None:
    """Look once for the lemma's two cycles. None does not mean that there are none.

    Erratum 6: the paper's search need not find a cycle, so this one goes backwards from `pk`.
    Erratum 1: all vertices take shortest paths to `pk`, since no third cycle may arise.
    """
    path = common_path(G)
    if path is None:
        return None
    pk, p1 = path[0], path[-1]
    toward = search(incoming(G), pk) | {pk: G[pk][0]}

    def branch(v: int) -> list[int]:
        vertices = []
        while v != pk:
            vertices.append(v)
            v = toward[v]
        return vertices

    # Erratum 1: the edges u and v that leave p1 must have different targets.
    u = G[p1][0]
    v = next(target for target in G[p1] if target != u)
    if set(branch(u)) & set(branch(v)):
        return None
    Cu, Cv = path + branch(u), path + branch(v)
    Ru = find_parameters([v if w == p1 else toward[w] for w in range(len(G))])
    Rv = Ru.flipped({p1: u})
    # Erratum 1: the root of the maximal tree is pk, and not p1.
    R = Ru if Ru.has_one_maximal_tree and Ru.root[Ru.deepest[0]] == pk else Rv
    record(TwoCycles(path, (Cu, Cv), R))
    record(lemmas.lemma_10(G, path, [Cu, Cv], R.chosen))
    return R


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
