"""Careful words of a partial automaton, which use only transitions that are given.

Whether there is one is PSPACE-complete, so the search has limits. It goes through the images of
all states, each an integer with one bit a state.
"""

from collections.abc import Sequence
from heapq import heappop, heappush

from roadverify.proofs import Family
from roadverify.search.shortest import Bounds
from roadverify.search.state_sets import Budget, members, set_map
from roadverify.watching import Stop

Table = Sequence[Sequence[int | None]]


def careful_search(
    table: Table, goal: int | None, shortest: bool, budget: Budget
) -> Bounds | Family:
    """A careful word; or else all images of careful words, as a certificate's `family`.

    Small images go first, since they lead to a word soonest. For a shortest word, the search is
    then made again by length.
    """
    found = _search(table, goal, budget, by_length=False)
    if not isinstance(found, Bounds) or not shortest:
        return found
    lower = [0]
    with Stop() as stop:
        return _search(table, goal, budget, by_length=True, reached=lower)
    return Bounds(found.word, lower[0], stop.reason if lower[0] < len(found.word) else None)


def _search(
    table: Table,
    goal: int | None,
    budget: Budget,
    by_length: bool,
    reached: list[int] | None = None,
) -> Bounds | Family:
    size, colors = len(table), range(len(table[0]))
    budget.spend(len(colors) * size * 32)
    missing = [sum(1 << v for v, row in enumerate(table) if row[c] is None) for c in colors]
    moves = [set_map([1 << (row[c] or 0) for row in table]) for c in colors]
    images, number = [(1 << size) - 1], {(1 << size) - 1: 0}
    came_from = [(0, 0, 0)]  # For each image: the one before it, the color, and the word's length.
    waiting = [(0, 0)]
    while waiting:
        _, index = heappop(waiting)
        states, length = images[index], came_from[index][2]
        if reached:
            reached[0] = length
        if states.bit_count() == 1 and goal in (None, states.bit_length() - 1):
            word = []
            while index:
                index, color, _ = came_from[index]
                word.append(color)
            return Bounds(word[::-1], length if by_length else 0)
        known = len(images)
        for color in colors:
            if not states & missing[color] and (after := moves[color](states)) not in number:
                number[after] = len(images)
                heappush(waiting, (length + 1 if by_length else after.bit_count(), len(images)))
                images.append(after)
                came_from.append((index, color, length + 1))
        budget.spend(2 * (len(images) - known))
    following = [
        [0 if states & missing[color] else number[moves[color](states)] for color in colors]
        for states in images
    ]
    return {"sets": [list(members(states)) for states in images], "following": following}
