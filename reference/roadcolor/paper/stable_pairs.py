"""Lemmas 3 and 9: the two places where a stable pair is found."""

from roadcolor import lemmas
from roadcolor.deadlocks import Pairs
from roadcolor.graph import Pair, Rows, is_bunch
from roadcolor.spanning import Forest
from roadcolor.steps import Log, PairAtRoot, TwoBunches


def two_bunches(rows: Rows, log: Log) -> Pair | None:
    """Lemma 3: two vertices whose edges all end at one vertex, if there are such. O(nd)."""
    bunch_into: dict[int, int] = {}
    for vertex, row in enumerate(rows):
        if is_bunch(row) and bunch_into.setdefault(row[0], vertex) != vertex:
            pair = (bunch_into[row[0]], vertex)
            log.add(TwoBunches(pair, row[0]))
            log.add(lemmas.lemma_3(rows, pair))
            return pair
    return None


def stable_pair_at_root(rows: Rows, forest: Forest, log: Log) -> Pair:
    """Lemma 9 (MaximalTreeToStablePair). `forest` is color 0, and has one maximal tree.

    The pair enters the root of that tree, from a deepest vertex and along the cycle. Another child
    of the root would not do.
    """
    deepest = forest.deepest[0]
    pair = (forest.last_before_root(deepest), forest.cycle_predecessor(forest.root[deepest]))
    log.add(PairAtRoot(pair, forest))
    log.add(lemmas.lemma_9(rows, forest, pair))
    if log.full:
        _check_the_proof_of_lemma_9(Pairs(rows), forest, pair, log)
    return pair


def _check_the_proof_of_lemma_9(pairs: Pairs, forest: Forest, pair: Pair, log: Log) -> None:
    """Push an F-clique with a deepest vertex down the tree, and then once around all cycles."""
    log.add(lemmas.lemma_1(pairs))
    log.add(lemmas.lemma_6(pairs, forest))
    first = pairs.clique_of[forest.deepest[0]]
    for _ in range(forest.height - 1):
        first = pairs.image(first, 0)
    # The paper's alpha^m is one step forwards followed by one step back along the cycles.
    second = frozenset(map(forest.cycle_predecessor, pairs.image(first, 0)))
    log.add(lemmas.lemma_2(pairs, first, second, pair))
