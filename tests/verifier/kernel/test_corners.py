"""Single rules at the edge of what they accept, where whole certificates rarely come."""

import pytest

from roadverify.kernel.rules import automata, claims, graphs, partial, ranks, stability, verdicts
from roadverify.kernel.rules import records as r

SWAP = [[1, 0]]
TRIANGLE = [[1], [2], [0]]
NO_PROOF = r.Proof(*[[]] * 9)
LINKS = r.Links([0], [0], [0], [0], [0])


def cycle(size, rank):
    states, zeros = list(range(size)), [0] * size
    inward = r.Routes([-v % size for v in states], zeros)
    outward = r.Arrivals(states, zeros, [(v - 1) % size for v in states])
    return r.Sink(states, [[*states[1:], 0]], inward, outward, rank, [], [], [])


def lower_rank(claimed):
    descent = r.Descent(r.Routes([0, 1], [0, 0]), [cycle(2, 2)])
    return [[1], [0]], SWAP, claimed, NO_PROOF._replace(descent=[descent])


def apart(classes, sets):
    return SWAP, sets, r.Deadlocks(classes, SWAP, [], [])


def bare():
    proof = NO_PROOF._replace(deadlocks=[r.Deadlocks([0], [[0]], [], [])])
    return (r.Certificate(0, [[0]], [], 1, [], [], [], [], [], proof),)


def structure(deadlocked):
    proof = NO_PROOF._replace(
        deadlocks=[r.Deadlocks([0, 1], SWAP, [], [])], pairs=[r.PairOrder([0, 1], [[], [0]])]
    )
    return SWAP, r.Structure(deadlocked, [0, 1], SWAP), 2, proof


ACCEPTED = [
    (graphs.is_reason, (TRIANGLE, r.Reason([[0], [1], [2]], True, [3]))),
    (ranks.has_period, (cycle(3, 3),)),
    (ranks.has_period, (cycle(5, 5),)),
    (ranks.shows_rank, ([[0]], [r.Word([], [])], [], 1)),
    (ranks.comes_closer, ([[0, 0, 1]], [0, 0, 0], [[], [0], [0, 1]], 2, 1)),
    (ranks.are_deadlocked, ([[1, 0, 0]], [[0, 1]], r.Deadlocks([0, 1, 2], SWAP, [], []))),
    (stability.after_round, ([[0]], r.Round([0], [[0]], [], [], LINKS))),
    (partial.careful_image, ([[1]], [1], 0)),
    (claims.is_wrong_rank, lower_rank(3)),
    (claims.is_structure, structure([[0, 1]])),
]
REJECTED = [
    (automata.is_complete, ([[]],)),
    (automata.is_automaton, ([[]],)),
    (automata.product_leaves, (SWAP, r.Word([[0, 1]], []), 2)),
    (automata.product_leaves, (SWAP, r.Word([], [1]), 2)),
    (automata.all_reach, (SWAP, [0], r.Routes([0, 1], [0, 1]))),
    (automata.all_reached, (SWAP, r.Arrivals([0, 1], [0, 1], [0, 0]))),
    (graphs.separates, ([[0]], [[0]], [1])),
    (graphs.separates, ([[0]], [[1]], [0])),
    (graphs.is_reason, (TRIANGLE, r.Reason([[0], [2], [1]], True, []))),
    (graphs.is_reason, (TRIANGLE, r.Reason([[0], [1], [2]], True, [2]))),
    (graphs.shuts_out, ([[0]], [], 0)),
    (graphs.shuts_out, ([[0]], [1], 0)),
    (graphs.colors_graph, ([[0]], r.Graph([[0]], [1], False, False))),
    (partial.resets_carefully, ([[0]], [1], [])),
    (partial.leads_on, ([[0], [1]], r.Family([[0, 1]], [[1]]), 0, 0)),
    (partial.never_resets_carefully, ([[0]], r.Family([[0]], [[0]]), [])),
    (partial.never_resets_carefully, ([[0]], r.Family([[0, 1]], [[0]]), [])),
    (ranks.has_period, (cycle(3, 1),)),
    (ranks.shows_rank, ([], [r.Word([], [])], [], 1)),
    (ranks.marks_keep_apart, ([[0, 0]], [[0, 0], [0, 0]], [[0, 1]])),
    (ranks.are_deadlocked, apart([2, 3], [[0, 1]])),
    (ranks.are_deadlocked, apart([2, 2], [[0]])),
    (ranks.are_deadlocked, apart([0, 1, 0], [[2]])),
    (stability.is_only_maximal_tree, ([1, 0], r.Tree([], [0, 0], [1, 0], 0))),
    (stability.is_only_maximal_tree, ([0], r.Tree([], [0], [0], 0))),
    (stability.is_only_maximal_tree, ([0], r.Tree([], [0, 1], [0, 0], 1))),
    (stability.is_only_maximal_tree, ([0, 0], r.Tree([], [0, 1], [2, 1], 1))),
    (stability.is_only_maximal_tree, ([1, 0, 0, 1], r.Tree([], [0, 0, 1, 1], [1, 0, 2, 3], 2))),
    (stability.is_recoloring, (1, r.Recoloring([[0]], [1]))),
    (stability.after_round, ([], r.Round([0], [[0]], [], [], LINKS))),
    (claims.is_wrong_rank, lower_rank(2)),
    (claims.is_structure, structure([[0]])),
    (verdicts.proves_not_synchronizing, bare()),
    (verdicts.proves_impossible, bare()),
    (verdicts.proves_colors_graph, bare()),
]


@pytest.mark.parametrize(("rule", "arguments"), ACCEPTED)
def test_accepted(rule, arguments):
    assert rule(*arguments)


@pytest.mark.parametrize(("rule", "arguments"), REJECTED)
def test_rejected(rule, arguments):
    assert not rule(*arguments)
