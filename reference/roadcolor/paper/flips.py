"""Flips: Lemmas 7 and 8. The paper gives no pseudo-code (erratum 7), so this follows the proofs."""

from roadcolor import lemmas
from roadcolor.paper.graph import Rows, another_target, is_bunch
from roadcolor.paper.records import Flipped
from roadcolor.paper.spanning import Forest
from roadcolor.tracing import trace

Flip = tuple[str, dict[int, int]]


def flips(G: Rows, R: Forest) -> Forest:
    """Flips: a spanning subgraph with one maximal tree, or else with more edges in cycles."""
    kind, new_edges = open_a_cycle(G, R) if R.height == 0 else break_the_tie(G, R)
    R1 = R.flipped(new_edges)
    trace(Flipped(kind, new_edges, R1))
    if R.height == 0:
        lemmas.lemma_7(G, R.chosen, R1.chosen)
    else:
        lemmas.lemma_8(G, R.chosen, R1.chosen)
    return R1


def open_a_cycle(G: Rows, R: Forest) -> Flip:
    """Lemma 7: in a union of cycles, one other edge makes the only tree."""
    v = next(v for v, row in enumerate(G) if not is_bunch(row))
    return "open", {v: another_target(G[v], R.chosen[v])}


def break_the_tie(G: Rows, R: Forest) -> Flip:
    """Lemma 8, case by case, with the letters of its figure. No two bunches enter one vertex."""
    p, L = R.deepest[0], R.height
    r = R.root[p]
    a = next(v for v, row in enumerate(G) if p in row)
    b = R.last_before_root(p)
    c = R.cycle_predecessor(r)
    H = R.cycle_from(r)

    # The edge a. On the path from p, it closes a new cycle. Elsewhere off H, a rises above p.
    if a not in H:
        return "a", {a: p}
    # On H, it puts L vertices into the cycle, and cuts off the r2 from d to r.
    d = R.chosen[a]
    r2 = R.cycle_from(d).index(r)
    if r2 < L:  # The cycle grows.
        return "a", {a: p}
    if r2 > L:  # The vertex d is alone on the highest level.
        return "a", {a: p}

    # The edge b.
    if not is_bunch(G[b]):
        v = another_target(G[b], r)
        # If v is in a tree, a cycle is added or p rises. Erratum 3: in T too, p may just rise.
        if R.level[v] > 0:
            return "b", {b: v}
        # Otherwise v is the new root of p. It is not L steps from d, so now the edge a helps.
        return "b and a", {b: v, a: p}

    # The edge c. As b has a bunch into r, c has none. The cycle grows, or else p rises.
    u = another_target(G[c], r)
    return "c", {c: u}
