"""Build the word from its end, and color each edge when the word first needs it.

This finds the words of graphs such as de Bruijn's and Kautz's, where a vertex is a window on the
last letters.
"""

from collections.abc import Callable

import numpy as np

from roadcolor.directions.question import Directions, Question
from roadcolor.fast.arrays import Array

_WIDTH = 8  # The beam keeps so many sets. Each further one costs a pass over all edges a letter.
_WORK = 6 * 10**7  # So many edges are visited in all, which takes about a second.
_COLORS_TRIED = 4  # The work grows with each color that the word may use.


def from_the_end(
    question: Question, below: int, check_the_time: Callable[[], None]
) -> Directions | None:
    """A beam search for the largest set of vertices that the last letters lead to the goal."""
    table = question.table
    size, degree = table.shape
    colors = min(degree, _COLORS_TRIED)
    beam = [
        (np.arange(size) == end, np.full(table.shape, -1, dtype=np.int8), list[int]())
        for end in question.ends[:_WIDTH]
    ]
    for _ in range(min(below - 1, _WORK // (_WIDTH * colors * (table.size + 3000)))):
        check_the_time()
        grown = {}
        for inside, color_of, word in beam:
            leads_in = inside[table]
            for color in range(min(max(word, default=-1) + 2, colors)):
                has_color = color_of == color
                free = leads_in & (color_of < 0) & ~has_color.any(axis=1)[:, None]
                takes = np.flatnonzero(free.any(axis=1))
                before, chosen = (leads_in & has_color).any(axis=1), color_of.copy()
                before[takes], chosen[takes, free[takes].argmax(axis=1)] = True, color
                if before.all():
                    return Directions(_completed(table, chosen), [color, *word])
                grown[before.tobytes(), color] = before, chosen, [color, *word]
        beam = sorted(grown.values(), key=lambda each: -int(each[0].sum()))[:_WIDTH]
    return None


def _completed(table: Array, color_of: Array) -> Array:
    """The coloring in which the edges that have no color yet take those that are left."""
    colored = np.full_like(table, -1)
    vertices, places = np.nonzero(color_of >= 0)
    colored[vertices, color_of[vertices, places]] = table[vertices, places]
    colored[colored < 0] = table[color_of < 0]
    return colored
