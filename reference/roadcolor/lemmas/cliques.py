"""F-cliques and stable pairs: Lemmas 1, 2, 3, 6 and 9. The color alpha is color 0."""

from roadcolor.lemmas.checking import Check, Checked
from roadcolor.lemmas.deadlocks import Clique, Pairs
from roadcolor.lemmas.definitions import Pair, Rows, is_strongly_connected, trees_of


def lemma_1(pairs: Pairs) -> Checked:
    """In a strongly connected automaton, F-cliques map to F-cliques and cover all states."""
    check = Check("Lemma 1", rows=pairs.rows)
    check.require(is_strongly_connected(pairs.rows), "the automaton is not strongly connected")
    cliques = set(pairs.clique_of.values())
    check.require(
        len(frozenset().union(*cliques)) == len(pairs.rows), "some state is in no F-clique"
    )
    images = {pairs.image(clique, c) for clique in cliques for c in range(len(pairs.rows[0]))}
    check.require(all(map(pairs.is_f_clique, cliques | images)), "an image is not an F-clique")
    claim = "every vertex is in an F-clique, and their images are F-cliques"
    return check.passed(claim, trivial_at_rank_1(pairs))


def lemma_2(pairs: Pairs, A: Clique, B: Clique, pair: Pair) -> Checked:
    """If two F-cliques differ in one state each, these two states are a stable pair."""
    check = Check("Lemma 2", rows=pairs.rows, A=A, B=B, pair=pair)
    check.require(pairs.is_f_clique(A) and pairs.is_f_clique(B), "not two F-cliques")
    check.require(set(pair) == A ^ B, "the F-cliques do not differ in just the pair")
    check.require(pairs.is_stable(*pair), "the pair is not stable")
    claim = "two F-cliques differ in just this pair, and it is stable"
    return check.passed(claim, trivial_at_rank_1(pairs))


def lemma_3(rows: Rows, pair: Pair) -> Checked:
    """The origins of two bunches into one vertex are a stable pair, whatever the coloring.

    In some coloring, any edge of the one has the color of any edge of the other. So the pair is
    stable in all of them if every such step merges it.
    """
    check = Check("Lemma 3", rows=rows, pair=pair)
    q, r = pair
    check.require(q != r, "the two vertices are one")
    steps = {(s, t) for s in set(rows[q]) for t in set(rows[r])}
    check.require(all(s == t for s, t in steps), "in some coloring a color does not merge the pair")
    return check.passed("every color of every coloring merges the pair")


def lemma_6(pairs: Pairs) -> Checked:
    """No F-clique holds two vertices of the highest level of one tree of alpha."""
    check = Check("Lemma 6", rows=pairs.rows)
    trees = trees_of([row[0] for row in pairs.rows])
    check.require(bool(trees.deepest), "color 0 has no tree")
    rivals = [
        (p, q)
        for p in trees.deepest
        for q in trees.deepest
        if p < q and trees.root[p] == trees.root[q]
    ]
    check.require(
        not any(pairs.is_deadlock(*pair) for pair in rivals), "two deepest vertices are a deadlock"
    )
    alone = None if rivals else "no tree has two deepest vertices"
    return check.passed(
        "no F-clique holds two deepest vertices of a tree", trivial_at_rank_1(pairs) or alone
    )


def lemma_9(rows: Rows, pair: Pair) -> Checked:
    """If alpha has one maximal tree, the pair is p alpha^(L-1), p alpha^(L+m-1) for a deepest p.

    This checks the hypotheses. That the pair is stable is checked by `proof_of_lemma_9`.
    """
    check = Check("Lemma 9", rows=rows, pair=pair)
    alpha = [row[0] for row in rows]
    trees = trees_of(alpha)
    check.require(len(trees.maximal) == 1, "there is not exactly one maximal tree")
    lowest = set(trees.deepest)
    for _ in range(max(trees.level) - 1):
        lowest = {alpha[v] for v in lowest}
    b, c = pair
    check.require(b in lowest, "the tree vertex is not below a deepest vertex")
    check.require(
        trees.level[c] == 0 and alpha[c] == alpha[b],
        "the cycle vertex is not the one before the root",
    )
    return check.passed("one tree is maximal, and the pair enters its root")


def proof_of_lemma_9(pairs: Pairs, pair: Pair) -> None:
    """The proof on this instance, by Lemmas 1, 6 and 2."""
    lemma_1(pairs)
    lemma_6(pairs)
    _, F1, F2 = cliques_of_lemma_9(pairs, pair[0])
    lemma_2(pairs, F1, F2, pair)


def cliques_of_lemma_9(pairs: Pairs, b: int) -> tuple[Clique, Clique, Clique]:
    """An F-clique F with a deepest vertex above `b`, F1 = F alpha^(L-1), and F2 = F1 alpha^m.

    As m is a multiple of the lengths of all cycles (erratum 4), alpha^m is one step forwards and
    one step back along the cycles.
    """
    alpha = [row[0] for row in pairs.rows]
    trees = trees_of(alpha)
    after = list(range(len(alpha)))
    for _ in range(max(trees.level) - 1):
        after = [alpha[v] for v in after]
    F = pairs.clique_of[next(p for p in trees.deepest if after[p] == b)]
    F1 = frozenset(after[v] for v in F)
    before = {alpha[v]: v for v in trees.on_cycles}
    return F, F1, frozenset(before[alpha[v]] for v in F1)


def trivial_at_rank_1(pairs: Pairs) -> str | None:
    """Why a statement about deadlocks says nothing here, if it says nothing."""
    return "this coloring synchronizes already" if pairs.rank == 1 else None
