"""Theorems 2 and 3: refuse a graph with its reason, or color its sinks."""

from typing import Literal

from roadcolor import lemmas
from roadcolor.answers import Coloring, Refusal
from roadcolor.deadlocks import Pairs
from roadcolor.errors import InvalidGraph
from roadcolor.feasibility import find_sinks
from roadcolor.inputs import as_rows, with_equal_degrees
from roadcolor.quotient import lift
from roadcolor.rounds import color_sink
from roadcolor.steps import Log, Step

Checks = Literal["auto", "linear", "full"]

FULL_CHECKS_BY_DEFAULT = 40
FULL_CHECKS_AT_MOST = 5000


def solve(
    graph: object,
    *,
    checks: Checks = "auto",
    pad: bool = False,
    min_rank: bool = False,
    steps: list[Step] | None = None,
) -> Coloring | Refusal:
    """Find a synchronizing coloring, or the reason why there is none.

    `graph` is rows of successors (lists, tuples or a numpy array), a dict of successors, or a
    networkx digraph. `pad` evens out-degrees by repeating edges. With `min_rank` there is no
    refusal: the coloring has the least rank that the graph allows. A list given as `steps` receives
    the record of the run.

    >>> solve([[1, 0], [0, 0]]).transitions
    [[0, 1], [0, 0]]
    """
    rows, names = as_rows(graph)
    rows = with_equal_degrees(rows, names, pad)
    log = Log(_wants_full_checks(checks, len(rows)), steps)

    sinks = find_sinks(rows)
    if len(sinks) > 1 and not min_rank:
        closed = [sink.vertices for sink in sinks]
        log.add(lemmas.theorem_3(rows, closed, shift=0))
        return Refusal(rows, "several-sinks", sinks=closed, vertices=names)
    if sinks[0].period > 1 and not min_rank:
        log.add(lemmas.theorem_3(rows, sinks[0].classes, shift=1))
        return Refusal(rows, "periodic", classes=sinks[0].classes, vertices=names)

    colored: dict[int, list[int]] = {}
    for sink in sinks:
        colors = color_sink(sink, log)
        lifted = lift([rows[vertex] for vertex in sink.vertices], range(len(colors)), colors)
        colored.update(zip(sink.vertices, lifted, strict=True))
    # Some word leads all other vertices into the sinks, however they are colored.
    transitions = [colored.get(vertex) or row.copy() for vertex, row in enumerate(rows)]

    rank = sum(sink.period for sink in sinks)
    log.add(lemmas.theorem_2_edges(rows, transitions))
    if log.full:
        log.add(lemmas.theorem_2_rank(Pairs(transitions), rank))
    return Coloring(transitions, rank, names)


def _wants_full_checks(checks: Checks, size: int) -> bool:
    if checks not in ("auto", "linear", "full"):
        raise ValueError(f"checks must be 'auto', 'linear' or 'full', not {checks!r}")
    if checks == "full" and size > FULL_CHECKS_AT_MOST:
        raise InvalidGraph(
            f"full checks visit all pairs of vertices and stop at {FULL_CHECKS_AT_MOST} vertices; "
            f"this graph has {size}, so use linear checks"
        )
    return checks == "full" or (checks == "auto" and size <= FULL_CHECKS_BY_DEFAULT)
