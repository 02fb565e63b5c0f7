"""Sinks, periods and the loop coloring, and Theorems 2 and 3."""

from roadcolor.lemmas.checking import Check, Checked
from roadcolor.lemmas.deadlocks import Pairs
from roadcolor.lemmas.definitions import (
    Rows,
    distances,
    have_same_edges,
    is_strongly_connected,
    period_at,
    reversed_graph,
    trees_of,
)


def are_the_sinks(rows: Rows, sinks: Rows) -> Checked:
    """Each set is closed and strongly connected, and every vertex reaches one of them."""
    check = Check("CheckSinkSCC", rows=rows, sinks=sinks)
    members = [v for sink in sinks for v in sink]
    check.require(all(sinks) and len(set(members)) == len(members), "the sinks are not disjoint")
    for sink in sinks:
        number = {v: index for index, v in enumerate(sink)}
        check.require(all(t in number for v in sink for t in rows[v]), "an edge leaves a sink")
        own = [[number[target] for target in rows[v]] for v in sink]
        check.require(is_strongly_connected(own), "a sink is not strongly connected")
    check.require(len(distances(reversed_graph(rows), members)) == len(rows), "a sink is missing")
    return check.passed("these are all the sinks", told=False)


def are_the_cyclic_classes(rows: Rows, classes: Rows) -> Checked:
    """Every edge leads on to the next class, and there are as many classes as the period."""
    check = Check("FindGCDofCycles", rows=rows, classes=classes)
    check.require(bool(classes) and all(classes), "a class is empty")
    check.require(_edges_respect(rows, classes, shift=1), "an edge does not lead to the next class")
    check.require(period_at(rows, classes[0][0]) == len(classes), "the period is another")
    return check.passed(f"the gcd of the cycle lengths is {len(classes)}", told=False)


def loop_coloring(graph: Rows, coloring: Rows) -> Checked:
    """If color 0 has a loop as its only cycle, a power of it leads every vertex there."""
    check = Check("FindLoopColoring", graph=graph, coloring=coloring)
    check.require(have_same_edges(graph, coloring), "the coloring has other edges than the graph")
    ends = trees_of([row[0] for row in coloring]).on_cycles
    check.require(len(ends) == 1, "no power of color 0 leads to one vertex")
    return check.passed("the first color, repeated, leads every vertex to the loop")


def theorem_2_edges(graph: Rows, coloring: Rows) -> Checked:
    """The answer colors the edges of the graph, and no others."""
    check = Check("Theorem 2", graph=graph, coloring=coloring)
    check.require(have_same_edges(graph, coloring), "the coloring has other edges than the graph")
    return check.passed("the coloring has exactly the edges of the graph")


def theorem_2_rank(coloring: Pairs, rank: int) -> Checked:
    """The answer has the promised rank; at rank 1 it synchronizes."""
    check = Check("Theorem 2", coloring=coloring.rows, rank=rank)
    check.require(coloring.rank == rank, "the coloring does not have the promised rank")
    return check.passed("the coloring synchronizes" if rank == 1 else f"the rank is {rank}")


def theorem_3(rows: Rows, parts: Rows, shift: int) -> Checked:
    """No coloring synchronizes if every edge from part `i` ends in part `i + shift`, cyclically.

    Cyclic classes have shift 1, and sinks have shift 0.
    """
    check = Check("Theorem 3", rows=rows, parts=parts, shift=shift)
    disjoint = len({v for part in parts for v in part}) == sum(map(len, parts))
    check.require(len(parts) > 1 and all(parts) and disjoint, "not two or more disjoint parts")
    check.require(_edges_respect(rows, parts, shift), "an edge does not respect the parts")
    return check.passed("every edge keeps the parts apart")


def _edges_respect(rows: Rows, parts: Rows, shift: int) -> bool:
    part_of = {v: index for index, part in enumerate(parts) for v in part}
    return all(
        part_of.get(target) == (index + shift) % len(parts)
        for v, index in part_of.items()
        for target in rows[v]
    )
