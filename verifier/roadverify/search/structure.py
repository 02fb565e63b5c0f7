"""Where the sinks are."""

from random import Random

from roadverify.kernel.evidence import Columns


def sources_by_target(size: int, *columns: tuple[int, ...]) -> list[list[int]]:
    """For each state, the states from which one of these colors leads to it."""
    sources: list[list[int]] = [[] for _ in range(size)]
    for column in columns:
        for state, target in enumerate(column):
            sources[target].append(state)
    return sources


def likely_anchor(columns: Columns) -> int:
    """The end of a short random walk, which is usually in a sink."""
    state = 0
    for column in Random(0).choices(columns, k=1000):
        state = column[state]
    return state


def sink_anchors(columns: Columns) -> list[int]:
    """One state of each sink: the states that start a backward search in both of two sweeps."""
    size = len(columns[0])
    sources = sources_by_target(size, *columns)
    starts = list(range(size))
    for _ in range(2):
        candidates, starts = starts[::-1], []
        unseen = [True] * size
        for start in filter(unseen.__getitem__, candidates):
            starts.append(start)
            unseen[start] = False
            stack = [start]
            while stack:
                for source in sources[stack.pop()]:
                    if unseen[source]:
                        unseen[source] = False
                        stack.append(source)
    return sorted(starts)
