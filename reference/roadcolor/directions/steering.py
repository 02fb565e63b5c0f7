"""Steer the few tokens that a funnel leaves to one vertex, and on to the goal.

Color 0 is fixed. Each other color of a vertex is chosen only when a token needs it there.
A spare color may take any edge.
"""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import cycle, islice, product
from typing import NamedTuple

import numpy as np

from roadcolor.directions import costs
from roadcolor.directions.centers import Anchors
from roadcolor.directions.question import Directions, Question, Search
from roadcolor.fast.arrays import Array
from roadcolor.fast.funnels import Funnel, funnel_into

Colors = dict[tuple[int, int], int]  # For a vertex and a color, the target that was chosen.

_LONGEST_CYCLE = 40  # A longer one leaves more tokens than a search can steer.
_POSITIONS = 12_000
_CHOICES = 30  # The ways to color the tokens' edges multiply, so only some are tried.
_IMAGES = 2 * 10**7  # The blind search holds them all in memory.


class _Position(NamedTuple):
    tokens: tuple[int, ...]
    word: tuple[int, ...]
    colors: Colors


def by_funnels(
    question: Question, below: Callable[[], int], keep: Callable[[Directions | None], None]
) -> Search[None]:
    """Try a funnel into each anchor that could give a word of fewer letters than `below`."""
    tried, passes = set(), 5 * costs.array_pass(question.table.size)
    yield passes
    for anchor, distance in Anchors(question):
        if anchor not in tried and distance.max() + question.to_goal[anchor] < below() + 2:
            tried.add(anchor)
            funnel = funnel_into(question.table, anchor, distance)
            if len(funnel.cycle) <= _LONGEST_CYCLE:
                keep((yield from _steered(question, funnel, below() + len(funnel.cycle) - 1)))
        yield passes


def _steered(question: Question, funnel: Funnel, below: int) -> Search[Directions | None]:
    """The directions of this funnel, unless they would have `below` letters or more."""
    table, word = funnel.table, [0] * funnel.height
    position = _Position(tuple(sorted(funnel.cycle)), (), {})
    search = _Search(question, table)
    while position.tokens[1:] and (
        closer := (yield from search.merge(position, below - len(word)))
    ):
        position = closer
    table, word = _colored(question, table, position.colors), word + list(position.word)
    tokens = list(position.tokens)
    while tokens[1:]:
        # Where tokens drift apart, as in a random graph, only a blind search of many finds a merge.
        most = min(_IMAGES, 60 * len(table) * len(tokens) + 10_000)
        cost = None if tokens[2:] else question.to_goal
        letters = (yield from merging_word(table, tokens, most, cost)) if search.is_spent else None
        if letters is None or len(word) + len(letters) >= below:
            return None
        tokens, word = image(table, tokens, letters), word + letters
    word += question.walk_home(table, tokens[0])
    return Directions(table, word) if len(word) < below else None


class _Search:
    """A* over the positions of the tokens. All its calls share one limit on positions."""

    def __init__(self, question: Question, table: Array) -> None:
        self._even, self._odd = question.by_parity
        self._question, self._table = question, table
        self._left = min(_POSITIONS, 300 * len(table))

    @property
    def is_spent(self) -> bool:
        return self._left <= 0

    def _estimate(self, tokens: tuple[int, ...]) -> int:
        return min(max(self._even[v] for v in tokens), max(self._odd[v] for v in tokens))

    def merge(self, start: _Position, below: int) -> Search[_Position | None]:
        """A position with fewer tokens, from which the goal is near."""
        queue, seen = [(0, 0, 0, start)], {start.tokens}
        best, positions_left = None, self._left
        while queue and queue[0][0] < below and self._left > 0 and positions_left > 0:
            for after in self._moves(heappop(queue)[-1]):
                yield costs.POSITION
                self._left, positions_left = self._left - 1, positions_left - 1
                total = len(after.word) + self._estimate(after.tokens)
                if len(after.tokens) < len(start.tokens):
                    if total < below:
                        best, below = after, total
                        positions_left = min(positions_left, _POSITIONS // 6)
                elif after.tokens not in seen:
                    seen.add(after.tokens)
                    heappush(queue, (total, -len(after.word), len(seen), after))
        return best

    def _moves(self, position: _Position) -> Iterator[_Position]:
        tokens, word, colors = position
        rows = self._table[list(tokens)].tolist()
        yield _Position(tuple(sorted({row[0] for row in rows})), (*word, 0), colors)
        if len(rows[0]) == 2:  # Then color 1 has no choice.
            yield _Position(tuple(sorted({row[1] for row in rows})), (*word, 1), colors)
            return
        for color in range(1, min(max(word, default=0) + 2, len(rows[0]))):
            at = zip(tokens, rows, strict=True)
            options = [_targets(self._question, v, color, row, colors) for v, row in at]
            for targets in islice(product(*options), _CHOICES):
                chosen = {(v, color): target for v, target in zip(tokens, targets, strict=True)}
                yield _Position(tuple(sorted(set(targets))), (*word, color), colors | chosen)


def _targets(
    question: Question, vertex: int, color: int, row: list[int], colors: Colors
) -> list[int]:
    """Where this color may lead from the vertex."""
    if (vertex, color) in colors:
        return [colors[vertex, color]]
    return list(dict.fromkeys(_free(question, vertex, row, colors)))


def _free(question: Question, vertex: int, row: list[int], colors: Colors) -> list[int]:
    """The edges that have no color yet. If more colors are left than those, all edges follow."""
    edges, free = question.edges[vertex], row[1:]
    if len(edges) < len(row):
        free = edges.copy()
        free.remove(row[0])
    taken = [colors[vertex, c] for c in range(1, len(row)) if (vertex, c) in colors]
    for target in taken:
        if target in free:
            free.remove(target)
    has_a_spare_color = len(taken) + len(free) < len(row) - 1
    return free + edges if has_a_spare_color else free


def _colored(question: Question, table: Array, colors: Colors) -> Array:
    table = table.copy()
    for vertex in {vertex for vertex, _ in colors}:
        free = cycle(_free(question, vertex, table[vertex].tolist(), colors))
        for color in range(1, table.shape[1]):
            is_chosen = (vertex, color) in colors
            table[vertex, color] = colors[vertex, color] if is_chosen else next(free)
    return table


def merging_word(
    table: Array, tokens: list[int], most: int, cost: Array | None = None
) -> Search[list[int] | None]:
    """Search at most `most` images of the tokens.

    Among the words of the first two lengths that occur, take the least length plus `cost` of the
    vertex at which the two meet.
    """
    images, steps = np.array([tokens], dtype=np.int32), list[Array]()
    weights = np.random.PCG64(0).random_raw(len(tokens))
    degree, best, last = table.shape[1], None, None
    while (most := most - images.size * degree - 200) > 0 and len(steps) != last:
        yield costs.array_pass(images.size * degree)
        images = np.sort(table[images].transpose(0, 2, 1).reshape(-1, len(tokens)), axis=1)
        merged, place = np.nonzero(images[:, 1:] == images[:, :-1])
        if len(merged):
            total = len(steps) + (0 * merged if cost is None else cost[images[merged, place]])
            found = int(total.min()), len(steps), int(merged[total.argmin()])
            best, last = min(best or found, found), last or len(steps) + 1 + (cost is not None)
        steps.append(np.unique(images.astype(np.uint64) @ weights, return_index=True)[1])
        images = images[steps[-1]]
    if best is None:
        return None
    _, length, number = best
    letters = [number % degree]
    for kept in reversed(steps[:length]):
        number = int(kept[number // degree])
        letters.append(number % degree)
    return letters[::-1]


def image(table: Array, tokens: list[int], word: list[int]) -> list[int]:
    found = np.array(tokens)
    for letter in word:
        found = table[found, letter]
    return sorted(set(found.tolist()))
