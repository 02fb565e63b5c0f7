"""Solvers with one plausible mistake each. Usage: python faulty_solvers.py FAULT

With the fault "none" this is a correct, recursive solver without the loop shortcut.
"""

import json
import random
import sys
from math import gcd

from roadcolor import solve
from roadcolor.lemmas import Pairs
from roadcolor.paper.flips import flips
from roadcolor.paper.sinks import check_sink_scc, find_gcd_of_cycles, sink_of
from roadcolor.paper.spanning import find_parameters
from roadcolor.paper.stable_pairs import find_two_incoming_bunches

LOGICAL = [
    "returns-input",
    "sorts-rows",
    "ten-random-colorings",
    "one-swap",
    "loses-parallel-edge",
    "lifts-once",
    "no-closure",
    "any-child",
    "ignores-ties",
    "only-period-2",
    "transient-gcd",
    "needs-strong-connection",
    "only-degree-2",
    "first-sink-only",
    "no-lemma-7",
    "shortest-cycle-is-period",
]
OF_SIZE = ["recurses-too-deep", "byte-indices"]


def answer(rows, fault):
    """A table, or None for a refusal."""
    n, d = len(rows), len(rows[0])
    sinks = find_sinks(rows)
    sink = sinks[0]
    possible = (len(sinks) == 1 or fault == "first-sink-only") and sink.period == 1
    if fault == "only-period-2" and len(sinks) == 1 and sink.period % 2 and not possible:
        return rows
    if fault == "transient-gcd" and len(sinks) == 1 and not possible:
        return rows if gcd(*cycle_lengths(rows)) == 1 else None
    if fault == "shortest-cycle-is-period" and possible:
        lengths = cycle_lengths(sink.rows)
        possible = lengths[0] == 1 or gcd(*lengths[:2]) == 1
    if not possible or (fault == "needs-strong-connection" and len(sink.vertices) < n):
        return None
    if fault == "returns-input" or (fault == "only-degree-2" and d > 2):
        return rows
    if fault == "sorts-rows":
        return [sorted(row) for row in rows]
    if fault == "ten-random-colorings":
        generator = random.Random(str(rows))
        tries = ([generator.sample(row, d) for row in rows] for _ in range(10))
        return next((table for table in tries if Pairs(table).rank == 1), None)
    if fault == "one-swap":
        tries = (
            [*rows[:v], swapped(rows[v], a, b), *rows[v + 1 :]]
            for v in range(n)
            for a in range(d)
            for b in range(a + 1)
        )
        return next((table for table in tries if Pairs(table).rank == 1), None)

    if fault == "recurses-too-deep":
        visit(rows, 0, set())
    if n > 20:
        table = solve(rows).transitions
    else:
        table = [list(row) for row in rows]
        for vertex, row in zip(sink.vertices, color(sink.rows, fault), strict=True):
            table[vertex] = [sink.vertices[target] for target in row]
    if fault == "loses-parallel-edge":
        table = [(list(dict.fromkeys(row)) + row[-1:] * d)[:d] for row in table]
    if fault == "byte-indices":
        table = [[target % 256 for target in row] for row in table]
    return table


def find_sinks(rows):
    return [sink_of(rows, sink, find_gcd_of_cycles(rows, sink)) for sink in check_sink_scc(rows)]


def smallest_congruence(rows, pair):
    leaders, pending = list(range(len(rows))), [pair]
    for p, q in pending:
        if leaders[p] != leaders[q]:
            joined = {leaders[p], leaders[q]}
            leaders = [min(joined) if leader in joined else leader for leader in leaders]
            pending += zip(rows[p], rows[q], strict=True)
    return leaders


def visit(rows, vertex, seen):
    seen.add(vertex)
    for target in rows[vertex]:
        if target not in seen:
            visit(rows, target, seen)


def color(rows, fault, depth=0):
    if len(rows) == 1 or (fault == "lifts-once" and depth == 1):
        return rows
    rows, pair = stable_pair(rows, fault)
    if fault == "no-closure":
        leaders = [min(pair) if v == max(pair) else v for v in range(len(rows))]
    else:
        leaders = smallest_congruence(rows, pair)
    number = {leader: index for index, leader in enumerate(sorted(set(leaders)))}
    quotient = [[number[leaders[t]] for t in rows[leader]] for leader in number]
    (sink, *others) = find_sinks(quotient)
    if others or sink.period > 1 or len(sink.vertices) < len(quotient):
        return rows
    colored = color(quotient, fault, depth + 1)
    lifted = []
    for row, leader in zip(rows, leaders, strict=True):
        left = list(zip(quotient[number[leader]], row, strict=True))
        order = colored[number[leader]]
        lifted.append([left.pop([old for old, _ in left].index(t))[1] for t in order])
    return lifted


def stable_pair(rows, fault):
    if pair := find_two_incoming_bunches(rows):
        return rows, pair
    forest = find_parameters([row[0] for row in rows])
    if fault == "no-lemma-7" and not forest.height:
        return rows, (0, 1)
    while not (forest.has_one_maximal_tree or (fault == "ignores-ties" and forest.height)):
        forest = flips(rows, forest)
    rows = [swapped(row, 0, row.index(t)) for row, t in zip(rows, forest.chosen, strict=True)]
    root = forest.root[forest.deepest[0]]
    child = forest.last_before_root(forest.deepest[0])
    if fault == "any-child":
        child = next(v for v, t in enumerate(forest.chosen) if t == root and forest.level[v])
    return rows, (child, forest.cycle_predecessor(root))


def swapped(row, a, b):
    row = list(row)
    row[a], row[b] = row[b], row[a]
    return row


def cycle_lengths(rows):
    """The lengths up to 2n of closed walks."""
    reached, lengths = [{v} for v in range(len(rows))], []
    for length in range(1, 2 * len(rows) + 1):
        reached = [{t for u in ends for t in rows[u]} for ends in reached]
        lengths += [length] * any(v in ends for v, ends in enumerate(reached))
    return lengths


if __name__ == "__main__":
    for line in sys.stdin:
        table = answer(json.loads(line)["successors"], sys.argv[1])
        print(json.dumps({"transitions": table} if table else {"impossible": True}), flush=True)
