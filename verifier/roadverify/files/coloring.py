"""Is it a coloring at all, and of the right graph?"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from .evidence import Columns, Rejected, require

Rows = Sequence[Sequence[int]]

NO_COLOR = -1


class NotAColoring(Rejected):
    """`vertex` has `count` edges of `color`, which is NO_COLOR for edges without one."""

    def __init__(self, vertex: int, color: int, count: int) -> None:
        super().__init__(f"vertex {vertex} has {count} edges of color {color}")
        self.vertex, self.color, self.count = vertex, color, count


def columns_of(rows: Rows, colors: int, labels: Rows | None = None) -> Columns:
    """The automaton whose edge `rows[v][i]` has color `labels[v][i]`, or `i` without labels."""
    wanted = list(range(max(colors, 1)))
    if labels is None and set(map(len, rows)) != {len(wanted)}:
        labels = [range(len(row)) for row in rows]
    if labels is not None:
        ordered = []
        for vertex, (row, found) in enumerate(zip(rows, labels, strict=True)):
            if sorted(found) != wanted:
                count = Counter(found)
                wrong = [c for c in count if count[c] > 1 or not 0 <= c < len(wanted)]
                color = (wrong or [c for c in wanted if not count[c]])[0]
                raise NotAColoring(vertex, color, count[color])
            ordered.append([target for _, target in sorted(zip(found, row, strict=True))])
        rows = ordered
    targets = tuple(chain.from_iterable(rows))
    require(bool(targets), "there are no states")
    require(min(targets) >= 0 and max(targets) < len(rows), "an edge leads to no state")
    return tuple(targets[color :: len(wanted)] for color in wanted)


def edge_difference(graph: Rows, answer: Rows, padded: bool) -> tuple[int, int, int] | None:
    """An edge `(source, target, surplus)` that the answer has more or less often than the graph.

    If `padded`, the answer may repeat an edge of the graph.
    """
    for source, (expected, found) in enumerate(zip(graph, answer, strict=True)):
        if sorted(expected) != sorted(found):
            has, needs = Counter(found), Counter(expected)
            for target in needs | has:
                surplus = has[target] - needs[target]
                if surplus < 0 or (surplus > 0 and not (padded and needs[target])):
                    return source, target, surplus
    return None
