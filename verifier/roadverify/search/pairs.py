"""The search of the pair automaton, in plain Python.

An automaton synchronizes exactly if each pair of its states can be merged by some word. The pairs
are the states of the *pair automaton*, in which a color moves both states at once. A breadth-first
search backwards from the pairs of equal states reaches just those that can be merged. With n states
and d colors, it takes O(n²d) steps.

>>> synchronizes([[1, 2, 0], [1, 1, 2]])
True
>>> synchronizes([[1, 2, 0], [1, 0, 2]])
False
"""

from collections import deque
from collections.abc import Sequence

from roadverify.budget import Budget, Search

Maps = Sequence[Sequence[int]]
Pair = tuple[int, int]
Sources = list[list[list[int]]]
"""`sources[c][v]` lists the states that color `c` leads to `v`."""
Scores = Sequence[list[int] | memoryview]
"""With d colors, `scores[p][q]` is `d * length + color` if a word of that length, which starts with
that color, merges `p` and `q`. It is NEVER if no word does: the pair is then a *deadlock*."""

NEVER = 2**32 - 1
STEPS_PER_EDGE = 8

_PAIRS_PER_PIECE = 1000


def search_pairs(maps: Maps) -> Search[Scores]:
    """The scores of all pairs of states. `maps[c][v]` is where color `c` leads from `v`."""
    states = range(len(maps[0]))
    scores = [[0 if p == q else NEVER for q in states] for p in states]
    sources = sources_of(maps)
    queue = deque((state, state) for state in states)
    while queue:
        visited = visit_pairs(queue, sources, scores)
        yield STEPS_PER_EDGE * visited * len(maps)
    return scores


def visit_pairs(queue: deque[Pair], sources: Sources, scores: Scores) -> int:
    """Score the new pairs that lead to the next ones of the queue. Returns how many it took."""
    colors = len(sources)
    for visited in range(_PAIRS_PER_PIECE):
        if not queue:
            return visited
        p, q = queue.popleft()
        length = scores[p][q] // colors + 1
        for color, into in enumerate(sources):
            for s in into[p]:
                for t in into[q]:
                    if scores[s][t] == NEVER:
                        scores[s][t] = scores[t][s] = colors * length + color
                        queue.append((s, t))
    return _PAIRS_PER_PIECE


def sources_of(maps: Maps) -> Sources:
    """The automaton with its edges reversed."""
    sources: Sources = [[[] for _ in step] for step in maps]
    for step, into in zip(maps, sources, strict=True):
        for state, target in enumerate(step):
            into[target].append(state)
    return sources


def synchronizes(maps: Maps) -> bool:
    """Whether no pair is a deadlock."""
    return not any(NEVER in row for row in Budget().finish(search_pairs(maps)))
