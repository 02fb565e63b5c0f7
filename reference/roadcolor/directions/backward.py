"""Build the word from its end, and color each edge when the word first needs it.

This finds the words of graphs such as de Bruijn's and Kautz's, where a vertex is a window on the
last letters.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from roadcolor.directions import costs
from roadcolor.directions.question import Directions, Question, Search
from roadcolor.fast.arrays import Array

_WIDTH = 4
_COLORS_TRIED = 4  # The work grows with each color that the word may use.


class _Suffix(NamedTuple):
    """The `word` leads the vertices that are `inside` to the goal.

    The edge `table[v, place]` has the color `color_of[v, place]`, or -1 if it has none yet.
    """

    word: list[int]
    inside: Array
    table: Array
    color_of: Array


def from_the_end(question: Question, below: Callable[[], int]) -> Search[Directions | None]:
    """A beam search for the largest set of vertices that the last letters lead to the goal."""
    table = question.table
    colors, uncolored = min(question.colors, _COLORS_TRIED), np.full(table.shape, -1, dtype=np.int8)
    vertices, ends = np.arange(len(table)), question.ends[:_WIDTH]
    beam = [_Suffix([], vertices == end, table, uncolored) for end in ends]
    while len(beam[0].word) + 1 < below():
        yield len(beam) * colors * costs.suffix(table.size)
        grown = {}
        for suffix in beam:
            for longer in _with_one_more_letter(_aimed(suffix, question.is_spare), colors):
                if longer.inside.all():
                    return Directions(_completed(longer.table, longer.color_of), longer.word)
                grown[longer.inside.tobytes(), longer.word[0]] = longer
        beam = sorted(grown.values(), key=lambda each: -int(each.inside.sum()))[:_WIDTH]
    return None


def _aimed(suffix: _Suffix, is_spare: Array) -> _Suffix:
    """Each spare place that has no color yet copies an edge that leads inside, if there is one."""
    if not is_spare.any():
        return suffix
    table = suffix.table
    inward = table[np.arange(len(table)), suffix.inside[table].argmax(axis=1)]
    is_open = is_spare & (suffix.color_of < 0)
    return suffix._replace(table=np.where(is_open, inward[:, None], table))


def _with_one_more_letter(suffix: _Suffix, colors: int) -> Iterator[_Suffix]:
    """Put each color in front. Where it has no edge yet, it takes the first that leads inside."""
    word, inside, table, color_of = suffix
    leads_in = inside[table]
    for color in range(min(max(word, default=-1) + 2, colors)):
        has_color = color_of == color
        free = leads_in & (color_of < 0) & ~has_color.any(axis=1)[:, None]
        takes = np.flatnonzero(free.any(axis=1))
        before, chosen = (leads_in & has_color).any(axis=1), color_of.copy()
        before[takes], chosen[takes, free[takes].argmax(axis=1)] = True, color
        yield _Suffix([color, *word], before, table, chosen)


def _completed(table: Array, color_of: Array) -> Array:
    """The coloring in which the edges that have no color yet take those that are left."""
    colored = np.full_like(table, -1)
    vertices, places = np.nonzero(color_of >= 0)
    colored[vertices, color_of[vertices, places]] = table[vertices, places]
    colored[colored < 0] = table[color_of < 0]
    return colored
