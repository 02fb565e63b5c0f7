"""Anchors: the vertices at which a tree of color 0 may end. The likeliest come first."""

from collections.abc import Iterator

import numpy as np

from roadcolor.directions.question import Question
from roadcolor.fast.arrays import FAR, Array, distances
from roadcolor.fast.funnels import on_short_cycles

_CYCLE_LENGTHS = 3  # A longer cycle leaves more tokens, so only the shortest few lengths are tried.
_VERTICES_IN_ALL = 8000  # Further anchors of one length gain little, so they must be cheap.
_SEARCHES = 5  # Each costs two passes over the graph, and later ones rarely find a cheaper anchor.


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
