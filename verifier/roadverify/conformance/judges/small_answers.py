"""A short way to the kernel's rules, for the many answers that are small and right.

The usual way reads a document, lets strategies take turns, decodes a certificate and words a
report. On a small graph, all that costs far more than the search and the rule do.
"""

from typing import Any

from roadverify.conformance.judges.steps import is_a_plain_coloring
from roadverify.files import Rows
from roadverify.kernel.rules.records import Certificate, Graph, PairOrder, Reason
from roadverify.kernel.rules.verdicts import proves_impossible, proves_synchronizing
from roadverify.kernel.statements import holds
from roadverify.search.arrays import maps_of
from roadverify.search.findings import NO_PROOF
from roadverify.search.pairs import search_pairs
from roadverify.search.structure import find_obstacle

# The pair search takes about n²d steps. Past this many, the usual way is quicker.
_MOST_STEPS = 3000

_BLANK = Certificate(0, [], [], 1, [], [], [], [], [], NO_PROOF, [])


def is_small_and_right(rows: Rows, answer: Any) -> bool:
    """Whether the kernel's rule accepts a bare table or refusal. False says nothing."""
    if len(rows) ** 2 * len(rows[0]) > _MOST_STEPS or type(answer) is not dict or len(answer) != 1:
        return False
    if answer.get("impossible") is True:
        return _is_impossible(rows)
    table = answer.get("transitions")
    return is_a_plain_coloring(table, rows) and _synchronizes(answer["transitions"], rows)


def _is_impossible(rows: Rows) -> bool:
    obstacle = find_obstacle(maps_of(rows))
    if obstacle is None:
        return False
    parts, is_cyclic = obstacle
    reason = Reason(parts, is_cyclic, period=[])
    return holds(proves_impossible, _BLANK._replace(table=rows, reason=[reason]))


def _synchronizes(table: Rows, rows: Rows) -> bool:
    graph = Graph(rows, place=range(len(rows)), padded=False, waiting=False)
    scores = search_pairs(list(zip(*table, strict=True)))
    proof = NO_PROOF._replace(pairs=[PairOrder([0] * len(rows), scores)])
    return holds(proves_synchronizing, _BLANK._replace(table=table, graph=[graph], proof=proof))
