"""The search of ../pairs.py, with one number for each pair, so that the table fits into an array.

>>> search_pairs([[1, 2, 0], [1, 1, 2]])
[[0, 3, 4], [3, 0, 6], [4, 6, 0]]
"""

from collections import deque
from collections.abc import Sequence

from roadverify.pairs import Pair

Maps = Sequence[Sequence[int]]
Sources = list[list[list[int]]]
"""`sources[c][v]` lists the states that color `c` leads to `v`."""
Scores = Sequence[list[int] | memoryview]
"""With d colors, `scores[p][q]` is `d * distance + first_letter` for a word that merges `p` and
`q`. That is the form which a certificate has. It is NEVER if the pair is a deadlock."""

NEVER = 2**32 - 1


def search_pairs(maps: Maps) -> Scores:
    """The scores of all pairs of states. `maps[c][v]` is where color `c` leads from `v`."""
    states = range(len(maps[0]))
    scores = [[0 if p == q else NEVER for q in states] for p in states]
    queue = deque((state, state) for state in states)
    visit_pairs(len(states) ** 2, queue, sources_of(maps), scores)
    return scores


def visit_pairs(count: int, queue: deque[Pair], sources: Sources, scores: Scores) -> None:
    """Go on with the search for up to `count` pairs of the queue."""
    colors = len(sources)
    for _ in range(count):
        if not queue:
            return
        p, q = queue.popleft()
        length = scores[p][q] // colors + 1
        for color, into in enumerate(sources):
            for s in into[p]:
                for t in into[q]:
                    if scores[s][t] == NEVER:
                        scores[s][t] = scores[t][s] = colors * length + color
                        queue.append((s, t))


def sources_of(maps: Maps) -> Sources:
    """The automaton with its edges reversed."""
    sources: Sources = [[[] for _ in color_map] for color_map in maps]
    for color_map, into in zip(maps, sources, strict=True):
        for state, target in enumerate(color_map):
            into[target].append(state)
    return sources


def synchronizes(maps: Maps) -> bool:
    """Whether no pair is a deadlock."""
    return not any(NEVER in row for row in search_pairs(maps))
