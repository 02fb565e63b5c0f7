"""A coloring for graphs that have no short cycle, such as rings."""

import numpy as np

from roadcolor.directions.question import Question
from roadcolor.fast.arrays import Array


def fast_and_slow(question: Question) -> Array:
    """Color 0 is the quickest way round in the far half of the graph, and color 1 in the near one.

    Tokens that pass from their fast half into their slow one move closer together.
    """
    table = question.table
    distance = question.distance_to(question.ends[0])
    # Among equally distant targets, those that are nearer to the vertex itself on the way round.
    around = question.distance_to(int(table[question.ends[0], 0]))
    order = np.argsort((distance + around)[table], axis=1, kind="stable")
    colored = np.take_along_axis(table, order, axis=1)
    near = distance < np.median(distance)
    colored[near] = np.roll(colored[near], 1, axis=1)
    return colored
