"""Give all vertices one out-degree, by repeating edges or by adding loops."""

from collections import Counter
from itertools import cycle, islice

from roadcolor.errors import InvalidGraph
from roadverify.files import Document, Rows, require_size
from roadverify.text import some

_VERTICES_NAMED = 8


def with_equal_degrees(rows: Rows, document: Document, pad: bool, wait: bool) -> Rows:
    """Require one out-degree d >= 1, or reach it: `pad` repeats edges, and `wait` adds loops.

    With both, only a vertex without an edge gets a loop.
    """

    def name(vertex: int) -> str:
        names = document.keys or document.vertices
        return f"vertex {names[vertex] if names else vertex!r}"

    degrees = Counter(map(len, rows))
    degree = max(*degrees, 1)
    if list(degrees) == [degree]:
        return rows
    if 0 in degrees and not wait:
        stuck = some((name(v) for v, row in enumerate(rows) if not row), _VERTICES_NAMED)
        raise InvalidGraph(
            f"no edge leaves {stuck}; every vertex needs at least one, which --wait adds"
        )
    if pad or wait:
        require_size(len(rows), len(rows) * degree)
        if pad:
            return [list(islice(cycle(row or [v]), degree)) for v, row in enumerate(rows)]
        return [row + [v] * (degree - len(row)) for v, row in enumerate(rows)]
    usual = max(degrees, key=lambda degree: (degrees[degree], degree))
    odd = (f"{name(v)} has {len(row)}" for v, row in enumerate(rows) if len(row) != usual)
    example = name(next(v for v, row in enumerate(rows) if len(row) == usual))
    raise InvalidGraph(
        f"out-degrees differ: {example} has {usual} outgoing edges, but "
        f"{some(odd, _VERTICES_NAMED)}; --pad (in Python, pad=True) evens them by repeating "
        "edges, and --wait by adding loops"
    )
