"""The certificate of a solver's answer, made from its rounds.

A solver hands over what its algorithm has: colorings, pairs and classes. The kernel also wants
walks within each sink, the levels of each tree and a chain of links in each class. Those are
worked out here, each in one pass over the graph. Nothing is tried that might fail.
"""

from collections.abc import Sequence
from typing import Protocol

from roadverify.budget import Budget, at_most
from roadverify.errors import InternalError
from roadverify.files import Rows
from roadverify.kernel.rules.records import Proof, Reason, Recoloring, Round, Word
from roadverify.search import costs
from roadverify.search.arrays import Maps, Row, identity, maps_of, scatter, squares_of, take
from roadverify.search.decide import deciding_least_rank
from roadverify.search.findings import NO_PROOF, SynchronizationProof
from roadverify.search.powers import Products, through_a_funnel
from roadverify.search.sinks import find_sinks
from roadverify.search.stability import Joins, congruence, links_of, one_tree
from roadverify.verdicts.certificates import Accepted, Original, Subject
from roadverify.verdicts.ranks import certified_sinks, classes_in, parts_of


class SolvedRound(Protocol):
    """What is read of a round. `roadcolor.rounds.LiftedRound` explains the fields."""

    maps: list[Row]
    classes: Row
    orders: Rows
    order_of: Row
    pair: tuple[int, int]
    by_tree: bool
    joins: tuple[Row, Row, Row, Row, Row] | None


def certify_refusal(rows: Rows, original: Original, parts: Rows, cyclic: bool) -> Accepted:
    """No coloring synchronizes. The parts must be the very sinks, or the very cyclic classes."""
    subject = Subject(rows, original.graph.vertices, original)
    accepted = subject.prove("impossible", key="successors", reason=Reason(parts, cyclic, []))
    found = certified_sinks(subject).obstacle()
    if not found or found.cyclic != cyclic or sorted(found.parts) != sorted(map(sorted, parts)):
        raise InternalError("the refusal names other parts than the sinks or their classes")
    return accepted


def certify_coloring(
    table: Rows,
    original: Original,
    rank: int,
    sinks: Sequence[tuple[Row, Sequence[SolvedRound]]],
    proof: Proof | None = None,
) -> Accepted:
    """The coloring has this rank, by a `proof`, or else by the states and rounds of each sink."""
    subject = Subject(table, original.graph.vertices, original)
    if proof is None:
        try:
            found = find_sinks(subject.maps(), [states for states, _ in sinks])
            endings = [_ending(own.maps, x) for own, (_, x) in zip(found.each, sinks, strict=True)]
        except (IndexError, ValueError) as error:
            raise InternalError(f"the rounds do not fit together: {error}") from None
        proof = NO_PROOF._replace(descent=[found.descent(endings)])
    if rank == 1:
        return subject.prove("synchronizing", proof)
    parts = parts_of(classes_in(proof.descent[0]))
    return subject.prove("minimal-rank", proof._replace(parts=[parts]), rank=rank)


def quick_proof(maps: Maps, by_collapse: bool) -> Proof | None:
    """A proof that a guessed coloring has the least rank of its graph, if one takes linear time."""
    budget = Budget()
    search = deciding_least_rank(maps, "auto", budget) if by_collapse else through_a_funnel(maps)
    found = budget.run(at_most(costs.max_guess(maps), search))
    if budget.is_interrupted:
        raise budget.failure()
    return found.proof if isinstance(found, SynchronizationProof) else None


def vertices_of_periodic_sinks(rows: Rows, of_several: bool) -> set[int]:
    """A vertex of each sink that has a period. Unless `of_several`, there must be only one sink."""
    sinks = find_sinks(maps_of(rows)).each
    if len(sinks) > 1 and not of_several:
        return set()
    return {min(sink.states) for sink in sinks if sink.period > 1}


def _ending(maps: Maps, solved_rounds: Sequence[SolvedRound]) -> SynchronizationProof:
    """The rounds, and then a power of color 0."""
    rounds = []
    for solved in solved_rounds:
        members = scatter(len(solved.order_of), solved.classes, identity(len(solved.classes)))
        maps = [take(solved.classes, take(step, members)) for step in maps]
        joins = Joins(*solved.joins) if solved.joins else congruence(solved.maps, *solved.pair)
        recoloring, trees = [], []
        if solved.orders != [list(range(len(maps)))]:
            recoloring.append(Recoloring(solved.orders, solved.order_of))
        if solved.by_tree and (tree := one_tree(solved.maps, [0], (joins.left[0], joins.right[0]))):
            trees.append(tree[0])
        links, _ = links_of(len(solved.classes), joins)
        rounds.append(Round(solved.classes, maps, recoloring, trees, links))
    products = Products(len(maps))
    power = products.power(0, 2 ** (len(squares_of(maps[0])) - 1))
    return SynchronizationProof("collapse", Word(products.listed(), [power]), rounds)
