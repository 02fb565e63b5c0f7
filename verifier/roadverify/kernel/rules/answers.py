"""Lower bounds on the reset words of all answers to a graph.

An answer is a table that has the edges of the graph, and may repeat edges or add loops as the
graph allows. Only answers with as many colors as the certificate's own table are compared.
"""

from .clauses import are_refuted
from .lengths import all_are_far, has_no_walk, no_coloring_is_shorter
from .records import Graph, Padding, Proof, Refutation, Row, Table
from .tokens import padded_facts_of


def spare_targets(graph: Graph, v: int) -> Row:
    """Where a color that vertex `v` has to spare may lead."""
    repeats = [t for t in graph.successors[v] if graph.padded]
    return [*repeats, v] if graph.waiting else repeats


def leaves_no_choice(graph: Graph, colors: int) -> bool:
    """No vertex has both a spare color and two targets for it. So all answers color one graph."""
    return all(
        len(graph.successors[v]) == colors or len(set(spare_targets(graph, v))) <= 1
        for v in range(len(graph.successors))
    )


def lists_edges(edges: Table, graph: Graph) -> bool:
    """These are the rows of the graph, in the table's numbers, and each in any order."""
    place = graph.place
    rows = graph.successors
    return len(edges) == len(rows) and all(
        sorted([place[t] for t in rows[v]]) == sorted(edges[place[v]]) for v in range(len(rows))
    )


def has_no_padded_word(
    graph: Graph, colors: int, padding: Padding, refutation: Refutation, bound: int, ends: Row
) -> bool:
    """For one length, at least `bound` - 1, no way to repeat edges gives a reset word."""
    facts = padded_facts_of(padding, colors, refutation.length, ends, refutation.facts)
    return (
        lists_edges(padding.edges, graph)
        and bound <= refutation.length + 1
        and are_refuted(facts, refutation.lemmas)
    )


def no_padding_is_shorter(table: Table, graph: Graph, proof: Proof, length: int, ends: Row) -> bool:
    """No answer that only repeats edges has a shorter word. Such an answer has no new walks."""
    return any(has_no_walk(table, walks, length, ends) for walks in proof.walks) or any(
        has_no_padded_word(graph, len(table[0]), padding, refutation, length, ends)
        for padding in proof.padding
        for refutation in proof.refutation
    )


def needs_letters(table: Table, graph: Graph, proof: Proof, length: int, ends: Row) -> bool:
    """No answer has a reset word of fewer letters. Not even a loop shortens a distance."""
    return any(all_are_far(table, distances, length, ends) for distances in proof.distances) or (
        not graph.waiting and no_padding_is_shorter(table, graph, proof, length, ends)
    )


def no_answer_is_shorter(table: Table, graph: Graph, proof: Proof, length: int, ends: Row) -> bool:
    """The same, or else all answers color one graph, and the bound holds for its colorings."""
    return all(end < len(table) for end in ends) and (
        needs_letters(table, graph, proof, length, ends)
        or (
            leaves_no_choice(graph, len(table[0]))
            and no_coloring_is_shorter(table, proof, length, ends)
        )
    )
