"""Each statement of the paper, as a check of its hypotheses and then its conclusion.

A check takes plain lists, and works everything out from the definitions; it shares no code with
the procedure whose result it checks. It leaves a record, or raises `LemmaViolation`. Checks that
take `Pairs` visit all pairs of vertices, and the others take linear time.
"""

from roadcolor.lemmas.checking import Checked
from roadcolor.lemmas.cliques import lemma_1, lemma_2, lemma_3, lemma_6, lemma_9, proof_of_lemma_9
from roadcolor.lemmas.deadlocks import Pairs
from roadcolor.lemmas.graphs import (
    are_the_cyclic_classes,
    are_the_sinks,
    loop_coloring,
    theorem_2_edges,
    theorem_2_rank,
    theorem_3,
)
from roadcolor.lemmas.quotients import (
    theorem_1_congruence,
    theorem_1_lifting,
    theorem_1_quotient,
    theorem_1_rank,
    theorem_1_stability,
)
from roadcolor.lemmas.subgraphs import definition_4, lemma_7, lemma_8, lemma_10

__all__ = [
    "Checked", "Pairs", "are_the_cyclic_classes", "are_the_sinks", "definition_4", "lemma_1",
    "lemma_2", "lemma_3", "lemma_6", "lemma_7", "lemma_8", "lemma_9", "lemma_10", "loop_coloring",
    "proof_of_lemma_9", "theorem_1_congruence", "theorem_1_lifting", "theorem_1_quotient",
    "theorem_1_rank", "theorem_1_stability", "theorem_2_edges", "theorem_2_rank", "theorem_3",
]  # fmt: skip
