"""Single rules at the edge of what they accept, where whole certificates rarely come."""

import pytest

from roadverify.kernel.rules import automata, claims, graphs, partial, ranks, stability, verdicts
from roadverify.kernel.rules import records as r

SWAP = [[1, 0]]
TRIANGLE = [[1], [2], [0]]
NO_PROOF = r.Proof(*[[]] * len(r.Proof._fields))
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
    return (r.Certificate(0, [[0]], [], 1, [], [], [], [], [], proof, []),)


def structure(deadlocked):
    proof = NO_PROOF._replace(
        deadlocks=[r.Deadlocks([0, 1], SWAP, [], [])], pairs=[r.PairOrder([0, 1], [[], [0]])]
    )
    return SWAP, r.Structure(deadlocked, [0, 1], SWAP), 2, proof


ACCEPTED = {
    "three cyclic classes in their order": (graphs.is_reason, (TRIANGLE, r.Reason([[0], [1], [2]], True, [3]))),
    "a cycle of three has the period 3": (ranks.has_period, (cycle(3, 3),)),
    "a cycle of five has the period 5": (ranks.has_period, (cycle(5, 5),)),
    "the empty word on one state": (ranks.shows_rank, ([[0]], [r.Word([], [])], [], 1)),
    "a pair comes closer by its color": (ranks.comes_closer, ([[0, 0, 1]], [0, 0, 0], [[], [0], [0, 1]], 2, 1)),
    "a state outside the quotient is left out": (ranks.are_deadlocked, ([[1, 0, 0]], [[0, 1]], r.Deadlocks([0, 1, 2], SWAP, [], []))),
    "a round that merges nothing": (stability.after_round, ([[0]], r.Round([0], [[0]], [], [], LINKS))),
    "a missing transition stays missing": (partial.careful_image, ([[1]], [1], 0)),
    "a rank above the period is not the least": (claims.is_wrong_rank, lower_rank(3)),
    "two states that stay apart, for the rank 2": (claims.is_structure, structure([[0, 1]])),
}  # fmt: skip
REJECTED = {
    "a table without a color": (automata.is_complete, ([[]],)),
    "a partial table without a color": (partial.is_partial, ([[]],)),
    "an automaton without a state": (automata.is_automaton, ([[]],)),
    "a product that uses itself": (automata.product_leaves, (SWAP, r.Word([[0, 1]], []), 2)),
    "a letter that is no symbol": (automata.product_leaves, (SWAP, r.Word([], [1]), 2)),
    "a route by a color that is none": (automata.all_reach, (SWAP, [0], r.Routes([0, 1], [0, 1]))),
    "an arrival by a color that is none": (automata.all_reached, (SWAP, r.Arrivals([0, 1], [0, 1], [0, 0]))),
    "a part that leads to no part": (graphs.separates, ([[0]], [[0]], [1])),
    "a part with a vertex that is none": (graphs.separates, ([[0]], [[1]], [0])),
    "cyclic classes in the wrong order": (graphs.is_reason, (TRIANGLE, r.Reason([[0], [2], [1]], True, []))),
    "a period that is not the number of classes": (graphs.is_reason, (TRIANGLE, r.Reason([[0], [1], [2]], True, [2]))),
    "an empty closed set": (graphs.shuts_out, ([[0]], [], 0)),
    "a closed set with a state that is none": (graphs.shuts_out, ([[0]], [1], 0)),
    "a vertex placed past the table": (graphs.colors_graph, ([[0]], r.Graph([[0]], [1], False, False))),
    "a careful word with a color that is none": (partial.resets_carefully, ([[0]], [1], [])),
    "a family that leads to no set": (partial.leads_on, ([[0], [1]], r.Family([[0, 1]], [[1]]), 0, 0)),
    "a family with a single state": (partial.never_resets_carefully, ([[0]], r.Family([[0]], [[0]]), [])),
    "a family with a state that is none": (partial.never_resets_carefully, ([[0]], r.Family([[0, 1]], [[0]]), [])),
    "a period that only divides the true one": (ranks.has_period, (cycle(3, 1),)),
    "a rank without a color": (ranks.shows_rank, ([], [r.Word([], [])], [], 1)),
    "a pair that is not marked": (ranks.marks_keep_apart, ([[0, 0]], [[0, 0], [0, 0]], [[0, 1]])),
    "two states outside the quotient": (ranks.are_deadlocked, apart([2, 3], [[0, 1]])),
    "one state outside the quotient": (ranks.are_deadlocked, apart([2, 2], [[0]])),
    "a deadlocked state that is none": (ranks.are_deadlocked, apart([0, 1, 0], [[2]])),
    "a permutation has no tree": (stability.is_only_maximal_tree, ([1, 0], r.Tree([], [0, 0], [1, 0], 0))),
    "a loop has no tree": (stability.is_only_maximal_tree, ([0], r.Tree([], [0], [0], 0))),
    "a deepest state that is none": (stability.is_only_maximal_tree, ([0], r.Tree([], [0, 1], [0, 0], 1))),
    "an entry that is no state": (stability.is_only_maximal_tree, ([0, 0], r.Tree([], [0, 1], [2, 1], 1))),
    "levels that do not fall towards the cycle": (stability.is_only_maximal_tree, ([1, 0, 0, 1], r.Tree([], [0, 0, 1, 1], [1, 0, 2, 3], 2))),
    "a recoloring that names no order": (stability.is_recoloring, (1, r.Recoloring([[0]], [1]))),
    "a round on no color": (stability.after_round, ([], r.Round([0], [[0]], [], [], LINKS))),
    "the period itself is the least rank": (claims.is_wrong_rank, lower_rank(2)),
    "no set of as many states as the rank": (claims.is_structure, structure([[0]])),
    "no pair to keep apart": (verdicts.proves_not_synchronizing, bare()),
    "a refusal without a reason": (verdicts.proves_impossible, bare()),
    "no graph to color": (verdicts.proves_colors_graph, bare()),
}  # fmt: skip


@pytest.mark.parametrize(("rule", "arguments"), ACCEPTED.values(), ids=ACCEPTED)
def test_accepted(rule, arguments):
    assert rule(*arguments)


@pytest.mark.parametrize(("rule", "arguments"), REJECTED.values(), ids=REJECTED)
def test_rejected(rule, arguments):
    assert not rule(*arguments)
