"""The solver's door to the kernel: certificates for its answers, and reset words."""

from roadverify.kernel.rules.records import Facts, Lemmas, Padding, Proof, Refutation, Word
from roadverify.search.arrays import maps_of
from roadverify.search.decide import linear_proof
from roadverify.search.findings import NO_PROOF
from roadverify.search.powers import LONGEST_WRITTEN_OUT
from roadverify.search.repeats import written_out
from roadverify.search.short_words import WordSearch
from roadverify.verdicts.analysis import analyze_document
from roadverify.verdicts.certificates import Certificate, Original, as_json_data, proved
from roadverify.verdicts.found_word import WordQuestion, find_word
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

__all__ = [
    "LONGEST_WRITTEN_OUT", "NO_PROOF",
    "Bound", "Certificate", "Facts", "Lemmas", "Original", "Padding", "Proof",
    "Refutation", "Report", "Word", "WordQuestion", "WordSearch", "analyze_document",
    "as_json_data", "bound_by_walks", "clauses_named", "coloring_certificate", "find_word",
    "is_the_obstacle", "judge_document", "known_to_synchronize", "linear_proof", "maps_of",
    "protocol_rounds", "proved", "refusal_certificate", "vertices_of_periodic_sinks",
    "word_and_bound_certificate", "written_out",
]  # fmt: skip
