"""What proofs_notes/errata.md says happens in each counterexample."""

import pytest

import oracles
from roadcolor.flips import flips_at
from roadcolor.quotient import smallest_congruence
from roadcolor.spanning import forest_of


def color_0(rows):
    assert f"`{rows}`" in (oracles.ROOT / "proofs_notes" / "errata.md").read_text()
    return forest_of([row[0] for row in rows])


@pytest.mark.parametrize(
    ("rows", "fork", "roots"),
    [
        ([[1, 0], [2, 2], [0, 1]], 2, [set(), {1}]),
        ([[0, 1], [0, 2], [3, 0], [3, 0]], 3, [{0, 3}, {0}]),
        ([[0, 0]], 0, [set(), set()]),
        ([[1, 0], [0, 2], [0, 3], [1, 0]], 1, [{0, 1}, {1}]),
    ],
)
def test_lemma_10(rows, fork, roots):
    subgraphs = [color_0(rows), color_0(rows).flipped({fork: rows[fork][1]})]
    assert [oracles.maximal_roots(forest.chosen) for forest in subgraphs] == roots


def test_lemma_7_needs_another_target():
    rows = [[1, 1], [0, 1]]
    assert color_0(rows).flipped({0: rows[0][1]}).height == 0


def test_flip_b_into_the_tree_need_not_close_a_cycle():
    rows = [[1, 0], [0, 2], [0, 3], [0, 4], [1, 0]]
    before, after = color_0(rows), color_0(rows).flipped({2: rows[2][1]})
    assert before.root[2] == before.root[3] and not before.has_one_maximal_tree
    assert after.on_cycles == before.on_cycles and after.has_one_maximal_tree


def test_a_flip_that_lengthens_the_cycles_may_leave_a_tie():
    rows = [[1, 1], [3, 2], [3, 3], [5, 4], [5, 5], [1, 0]]
    before = color_0(rows)
    after = before.flipped(dict(flips_at(rows, before, [0]))["a"])
    assert (before.on_cycles, after.on_cycles) == (3, 4)
    assert oracles.maximal_roots(after.chosen) == {3, 5}


def test_lemma_9_needs_all_cycles():
    rows = [[0, 2], [0, 2], [2, 1]]
    assert (color_0(rows).deepest, color_0(rows).root) == ([1], [0, 0, 2])
    assert oracles.rank(rows) == oracles.rank(rows, {1, 2}) == 2


def test_merging_the_pair_alone_is_no_congruence():
    rows = [[1, 1], [2, 1], [0, 2]]
    assert oracles.is_stable(rows, 0, 1)
    assert smallest_congruence(rows, (0, 1)) == [0, 0, 0]


def test_not_any_child_of_the_root_is_stable():
    rows = [[1, 0], [2, 0], [1, 3], [4, 3], [1, 3]]
    assert oracles.maximal_roots(color_0(rows).chosen) == {1}
    assert not oracles.is_stable(rows, 0, 2)
    assert oracles.is_stable(rows, 4, 2)


def test_tied_trees_give_no_stable_pair():
    rows = [[0, 1], [0, 2], [3, 1], [3, 2]]
    assert oracles.maximal_roots(color_0(rows).chosen) == {0, 3}
    assert not oracles.is_stable(rows, 1, 0)


def test_an_edge_to_a_vertex_already_met_need_not_close_a_cycle():
    rows = [[1, 2], [2, 2], [0, 0]]
    assert 2 in rows[0] and 2 in rows[1]
    assert 1 not in rows[2]


@pytest.mark.parametrize(
    ("rows", "deepest", "kind"),
    [
        ([[3, 3], [0, 4], [3, 2], [4, 1], [0, 2]], 1, "b and a"),
        ([[3, 3], [4, 0], [3, 2], [4, 1], [2, 0]], 0, "c"),
    ],
)
def test_the_rare_flips_are_needed(rows, deepest, kind):
    forest = forest_of([row[0] for row in rows])
    flips = {name: forest.flipped(edges) for name, edges in flips_at(rows, forest, [deepest])}
    good = [k for k, f in flips.items() if f.has_one_maximal_tree or f.on_cycles > forest.on_cycles]
    assert good[0] == kind


def test_flip_b_at_a_deepest_vertex_of_level_1():
    rows = [[5, 1], [2, 3], [3, 4], [5, 2], [5, 0], [2, 5]]
    forest = forest_of([row[0] for row in rows])
    assert forest.flipped(dict(flips_at(rows, forest, [4]))["b"]).has_one_maximal_tree
