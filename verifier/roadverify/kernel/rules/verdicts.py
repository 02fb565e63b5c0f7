"""The kinds of statement, and `accepts`, the function that the Coq theorems are about."""

from .automata import is_automaton, is_complete, is_homomorphism, maps_of, word_leaves
from .graphs import colors_graph, is_reason, no_coloring_below, shuts_out
from .partial import never_resets_carefully, resets_carefully
from .ranks import are_deadlocked, can_be_colored, classes_merge, rank_at_most, total_rank
from .records import Certificate, Maps, PairRanks, Parts, Proof, Row, Structure, Table

SYNCHRONIZING = 0
NOT_SYNCHRONIZING = 1
IMPOSSIBLE = 2
MINIMAL_RANK = 3
WRONG_WORD = 4
WRONG_RANK = 5
WRONG_REFUSAL = 6
WRONG_REASON = 7
WRONG_SHORTEST = 8
ANALYSIS = 9
UNREACHABLE = 10
COLORS_GRAPH = 11
WRONG_GRAPH = 12
CAREFUL = 13
NOT_CAREFUL = 14


def reaches_rank(maps: Maps, c: Certificate, rank: int) -> bool:
    """The certificate's own word leaves `rank` states; without one, its proof bounds the rank."""
    return (
        all(word_leaves(maps, word, rank, c.end) for word in c.word)
        if len(c.word) > 0
        else len(c.end) == 0 and rank_at_most(maps, c.proof, rank)
    )


def stay_apart(maps: Maps, sets: Table, proof: Proof) -> bool:
    """No word merges two states of one of these sets."""
    return any(are_deadlocked(maps, sets, deadlocks) for deadlocks in proof.deadlocks)


def splits_a_part(maps: Maps, parts: Parts, proof: Proof) -> bool:
    """Two states of one part never merge, so every word leaves two states in some part."""
    return any(
        len(pair) == 2
        and any(pair[0] in part and pair[1] in part for part in parts.members)
        and stay_apart(maps, [pair], proof)
        for pair in proof.states
    )


def is_wrong_rank(table: Table, maps: Maps, rank: int, proof: Proof) -> bool:
    """Every word leaves more than `rank` states, or some coloring of the graph leaves fewer."""
    return any(
        no_coloring_below(table, parts, rank + 1)
        or (no_coloring_below(table, parts, rank) and splits_a_part(maps, parts, proof))
        for parts in proof.parts
    ) or any(can_be_colored(maps, each) and total_rank(each) < rank for each in proof.descent)


def has_classes(pairs: PairRanks, classes: Row) -> bool:
    """The ranks of pairs are given for just these classes."""
    return all(pairs.classes[v] == classes[v] for v in range(len(classes)))


def is_structure(maps: Maps, structure: Structure, rank: int, proof: Proof) -> bool:
    """The sets stay apart, one has `rank` states, and the quotient is by stable classes."""
    return (
        any(len(states) == rank for states in structure.deadlocked)
        and stay_apart(maps, structure.deadlocked, proof)
        and is_automaton(structure.quotient)
        and is_homomorphism(maps, structure.classes, structure.quotient)
        and any(
            has_classes(each, structure.classes) and classes_merge(maps, each)
            for each in proof.pairs
        )
    )


def holds_of_automaton(maps: Maps, c: Certificate) -> bool:
    """The statement holds, if it is about a complete table."""
    proof = c.proof
    return (
        (c.kind == SYNCHRONIZING and reaches_rank(maps, c, 1))
        or (
            c.kind == NOT_SYNCHRONIZING
            and len(c.pair) > 0
            and all(len(pair) == 2 for pair in c.pair)
            and stay_apart(maps, c.pair, proof)
        )
        or (
            c.kind == IMPOSSIBLE
            and len(c.reason) > 0
            and all(is_reason(c.table, reason) for reason in c.reason)
        )
        or (
            c.kind == MINIMAL_RANK
            and any(no_coloring_below(c.table, parts, c.rank) for parts in c.proof.parts)
            and reaches_rank(maps, c, c.rank)
        )
        or (
            c.kind == WRONG_WORD
            and any(not word_leaves(maps, word, c.rank, c.end) for word in c.word)
        )
        or (c.kind == WRONG_RANK and is_wrong_rank(c.table, maps, c.rank, proof))
        or (
            c.kind == WRONG_REFUSAL
            and any(
                can_be_colored(maps, each) and total_rank(each) == 1 for each in c.proof.descent
            )
        )
        or (c.kind == WRONG_REASON and any(not is_reason(c.table, reason) for reason in c.reason))
        or (
            c.kind == WRONG_SHORTEST
            and any(
                len(shorter) < len(word) and word_leaves(maps, shorter, c.rank, c.end)
                for word in c.word
                for shorter in c.proof.shorter
            )
        )
        or (
            c.kind == ANALYSIS
            and any(is_structure(maps, each, c.rank, proof) for each in c.structure)
            and reaches_rank(maps, c, c.rank)
        )
        or (
            c.kind == UNREACHABLE
            and any(shuts_out(c.table, states, end) for end in c.end for states in c.proof.states)
        )
    )


def holds(c: Certificate) -> bool:
    """The statement holds, whatever it is about."""
    return (
        (c.kind < COLORS_GRAPH and is_complete(c.table) and holds_of_automaton(maps_of(c.table), c))
        or (c.kind == COLORS_GRAPH and len(c.graph) > 0)
        or (c.kind == CAREFUL and any(resets_carefully(c.table, word, c.end) for word in c.word))
        or (
            c.kind == NOT_CAREFUL
            and any(never_resets_carefully(c.table, each) for each in c.proof.family)
        )
    )


def accepts(c: Certificate) -> bool:
    """The certificate proves its statement, and says rightly whether its table colors its graph."""
    colors = all(colors_graph(c.table, graph) for graph in c.graph)
    return not colors if c.kind == WRONG_GRAPH else colors and holds(c)
