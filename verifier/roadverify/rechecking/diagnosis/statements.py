"""The faults of each kind of statement, in the order in which its rule looks for them."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from roadverify import kernel
from roadverify.kernel.rules import claims, graphs, verdicts
from roadverify.kernel.rules.automata import maps_of
from roadverify.kernel.rules.partial import given_edges
from roadverify.kernel.rules.records import Certificate, Graph, Table
from roadverify.kernel.work import has_a_shortcut
from roadverify.rechecking.diagnosis import bounds, ranks, words
from roadverify.rechecking.diagnosis.faults import (
    Fault,
    check_map,
    check_quotient,
    inside,
    need,
    one_of,
    the,
)


def check_statement(c: Certificate, key: str) -> None:
    """Raise the first fault. `key` is the name under which the certificate holds its table."""
    kind, table = kernel.KINDS[c.kind], c.table
    if kind.rule is verdicts.proves_wrong_graph:
        need(graphs.is_digraph(table), "an edge ends at no vertex", key)
        need(graphs.is_digraph(c.graph[0].successors), "an edge ends at no vertex", "graph")
        return need(kind.rule(c), "the table has just these vertices and edges", "graph")
    need(len(table) > 0 and len(table[0]) > 0, "it has no state or no color", key)
    for v, row in enumerate(table):
        need(len(row) == len(table[0]), "its length differs from that of row 0", f"{key}[{v}]")
        if max(row) >= len(table) + kind.has_gaps:
            raise Fault("one of its entries is no state", f"{key}[{v}]")
    for graph in c.graph:
        with inside("graph"):
            _check_graph(given_edges(table), graph)
    return _CHECKS[kind.rule](c)


def _check_graph(table: Table, graph: Graph) -> None:
    rows, place = graph.successors, graph.place
    need(len(rows) == len(table), f"it has {len(rows):,} vertices, and the table {len(table):,}")
    need(max(place) < len(table), "one of its vertices has a name that the table lacks")
    need(graphs.is_digraph(rows), "an edge ends at no vertex", "successors")
    for v, row in enumerate(rows):
        wanted, found = [place[t] for t in row], table[place[v]]
        if not graphs.has_edges(wanted, found, place[v], graph):
            lost = Counter(wanted) - Counter(found)
            why = (
                f"state {place[v]} of the table {'lacks one of' if lost else 'adds to'} these edges"
            )
            raise Fault(why, f"successors[{v}]")


def _reaches_rank(c: Certificate) -> None:
    if c.word:
        if has_a_shortcut(c, c.word[0]):
            is_right = claims.reaches_rank(maps_of(c.table), c, c.rank)
            return need(is_right, "it leaves other states than those that are claimed", "word")
        return words.check_word(c.table, c.word[0], c.rank, c.end, "word")
    need(not c.end, "an end can be stated only together with a word", "end")
    with inside("proof"):
        return ranks.check_rank_at_most(maps_of(c.table), c.proof, c.rank)


@inside("proof")
def _stay_apart(c: Certificate, sets: Table) -> None:
    ranks.check_deadlocks(maps_of(c.table), sets, the(c.proof.deadlocks, "deadlocks"))


def _not_synchronizing(c: Certificate) -> None:
    need(len(c.pair[0]) == 2, "it must have two states", "pair")
    _stay_apart(c, c.pair)


@inside("reason")
def _impossible(c: Certificate) -> None:
    (reason,) = c.reason
    count = len(reason.parts)
    need(count > 1, "there must be two or more", "parts")
    need(reason.period in ([], [count]), f"there are {count:,} parts", "period")
    with inside("parts"):
        following = [(i + reason.cyclic) % count for i in range(count)]
        ranks.check_separates(c.table, reason.parts, following)
    why = "loops may be added to the graph, and one loop ends a period"
    need(all(verdicts.survives_loops(reason, graph) for graph in c.graph), why, "cyclic")


def _minimal_rank(c: Certificate) -> None:
    with inside("proof"):
        ranks.check_parts(c.table, the(c.proof.parts, "parts"), c.rank)
    _reaches_rank(c)


def _wrong_rank(c: Certificate) -> None:
    def by_parts() -> None:
        (parts,) = c.proof.parts
        with inside("proof"):
            ranks.check_parts(c.table, parts, c.rank)
            if len(parts.members) > c.rank:
                return
            pair = the(c.proof.states, "states")
            in_one = len(pair) == 2 and any({*pair} <= {*part} for part in parts.members)
            need(in_one, "it must be two states of one part", "states")
        _stay_apart(c, [pair])

    ways: list[Callable[[], None]] = [by_parts] if c.proof.parts else []
    ways += [partial(_colorable, c, range(c.rank))] if c.proof.descent else []
    one_of(ways, Fault("it has neither `parts` nor `descent`", "proof"))


@inside("proof")
def _colorable(c: Certificate, wanted: range) -> None:
    ranks.check_can_be_colored(maps_of(c.table), the(c.proof.descent, "descent"), wanted)


def _least_rank(c: Certificate, rank: int) -> None:
    with inside("proof"):
        parts = the(c.proof.parts, "parts")
        need(len(parts.members) == rank, f"there must be {rank:,} parts", "parts.members")
        ranks.check_parts(c.table, parts, rank)
    _colorable(c, range(rank + 1))


def _analysis(c: Certificate) -> None:
    (structure,), maps = c.structure, maps_of(c.table)
    has_rank = c.rank in map(len, structure.deadlocked)
    need(has_rank, f"no set has {c.rank:,} states", "structure.deadlocked")
    _stay_apart(c, structure.deadlocked)
    with inside("structure"):
        check_quotient(maps, structure.classes, structure.quotient)
    with inside("proof"):
        pairs = the(c.proof.pairs, "pairs")
        check_map(pairs.classes, len(c.table), kernel.MAX_NUMBER + 1, "pairs.classes")
        same = claims.has_classes(pairs, structure.classes)
        need(same, "they are not the classes of `structure`", "pairs.classes")
        ranks.check_pairs(maps, pairs, len(c.table))
    _reaches_rank(c)
    for parts in c.proof.parts:
        _least_rank(c, len(parts.members))


def _unreachable(c: Certificate) -> None:
    need(c.end[0] < len(c.table), "it is no state", "end")
    states = set(the(c.proof.states, "proof.states"))
    with inside("proof.states"):
        need(0 <= max(states, default=-1) < len(c.table), "it is empty, or holds what is no state")
        need(c.end[0] not in states, "it holds the end")
        for v in sorted(states):
            need(states.issuperset(c.table[v]), f"an edge from state {v} leaves it")


def _never_careful(c: Certificate) -> None:
    need(all(end < len(c.table) for end in c.end), "it is no state", "end")
    with inside("proof"):
        words.check_family(c.table, the(c.proof.family, "family"), c.end)


def _shortest(c: Certificate) -> None:
    _reaches_rank(c)
    with inside("proof"):
        words.check_preimages(c.table, the(c.proof.preimages, "preimages"), len(c.word[0]), c.end)


@inside("proof")
def _has_shorter(c: Certificate) -> None:
    shorter = the(c.proof.shorter, "shorter")
    need(len(shorter) < len(c.word[0]), "it is not shorter than `word`", "shorter")
    words.check_word(c.table, shorter, c.rank, c.end, "shorter")


def _word_and_bound(c: Certificate) -> None:
    _reaches_rank(c)
    bounds.check_bound(c)


def _word_and_all_answers(c: Certificate) -> None:
    _reaches_rank(c)
    bounds.check_bound_for_all_answers(c)


def _is_false(name: str, c: Certificate) -> None:
    need(kernel.KINDS[c.kind].rule(c), "it is said to be wrong, and is right", name)


_CHECKS: dict[Callable[[Certificate], bool], Callable[[Certificate], None]] = {
    verdicts.proves_synchronizing: _reaches_rank,
    verdicts.proves_not_synchronizing: _not_synchronizing,
    verdicts.proves_impossible: _impossible,
    verdicts.proves_minimal_rank: _minimal_rank,
    verdicts.proves_wrong_word: partial(_is_false, "word"),
    verdicts.proves_wrong_rank: _wrong_rank,
    verdicts.proves_wrong_refusal: lambda c: _colorable(c, range(1, 2)),
    verdicts.proves_wrong_reason: partial(_is_false, "reason"),
    verdicts.proves_wrong_shortest: _has_shorter,
    verdicts.proves_analysis: _analysis,
    verdicts.proves_unreachable: _unreachable,
    verdicts.proves_colors_graph: lambda c: None,
    verdicts.proves_careful: _reaches_rank,
    verdicts.proves_not_careful: _never_careful,
    verdicts.proves_shortest: _shortest,
    verdicts.proves_shortest_careful: _shortest,
    verdicts.proves_least_rank: lambda c: _least_rank(c, c.rank),
    verdicts.proves_lower_bound: bounds.check_bound,
    verdicts.proves_all_colorings: bounds.check_bound,
    verdicts.proves_word_and_bound: _word_and_bound,
    verdicts.proves_word_and_all_answers: _word_and_all_answers,
    verdicts.proves_wrong_careful_word: partial(_is_false, "word"),
    verdicts.proves_wrong_careful_shortest: _has_shorter,
    verdicts.proves_carefully_unreachable: _never_careful,
}
