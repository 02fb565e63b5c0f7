"""The solver's door to the kernel: certificates for its answers, and reset words."""

from roadverify.proofs import Certificate, Proof
from roadverify.released import SolvedRound, SolvedSink, vertex_of_a_periodic_sink
from roadverify.search.decide import linear_proof
from roadverify.search.repeats import is_quick_to_apply
from roadverify.search.some_word import word_within_bounded_work
from roadverify.search.stability import Joins
from roadverify.text import as_text
from roadverify.verdicts.analysis import analyze_document
from roadverify.verdicts.certificates import Original, as_json_data
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.lower_bounds import (
    Bound,
    bound_by_walks,
    clauses_named,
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
)
from roadverify.verdicts.words import find_word

__all__ = [
    "Bound",
    "Certificate",
    "Joins",
    "Original",
    "Proof",
    "Report",
    "SolvedRound",
    "SolvedSink",
    "analyze_document",
    "as_json_data",
    "as_text",
    "bound_by_walks",
    "clauses_named",
    "coloring_certificate",
    "find_word",
    "is_quick_to_apply",
    "is_the_obstacle",
    "judge_document",
    "known_to_synchronize",
    "linear_proof",
    "protocol_rounds",
    "refusal_certificate",
    "vertex_of_a_periodic_sink",
    "vertices_of_periodic_sinks",
    "word_and_bound_certificate",
    "word_within_bounded_work",
]
