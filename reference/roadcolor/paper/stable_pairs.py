"""The three ways in which a round can end: a loop, two bunches, or one maximal tree."""

from roadcolor import lemmas
from roadcolor.paper.graph import Pair, Rows, incoming, is_bunch, search
from roadcolor.paper.records import LoopColored, PairAtRoot, TwoBunches
from roadcolor.paper.spanning import Forest, find_parameters, paint
from roadcolor.tracing import full_checks, trace


def find_loop_coloring(G: Rows) -> Rows | None:
    """FindLoopColoring: if `r` has a loop, give one color to it and to a tree into `r`."""
    for r, row in enumerate(G):
        if r in row:
            toward = search(incoming(G), [r])
            R = find_parameters([toward[v] for v in range(len(G))])
            A = paint(G, R)
            trace(LoopColored(r, R))
            lemmas.loop_coloring(G, A)
            return A
    return None


def find_two_incoming_bunches(A: Rows) -> Pair | None:
    """FindTwoIncomingBunches: the origins `q` and `r` of two bunches into `p` (Lemma 3)."""
    origin: dict[int, int] = {}
    for r, row in enumerate(A):
        if is_bunch(row):
            p = row[0]
            if p in origin:
                q = origin[p]
                trace(TwoBunches((q, r), p))
                lemmas.lemma_3(A, (q, r))
                return q, r
            origin[p] = r
    return None


def maximal_tree_to_stable_pair(A: Rows, R: Forest) -> Pair:
    """MaximalTreeToStablePair: two edges into the root `r` of the only maximal tree (Lemma 9).

    Erratum 2: not any two will do. One lies on the way from a deepest vertex `p`, and the other on
    the cycle.
    """
    p = R.deepest[0]
    r = R.root[p]
    pair = R.last_before_root(p), R.cycle_predecessor(r)
    trace(PairAtRoot(pair, R))
    lemmas.lemma_9(A, pair)
    if full_checks():
        lemmas.proof_of_lemma_9(lemmas.Pairs(A), pair)
    return pair
