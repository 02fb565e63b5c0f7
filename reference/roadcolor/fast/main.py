"""The paper's Main for large graphs: with guesses, with twins, and with rounds kept as arrays."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, islice
from math import inf

import numpy as np

from roadcolor.fast import arrays
from roadcolor.fast.arrays import Array
from roadcolor.fast.congruence import Joins, classes_of, merge_twins, smallest_congruence
from roadcolor.fast.funnels import likely_colorings, random_colorings
from roadcolor.fast.maximal_tree import TreeFinder
from roadcolor.rounds import ColoredSink, FastRound, LiftedRound, Proof, Prover, Rows, Solution
from roadcolor.tracing import trace

# Rounds that shrink the graph by a good share stay below this many passes over it. Three rounds
# that hardly shrink it do not, and random colorings are then tried.
_PASSES = 2.9
# Rounds on so few vertices in all cost nothing, however many passes they make.
_SMALL_ROUNDS = 1000
# By Gusev and Szykuła's conjecture, half of the colorings synchronize, or more.
_RANDOM_TRIES = 4
_TWINS_WORTH_A_ROUND = 8  # Merge twins first if that removes at least 1/8 of the vertices.


@dataclass(frozen=True)
class SinkTable:
    """Vertex `i` of `table` is `vertices[i]` of the graph, in the cyclic class `phase[i]`."""

    vertices: Array
    table: Array
    phase: Array
    period: int

    @property
    def classes(self) -> Rows:
        """The cyclic classes, in the whole graph's numbering."""
        if self.period == 1:
            return [self.vertices.tolist()]
        classes: Rows = [[] for _ in range(self.period)]
        for vertex, phase in zip(self.vertices.tolist(), self.phase.tolist(), strict=True):
            classes[phase].append(vertex)
        return classes


@dataclass(frozen=True)
class Quotient:
    """The `joins` are stable in the coloring `table`: by Lemma 9 if `by_tree`, else as twins."""

    table: Array
    joins: Joins
    by_tree: bool
    class_of: Array
    quotient: Array


def main(rows: Rows, least_rank: bool, prover: Prover[Proof] | None = None) -> Solution[Proof]:
    """The classes of the sinks, and their colorings unless the graph is refused.

    Most colorings synchronize. So with a `prover`, a few are tried first, and a few more if the
    rounds make slow progress. Without one, and as the last resort, the rounds run to their end.
    """
    table = as_table(rows)
    sinks = find_sinks(table)
    classes = [sink.classes for sink in sinks]
    is_colorable = len(sinks) == 1 and sinks[0].period == 1
    if not is_colorable and not least_rank:
        return Solution(classes)

    def tried(colorings: Iterable[Array], patiently: bool) -> Solution[Proof] | None:
        for coloring in colorings:
            maps = [arrays.packed(column) for column in coloring.T]
            if prover and (proof := prover(maps, patiently)):
                return Solution(classes, coloring.tolist(), proof=proof)
        return None

    def by_rounds(passes: float) -> Solution[Proof] | None:
        transitions, colored = table.copy(), []
        for sink in sinks:
            if not (found := color_sink(sink, passes)):
                return None
            transitions[sink.vertices] = sink.vertices[found[0]]
            colored.append(ColoredSink(arrays.packed(sink.vertices), found[1]))
        return Solution(classes, transitions.tolist(), colored)

    solution = None
    if prover and is_colorable:
        solution = tried(likely_colorings(table, sinks[0].vertices), patiently=False)
    if prover and not solution:
        solution = by_rounds(_PASSES)
    if prover and not solution:
        solution = tried(islice(random_colorings(table), _RANDOM_TRIES), patiently=True)
    solution = solution or by_rounds(inf)
    assert solution, "rounds without a limit run to their end"
    return solution


def as_table(rows: Rows) -> Array:
    size, degree = len(rows), len(rows[0])
    return np.fromiter(chain.from_iterable(rows), np.int32, size * degree).reshape(size, degree)


def find_sinks(table: Array) -> list[SinkTable]:
    """All sinks, ordered by their least vertex."""
    component = arrays.components(table)
    is_left = np.zeros(len(table), dtype=np.bool_)
    is_left[component[(component[table] != component[:, None]).any(axis=1)]] = True
    inside = np.flatnonzero(~is_left[component])
    inside = inside[np.argsort(component[inside], kind="stable")]
    groups = np.split(inside, np.flatnonzero(np.diff(component[inside])) + 1)
    number = np.zeros(len(table), dtype=np.int32)
    sinks = []
    for vertices in sorted(groups, key=lambda vertices: int(vertices[0])):
        number[vertices] = np.arange(len(vertices))
        own = number[table[vertices]]
        sinks.append(SinkTable(vertices, own, *_cyclic_classes(own)))
    return sinks


def color_sink(sink: SinkTable, passes: float = inf) -> tuple[Array, list[LiftedRound]] | None:
    """Merge stable pairs until the coloring is plain, and then lift it back round by round.

    It gives up once the graphs of its rounds add up to more than `passes` times the sink.
    """
    table, finder = sink.table, TreeFinder(len(sink.table))
    rounds: list[Quotient] = []
    work = passes * len(table) + _SMALL_ROUNDS
    while len(table) > sink.period:
        has_loop = (table == np.arange(len(table))[:, None]).any(axis=1)
        if has_loop.any():
            backward = arrays.sparse(table).T.tocsr()
            table = arrays.paint(table, arrays.search(backward, int(has_loop.argmax()))[1])
            break
        if (work := work - len(table)) < 0:
            return None
        trace(FastRound(len(table)))
        rounds.append(_next_round(table, finder))
        table = rounds[-1].quotient

    lifted = []
    for earlier in reversed(rounds):
        orders = _new_colors(earlier.quotient, table)
        table = np.empty_like(earlier.table)
        np.put_along_axis(table, orders[earlier.class_of], earlier.table, axis=1)
        maps, joins = [arrays.packed(column) for column in earlier.table.T], earlier.joins
        pair, classes = (joins.left[0], joins.right[0]), arrays.packed(earlier.class_of)
        different, order_of = arrays.distinct_rows(orders)
        lifted.append(LiftedRound(maps, classes, different, order_of, pair, earlier.by_tree, joins))
    return table, lifted[::-1]


def _next_round(table: Array, finder: TreeFinder) -> Quotient:
    """Merge twins if there are many. Otherwise try random trees, and last the paper's flips."""
    twins = merge_twins(table) if finder.may_recolor else None
    if twins is None or _TWINS_WORTH_A_ROUND * len(twins[1].left) < len(table):
        found = finder.by_chance(table) if finder.may_recolor else None
        if found or not twins:
            table, pair, by_tree = found or finder.by_the_paper(table)
            return _merged(table, smallest_congruence(table, pair), by_tree)
    return _merged(*twins, by_tree=False)


def _merged(table: Array, joins: Joins, by_tree: bool) -> Quotient:
    class_of, members = classes_of(len(table), joins)
    return Quotient(table, joins, by_tree, class_of, class_of[table[members]])


def _new_colors(old: Array, new: Array) -> Array:
    """For each vertex, where each edge of its row in `old` stands in `new`."""
    order = np.empty_like(old)
    before, after = (np.argsort(table, axis=1, kind="stable") for table in (old, new))
    np.put_along_axis(order, before, after, axis=1)
    return order


def _cyclic_classes(table: Array) -> tuple[Array, int]:
    """The class of each vertex of a strongly connected graph, and the period."""
    if len(table) == 1:
        return np.zeros(1, dtype=np.int32), 1
    depth = arrays.distances(arrays.sparse(table), 0)
    period = int(np.gcd.reduce((depth[:, None] + 1 - depth[table]).ravel()))
    return depth % period, period
