"""Run one of the two solvers, and put its rounds in the form from which a certificate is made."""

from array import array
from dataclasses import dataclass, field
from typing import Literal

from roadcolor import lemmas
from roadcolor.paper import main as paper
from roadcolor.paper.graph import Rows
from roadcolor.paper.records import Record
from roadverify.solutions import Joins, SolvedRound, SolvedSink, maps_of

Method = Literal["auto", "paper", "fast"]

PAPER_BY_DEFAULT = 500

_VERTEX_COST = 10  # In a round of the paper's solver, a vertex costs as much as this many edges.


@dataclass(frozen=True)
class Run:
    """The cyclic classes of each sink. Unless the graph is refused, also its coloring."""

    classes: list[Rows]
    transitions: Rows | None = None
    sinks: list[SolvedSink] = field(default_factory=list)


def suits_the_paper(rows: Rows) -> bool:
    """Whether the paper's solver, which may take a round for each vertex, is quick enough."""
    size, degree = len(rows), len(rows[0])
    return size**2 * (degree + _VERTEX_COST) <= PAPER_BY_DEFAULT**2 * (2 + _VERTEX_COST)


def run_paper(rows: Rows, record: Record, full: bool, min_rank: bool) -> Run:
    """The reference."""
    sinks, solutions = paper.main(rows, record, full, min_rank)
    classes = [sink.classes for sink in sinks]
    if not solutions:
        return Run(classes)
    # Some word leads all other vertices into the sinks, however they are colored.
    transitions = [row.copy() for row in rows]
    solved_sinks = []
    for sink, solved in zip(sinks, solutions, strict=True):
        for vertex, row in zip(sink.vertices, solved.coloring, strict=True):
            transitions[vertex] = [sink.vertices[target] for target in row]
        rounds = [
            SolvedRound(
                maps_of(each.rows),
                array("I", each.class_of),
                *_shared(orders),
                each.pair,
                each.by_tree,
            )
            for each, orders in zip(solved.rounds, solved.orders, strict=True)
        ]
        solved_sinks.append(SolvedSink(array("I", sink.vertices), rounds))
    return Run(classes, transitions, solved_sinks)


def run_fast(rows: Rows, full: bool, min_rank: bool) -> Run:
    """The solver for large graphs."""
    from roadcolor.fast import main as fast
    from roadcolor.fast.arrays import distinct_rows, packed

    table = fast.as_table(rows)
    sinks = fast.find_sinks(table)
    classes = [sink.classes for sink in sinks]
    if (len(sinks) > 1 or sinks[0].period > 1) and not min_rank:
        return Run(classes)
    transitions, solved_sinks = table.copy(), []
    for sink in sinks:
        solved = fast.color_sink(sink)
        transitions[sink.vertices] = sink.vertices[solved.coloring]
        rounds = []
        for each, orders in zip(solved.rounds, solved.orders, strict=True):
            if full:
                lemmas.theorem_1_stability(
                    lemmas.Pairs(each.table.tolist()), each.class_of.tolist()
                )
            maps, joins = [packed(column) for column in each.table.T], Joins(*each.joins)
            rounds.append(
                SolvedRound(
                    maps, packed(each.class_of), *distinct_rows(orders), joins, each.by_tree
                )
            )
        solved_sinks.append(SolvedSink(packed(sink.vertices), rounds))
    return Run(classes, transitions.tolist(), solved_sinks)


def _shared(orders: Rows) -> "tuple[Rows, array[int]]":
    """The different orders, and the number of each one."""
    number: dict[tuple[int, ...], int] = {}
    order_of = array("I", [number.setdefault(tuple(order), len(number)) for order in orders])
    return list(map(list, number)), order_of
