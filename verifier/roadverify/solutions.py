"""What a solver needs of the verifier: certificates for its answers, and reset words."""

from roadverify.search.decide import linear_proof
from roadverify.verdicts.analysis import analyze_document
from roadverify.verdicts.certificates import Original, as_json_data
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.lower_bounds import lower_bound_certificate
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
    "Original",
    "Report",
    "analyze_document",
    "as_json_data",
    "coloring_certificate",
    "find_word",
    "is_the_obstacle",
    "judge_document",
    "known_to_synchronize",
    "linear_proof",
    "lower_bound_certificate",
    "protocol_rounds",
    "refusal_certificate",
    "vertices_of_periodic_sinks",
    "word_certificate",
]  # fmt: skip
