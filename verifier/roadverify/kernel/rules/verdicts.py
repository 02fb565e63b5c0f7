"""One rule for each kind of statement. Main.v has a theorem about each, and kinds.py a sentence."""

from .answers import leaves_no_choice, no_answer_is_shorter
from .automata import maps_of, word_leaves
from .claims import (
    count_of,
    is_about_complete,
    is_about_partial,
    is_least_rank,
    is_structure,
    is_wrong_rank,
    reaches_rank,
    stay_apart,
)
from .given_word import resets_no_answer
from .graphs import differs_from, is_reason, no_coloring_below, shuts_out
from .lengths import all_are_far, no_coloring_is_shorter, no_word_below
from .partial import never_resets_carefully, resets_carefully
from .powers import leaves_by
from .ranks import can_be_colored, total_rank
from .records import Certificate, Graph, Reason


def proves_synchronizing(c: Certificate) -> bool:
    """Some word, or the given one, leaves one state."""
    return is_about_complete(c) and reaches_rank(maps_of(c.table), c, 1)


def proves_not_synchronizing(c: Certificate) -> bool:
    """The two given states never merge."""
    return (
        is_about_complete(c)
        and len(c.pair) > 0
        and all(len(pair) == 2 for pair in c.pair)
        and stay_apart(maps_of(c.table), c.pair, c.proof)
    )


def survives_loops(reason: Reason, graph: Graph) -> bool:
    """A loop would leave its cyclic class, so that reason fails where loops may be added."""
    return not (reason.cyclic and graph.waiting)


def proves_impossible(c: Certificate) -> bool:
    """The reason is true, and stays true whatever edges the given graph allows to be added."""
    return (
        is_about_complete(c)
        and len(c.reason) > 0
        and all(is_reason(c.table, reason) for reason in c.reason)
        and all(survives_loops(reason, graph) for reason in c.reason for graph in c.graph)
    )


def proves_minimal_rank(c: Certificate) -> bool:
    """The table has the given rank, and no coloring of its graph has less."""
    return (
        is_about_complete(c)
        and any(no_coloring_below(c.table, parts, c.rank) for parts in c.proof.parts)
        and reaches_rank(maps_of(c.table), c, c.rank)
    )


def proves_wrong_word(c: Certificate) -> bool:
    """The given word does not do what is claimed."""
    return is_about_complete(c) and any(
        not leaves_by(maps_of(c.table), word, c.rank, c.end, c.proof.word) for word in c.word
    )


def proves_wrong_rank(c: Certificate) -> bool:
    """The given rank is not the table's, or is not the least of its graph."""
    return is_about_complete(c) and is_wrong_rank(c.table, maps_of(c.table), c.rank, c.proof)


def proves_wrong_refusal(c: Certificate) -> bool:
    """Some coloring of the table's graph synchronizes."""
    return is_about_complete(c) and any(
        can_be_colored(maps_of(c.table), each) and total_rank(each) == 1 for each in c.proof.descent
    )


def proves_wrong_reason(c: Certificate) -> bool:
    """The given reason is false."""
    return is_about_complete(c) and any(not is_reason(c.table, reason) for reason in c.reason)


def proves_wrong_shortest(c: Certificate) -> bool:
    """A word that is shorter than the given one leaves as few states."""
    return is_about_complete(c) and any(
        len(shorter) < len(word) and word_leaves(maps_of(c.table), shorter, c.rank, c.end)
        for word in c.word
        for shorter in c.proof.shorter
    )


def proves_analysis(c: Certificate) -> bool:
    """The rank and the structure are as given. If there are parts, they count the least rank."""
    return (
        is_about_complete(c)
        and any(is_structure(maps_of(c.table), each, c.rank, c.proof) for each in c.structure)
        and reaches_rank(maps_of(c.table), c, c.rank)
        and all(is_least_rank(c.table, parts, c.proof) for parts in c.proof.parts)
    )


def proves_unreachable(c: Certificate) -> bool:
    """In no coloring does a word lead from every state to the given state."""
    return is_about_complete(c) and any(
        end < len(c.table) and shuts_out(c.table, states, end)
        for end in c.end
        for states in c.proof.states
    )


def proves_colors_graph(c: Certificate) -> bool:
    """The table is a coloring of the given graph."""
    return is_about_complete(c) and len(c.graph) > 0


def proves_wrong_graph(c: Certificate) -> bool:
    """The table differs from the given graph."""
    return any(differs_from(c.table, graph) for graph in c.graph)


def proves_careful(c: Certificate) -> bool:
    """The given word resets the table, and uses no missing transition."""
    return is_about_partial(c) and any(resets_carefully(c.table, word, c.end) for word in c.word)


def proves_not_careful(c: Certificate) -> bool:
    """No careful word leads from every state to one state."""
    return is_about_partial(c) and any(
        never_resets_carefully(c.table, family, []) for family in c.proof.family
    )


def has_no_shorter(c: Certificate) -> bool:
    """No word that is shorter than the given one does the same."""
    return any(
        no_word_below(c.table, found, len(word), c.end)
        for word in c.word
        for found in c.proof.preimages
    )


def proves_shortest(c: Certificate) -> bool:
    """The given word resets the table, and no shorter one does."""
    return proves_synchronizing(c) and has_no_shorter(c)


def proves_shortest_careful(c: Certificate) -> bool:
    """The given word resets the table carefully, and no shorter one does."""
    return proves_careful(c) and has_no_shorter(c)


def proves_least_rank(c: Certificate) -> bool:
    """The best coloring of the table's graph has the given rank."""
    return is_about_complete(c) and any(
        count_of(parts) == c.rank and is_least_rank(c.table, parts, c.proof)
        for parts in c.proof.parts
    )


def proves_wrong_careful_word(c: Certificate) -> bool:
    """The given word uses a missing transition, or does not reset the table."""
    return is_about_partial(c) and any(
        not resets_carefully(c.table, word, c.end) for word in c.word
    )


def proves_wrong_careful_shortest(c: Certificate) -> bool:
    """A word that is shorter than the given one resets the table carefully."""
    return is_about_partial(c) and any(
        len(shorter) < len(word) and resets_carefully(c.table, shorter, c.end)
        for word in c.word
        for shorter in c.proof.shorter
    )


def proves_carefully_unreachable(c: Certificate) -> bool:
    """No careful word leads from every state to the given state."""
    return is_about_partial(c) and any(
        end < len(c.table) and never_resets_carefully(c.table, family, [end])
        for end in c.end
        for family in c.proof.family
    )


def proves_lower_bound(c: Certificate) -> bool:
    """No coloring of the table's graph has a reset word of fewer than `length` letters."""
    return is_about_complete(c) and any(
        all_are_far(c.table, distances, length, c.end)
        for length in c.length
        for distances in c.proof.distances
    )


def proves_all_colorings(c: Certificate) -> bool:
    """The same statement, by distances, by walks of one length, or by a refutation."""
    return is_about_complete(c) and any(
        no_coloring_is_shorter(c.table, c.proof, length, c.end) for length in c.length
    )


def proves_word_and_bound(c: Certificate) -> bool:
    """The given word resets the table, and no coloring has one of fewer than `length` letters."""
    return proves_synchronizing(c) and proves_all_colorings(c)


def bounds_all_answers(c: Certificate) -> bool:
    """No answer to the graph with as many colors has a word of fewer than `length` letters."""
    return is_about_complete(c) and any(
        no_answer_is_shorter(c.table, graph, c.proof, length, c.end)
        for graph in c.graph
        for length in c.length
    )


def proves_word_and_all_answers(c: Certificate) -> bool:
    """The given word resets the table, and no answer has one of fewer than `length` letters."""
    return proves_synchronizing(c) and bounds_all_answers(c)


def proves_no_coloring_for_word(c: Certificate) -> bool:
    """The given word is a word of the table's colors, and resets no answer to the graph."""
    return (
        is_about_complete(c)
        and all(end < len(c.table) for end in c.end)
        and all(letter < len(c.table[0]) for word in c.word for letter in word)
        and any(resets_no_answer(c, graph, word) for graph in c.graph for word in c.word)
    )


def covers_all_answers(c: Certificate) -> bool:
    """The bound on the length holds however the edges that the graph allows are added."""
    colors = len(c.table[0])
    return all(leaves_no_choice(graph, colors) for graph in c.graph) or bounds_all_answers(c)
