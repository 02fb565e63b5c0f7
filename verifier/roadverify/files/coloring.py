"""From labelled edges to a transition table."""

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
