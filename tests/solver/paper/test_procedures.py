"""Each procedure alone, since loops, bunches and Lemma 10 hide the others."""

from itertools import product

import pytest
from hypothesis import assume, given

import oracles
import roadcolor
from roadcolor import lemmas, steps
from roadcolor.paper.flips import flips
from roadcolor.paper.quotients import homomorphic_image
from roadcolor.paper.sinks import check_sink_scc
from roadcolor.paper.spanning import find_parameters, paint
from roadcolor.paper.stable_pairs import find_two_incoming_bunches, maximal_tree_to_stable_pair
from roadcolor.paper.two_cycles import two_cycles_with_intersection
from roadcolor.tracing import tracing
from roadverify import families, strategies

connected = strategies.agw_graphs(min_size=2) | strategies.periodic_graphs(min_degree=2)


def color_0(rows):
    return find_parameters([row[0] for row in rows])


def test_parameters_of_all_small_maps():
    for chosen in map(list, product(range(5), repeat=5)):
        forest = find_parameters(chosen)
        assert {forest.root[v] for v in forest.deepest} == oracles.maximal_roots(chosen)
        cyclic = {v for v in range(5) if v in oracles.reachable([[t] for t in chosen], chosen[v])}
        assert forest.on_cycles == len(cyclic)
        assert forest.slack == 5 - len(cyclic) - max(forest.level)


@given(strategies.graphs())
def test_sinks_agree_with_reachability(rows):
    assert check_sink_scc(rows) == sorted(map(sorted, oracles.sinks(rows)))


@given(connected)
def test_flips_end_in_a_stable_pair_and_never_raise_the_slack(rows):
    assume(not find_two_incoming_bunches(rows) and any(len(set(row)) > 1 for row in rows))
    forests = [color_0(rows)]
    while not forests[-1].has_one_maximal_tree:
        forests.append(flips(rows, forests[-1]))
    slacks = [forest.slack for forest in forests]
    assert slacks == sorted(slacks, reverse=True)
    assert len(set(slacks[:-1])) == len(slacks[:-1])
    painted = paint(rows, forests[-1])
    with tracing(None, full=True):
        pair = maximal_tree_to_stable_pair(painted, forests[-1])
        _, quotient = homomorphic_image(painted, pair)
    assert oracles.is_stable(painted, *pair)
    assert color_0(quotient).slack <= slacks[-1]


def test_every_case_of_lemma_8_occurs_and_helps():
    kinds = set()
    for seed in range(4000):
        rows = families.shuffled(families.loopless(5 + seed % 4, seed=seed), seed)
        before = color_0(rows)
        if (
            before.height
            and not before.has_one_maximal_tree
            and not find_two_incoming_bunches(rows)
        ):
            record = []
            with tracing(record.append):
                after = flips(rows, before)
            assert after.slack <= before.slack - (not after.has_one_maximal_tree)
            kinds.add((record[0].kind, after.has_one_maximal_tree))
    assert kinds >= set(product(["a", "b and a", "c"], [True, False])) | {("b", True)}


@given(connected)
def test_two_cycles_give_one_maximal_tree(rows):
    forest = two_cycles_with_intersection(rows)
    assert forest is None or len(oracles.maximal_roots(forest.chosen)) == 1


def test_two_cycles_are_found_along_a_path_of_bunches_but_not_in_one_cycle():
    assert two_cycles_with_intersection(families.flower(6))
    assert two_cycles_with_intersection([[1, 2], [2, 2], [0, 0]])
    assert two_cycles_with_intersection([[1, 1], [0, 0]]) is None


@given(strategies.agw_graphs(min_size=2, max_size=7))
def test_the_congruence_is_the_smallest(rows):
    classes = [{v} for v in range(len(rows))]
    for pair in oracles.images(rows, {0, 1}):
        union = set().union(*(classes[v] for v in pair))
        classes = [union if v in union else old for v, old in enumerate(classes)]
    class_of, _ = homomorphic_image(rows, (0, 1))
    assert [{u for u, k in enumerate(class_of) if k == own} for own in class_of] == classes


@pytest.mark.parametrize(
    ("rows", "rank", "tested"),
    [
        ([[1, 1], [3, 0], [0, 3], [0, 2]], 3, {"Lemma 1", "Lemma 2", "Lemma 9"}),
        ([[2, 1], [2, 0], [0, 3], [1, 4], [1, 2]], 2, {"Lemma 1", "Lemma 2", "Lemma 6", "Lemma 9"}),
        ([[1, 1], [2, 0], [0, 3], [0, 4], [0, 2]], 3, {"Lemma 1", "Lemma 2", "Lemma 6", "Lemma 9"}),
        ([[1, 2], [2, 2], [1, 0]], 1, {"Lemma 9"}),
    ],
)
def test_the_lemmas_on_f_cliques_are_met_above_rank_1_and_marked_where_trivial(rows, rank, tested):
    record = []
    assert roadcolor.solve(rows, steps=record).rank == 1
    assert oracles.rank(rows) == rank
    first_round = record[: [type(step) for step in record].index(steps.Merged)]
    checks = [step for step in first_round if isinstance(step, steps.Checked)]
    assert {check.lemma for check in checks} == {"Lemma 1", "Lemma 2", "Lemma 6", "Lemma 9"}
    assert {check.lemma for check in checks if not check.trivial} == tested
    assert all("trivially" in check.claim for check in checks if check.trivial)


@pytest.mark.parametrize(
    ("class_of", "quotient", "trivial"),
    [([0, 0, 0], [[0, 0]], True), ([0, 0, 1], [[1, 1], [0, 0]], False)],
)
def test_one_class_is_no_test_of_a_congruence(class_of, quotient, trivial):
    check = lemmas.theorem_1_congruence([[2, 2], [2, 2], [0, 1]], (0, 1), class_of, quotient)
    assert check.trivial == trivial
    assert "the classes are a congruence" in check.claim
