"""The sinks of an automaton, their periods, and so the least rank of any coloring of its graph."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from math import gcd

from .evidence import Columns, require, require_indices

_NONE = -1


@dataclass(frozen=True)
class Sink:
    """A strongly connected part that no edge leaves. Its state `i` is `states[i]` of the whole.

    The states are in breadth-first order.
    """

    states: tuple[int, ...]
    columns: Columns

    @cached_property
    def classes(self) -> Sequence[Sequence[int]]:
        """The cyclic classes, in the sink's own numbering. There are as many as the period."""
        depth = [0] + [_NONE] * (len(self.states) - 1)
        period = 0
        for state, row in enumerate(zip(*self.columns, strict=True)):
            for target in row:
                if depth[target] == _NONE:
                    depth[target] = depth[state] + 1
                else:
                    period = gcd(period, depth[state] + 1 - depth[target])
            if period == 1:
                return [range(len(self.states))]
        classes: list[list[int]] = [[] for _ in range(period)]
        for state, steps in enumerate(depth):
            classes[steps % period].append(state)
        return classes

    def folded(self) -> Columns:
        """An automaton that synchronizes exactly if this sink's rank is its period.

        It has one more color, which follows color 0 until it is next in class 0.
        """
        if len(self.classes) == 1:
            return self.columns
        first = self.columns[0]
        fold = list(first)
        for states in reversed(self.classes[:-1]):
            for state in states:
                fold[state] = fold[first[state]]
        return (*self.columns, tuple(fold))


def sinks_at(columns: Columns, anchors: Sequence[int]) -> list[Sink]:
    """All sinks, given one state of each: all states reach an anchor, and no anchor another."""
    size = len(columns[0])
    require_indices(anchors, size, "state")
    distinct = set(anchors)
    require(len(distinct) == len(anchors), "an anchor is listed twice")
    require(_count_reaching(columns, distinct) == size, "some state reaches no anchor")
    sinks = []
    for anchor in anchors:
        number = {anchor: 0}
        states = [anchor]
        targets = []
        for state in states:
            for column in columns:
                target = number.setdefault(column[state], len(states))
                if target == len(states):
                    states.append(column[state])
                targets.append(target)
        own = tuple(tuple(targets[color :: len(columns)]) for color in range(len(columns)))
        sinks.append(Sink(tuple(states), own))
        require(len(number.keys() & distinct) == 1, "one anchor reaches another")
    return sinks


def _count_reaching(columns: Columns, goals: set[int]) -> int:
    """Search backwards. The edges into a state form a linked list, to spare a list a state."""
    size = len(columns[0])
    last_into = [_NONE] * size
    previous = []
    for edge, target in enumerate(chain.from_iterable(columns)):
        previous.append(last_into[target])
        last_into[target] = edge
    seen = bytearray(size)
    found = list(goals)
    for goal in goals:
        seen[goal] = True
    for state in found:
        edge = last_into[state]
        while edge != _NONE:
            source = edge % size
            if not seen[source]:
                seen[source] = True
                found.append(source)
            edge = previous[edge]
    return len(found)
