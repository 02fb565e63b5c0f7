"""Make a failing graph smaller while the program still fails on it in the same way."""

from collections.abc import Callable, Iterator
from itertools import product
from time import monotonic

from roadverify.conformance.cases import Scope
from roadverify.conformance.outcomes import Failure, Question
from roadverify.files.document import Rows

SECONDS = 8.0

_SMALL = 12


def shrink(
    failure: Failure, attempt: Callable[[Question], Failure | None], scope: Scope
) -> Failure:
    """Take the first smaller graph that fails too, until there is none or the time is up."""
    deadline = monotonic() + SECONDS
    tried = set()

    def new_questions(rows: Rows) -> Iterator[Question]:
        for smaller in _smaller(rows):
            if monotonic() > deadline:
                return
            if (key := hash(tuple(map(tuple, smaller)))) not in tried and scope.admits(smaller):
                tried.add(key)
                yield from scope.questions(smaller)

    def is_alike(found: Failure | None) -> bool:
        """A wrong step stays one, so that its diagnosis is not lost."""
        return bool(
            found
            and found.kind == failure.kind
            and (failure.verdict != "wrong-step" or found.verdict == "wrong-step")
        )

    while smaller := next(
        filter(is_alike, map(attempt, new_questions(failure.question.rows))), None
    ):
        failure = smaller
    return failure


def _smaller(rows: Rows) -> Iterator[Rows]:
    """Fewer vertices first, then fewer colors, then lower targets."""
    size, degree = len(rows), len(rows[0])
    run = size // 2
    while run:
        for start in range(size - run, -1, -run)[:_SMALL]:
            yield from (_bypassed(rows, range(start, start + run), c) for c in range(degree))
        run //= 2
    if degree > 1:
        yield from ([row[:c] + row[c + 1 :] for row in rows] for c in range(degree))
    if size <= _SMALL:
        for gone, kept in product(range(size), repeat=2):
            if gone != kept:
                yield _without(rows, {gone: kept})
        for vertex, color in product(range(size), range(degree)):
            for target in range(rows[vertex][color]):
                lower = [row.copy() for row in rows]
                lower[vertex][color] = target
                yield lower


def _bypassed(rows: Rows, gone: range, color: int) -> Rows:
    """Edges into the removed vertices go on along one color until they leave them."""
    fallback = gone.stop % len(rows)
    replacement: dict[int, int] = {}
    for vertex in gone:
        path: dict[int, None] = {}
        while vertex in gone and vertex not in replacement and vertex not in path:
            path[vertex] = None
            vertex = rows[vertex][color]
        end = replacement.get(vertex, fallback) if vertex in gone else vertex
        replacement |= dict.fromkeys(path, end)
    return _without(rows, replacement)


def _without(rows: Rows, replacement: dict[int, int]) -> Rows:
    kept = [vertex for vertex in range(len(rows)) if vertex not in replacement]
    number = {vertex: index for index, vertex in enumerate(kept)}
    return [[number[replacement.get(target, target)] for target in rows[v]] for v in kept]
