"""What a solver needs of the verifier: certificates for its answers, and reset words."""

from roadverify.search.arrays import maps_of
from roadverify.search.stability import Joins
from roadverify.verdicts.analysis import analyze_document
from roadverify.verdicts.certificates import Original, as_json_data, as_text
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.report import Report
from roadverify.verdicts.solutions import (
    SolvedRound,
    SolvedSink,
    coloring_certificate,
    is_the_obstacle,
    known_to_synchronize,
    protocol_rounds,
    refusal_certificate,
    vertex_of_a_periodic_sink,
)
from roadverify.verdicts.words import find_word

__all__ = [
    "Joins",
    "Original",
    "Report",
    "SolvedRound",
    "SolvedSink",
    "analyze_document",
    "as_json_data",
    "as_text",
    "coloring_certificate",
    "find_word",
    "is_the_obstacle",
    "judge_document",
    "known_to_synchronize",
    "maps_of",
    "protocol_rounds",
    "refusal_certificate",
    "vertex_of_a_periodic_sink",
]  # fmt: skip
