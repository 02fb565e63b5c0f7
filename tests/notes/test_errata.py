"""The counterexamples of proofs_notes/errata.md."""

import pytest

import oracles
from roadcolor import lemmas
from roadcolor.flips import break_the_tie, flips_at
from roadcolor.quotient import smallest_congruence
from roadcolor.spanning import forest_of


def is_spanning(rows, *subgraphs):
    return all(t in row for chosen in subgraphs for row, t in zip(rows, chosen, strict=True))


def color_0(rows):
    return forest_of([row[0] for row in rows])


def test_lemma_10_root_is_p_k():
    rows, cut = [[0, 1], [2, 2], [0, 1]], ([1, 2, 1], [1, 2, 0])
    assert is_spanning(rows, *cut)
    assert list(map(oracles.maximal_roots, cut)) == [{1}, set()]
    lemmas.lemma_10(rows, [1, 2], [[1, 2], [1, 2, 0]], forest_of(cut[0]))


def test_lemma_10_needs_no_third_cycle():
    cut = ([3, 1, 3, 2, 1], [3, 1, 3, 0, 1])
    assert is_spanning([[3, 4], [1, 2], [3, 4], [0, 2], [0, 1]], *cut)
    assert list(map(oracles.maximal_roots, cut)) == [{1, 3}, {1, 3}]


def test_lemma_10_needs_edges_that_are_not_parallel():
    assert is_spanning([[0, 0, 1], [0, 0, 1]], [0, 1])
    assert oracles.maximal_roots([0, 1]) == set()


def test_lemma_10_needs_the_bunch_condition():
    cut = ([3, 0, 3, 4, 0], [3, 0, 3, 1, 0])
    assert is_spanning([[3, 3], [0, 4], [2, 3], [1, 4], [0, 2]], *cut)
    assert list(map(oracles.maximal_roots, cut)) == [{0, 3}, {0, 3}]


def test_not_any_child_of_the_root_is_stable():
    rows = [[4, 1], [4, 3], [4, 1], [2, 1], [0, 3]]
    assert oracles.maximal_roots(color_0(rows).chosen) == {4}
    assert not oracles.is_stable(rows, 1, 0)
    assert oracles.is_stable(rows, 2, 0)


def test_tied_trees_give_no_stable_pair():
    rows = [[0, 1], [0, 2], [3, 1], [3, 2]]
    assert oracles.maximal_roots(color_0(rows).chosen) == {0, 3}
    assert not oracles.is_stable(rows, 1, 0)


def test_flip_b_into_the_tree_need_not_close_a_cycle():
    rows = [[5, 1], [2, 3], [3, 4], [5, 2], [5, 0], [2, 5]]
    before = color_0(rows)
    after = before.flipped(dict(flips_at(rows, before, [4]))["b"])
    assert (after.chosen[4], before.root[0]) == (0, before.root[4])
    assert after.on_cycles == before.on_cycles
    assert after.has_one_maximal_tree


def test_lemma_9_needs_all_cycles():
    """The F-clique {1, 2} holds the deepest vertex, and a vertex of a cycle without its root."""
    rows = [[0, 2], [0, 2], [2, 1]]
    forest = color_0(rows)
    assert (forest.deepest, forest.root) == ([1], [0, 0, 2])
    assert oracles.rank(rows) == oracles.rank(rows, {1, 2}) == 2


def test_lemma_7_needs_another_target():
    rows = [[1, 1], [0, 1]]
    assert color_0(rows).flipped({0: rows[0][1]}).height == 0


def test_the_printed_search_for_a_cycle_may_find_none():
    """An edge to a vertex that breadth-first search has met need not lead back."""
    rows = [[1, 2], [2, 2], [0, 0]]
    met_from_0 = rows[0]
    assert rows[1][0] in met_from_0
    assert 1 not in rows[rows[1][0]]


def test_a_flip_that_lengthens_the_cycles_may_leave_a_tie():
    rows = [[1, 1], [3, 2], [3, 3], [5, 4], [5, 5], [1, 0]]
    before = color_0(rows)
    after = before.flipped(dict(flips_at(rows, before, [0]))["a"])
    assert (before.on_cycles, after.on_cycles) == (3, 4)
    assert oracles.maximal_roots(after.chosen) == {3, 5}


def test_merging_the_pair_alone_is_no_congruence():
    rows = [[1, 1], [2, 1], [0, 2]]
    assert oracles.is_stable(rows, 0, 1)
    assert smallest_congruence(rows, (0, 1)) == [0, 0, 0]


@pytest.mark.parametrize(
    ("rows", "deepest", "kind"),
    [
        ([[3, 3], [0, 4], [3, 2], [4, 1], [0, 2]], 1, "b and a"),
        ([[3, 3], [4, 0], [3, 2], [4, 1], [2, 0]], 0, "c"),
    ],
)
def test_rare_flips_are_needed(rows, deepest, kind):
    forest = color_0(rows)
    assert lemmas.lemma_8(rows, forest, break_the_tie(rows, forest).forest)
    flips = {k: forest.flipped(edges) for k, edges in flips_at(rows, forest, [deepest])}
    useful = [
        k for k, f in flips.items() if f.has_one_maximal_tree or f.on_cycles > forest.on_cycles
    ]
    assert useful[0] == kind
