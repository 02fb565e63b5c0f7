"""What several kinds of statement have in common: shapes, ranks and structure."""

from .automata import is_automaton, is_complete, is_homomorphism, maps_of
from .graphs import colors_graph, no_coloring_below
from .partial import given_edges, is_partial
from .powers import leaves_by
from .ranks import are_deadlocked, can_be_colored, classes_merge, rank_at_most, total_rank
from .records import Certificate, Maps, PairOrder, Parts, Proof, Row, Structure, Table


def is_about_complete(c: Certificate) -> bool:
    """The table is complete, and has the edges of the graph if one is given."""
    return is_complete(c.table) and all(colors_graph(c.table, graph) for graph in c.graph)


def is_about_partial(c: Certificate) -> bool:
    """The table may have gaps, and its other entries are the edges of the graph if one is given."""
    return is_partial(c.table) and all(
        colors_graph(given_edges(c.table), graph) for graph in c.graph
    )


def reaches_rank(maps: Maps, c: Certificate, rank: int) -> bool:
    """The certificate's own word leaves `rank` states; without one, its proof bounds the rank."""
    return (
        all(leaves_by(maps, word, rank, c.end, c.proof.word) for word in c.word)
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


def has_classes(pairs: PairOrder, classes: Row) -> bool:
    """The scores of pairs are given for just these classes."""
    return all(pairs.classes[v] == classes[v] for v in range(len(classes)))


def is_structure(maps: Maps, structure: Structure, rank: int, proof: Proof) -> bool:
    """The sets stay apart, one has `rank` states, and the quotient is by stable classes."""
    return (
        any(len(states) == rank for states in structure.deadlocked)
        and stay_apart(maps, structure.deadlocked, proof)
        and is_automaton(structure.quotient)
        and is_homomorphism(maps, structure.classes, structure.quotient)
        and len(set(structure.classes)) == len(structure.quotient[0])
        and any(
            has_classes(each, structure.classes) and classes_merge(maps, each)
            for each in proof.pairs
        )
    )


def count_of(parts: Parts) -> int:
    """The number of parts."""
    return len(parts.members)


def is_least_rank(table: Table, parts: Parts, proof: Proof) -> bool:
    """No coloring has a rank below the number of parts, and some coloring reaches it."""
    return no_coloring_below(table, parts, count_of(parts)) and any(
        total_rank(each) <= count_of(parts) and can_be_colored(maps_of(table), each)
        for each in proof.descent
    )
