"""That one given word resets no answer to a graph. The clauses are those of tokens.py."""

from collections.abc import Sequence

from .answers import lists_edges, needs_letters
from .clauses import are_refuted
from .records import Certificate, Clause, Facts, Graph, Padding, Refutation, Row, Table
from .tokens import (
    letter_is,
    move,
    no_other_end,
    one_color,
    one_edge,
    some_color,
    some_edge,
    some_move,
    start,
    token_at,
)


def only_one_end(edges: Table, length: int) -> Sequence[Clause]:
    """At most one state holds a token after the word. This takes no clause for each pair of states.

    The variables of the next step are free, so each says that the end is at or below its state.
    """
    ends_at = [token_at(edges, length, v) for v in range(len(edges))]
    ends_up_to = [token_at(edges, length + 1, v) for v in range(len(edges))]
    followed = [v for v in range(len(edges)) if v + 1 < len(edges)]
    families = [
        [[[ends_at[v]], [ends_up_to[v]]] for v in range(len(edges))],
        [[[ends_up_to[v]], [ends_up_to[v + 1]]] for v in followed],
        [[[ends_up_to[v], ends_at[v + 1]], []] for v in followed],
    ]
    return [clause for family in families for clause in family]


def facts_for_word(
    padding: Padding, colors: int, word: Row, ends: Row, named: Facts
) -> Sequence[Clause]:
    """The clauses that need no name, and then the named ones, as hints count them."""
    edges = padding.edges
    families = [
        [[[], [letter_is(colors, time, word[time])]] for time in range(len(word))],
        only_one_end(edges, len(word)) if len(ends) == 0 else [],
        some_edge(edges, colors, named.some_edge),
        one_color(edges, colors, named.one_color),
        start(edges, named.start),
        move(edges, colors, len(word), named.move),
        some_move(edges, len(word), named.some_move),
        no_other_end(edges, len(word), ends, named.no_other_end),
        some_color(edges, colors, padding.some_color),
        one_edge(edges, colors, padding.one_edge),
    ]
    return [clause for family in families for clause in family]


def refutes_word(
    graph: Graph, padding: Padding, refutation: Refutation, colors: int, word: Row, ends: Row
) -> bool:
    """No loop may be added, and no way to repeat and to color the edges suits the word."""
    facts = facts_for_word(padding, colors, word, ends, refutation.facts)
    return (
        not graph.waiting
        and lists_edges(padding.edges, graph)
        and are_refuted(facts, refutation.lemmas)
    )


def resets_no_answer(c: Certificate, graph: Graph, word: Row) -> bool:
    """The word is shorter than a `length` that every answer needs, or else it is refuted."""
    return (
        all(len(word) < k and needs_letters(c.table, graph, c.proof, k, c.end) for k in c.length)
        if len(c.length) > 0
        else any(
            refutes_word(graph, padding, refutation, len(c.table[0]), word, c.end)
            for padding in c.proof.padding
            for refutation in c.proof.refutation
        )
    )
