"""Whether a true certificate answers the user's question. `answers` is the rule.

Question.v says what follows, in words that mention no certificate.
"""

from functools import reduce

from .automata import no_repeats
from .graphs import differs_from
from .partial import given_edges
from .records import Certificate, Graph, Offer, Parts, Question, Reason, Row, Table
from .verdicts import covers_all_answers, proves_lower_bound

# What can be required, by its place in `kinds.REQUIRABLE`.
SHORTEST = 0
BEST_COLORING = 1
SYNCHRONIZING = 2
IMPOSSIBLE = 4
MINIMAL_RANK = 5
WRONG_GRAPH = 10
CAREFULLY_SYNCHRONIZING = 11
LEAST_RANK = 13
NO_COLORING_FOR_WORD = 15


def renumbered(order: Row, states: Row) -> Row:
    """The certificate's numbers for these states of the user."""
    return [order[v] if v < len(order) else v for v in states]


def restated(q: Question, c: Certificate, order: Row) -> Certificate:
    """The certificate with the user's graph, if there is one, in the place of its own."""
    given = [Graph(rows, renumbered(order, q.place), q.padded, q.waiting) for rows in q.graph]
    graph = given if len(given) > 0 else c.graph
    return Certificate(
        c.kind, c.table, graph, c.rank, c.word, c.end, c.pair, c.reason, c.structure, c.proof,
        c.length,
    )  # fmt: skip


def is_same_row(given: Row, row: Row) -> bool:
    """The row has the targets of the given one, color by color."""
    return len(given) == len(row) and all(given[c] == row[c] for c in range(len(row)))


def is_same_table(given: Table, table: Table, order: Row) -> bool:
    """The table is the given one, but for the numbers of its states."""
    place = renumbered(order, range(len(given)))
    return len(given) == len(table) and all(
        is_same_row(renumbered(order, given[v]), table[place[v]]) for v in range(len(given))
    )


def has_the_table(q: Question, c: Certificate, offer: Offer) -> bool:
    """The certificate's table has the user's states, and is the user's table if there is one."""
    order = offer.order
    return (
        all(is_same_table(given_edges(given), c.table, order) for given in q.table)
        if WRONG_GRAPH in offer.shows
        else len(order) <= len(c.table)
        and all(v < len(order) for v in order)
        and no_repeats(order)
        and all(is_same_table(given, c.table, order) for given in q.table)
    )


def has_the_graph(q: Question, c: Certificate, offer: Offer) -> bool:
    """That a table differs from the user's graph answers only a user who requires just that."""
    graphs = [Graph(rows, q.place, q.padded, q.waiting) for rows in q.graph]
    return WRONG_GRAPH not in offer.shows or (
        (len(graphs) == 0 or WRONG_GRAPH in q.required)
        and all(differs_from(given_edges(given), graph) for given in q.table for graph in graphs)
    )


def shows(c: Certificate, offer: Offer, required: int) -> bool:
    """The statement shows what is required. The best word of all is also the shortest of one."""
    return (required != BEST_COLORING and required in offer.shows) or (
        required in [SHORTEST, BEST_COLORING]
        and BEST_COLORING in offer.shows
        and any(len(word) == length for word in c.word for length in c.length)
        and covers_all_answers(c)
    )


def shows_what_is_required(q: Question, c: Certificate, offer: Offer) -> bool:
    """The statement is of the kind that is required."""
    return all(shows(c, offer, required) for required in q.required)


def end_of(table: Table, word: Row) -> int:
    """Where the word leads from state 0."""
    return reduce(lambda state, color: table[state][color], word, 0)


def shows_a_reset(offer: Offer) -> bool:
    """The statement says that the table has a reset word."""
    return SYNCHRONIZING in offer.shows or CAREFULLY_SYNCHRONIZING in offer.shows


def has_the_word(q: Question, c: Certificate, offer: Offer) -> bool:
    """A statement about a word is about the user's. That it resets no coloring needs one."""
    return (
        all(is_same_row(given, word) for given in q.word for word in c.word)
        and not (len(q.word) > 0 and shows_a_reset(offer) and len(c.word) == 0)
        and not (len(q.word) == 0 and NO_COLORING_FOR_WORD in q.required)
    )


def has_the_goal(q: Question, c: Certificate, offer: Offer) -> bool:
    """The statement is about the words that end at the goal, or about all words if there is none.

    A word to one end is a reset word all the same, but it need not be the shortest one. And a word
    that cannot lead to one end may well lead to another.
    """
    goals = renumbered(offer.order, q.goal)
    resets = shows_a_reset(offer)
    covers_all_ends = (
        SHORTEST in q.required or BEST_COLORING in q.required or NO_COLORING_FOR_WORD in q.required
    )
    return (
        all(end == goal for end in c.end for goal in goals)
        and all(any(end_of(c.table, word) == goal for word in c.word) for goal in goals if resets)
        and not (covers_all_ends and len(goals) == 0 and len(c.end) > 0)
    )


def has_the_usual_colors(q: Question, c: Certificate) -> bool:
    """The bound is for the largest out-degree, or for every number if loops may be added.

    Only a bound by distances holds for every number of colors.
    """
    return (
        proves_lower_bound(c)
        if q.waiting
        else all(max([len(row) for row in rows]) == len(c.table[0]) for rows in q.graph)
    )


def has_the_colors_for_the_word(q: Question, c: Certificate) -> bool:
    """There are just as many colors as the graph's degrees and the word's letters need.

    If loops may be added to the user's graph, the statement covers every number of colors.
    """
    return (
        len(q.graph) > 0
        if q.waiting
        else all(
            max([*[len(row) for row in rows], max([*word, 0]) + 1]) == len(c.table[0])
            for rows in q.graph
            for word in q.word
        )
    )


def has_the_colors(q: Question, c: Certificate, offer: Offer) -> bool:
    """The table has the number of colors that is asked for. More colors may shorten a word."""
    return (
        WRONG_GRAPH not in offer.shows and all(len(c.table[0]) == count for count in q.colors)
        if len(q.colors) > 0
        else (BEST_COLORING not in q.required or has_the_usual_colors(q, c))
        and (NO_COLORING_FOR_WORD not in q.required or has_the_colors_for_the_word(q, c))
    )


def is_cyclic(reason: Reason) -> bool:
    """The reason is a period, which one loop would end."""
    return reason.cyclic


def are_closed(parts: Parts) -> bool:
    """No edge leaves its part, so a loop does not either."""
    return all(parts.following[i] == i for i in range(len(parts.members)))


def allows_for_loops(q: Question, c: Certificate, offer: Offer) -> bool:
    """If loops may be added, then neither a refusal nor a least rank rests on a period."""
    compares_ranks = MINIMAL_RANK in q.required or LEAST_RANK in q.required
    return not q.waiting or (
        all(not is_cyclic(reason) for reason in c.reason if IMPOSSIBLE in offer.shows)
        and all(are_closed(parts) for parts in c.proof.parts if compares_ranks)
    )


def answers(q: Question, c: Certificate, offer: Offer) -> bool:
    """The certificate, which is `restated` and accepted by the rule of its kind, answers `q`."""
    return (
        has_the_table(q, c, offer)
        and has_the_graph(q, c, offer)
        and shows_what_is_required(q, c, offer)
        and has_the_goal(q, c, offer)
        and has_the_colors(q, c, offer)
        and allows_for_loops(q, c, offer)
        and has_the_word(q, c, offer)
    )
