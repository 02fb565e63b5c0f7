"""The sinks of an automaton, their periods, and the walks that show both.

A *sink* is a strongly connected component that no edge leaves. Its *period* is the gcd of the
lengths of its cycles, and its states fall into that many *cyclic classes*.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd
from random import Random

from roadverify.kernel.rules.records import Arrivals, Descent, Routes, Sink
from roadverify.search.arrays import (
    Maps,
    Reached,
    Row,
    breadth_first,
    filled,
    grouped,
    identity,
    joined,
    row,
    scatter,
    take,
)
from roadverify.search.findings import NO_PROOF, SynchronizationProof

Obstacle = tuple[list[list[int]], bool]
"""(the sinks, False) if there are several, or (the cyclic classes, True) of one periodic sink."""


@dataclass(frozen=True)
class FoundSink:
    """A strongly connected part that no edge leaves. Its state `i` is `states[i]` of the whole.

    `inward` and `outward` are the walks to and from its state 0, as a certificate has them.
    """

    states: Row
    maps: Maps
    inward: Routes
    outward: Arrivals

    @cached_property
    def period(self) -> int:
        """The gcd of the lengths of its cycles. One closed walk through each edge is enough."""
        out, back = self.outward.distance, self.inward.distance
        period = 0
        for state, targets in enumerate(zip(*self.maps, strict=True)):
            for target in targets:
                period = gcd(period, out[state] + 1 + back[target])
            if period == 1:
                break
        return period

    @cached_property
    def cyclic_class(self) -> Row:
        """The cyclic class of each of its states."""
        period = self.period
        if period == 1:
            return filled(0, len(self.states))
        return row([distance % period for distance in self.outward.distance])


@dataclass(frozen=True)
class FoundSinks:
    """All sinks, and `routes` from every state into one."""

    routes: Routes
    each: list[FoundSink]

    @property
    def least_rank(self) -> int:
        """The least rank of any coloring of the graph."""
        return sum(sink.period for sink in self.each)

    def descent(self, proofs: Sequence[SynchronizationProof] = ()) -> Descent:
        """The routes and the sinks for a certificate. Any `proofs` show each sink's rank."""
        sinks = []
        for number, sink in enumerate(self.each):
            proof, rounds = NO_PROOF, []
            if proofs:
                proof, rounds = proofs[number].proof, list(proofs[number].rounds)
            shape = sink.states, list(sink.maps), sink.inward, sink.outward
            sinks.append(Sink(*shape, sink.period, rounds, proof.word, proof.pairs))
        return Descent(self.routes, sinks)


def from_the_least(classes: list[list[int]]) -> list[list[int]]:
    """The cyclic classes in their order, from the one that has the least state."""
    first = classes.index(min(classes))
    return classes[first:] + classes[:first]


def find_sinks(maps: Maps, known: Sequence[Row] | None = None) -> FoundSinks:
    """All sinks, with the walks that prove them to be sinks. It takes O(nd) steps.

    Each sink has an *anchor*, its state 0. One search backwards from the anchors and one forwards
    give the walks. If the states of each sink are `known`, they keep that order.

    >>> [(list(sink.states), sink.period) for sink in find_sinks([row([1, 2, 1, 3])]).each]
    [([2, 1], 2), ([3], 1)]
    """
    size = len(maps[0])
    tails, heads = identity(size) * len(maps), joined(maps)
    anchors = row([states[0] for states in known] if known else [_likely_anchor(maps)])
    inward = breadth_first(size, heads, tails, anchors)
    if len(inward.order) < size and not known:
        anchors = sink_anchors(size, heads)
        inward = breadth_first(size, heads, tails, anchors)
    outward = breadth_first(size, tails, heads, anchors)
    groups = known or _by_origin(outward, anchors)

    color_of = joined(filled(color, size) for color in range(len(maps)))
    color_inward, color_outward = take(color_of, inward.edge), take(color_of, outward.edge)
    indices = joined(identity(len(states)) for states in groups)
    index_in_sink = scatter(size, joined(groups), indices)
    source = take(index_in_sink, outward.parent)
    sinks = []
    for states in groups:
        own_maps = [take(index_in_sink, take(color_map, states)) for color_map in maps]
        routes = Routes(take(inward.distance, states), take(color_inward, states))
        arrivals = Arrivals(*(take(x, states) for x in (outward.distance, color_outward, source)))
        sinks.append(FoundSink(states, own_maps, routes, arrivals))
    return FoundSinks(Routes(inward.distance, color_inward), sinks)


def find_obstacle(maps: Maps) -> Obstacle | None:
    """Several sinks, or the cyclic classes of a periodic one. It is quicker than `find_sinks`."""
    size, heads = len(maps[0]), joined(maps)
    anchors = sink_anchors(size, heads)
    depth = dict.fromkeys(anchors, 0)
    sinks, period = [], 0
    for anchor in anchors:
        queue = [anchor]
        for state in queue:
            for color_map in maps:
                if color_map[state] in depth:
                    period = gcd(period, depth[state] + 1 - depth[color_map[state]])
                else:
                    depth[color_map[state]] = depth[state] + 1
                    queue.append(color_map[state])
        sinks.append(sorted(queue))
    if len(sinks) > 1:
        return sorted(sinks), False
    classes: list[list[int]] = [[] for _ in range(period)]
    for state in sinks[0]:
        classes[depth[state] % period].append(state)
    return (from_the_least(classes), True) if period > 1 else None


def _by_origin(reached: Reached, anchors: Row) -> list[Row]:
    if len(anchors) == 1:
        return [reached.order]
    groups = {anchor: row() for anchor in anchors}
    for state in reached.order:
        groups[reached.origin[state]].append(state)
    return list(groups.values())


_WALK = Random(0).choices(range(2**16), k=1000)


def _likely_anchor(maps: Maps) -> int:
    """The end of a short random walk, which is usually in a sink."""
    state = 0
    for number in _WALK[: 4 * len(maps[0])]:
        state = maps[number % len(maps)][state]
    return state


def sink_anchors(size: int, heads: Row) -> Row:
    """One state of each sink, by Kosaraju's idea. `heads` is the maps concatenated.

    Search backwards from each state that is not yet seen, and then again from those starts in
    reverse order. The second of these two passes starts exactly once in each sink.
    """
    first, entering = grouped(size, heads)
    starts = list(range(size))
    for _ in range(2):
        candidates, starts = starts[::-1], []
        unseen = bytearray([True]) * size
        for start in filter(unseen.__getitem__, candidates):
            starts.append(start)
            unseen[start] = False
            stack = [start]
            while stack:
                state = stack.pop()
                for edge in entering[first[state] : first[state + 1]]:
                    if unseen[source := edge % size]:
                        unseen[source] = False
                        stack.append(source)
    return row(sorted(starts))


def two_with_equal_labels(label_of: Sequence[int], states: Iterable[int]) -> tuple[int, int] | None:
    """The first two of these states that have the same label, if any do."""
    first: dict[int, int] = {}
    for state in states:
        if first.setdefault(label_of[state], state) != state:
            return first[label_of[state]], state
    return None
