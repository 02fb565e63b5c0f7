"""The certificate of a solver's answer, made from its rounds.

A solver hands over what its algorithm has: colorings, pairs and classes. The kernel also wants
walks within each sink, the levels of each tree and a chain of links in each class. Those are
worked out here, each in one pass over the graph. Nothing is tried that might fail.
"""

from collections.abc import Sequence
from typing import Protocol

from roadverify.files import Document, Json, Rows
from roadverify.kernel.rules.records import Proof, Reason, Recoloring, Round, Word
from roadverify.search.arrays import Maps, Row, identity, maps_of, scatter, squares_of, take
from roadverify.search.findings import NO_PROOF, Merges
from roadverify.search.powers import Products
from roadverify.search.stability import Joins, congruence, links_of, one_tree
from roadverify.search.structure import find_sinks
from roadverify.verdicts.certificates import Certificate, Original, Subject
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.sinks import certified_sinks, classes_in, parts_of


class SolvedRound(Protocol):
    """What is read of a round. `roadcolor.rounds.LiftedRound` explains the fields."""

    maps: list[Row]
    classes: Row
    orders: Rows
    order_of: Row
    pair: tuple[int, int]
    by_tree: bool
    joins: tuple[Row, Row, Row, Row, Row] | None


SolvedSink = tuple[Row, Sequence[SolvedRound]]
"""The states of a colored sink, and its rounds."""


def refusal_certificate(rows: Rows, original: Original, parts: Rows, cyclic: bool) -> Certificate:
    """The certificate of a refusal. It is yet to be checked."""
    subject = Subject(rows, original.graph.vertices, original)
    return subject.certificate("impossible", key="successors", reason=Reason(parts, cyclic, []))


def is_the_obstacle(rows: Rows, parts: Rows, cyclic: bool) -> bool:
    """Whether a true reason has the very sinks, or the very classes, that a refusal speaks of."""
    found = certified_sinks(Subject(rows)).obstacle()
    if found is None or found.cyclic != cyclic:
        return False
    return sorted(map(sorted, parts)) == sorted(found.parts)


def coloring_certificate(
    table: Rows,
    original: Original,
    rank: int,
    sinks: Sequence[SolvedSink],
    proof: Proof | None = None,
) -> Certificate:
    """The certificate that a coloring has this rank, by a `proof` or else by the sinks' rounds.

    It is yet to be checked.
    """
    subject = Subject(table, original.graph.vertices, original)
    if proof is None:
        found = find_sinks(subject.maps(), [states for states, _ in sinks])
        endings = [_ending(own.maps, x) for own, (_, x) in zip(found.each, sinks, strict=True)]
        proof = NO_PROOF._replace(descent=[found.descent(endings)])
    if rank == 1:
        return subject.certificate("synchronizing", proof)
    parts = parts_of(classes_in(proof.descent[0]))
    return subject.certificate("minimal-rank", proof._replace(parts=[parts]), rank=rank)


def known_to_synchronize(automaton: Document) -> Certificate | None:
    """The accepted certificate, if the verifier finds that a labelled automaton synchronizes."""
    report = judge_document(automaton.without_claims())
    return report.accepted if report.ok else None


def vertices_of_periodic_sinks(rows: Rows, of_several: bool) -> set[int]:
    """A vertex of each sink that has a period. Unless `of_several`, there must be only one sink."""
    sinks = find_sinks(maps_of(rows)).each
    if len(sinks) > 1 and not of_several:
        return set()
    return {min(sink.states) for sink in sinks if sink.period > 1}


def protocol_rounds(table: Rows, sink: SolvedSink) -> list[Json] | None:
    """The rounds as `roadverify program` reads them. Only a strongly connected graph has them."""
    states, solved_rounds = sink
    if len(states) < len(table):
        return None
    rounds: list[Json] = []
    maps: Maps = maps_of(table)
    for solved in solved_rounds:
        rows = list(map(list, zip(*solved.maps, strict=True)))
        rounds.append(
            {
                "transitions": rows,
                "pair": list(solved.pair),
                "classes": list(solved.classes),
                "tree": solved.by_tree,
            }
        )
        maps = _quotient(maps, solved)
    if len(maps[0]) > 1 or not rounds:
        rounds.append({"transitions": list(map(list, zip(*maps, strict=True)))})
    return rounds


def _quotient(maps: Maps, solved: SolvedRound) -> list[Row]:
    members = scatter(len(solved.order_of), solved.classes, identity(len(solved.classes)))
    return [take(solved.classes, take(step, members)) for step in maps]


def _ending(maps: Maps, solved_rounds: Sequence[SolvedRound]) -> Merges:
    """The rounds, and then a power of color 0."""
    rounds = []
    for solved in solved_rounds:
        maps = _quotient(maps, solved)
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
    return Merges("collapse", Word(products.listed(), [power]), rounds)
