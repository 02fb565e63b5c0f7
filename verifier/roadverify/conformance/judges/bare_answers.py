"""A short way to the kernel's rules, for a right answer that is only a table or a refusal.

The usual way reads a document, decodes a certificate and words a report. On a small graph, that
costs several times what the search and the rule do. It is still the way to explain a wrong answer.
"""

from typing import Any

from roadverify.conformance.judges.steps import is_a_plain_coloring
from roadverify.files import Rows
from roadverify.kernel.decoding import decoded
from roadverify.kernel.rules.records import Certificate, Graph, PairOrder, Proof, Reason
from roadverify.kernel.rules.verdicts import proves_impossible, proves_synchronizing
from roadverify.kernel.statements import holds
from roadverify.search.arrays import maps_of
from roadverify.search.decide import decide
from roadverify.search.findings import NO_PROOF, SynchronizationProof
from roadverify.search.scores import search_pairs
from roadverify.search.sinks import find_obstacle
from roadverify.verdicts.certificates import record_as_json

# The pair search takes about n²d steps. Past this many, the other strategies are quicker.
_MOST_STEPS_FOR_PAIRS = 3000

_BLANK = Certificate(0, [], [], 1, [], [], [], [], [], NO_PROOF, [])


def is_bare_and_right(rows: Rows, answer: Any) -> bool:
    """Whether the answer is a table or a refusal alone, and the kernel's rule accepts it."""
    if type(answer) is not dict or len(answer) != 1:
        return False
    if answer.get("impossible") is True:
        return _is_impossible(rows)
    if not is_a_plain_coloring(answer.get("transitions"), rows):
        return False
    table = answer["transitions"]
    graph = Graph(rows, place=range(len(rows)), padded=False, waiting=False)
    proof = _by_pairs(table) or _by_any_strategy(table)
    return holds(proves_synchronizing, _BLANK._replace(table=table, graph=[graph], proof=proof))


def _is_impossible(rows: Rows) -> bool:
    obstacle = find_obstacle(maps_of(rows))
    reasons = [Reason(*obstacle, period=[])] if obstacle else []
    return holds(proves_impossible, _BLANK._replace(table=rows, reason=reasons))


def _by_pairs(table: Rows) -> Proof | None:
    """A wide table often repeats its colors, so the search gets each different one once."""
    size, degree = len(table), len(table[0])
    if size**2 > _MOST_STEPS_FOR_PAIRS:
        return None
    color_of = {column: color for color, column in enumerate(zip(*table, strict=True))}
    colors, count = list(color_of.values()), len(color_of)
    if size**2 * count > _MOST_STEPS_FOR_PAIRS:
        return None
    scores = search_pairs(list(color_of))
    if count < degree:
        scores = [[s // count * degree + colors[s % count] for s in row] for row in scores]
    return NO_PROOF._replace(pairs=[PairOrder([0] * size, scores)])


def _by_any_strategy(table: Rows) -> Proof:
    """The rules are proved for natural numbers, so the kernel's decoder looks at what was found."""
    found = decide(maps_of(table), "cheapest")
    if not isinstance(found, SynchronizationProof):
        return NO_PROOF
    proof: Proof = decoded(Proof, record_as_json(found.proof), "the proof", len(table))
    return proof
