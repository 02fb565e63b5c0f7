"""What proofs_notes/errata.md says happens in each counterexample."""

from dataclasses import replace

import pytest

import oracles
from roadcolor.paper.flips import break_the_tie
from roadcolor.paper.quotients import homomorphic_image
from roadcolor.paper.spanning import find_parameters
from roadcolor.paper.two_cycles import two_cycles_with_intersection


def color_0(rows):
    assert f"`{rows}`" in (oracles.ROOT / "proofs_notes" / "errata.md").read_text("utf-8")
    return find_parameters([row[0] for row in rows])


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
    after = before.flipped(break_the_tie(rows, before)[1])
    assert (before.on_cycles, after.on_cycles) == (3, 4)
    assert oracles.maximal_roots(after.chosen) == {3, 5}


def test_lemma_9_needs_all_cycles():
    rows = [[0, 2], [0, 2], [2, 1]]
    assert (color_0(rows).deepest, color_0(rows).root) == ([1], [0, 0, 2])
    assert oracles.rank(rows) == oracles.rank(rows, {1, 2}) == 2


def test_merging_the_pair_alone_is_no_congruence():
    rows = [[1, 1], [2, 1], [0, 2]]
    assert oracles.is_stable(rows, 0, 1)
    assert {rows[0][0], rows[1][0]} != {0, 1}
    assert homomorphic_image(rows, (0, 1))[0] == [0, 0, 0]


def test_not_any_child_of_the_root_is_stable():
    rows = [[1, 0], [2, 0], [1, 3], [4, 3], [1, 3]]
    assert oracles.maximal_roots(color_0(rows).chosen) == {1}
    assert not oracles.is_stable(rows, 0, 2)
    assert oracles.is_stable(rows, 4, 2)


def test_tied_trees_give_no_stable_pair():
    rows = [[0, 1], [0, 2], [3, 1], [3, 2]]
    assert oracles.maximal_roots(color_0(rows).chosen) == {0, 3}
    assert not oracles.is_stable(rows, 1, 0)


def first_edge_to_a_vertex_met(rows):
    """Lines 1 to 11 of TwoCyclesWithIntersection, with the test of the level put right."""
    walk, waiting = {0: [0]}, [0]
    for q in waiting:
        for target in dict.fromkeys(rows[q]):
            if target in walk:
                return (q, target), walk[q]
            walk[target] = [*walk[q], target]
            waiting.append(target)
    raise AssertionError("every graph has such an edge")


def test_an_edge_to_a_vertex_already_met_need_not_close_a_cycle():
    rows = [[1, 2], [2, 2], [0, 0]]
    assert color_0(rows).on_cycles == 3
    (q, target), walk = first_edge_to_a_vertex_met(rows)
    assert (q, target) == (1, 2) and target not in walk
    (q, target), walk = first_edge_to_a_vertex_met([[1, 1], [0, 0]])
    assert target in walk
    assert two_cycles_with_intersection(rows).has_one_maximal_tree


@pytest.mark.parametrize(
    ("rows", "deepest", "kind"),
    [
        ([[3, 3], [0, 4], [3, 2], [4, 1], [0, 2]], 1, "b and a"),
        ([[3, 3], [2, 0], [3, 2], [1, 4], [1, 0]], 0, "c"),
    ],
)
def test_the_rare_flips_are_needed(rows, deepest, kind):
    forest = replace(find_parameters([row[0] for row in rows]), deepest=[deepest])
    found, edges = break_the_tie(rows, forest)
    after = forest.flipped(edges)
    assert found == kind
    assert after.has_one_maximal_tree or after.on_cycles > forest.on_cycles
    flip_a = forest.flipped({next(v for v, row in enumerate(rows) if deepest in row): deepest})
    assert not flip_a.has_one_maximal_tree and flip_a.on_cycles <= forest.on_cycles


def test_flip_b_at_a_deepest_vertex_of_level_1():
    rows = [[5, 1], [2, 3], [3, 4], [5, 2], [5, 0], [2, 5]]
    before = find_parameters([row[0] for row in rows])
    after = before.flipped({4: rows[4][1]})
    assert before.root[0] == before.root[4] and after.on_cycles == before.on_cycles
    assert after.has_one_maximal_tree
