"""Every condition of every check fails on some wrong input."""

import ast
import inspect
import subprocess
import sys
from dataclasses import replace

import pytest

from roadcolor import LemmaViolation, lemmas
from roadcolor.deadlocks import Pairs
from roadcolor.flips import break_the_tie, open_a_cycle
from roadcolor.spanning import forest_of as F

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


def color_0(rows):
    return F([row[0] for row in rows])


CASES = [
    (lemmas.lemma_1, [Pairs([[1], [1]])], "some state is in no F-clique"),
    (lemmas.lemma_1, [pairs_with(SWAP, clique_of={0: SET([0]), 1: SET([1])})], "an image is not an F-clique"),
    (lemmas.lemma_2, [Pairs(SWAP), SET([0, 1]), SET([1]), (0, 1)], "not two F-cliques"),
    (lemmas.lemma_2, [Pairs(SWAP), SET([0]), SET([0, 1]), (0, 1)], "not two F-cliques"),
    (lemmas.lemma_2, [Pairs(SWAP), SET([0, 1]), SET([0, 1]), (0, 1)], "the F-cliques do not differ in just the pair"),
    (lemmas.lemma_2, [pairs_with(SWAP, smallest_image=SET([0])), SET([0]), SET([1]), (0, 1)], "the pair is not stable"),
    (lemmas.lemma_3, [RING, (0, 1)], "not two origins of bunches"),
    (lemmas.lemma_3, [SWAP, (0, 0)], "not two origins of bunches"),
    (lemmas.lemma_3, [SWAP, (0, 1)], "some color does not merge the pair"),
    (lemmas.lemma_3_twins, [[0, 1], [1, 0]], "the rows differ"),
    (lemmas.lemma_6, [Pairs(RING), F([0, 0, 0])], "an F-clique holds two deepest vertices"),
    (lemmas.lemma_7, [RING, F([1, 0, 0]), F([1, 0, 0])], "the spanning subgraph is not a union of cycles"),
    (lemmas.lemma_7, [RING, F([1, 2, 0]), F([1, 2, 2])], "the spanning subgraph has an edge that the graph lacks"),
    (lemmas.lemma_7, [RING, F([1, 2, 0]), F([2, 0, 1])], "the flip did not leave one maximal tree"),
    (lemmas.lemma_8, [RING, F([1, 2, 0]), F([1, 0, 0])], "no trees tie"),
    (lemmas.lemma_8, [RING, F([1, 0, 0]), F([1, 0, 0])], "no trees tie"),
    (lemmas.lemma_8, [TIED, color_0(TIED), F([0, 0, 0, 0])], "the spanning subgraph has an edge that the graph lacks"),
    (lemmas.lemma_8, [TIED, color_0(TIED), color_0(TIED)], "the flip gained nothing"),
    (lemmas.lemma_9, [RING, F([1, 0, 0]), (2, 1)], "the subgraph is not color 0"),
    (lemmas.lemma_9, [TIED, color_0(TIED), (1, 0)], "there is not exactly one maximal tree"),
    (lemmas.lemma_9, [TAIL, color_0(TAIL), (1, 0)], "the tree vertex is not below the deepest vertex"),
    (lemmas.lemma_9, [TAIL, color_0(TAIL), (2, 1)], "the cycle vertex is not the one before the root"),
    (lemmas.lemma_9, [TAIL, color_0(TAIL), (2, 4)], "the cycle vertex is not the one before the root"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0, 0]], F([2, 2, 0])], "not a cycle through the path"),
    (lemmas.lemma_10, [THETA, [2, 0], [[0, 2], [2, 0, 1]], F([2, 2, 0])], "not a cycle through the path"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0]], F([2, 2, 0])], "the cycles differ only by parallel edges"),
    (lemmas.lemma_10, [THETA, [2], [[2, 0], [2, 0, 1]], F([2, 2, 0])], "the cycles meet off the path"),
    (lemmas.lemma_10, [[[1, 2], [2, 0], [0, 0]], [2, 0], [[2, 0], [2, 0, 1]], F([2, 2, 0])], "the path is not of bunches"),
    (lemmas.lemma_10, [[[1, 2], [2, 0], [0, 1]], [2, 0], [[2, 0], [2, 0, 1]], F([2, 2, 0])], "the path is not of bunches"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0, 1]], F([2, 0, 0])], "the spanning subgraph has an edge that the graph lacks"),
    (lemmas.lemma_10, [[*THETA, [3, 2]], [2, 0], [[2, 0], [2, 0, 1]], F([2, 2, 0, 3])], "there is another cycle"),
    (lemmas.lemma_10, [THETA, [2, 0], [[2, 0], [2, 0, 1]], F([1, 2, 0])], "there is not one maximal tree at the start of the path"),
    (lemmas.lemma_10, [[*THETA, [1, 1]], [2, 0], [[2, 0], [2, 0, 1]], F([1, 2, 0, 1])], "there is not one maximal tree at the start of the path"),
    (lemmas.theorem_1_congruence, [RING, [0, 0, 1], [[0, 1], [0, 0]]], "the classes are not a congruence"),
    (lemmas.theorem_1_stability, [Pairs(SWAP), [0, 0]], "a class holds a pair that is not stable"),
    (lemmas.theorem_1_quotient, [3, 1, RING], "nothing was merged"),
    (lemmas.theorem_1_quotient, [3, 1, [[1], [1]]], "the quotient is not strongly connected"),
    (lemmas.theorem_1_quotient, [3, 1, SWAP], "the period changed"),
    (lemmas.theorem_1_lifting, [Pairs(RING), 1], "the lifted coloring has another rank"),
    (lemmas.theorem_2_edges, [[[0, 0, 1], [0, 0, 0]], [[0, 1, 1], [0, 0, 0]]], "the coloring has other edges than the graph"),
    (lemmas.theorem_2_edges, [[[0]], [[0, 0]]], "the coloring has other edges than the graph"),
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
    assert check.__name__.startswith(caught.value.lemma.lower().replace(" ", "_"))
    assert caught.value.instance


def test_no_condition_is_left_out_above():
    calls = [n for n in ast.walk(ast.parse(inspect.getsource(lemmas))) if isinstance(n, ast.Call)]
    required = {call.args[1].value for call in calls if getattr(call.func, "attr", "") == "require"}
    assert len(required) > 25
    assert required <= {failure for _, _, failure in CASES}


def test_flips_refuse_graphs_outside_their_lemmas():
    with pytest.raises(LemmaViolation, match="Lemma 7"):
        open_a_cycle(SWAP, F([1, 0]))
    with pytest.raises(LemmaViolation, match="Lemma 8"):
        break_the_tie([[1, 3], [0, 2], [0, 0], [1, 1]], replace(F([1, 0, 0, 1]), on_cycles=4))


def test_checks_do_not_overlook_missing_rows():
    with pytest.raises(ValueError, match="shorter"):
        lemmas.theorem_2_edges(RING, RING[:2])
    with pytest.raises(ValueError, match="shorter"):
        lemmas.lemma_7(RING, F([1, 2, 0]), F([1, 0]))


def test_checks_survive_optimized_python():
    code = "from roadcolor import lemmas; lemmas.lemma_3([[0, 1], [1, 0]], (0, 1))"
    done = subprocess.run([sys.executable, "-O", "-c", code], capture_output=True, text=True)
    assert "LemmaViolation: Lemma 3" in done.stderr
