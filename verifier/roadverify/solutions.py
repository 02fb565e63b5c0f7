"""The solver's door to the kernel: certificates for its answers, and reset words."""

from roadverify.proofs import Certificate, Proof, Refutation
from roadverify.released import SolvedRound, SolvedSink, vertex_of_a_periodic_sink
from roadverify.search.arrays import maps_of
from roadverify.search.decide import linear_proof
from roadverify.search.easy_words import is_light
from roadverify.search.repeats import is_quick_to_apply
from roadverify.search.some_word import word_within_bounded_work
from roadverify.search.stability import Joins
from roadverify.text import as_text
from roadverify.verdicts.analysis import analyze_document
from roadverify.verdicts.certificates import Original, as_json_data
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.lower_bounds import (
    Bound,
    bound_certificate,
    clauses_named,
    lower_bound_certificate,
    plain_bound,
    word_and_bound_certificate,
)
from roadverify.verdicts.report import Report
from roadverify.verdicts.solutions import (
    coloring_certificate,
    is_the_obstacle,
    known_to_synchronize,
    protocol_rounds,
    refusal_certificate,
    vertices_of_periodic_sinks,
    word_certificate,
)
from roadverify.verdicts.words import find_word

__all__ = [
    "Bound",
    "Certificate",
    "Joins",
    "Original",
    "Proof",
    "Refutation",
    "Report",
    "SolvedRound",
    "SolvedSink",
    "analyze_document",
    "as_json_data",
    "as_text",
    "bound_certificate",
    "clauses_named",
    "coloring_certificate",
    "find_word",
    "is_light",
    "is_quick_to_apply",
    "is_the_obstacle",
    "judge_document",
    "known_to_synchronize",
    "linear_proof",
    "lower_bound_certificate",
    "maps_of",
    "plain_bound",
    "protocol_rounds",
    "refusal_certificate",
    "vertex_of_a_periodic_sink",
    "vertices_of_periodic_sinks",
    "word_and_bound_certificate",
    "word_certificate",
    "word_within_bounded_work",
]
