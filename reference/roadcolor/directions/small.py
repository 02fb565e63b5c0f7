"""Exact searches on small graphs: through all words, or through all colorings.

A set of vertices is an integer with one bit for each.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product
from math import factorial, prod

import numpy as np

from roadcolor.directions.question import Directions, Question
from roadcolor.rounds import Rows

Spend = Callable[[int], None]  # It takes an amount of work, and raises `Spent` at a limit.

_MOST_SETS = 3 * 10**6


class Spent(Exception):
    """A search has met its limit."""


def of_length(question: Question, length: int, spend: Spend) -> Directions | None:
    """Directions of just this length, if any coloring has some. Each word is tried in turn."""
    rows: Rows = question.table.tolist()
    for goal in question.ends:
        for word in _words(length, len(rows[0])):
            colored = [[-1] * len(row) for row in rows]
            if _color(word, goal, colored, [row.copy() for row in rows], spend):
                for row, done in zip(rows, colored, strict=True):
                    free = (Counter(row) - Counter(done)).elements()
                    done[:] = [next(free) if target < 0 else target for target in done]
                return Directions(np.array(colored, dtype=np.int32), word)
            if not any(word) and not _allowed(word, goal, colored, rows, spend):
                break  # Some vertex has no walk of this length to the goal.
    return None


def _words(length: int, degree: int) -> Iterator[list[int]]:
    """All words up to renaming colors: color 0 occurs first, then color 1, and so on."""
    pending = [[0] * min(length, 1)]
    while pending:
        word = pending.pop()
        if len(word) == length:
            yield word
        else:
            pending += ([*word, color] for color in range(min(max(word) + 1, degree - 1), -1, -1))


def _allowed(word: list[int], goal: int, colored: Rows, free: Rows, spend: Spend) -> list[int]:
    """Where tokens may be after each letter, given the colors so far. Empty if one is lost."""
    spend(len(word) * len(free) + 1)
    masks = [sum({1 << target for target in row}) for row in free]
    sets = [1 << goal]
    for color in reversed(word):
        edges = (
            mask if row[color] < 0 else 1 << row[color]
            for mask, row in zip(masks, colored, strict=True)
        )
        sets.append(sum(1 << v for v, mask in enumerate(edges) if mask & sets[-1]))
    return sets[-2::-1] or [0] if sets[-1] + 1 == 1 << len(free) else []


def _color(word: list[int], goal: int, colored: Rows, free: Rows, spend: Spend) -> bool:
    """Choose colors, the most constrained first, until the word leads all tokens to the goal."""
    if not (allowed := _allowed(word, goal, colored, free, spend)):
        return False
    tokens, choices = set(range(len(free))), []
    for color, inside in zip(word, allowed, strict=False):
        undecided = (v for v in tokens if colored[v][color] < 0)
        choices += [(sorted({t for t in free[v] if inside >> t & 1}), v, color) for v in undecided]
        tokens = {colored[v][color] for v in tokens} - {-1}
    if not choices:
        return True
    targets, vertex, color = min(choices, key=lambda choice: len(choice[0]))
    for target in targets:
        free[vertex].remove(target)
        colored[vertex][color] = target
        if _color(word, goal, colored, free, spend):
            return True
        free[vertex].append(target)
        colored[vertex][color] = -1
    return False


def count_of_colorings(rows: Rows) -> int:
    """The number of different tables, if the vertex with the most orders keeps one of them."""
    counts = sorted(
        factorial(len(row)) // prod(map(factorial, Counter(row).values())) for row in rows
    )
    return prod(counts[:-1])


def best_of_all(question: Question, below: int, spend: Spend) -> Iterator[Directions]:
    """Search each coloring for its shortest word, and yield every improvement."""
    rows: Rows = question.table.tolist()
    fixed = max(range(len(rows)), key=lambda v: count_of_colorings([rows[v], rows[v]]))
    orders = [[row] if v == fixed else _orders(row) for v, row in enumerate(rows)]
    for table in product(*orders):
        if (word := _shortest_word(table, question.ends, below, spend)) is not None:
            below = len(word)
            yield Directions(np.array(table, dtype=np.int32), word)


def _orders(row: list[int]) -> Rows:
    """The different orders of a row."""
    orders: set[tuple[int, ...]] = {()}
    for target in row:
        orders = {(*old[:i], target, *old[i:]) for old in orders for i in range(len(old) + 1)}
    return sorted(map(list, orders))


def _shortest_word(
    table: tuple[list[int], ...], ends: list[int], below: int, spend: Spend
) -> list[int] | None:
    """A breadth-first search of the sets that words lead to one end."""
    everything, colors = (1 << len(table)) - 1, range(len(table[0]))
    sources = [[0] * len(table) for _ in colors]
    for v, row in enumerate(table):
        for color, target in enumerate(row):
            sources[color][target] |= 1 << v
    level = [1 << end for end in ends]
    came_from: dict[int, tuple[int, int] | None] = dict.fromkeys([0, *level])
    for _ in range(below - 1):
        reached, level = level, []
        for after in reached:
            spend(len(table))
            for color in colors:
                before = sum(mask for t, mask in enumerate(sources[color]) if after >> t & 1)
                if before not in came_from:
                    came_from[before] = after, color
                    level.append(before)
        if len(came_from) > _MOST_SETS:
            raise Spent
        if everything in came_from or not level:
            break
    word, current = [], everything
    while step := came_from.get(current):
        current, color = step
        word.append(color)
    return word or None
