"""The table of the kinds of statement: for each, its keys, its rule, its theorem and its words."""

from collections.abc import Callable
from typing import NamedTuple

from .rules.records import Certificate
from .rules.verdicts import (
    proves_all_colorings,
    proves_analysis,
    proves_careful,
    proves_carefully_unreachable,
    proves_colors_graph,
    proves_impossible,
    proves_least_rank,
    proves_lower_bound,
    proves_minimal_rank,
    proves_no_coloring_for_word,
    proves_not_careful,
    proves_not_synchronizing,
    proves_shortest,
    proves_shortest_careful,
    proves_synchronizing,
    proves_unreachable,
    proves_word_and_all_answers,
    proves_word_and_bound,
    proves_wrong_careful_shortest,
    proves_wrong_careful_word,
    proves_wrong_graph,
    proves_wrong_rank,
    proves_wrong_reason,
    proves_wrong_refusal,
    proves_wrong_shortest,
    proves_wrong_word,
)

FORMAT = "road-certificate/1"
FORMAT_2 = "road-certificate/2"
FORMAT_3 = "road-certificate/3"
FORMAT_4 = "road-certificate/4"
FORMAT_5 = "road-certificate/5"


class Kind(NamedTuple):
    """One kind of statement."""

    verdict: str
    """The value of the key "verdict"."""
    claim: str
    """The value of the key "claim", which tells kinds with one verdict apart. It may be none."""
    rule: Callable[[Certificate], bool]
    """The rule that decides whether a certificate proves the statement."""
    theorem: str
    """The theorem of Main.v that says what follows if the rule is true."""
    sentence: str
    """The same in words. `statements.statement_of` fills in the braces."""
    tables: str = "transitions"
    """The keys of which one holds the table."""
    required: str = ""
    """The keys that the statement needs besides."""
    optional: str = ""
    """The keys that it may have. Every kind may have "vertices" and "graph"."""
    has_gaps: bool = False
    """Whether the table may have null for a missing transition."""
    format: str = FORMAT
    """The version of the format that brought the kind, and that its certificates name."""
    also: str = ""
    """What it can show to a user who requires it, besides its verdict."""


KINDS = [
    Kind(
        "synchronizing", "", proves_synchronizing, "synchronizing_sound",
        "some word leads from every state to one state{by_word}{and_graph}",
        optional="word end",
    ),
    Kind(
        "not-synchronizing", "", proves_not_synchronizing, "not_synchronizing_sound",
        "no word merges the states {pair}, so the table does not synchronize{and_graph}",
        required="pair",
    ),
    Kind(
        "impossible", "", proves_impossible, "impossible_sound",
        "no coloring of {the_graph} synchronizes{and_graph}{nor_any_other}",
        tables="successors", required="reason",
    ),
    Kind(
        "minimal-rank", "", proves_minimal_rank, "minimal_rank_sound",
        "the table has rank {rank}, and no coloring of {its_graph} has a lower rank"
        "{by_word}{and_graph}",
        required="rank", optional="word",
    ),
    Kind(
        "wrong-claim", "word", proves_wrong_word, "wrong_word_sound",
        "the given word is no word of the table's colors that leaves {rank} of its states"
        "{and_ends}{and_graph}",
        required="word rank", optional="end",
    ),
    Kind(
        "wrong-claim", "rank", proves_wrong_rank, "wrong_rank_sound",
        "{rank} is not both the rank of the table and the least rank of a coloring of {its_graph}"
        "{and_graph}",
        required="rank",
    ),
    Kind(
        "wrong-claim", "impossible", proves_wrong_refusal, "wrong_refusal_sound",
        "some coloring of {the_graph} synchronizes{and_graph}",
        tables="successors",
    ),
    Kind(
        "wrong-claim", "reason", proves_wrong_reason, "wrong_reason_sound",
        "the reason that the refusal gives is false{of_the_graph}{and_graph}",
        tables="successors", required="reason",
    ),
    Kind(
        "wrong-claim", "shortest", proves_wrong_shortest, "wrong_shortest_sound",
        "a shorter word than the given one leaves {rank} of the states{and_graph}",
        required="word rank",
    ),
    Kind(
        "analysis", "", proves_analysis, "analysis_sound",
        "the table has rank {rank}, the listed sets never merge, and the classes are stable"
        "{by_word}; the quotient is the automaton of the classes{least_rank}{and_graph}",
        required="rank structure", optional="word",
    ),
    Kind(
        "unreachable", "", proves_unreachable, "unreachable_sound",
        "no word of any coloring of {the_graph} leads from every state to {end}{and_graph}",
        tables="transitions successors", required="end",
    ),
    Kind(
        "colors-graph", "", proves_colors_graph, "colors_graph_sound",
        "the table has the vertices and edges of the given graph{apart_from}",
        tables="transitions successors", required="graph",
    ),
    Kind(
        "wrong-graph", "", proves_wrong_graph, "wrong_graph_sound",
        "the table does not have the vertices and edges of the given graph{apart_from}",
        tables="transitions successors", required="graph",
    ),
    Kind(
        "carefully-synchronizing", "", proves_careful, "careful_sound",
        "a word that uses only given transitions leads from every state to {end}{and_graph}",
        required="word", optional="end", has_gaps=True,
    ),
    Kind(
        "not-carefully-synchronizing", "", proves_not_careful, "not_careful_sound",
        "no word that uses only given transitions leads from every state to one state{and_graph}",
        has_gaps=True,
    ),
    Kind(
        "synchronizing", "shortest", proves_shortest, "shortest_sound",
        "the given word, of length {length}, leads from every state to {end}, and no shorter word "
        "does{and_graph}",
        required="word", optional="end", format=FORMAT_2, also="shortest",
    ),
    Kind(
        "carefully-synchronizing", "shortest", proves_shortest_careful, "shortest_careful_sound",
        "the given word, of length {length}, uses only given transitions and leads from every "
        "state to {end}, and no shorter word does both{and_graph}",
        required="word", optional="end", has_gaps=True, format=FORMAT_2, also="shortest",
    ),
    Kind(
        "least-rank", "", proves_least_rank, "least_rank_sound",
        "the best coloring of {the_graph} has rank {rank}{and_graph}",
        tables="successors", required="rank", format=FORMAT_2,
    ),
    Kind(
        "wrong-claim", "careful-word", proves_wrong_careful_word, "wrong_careful_word_sound",
        "the given word is no word that uses only given transitions and leads from every state "
        "to {end}{and_graph}",
        required="word", optional="end", has_gaps=True, format=FORMAT_2,
    ),
    Kind(
        "wrong-claim", "careful-shortest", proves_wrong_careful_shortest,
        "wrong_careful_shortest_sound",
        "a shorter word than the given one uses only given transitions and leads from every state "
        "to one state{and_graph}",
        required="word", has_gaps=True, format=FORMAT_2,
    ),
    Kind(
        "unreachable", "careful", proves_carefully_unreachable, "carefully_unreachable_sound",
        "no word that uses only given transitions leads from every state to {end}{and_graph}",
        required="end", has_gaps=True, format=FORMAT_2,
    ),
    Kind(
        "lower-bound", "", proves_lower_bound, "lower_bound_sound",
        "in no coloring of {the_graph} does {a_shorter_word} lead from every state to {end}"
        "{and_graph}",
        tables="successors", required="length", optional="end", format=FORMAT_2,
    ),
    Kind(
        "lower-bound", "all-colorings", proves_all_colorings, "all_colorings_sound",
        "in no coloring of {the_graph} does {a_shorter_word} lead from every state to {end}"
        "{and_graph}",
        tables="successors", required="length", optional="end", format=FORMAT_3,
    ),
    Kind(
        "synchronizing", "all-colorings", proves_word_and_bound, "word_and_bound_sound",
        "the given word, of length {length}, leads from every state to {end}, and in no coloring "
        "of {its_graph} does {a_shorter_word} do so{and_graph}",
        required="word length", optional="end", format=FORMAT_3, also="best-coloring",
    ),
    Kind(
        "synchronizing", "all-answers", proves_word_and_all_answers, "word_and_all_answers_sound",
        "the given word, of length {length}, leads from every state to {end}, and in no coloring "
        "of the given graph with {colors}{whichever} does {a_shorter_word} do so{and_graph}",
        required="word length graph", optional="end", format=FORMAT_4, also="best-coloring",
    ),
    Kind(
        "no-coloring-for-word", "", proves_no_coloring_for_word, "no_coloring_for_word_sound",
        "in no coloring of the given graph with {which_colors}{whichever} does the given word, of "
        "length {length}, lead from every state to {end}{nor_a_shorter_word}{and_graph}",
        tables="successors", required="word graph", optional="end length", format=FORMAT_5,
    ),
]  # fmt: skip
REQUIRABLE = ("shortest", "best-coloring", *dict.fromkeys(kind.verdict for kind in KINDS))


def shown_by(kind: Kind) -> list[int]:
    """What a statement of this kind can show, as places in `REQUIRABLE`."""
    return [REQUIRABLE.index(what) for what in (kind.verdict, kind.also) if what]


def kind_named(verdict: object, claim: object) -> Kind | None:
    """The kind that has this verdict and this claim."""
    return next((kind for kind in KINDS if (kind.verdict, kind.claim) == (verdict, claim)), None)
