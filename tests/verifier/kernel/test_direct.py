"""The kernel accepts a piece of evidence exactly when it is true, on all small automata."""

from itertools import product

import pytest

import oracles
from oracles import columns
from roadverify.kernel.coloring import NO_COLOR, NotAColoring, columns_of, edge_difference
from roadverify.kernel.direct import judge
from roadverify.kernel.evidence import Deadlock, PairRanks, Parts, Permutations, Rejected, Word
from roadverify.search.pairs import rank_pairs_plainly


def finding(rows, evidence):
    try:
        found = judge(columns(rows), evidence)
        assert found.evidence is evidence
        return found
    except Rejected as rejection:
        assert "None" not in str(rejection)
        return None


def test_words():
    for rows, length in product(oracles.small_automata(), range(3)):
        for letters in product(range(-1, len(rows[0]) + 1), repeat=length):
            ends = set(range(len(rows)))
            for letter in letters:
                ends = {rows[v][letter] for v in ends if letter in range(len(rows[0]))}
            found = finding(rows, Word(letters))
            assert (found and (found.end, found.apart)) == (
                (*ends, None) if len(ends) == 1 else None
            )


def test_deadlocks():
    for rows in oracles.small_automata():
        for pair in product(range(-1, len(rows) + 1), repeat=2):
            true = set(pair) <= set(range(len(rows))) and oracles.rank(rows, pair) == 2
            found = finding(rows, Deadlock(pair))
            assert (found and found.apart) == (pair if true else None)


def test_permutations():
    for rows in oracles.small_automata():
        found = finding(rows, Permutations())
        assert (found and found.apart) == ((0, 1) if oracles.rank(rows) == len(rows) > 1 else None)


@pytest.mark.parametrize("cyclic", [False, True])
def test_parts(cyclic):
    for rows, count in product(
        [*oracles.all_automata(3, 1), *oracles.all_automata(3, 2)], (1, 2, 3)
    ):
        for part_of in product(range(-1, count), repeat=3):
            parts = [[v for v in range(3) if part_of[v] == i] for i in range(count)]
            edges = [(part_of[v], part_of[t]) for part in parts for v in part for t in rows[v]]
            true = count > 1 and all(parts) and all(j == (i + cyclic) % count for i, j in edges)
            found = finding(rows, Parts(parts, cyclic))
            assert bool(found) == true
            assert not found or oracles.rank(rows, found.apart) == 2


@pytest.mark.parametrize("parts", [[[0], [0]], [[0], [1, 1]], [[0], [1, -1]], [[0], [1, 2]], []])
def test_parts_that_repeat_or_invent_a_vertex(parts):
    assert finding([[0], [1]], Parts(parts, cyclic=False)) is None


def test_true_ranks_pass_only_if_the_automaton_synchronizes():
    for rows in oracles.small_automata():
        found = finding(rows, PairRanks(rank_pairs_plainly(columns(rows))[0]))
        assert bool(found) == (oracles.rank(rows) == 1)
        assert not found or found.apart is None


def test_no_ranks_pass_for_an_automaton_that_does_not_synchronize():
    for rows, values in product(oracles.all_automata(2, 2), product(range(3), repeat=4)):
        if finding(rows, PairRanks([values[:2], values[2:]])):
            assert oracles.rank(rows) == 1


def test_ranks_above_the_diagonal_are_not_read():
    swap = [[1], [0]]
    assert finding(swap, PairRanks([[0, 1], [2, 0]])) is None
    assert finding([[0], [0]], PairRanks([[0, 0], [1, 0]]))


@pytest.mark.parametrize(
    "ranks", [[[1, 1], [1, 0]], [[0, 1], [0, 0]], [[0, 1]], [[0, 1], [1]], [[0], [1]], [[0, 1]] * 3]
)
def test_tampered_ranks(ranks):
    assert finding([[0], [0]], PairRanks([[0, 1], [1, 0]]))
    assert finding([[0], [0]], PairRanks(ranks)) is None


def test_columns_follow_the_labels():
    assert columns_of([[1, 0], [1, 1]], 2, [[1, 0], [0, 1]]) == ((0, 1), (1, 1))
    assert columns_of([[1, 0, 0], [1, 1, 0]], 3) == ((1, 1), (0, 1), (0, 0))


@pytest.mark.parametrize(
    ("rows", "colors", "labels", "fault"),
    [
        ([[0, 1], [0]], 2, None, (1, 1, 0)),
        ([[0], [0]], 2, None, (0, 1, 0)),
        ([[0, 0]], 1, None, (0, 1, 1)),
        ([[]], 0, None, (0, 0, 0)),
        ([[0, 0]], 2, [[1, 1]], (0, 1, 2)),
        ([[0, 0]], 3, [[0, 2]], (0, 1, 0)),
        ([[0, 0]], 2, [[0, NO_COLOR]], (0, NO_COLOR, 1)),
    ],
)
def test_not_a_coloring(rows, colors, labels, fault):
    with pytest.raises(NotAColoring, match="edges of color") as caught:
        columns_of(rows, colors, labels)
    assert (caught.value.vertex, caught.value.color, caught.value.count) == fault


@pytest.mark.parametrize("rows", [[], [[1]], [[-1]], [[0], [-1]], [[0], [2]]])
def test_targets_must_be_states(rows):
    with pytest.raises(Rejected, match="no state"):
        columns_of(rows, 1)


@pytest.mark.parametrize(
    ("answer", "exact", "padded"),
    [
        ([1, 0, 0], None, None),
        ([0, 1, 1], (1, 0, -1), (1, 0, -1)),
        ([0, 0, 1, 1], (1, 1, 1), None),
        ([0, 0, 1, 2], (1, 2, 1), (1, 2, 1)),
        ([0, 0], (1, 1, -1), (1, 1, -1)),
    ],
)
def test_edges_are_compared_as_multisets(answer, exact, padded):
    graph = [[0], [0, 0, 1]]
    assert edge_difference(graph, [[0], answer], False) == exact
    assert edge_difference(graph, [[0], answer], True) == padded


@pytest.mark.parametrize(
    "call",
    [
        lambda: edge_difference([[0], [1]], [[0]], False),
        lambda: columns_of([[0], [0]], 1, [[0]]),
        lambda: columns_of([[0, 0]], 1, [[0]]),
    ],
)
def test_no_row_or_edge_is_dropped_for_want_of_a_partner(call):
    with pytest.raises(ValueError, match=r"shorter|longer"):
        call()
