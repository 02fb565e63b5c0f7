"""Every condition of every check fails on some wrong input."""

import ast
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given

import oracles
from roadcolor import LemmaViolation, lemmas
from roadcolor.lemmas import Pairs
from roadverify import strategies

RING = [[1, 2], [2, 0], [0, 1]]
SWAP = [[1, 1], [0, 0]]
TIED = [[0, 1], [0, 2], [3, 1], [3, 2]]
TAIL = [[4, 1], [4, 3], [4, 1], [2, 1], [0, 3]]
THETA = [[1, 2], [2, 2], [0, 0]]
SET = frozenset


def pairs_with(rows, **wrong):
    pairs = Pairs(rows)
    vars(pairs).update(wrong)
    return pairs


CASES = [
    (lemmas.are_the_sinks, [[[0]], [[0], [0]]], "the sinks are not disjoint"),
    (lemmas.are_the_sinks, [SWAP, [[0]]], "an edge leaves a sink"),
    (lemmas.are_the_sinks, [[[1], [1]], [[0, 1]]], "a sink is not strongly connected"),
    (lemmas.are_the_sinks, [[[0], [1]], [[0]]], "a sink is missing"),
    (lemmas.are_the_cyclic_classes, [SWAP, [[0, 1], []]], "a class is empty"),
    (lemmas.are_the_cyclic_classes, [RING, [[0], [1], [2]]], "an edge does not lead to the next class"),
    (lemmas.are_the_cyclic_classes, [SWAP, [[0, 1]]], "the period is another"),
    (lemmas.loop_coloring, [SWAP, [[0, 1], [0, 0]]], "the coloring has other edges than the graph"),
    (lemmas.loop_coloring, [TIED, TIED], "no power of color 0 leads to one vertex"),
    (lemmas.definition_4, [[0, 0], [0, 2], [0, 0], [1]], "a level is wrong"),
    (lemmas.definition_4, [[0, 0], [0, 1], [0, 1], [1]], "a root is wrong"),
    (lemmas.definition_4, [[0, 0], [0, 1], [0, 0], []], "these are not the deepest vertices"),
    (lemmas.lemma_1, [Pairs([[1], [1]])], "the automaton is not strongly connected"),
    (lemmas.lemma_1, [pairs_with(SWAP, clique_of={0: SET([0])})], "some state is in no F-clique"),
    (lemmas.lemma_1, [pairs_with(SWAP, clique_of={0: SET([0]), 1: SET([1])})], "an image is not an F-clique"),
    (lemmas.lemma_2, [Pairs(SWAP), SET([0, 1]), SET([1]), (0, 1)], "not two F-cliques"),
    (lemmas.lemma_2, [Pairs(SWAP), SET([0]), SET([0, 1]), (0, 1)], "not two F-cliques"),
    (lemmas.lemma_2, [Pairs(SWAP), SET([0, 1]), SET([0, 1]), (0, 1)], "the F-cliques do not differ in just the pair"),
    (lemmas.lemma_2, [pairs_with(SWAP, smallest_image=SET([0])), SET([0]), SET([1]), (0, 1)], "the pair is not stable"),
    (lemmas.lemma_3, [SWAP, (0, 0)], "the two vertices are one"),
    (lemmas.lemma_3, [SWAP, (0, 1)], "in some coloring a color does not merge the pair"),
    (lemmas.lemma_3, [[[0, 1], [0, 1]], (0, 1)], "in some coloring a color does not merge the pair"),
    (lemmas.lemma_6, [Pairs(RING)], "color 0 has no tree"),
    (lemmas.lemma_6, [pairs_with([[0], [0], [0]], is_deadlock=lambda p, q: True)], "two deepest vertices are a deadlock"),
    (lemmas.lemma_7, [RING, [1, 0, 0], [1, 0, 0]], "the spanning subgraph is not a union of cycles"),
    (lemmas.lemma_7, [RING, [1, 2, 0], [1, 2, 2]], "the spanning subgraph has an edge that the graph lacks"),
    (lemmas.lemma_7, [RING, [1, 2, 0], [2, 0, 0]], "too many edges were flipped"),
    (lemmas.lemma_7, [RING, [1, 2, 0], [1, 2, 0]], "the flip did not leave one maximal tree"),
    (lemmas.lemma_8, [RING, [1, 2, 0], [1, 0, 0]], "no trees tie"),
    (lemmas.lemma_8, [RING, [1, 0, 0], [1, 0, 0]], "no trees tie"),
    (lemmas.lemma_8, [[[0, 0], [0, 0], [3, 1], [3, 2]], [0, 0, 3, 3], [0, 0, 1, 3]], "a vertex has two incoming bunches"),
    (lemmas.lemma_8, [TIED, [0, 0, 3, 3], [0, 0, 0, 0]], "the spanning subgraph has an edge that the graph lacks"),
    (lemmas.lemma_8, [TIED, [0, 0, 3, 3], [0, 0, 3, 3]], "the flip gained nothing"),
    (lemmas.lemma_9, [TIED, (1, 0)], "there is not exactly one maximal tree"),
    (lemmas.lemma_9, [TAIL, (1, 0)], "the tree vertex is not below a deepest vertex"),
    (lemmas.lemma_9, [TAIL, (2, 1)], "the cycle vertex is not the one before the root"),
    (lemmas.lemma_9, [TAIL, (2, 4)], "the cycle vertex is not the one before the root"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0, 0]], [2, 2, 0]], "not a cycle through the path"),
    (lemmas.lemma_10, [THETA, [2, 0], [[0, 2], [2, 0, 1]], [2, 2, 0]], "not a cycle through the path"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0]], [2, 2, 0]], "the cycles differ only by parallel edges"),
    (lemmas.lemma_10, [THETA, [2], [[2, 0], [2, 0, 1]], [2, 2, 0]], "the cycles meet off the path"),
    (lemmas.lemma_10, [[[1, 2], [2, 0], [0, 0]], [2, 0], [[2, 0], [2, 0, 1]], [2, 2, 0]], "the path is not of bunches"),
    (lemmas.lemma_10, [[[1, 2], [2, 0], [0, 1]], [2, 0], [[2, 0], [2, 0, 1]], [2, 2, 0]], "the path is not of bunches"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0, 1]], [2, 0, 0]], "the spanning subgraph has an edge that the graph lacks"),
    (lemmas.lemma_10, [[*THETA, [3, 2]], [2, 0], [[2, 0], [2, 0, 1]], [2, 2, 0, 3]], "there is another cycle"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0, 1]], [1, 2, 0]], "there is not one maximal tree at the path's start"),
    (lemmas.theorem_1_congruence, [RING, (0, 1), [0, 1, 2], RING], "the pair was not merged"),
    (lemmas.theorem_1_congruence, [RING, (0, 1), [0, 0, 1], [[0, 1], [0, 0]]], "the classes are not a congruence"),
    (lemmas.theorem_1_stability, [Pairs(SWAP), [0, 0]], "a class holds a pair that is not stable"),
    (lemmas.theorem_1_quotient, [RING, [[1], [1]]], "the quotient is not strongly connected"),
    (lemmas.theorem_1_quotient, [RING, SWAP], "the period changed"),
    (lemmas.theorem_1_lifting, [RING, [0, 1, 2], [[2, 1], [2, 0], [0, 1]], RING], "the lifted coloring has another quotient"),
    (lemmas.theorem_1_lifting, [RING, [0, 0, 0], [[0, 0]], [[2, 1], [2, 0], [0, 1]]], "the vertices of a class were not recolored alike"),
    (lemmas.theorem_1_rank, [Pairs(RING), 1], "the lifted coloring has another rank"),
    (lemmas.theorem_2_edges, [[[0, 0, 1], [0, 0, 0]], [[0, 1, 1], [0, 0, 0]]], "the coloring has other edges than the graph"),
    (lemmas.theorem_2_edges, [RING, RING[:2]], "the coloring has other edges than the graph"),
    (lemmas.theorem_2_rank, [Pairs(RING), 1], "the coloring does not have the promised rank"),
    (lemmas.theorem_3, [SWAP, [[0, 1]], 1], "not two or more disjoint parts"),
    (lemmas.theorem_3, [SWAP, [[0, 1], []], 0], "not two or more disjoint parts"),
    (lemmas.theorem_3, [[[0]], [[0], [0]], 0], "not two or more disjoint parts"),
    (lemmas.theorem_3, [SWAP, [[0], [1]], 0], "an edge does not respect the parts"),
    (lemmas.theorem_3, [RING, [[0], [1], [2]], 1], "an edge does not respect the parts"),
]  # fmt: skip


@pytest.mark.parametrize(("check", "arguments", "failure"), CASES)
def test_check_fires(check, arguments, failure):
    with pytest.raises(LemmaViolation, match=failure) as caught:
        check(*arguments)
    assert isinstance(caught.value, AssertionError)
    assert caught.value.instance
    assert str(pickle.loads(pickle.dumps(caught.value))).startswith(
        f"{caught.value.lemma}: {failure}"
    )


def test_no_condition_is_left_out_above():
    trees = [ast.parse(path.read_text()) for path in Path(lemmas.__file__).parent.glob("*.py")]
    calls = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    required = {call.args[1].value for call in calls if getattr(call.func, "attr", "") == "require"}
    assert len(required) > 40
    assert required == {failure for _, _, failure in CASES}


def test_checks_survive_optimized_python():
    code = "from roadcolor import lemmas; lemmas.lemma_3([[0, 1], [1, 0]], (0, 1))"
    done = subprocess.run([sys.executable, "-O", "-c", code], capture_output=True, text=True)
    assert "LemmaViolation: Lemma 3" in done.stderr


@given(strategies.automata(max_size=7))
def test_pairs_agree_with_the_subset_search(rows):
    pairs = Pairs(rows)
    assert pairs.rank == oracles.rank(rows)
    for p, q in oracles.all_pairs(len(rows)):
        assert pairs.is_deadlock(p, q) == (oracles.rank(rows, {p, q}) == 2)
        assert pairs.is_stable(p, q) == oracles.is_stable(rows, p, q)
        assert pairs.is_f_clique({p, q}) == (pairs.rank == 2 and pairs.is_deadlock(p, q))
