"""The vertex whose farthest start is nearest, and the distances that show it.

No word is shorter than the way from the farthest start to its end. So the radius of the graph is a
lower bound on all words, and a loop at a center lets one color reach that bound.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from roadcolor.directions.question import Question
from roadcolor.fast.arrays import Array, distances, packed
from roadcolor.rounds import Row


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
