"""From labelled edges to a transition table, and how two graphs differ."""

from collections import Counter
from collections.abc import Sequence

Rows = list[list[int]]

NO_COLOR = -1


class NotAColoring(Exception):
    """`vertex` has `count` edges of `color`, which is NO_COLOR for edges without one."""

    def __init__(self, vertex: int, color: int, count: int) -> None:
        super().__init__(f"vertex {vertex} has {count} edges of color {color}")
        self.vertex, self.color, self.count = vertex, color, count


def table_of(rows: Rows, colors: int, labels: Sequence[Sequence[int]] | None = None) -> Rows:
    """The table in which the edge `rows[v][i]` has color `labels[v][i]`, or `i` without labels."""
    wanted = list(range(max(colors, 1)))
    if labels is None:
        if set(map(len, rows)) == {len(wanted)}:
            return rows
        labels = [range(len(row)) for row in rows]
    table = []
    for vertex, (row, found) in enumerate(zip(rows, labels, strict=True)):
        if sorted(found) != wanted:
            count = Counter(found)
            wrong = [c for c in count if count[c] > 1 or not 0 <= c < len(wanted)]
            color = (wrong or [c for c in wanted if not count[c]])[0]
            raise NotAColoring(vertex, color, count[color])
        table.append([target for _, target in sorted(zip(found, row, strict=True))])
    return table


def edge_difference(
    graph: Rows, answer: Rows, padded: bool, waiting: bool = False
) -> tuple[int, int, int] | None:
    """An edge `(source, target, surplus)` that the answer has more or less often than the graph.

    If `padded`, the answer may repeat an edge of the graph, and if `waiting`, it may add loops.
    """
    for source, (expected, found) in enumerate(zip(graph, answer, strict=True)):
        if expected != found and sorted(expected) != sorted(found):
            has, needs = Counter(found), Counter(expected)
            for target in needs | has:
                surplus = has[target] - needs[target]
                allowed = (padded and needs[target]) or (waiting and target == source)
                if surplus < 0 or (surplus > 0 and not allowed):
                    return source, target, surplus
    return None
