"""Where a short word can end: at a center of the graph, or at an anchor of a funnel.

No word is shorter than the way from the farthest start to its end. So the radius of the graph is a
lower bound on all words, and a loop at a *center* lets one color reach that bound. An *anchor* is a
vertex at which a tree of color 0 may end.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from roadcolor.directions.question import Question
from roadcolor.fast.arrays import FAR, Array, distances, packed
from roadcolor.fast.funnels import on_short_cycles
from roadcolor.rounds import Row

_CYCLE_LENGTHS = 3  # A longer cycle leaves more tokens, so only the shortest few lengths are tried.
_VERTICES_IN_ALL = 8000  # Further anchors of one length gain little, so they must be cheap.
_SEARCHES = 5  # Each costs two passes over the graph, and later ones rarely find a cheaper anchor.


class Center(NamedTuple):
    """The best end that is known so far."""

    vertex: int
    distance: Array
    """The distance from each start to the vertex. The largest is the `radius`."""
    radius: int
    lower: int
    """No end has a smaller radius."""
    proved: int
    """The part of that bound which follows from the `evidence`."""
    evidence: list[Row]
    """The distances from some starts to all vertices."""


def centers(question: Question, most_evidence: int) -> Iterator[Center]:
    """Yield the best end after each one that is tried, until no other can be better.

    The start that is farthest from one end is far from many others too. So its distances rule
    those out, and the most promising of the rest is tried next.
    """
    size, ends = len(question.table), np.array(question.ends)
    evidence: list[Row] = []
    if question.goal is None and len(ends) < size:  # This rules out all ends outside the sink.
        evidence.append(packed(distances(question.forward, question.ends[0])))
    at_least = np.zeros(len(ends), np.int32)
    vertex, to_vertex, radius, lower, proved = 0, at_least, size, 0, 0
    while lower < radius:
        end = int(ends[at_least.argmin()])
        to_end = question.distance_to(end)
        if to_end.max() < radius:
            vertex, to_vertex, radius = end, to_end, int(to_end.max())
        from_farthest = distances(question.forward, int(to_end.argmax()))
        at_least = np.maximum(at_least, from_farthest[ends])
        lower = int(at_least.min())
        if len(evidence) < most_evidence:
            evidence, proved = [*evidence, packed(from_farthest)], lower
        yield Center(vertex, to_vertex, radius, lower, proved, evidence)


class Anchors:
    """The cost of an anchor is the largest distance to it, plus its distance to the goal.

    `_height` is a lower bound on the first part. Each search raises it, by the distances from the
    vertex that was farthest, so few searches find the cheapest anchor among many.
    """

    def __init__(self, question: Question) -> None:
        self._question = question
        self._height = np.full(len(question.table), FAR)
        self._height[question.sink] = 0
        self._sources: set[int] = set()

    def __iter__(self) -> Iterator[tuple[int, Array]]:
        """Each anchor with the distances to it: the best loop, the goal, and then short cycles."""
        question, lengths = self._question, 0
        tried = np.zeros(len(question.table), dtype=np.bool_)
        for length, vertices in enumerate(on_short_cycles(question.table), 1):
            vertices = vertices[self._height[vertices] < FAR]
            if length == 1 and len(vertices):
                yield self._cheapest(vertices, 4 * _SEARCHES)
            if length == 1 and question.goal is not None:
                yield question.goal, question.to_goal
            # In two-way streets every vertex is on a cycle of 2, so odd cycles count apart.
            vertices = vertices[~tried[vertices]] if length % 2 == 0 else vertices
            tried[vertices] = True
            if length > 1 and len(vertices):
                lengths += 1
                nearest = int(vertices[question.to_goal[vertices].argmin()])
                yield nearest, question.distance_to(nearest)
                for _ in range(min(4, 1 + _VERTICES_IN_ALL // len(tried))):
                    if len(vertices):
                        yield (found := self._cheapest(vertices, _SEARCHES))
                        vertices = vertices[vertices != found[0]]
            if lengths == _CYCLE_LENGTHS:
                return
        for vertex in question.sink[:: len(question.sink) // 3 + 1].tolist() * (not lengths):
            yield vertex, question.distance_to(vertex)

    def _cheapest(self, vertices: Array, searches: int) -> tuple[int, Array]:
        question, best = self._question, (FAR, 0, self._height)
        for _ in range(searches):
            # Among equals, the one that is nearest to the goal comes first.
            estimate = self._height[vertices] + question.to_goal[vertices]
            place = int((estimate * len(self._height) + question.to_goal[vertices]).argmin())
            if estimate[place] >= best[0]:
                break
            anchor = int(vertices[place])
            distance = question.distance_to(anchor)
            cost, source = int(distance.max() + question.to_goal[anchor]), int(distance.argmax())
            best = (cost, anchor, distance) if cost < best[0] else best
            if source not in self._sources:
                self._sources.add(source)
                self._height = np.maximum(self._height, distances(question.forward, source))
        return best[1:]
