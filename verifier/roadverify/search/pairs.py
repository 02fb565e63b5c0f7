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

Maps = Sequence[Sequence[int]]
Pair = tuple[int, int]
Sources = list[list[list[int]]]
"""`sources[c][v]` lists the states that color `c` leads to `v`."""
Scores = Sequence[list[int] | memoryview]
"""With d colors, `scores[p][q]` is `d * length + color` if a word of that length, which starts with
that color, merges `p` and `q`. It is NEVER if no word does: the pair is then a *deadlock*."""

NEVER = 2**32 - 1


def search_pairs(maps: Maps) -> Scores:
    """The scores of all pairs of states. `maps[c][v]` is where color `c` leads from `v`."""
    states = range(len(maps[0]))
    scores = [[0 if p == q else NEVER for q in states] for p in states]
    queue = deque((state, state) for state in states)
    visit_pairs(len(states) ** 2, queue, sources_of(maps), scores)
    return scores


def visit_pairs(count: int, queue: deque[Pair], sources: Sources, scores: Scores) -> None:
    """Take up to `count` pairs from the queue, and add the new pairs that lead to them."""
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
    sources: Sources = [[[] for _ in step] for step in maps]
    for step, into in zip(maps, sources, strict=True):
        for state, target in enumerate(step):
            into[target].append(state)
    return sources


def synchronizes(maps: Maps) -> bool:
    """Whether no pair is a deadlock."""
    return not any(NEVER in row for row in search_pairs(maps))
