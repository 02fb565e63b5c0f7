"""Make a failing graph smaller while the program still fails on it in the same way."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from time import monotonic

from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.questions import Failure, Question
from roadverify.files.document import Rows

# A person waits for the report, and most failures reach their smallest graph long before this.
SECONDS = 8.0

# On such a graph it is cheap enough to try every single change.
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

    def is_alike(found: Failure) -> bool:
        """A wrong step stays one, so that its diagnosis is not lost."""
        if failure.verdict == "wrong-step":
            return found.verdict == "wrong-step"
        return found.kind == failure.kind

    while True:
        for question in new_questions(failure.question.rows):
            found = attempt(question)
            if found and is_alike(found):
                failure = found
                break
        else:
            return failure


def shrink_sequence(
    failure: Failure, afresh: Callable[[Sequence[Question]], Failure | None], scope: Scope
) -> Failure:
    """Drop the earlier questions that the failure does not need, and shrink those that it does."""
    deadline = monotonic() + 2 * SECONDS

    def shorter(asked: list[Question]) -> Iterator[list[Question]]:
        kept = 1
        while kept < len(asked):
            yield asked[-kept:]
            yield [*asked[:kept], asked[-1]] if kept + 1 < len(asked) else asked[-1:]
            kept *= 2
        run = len(asked) // 2
        while run:
            yield from (asked[:i] + asked[i + run :] for i in range(0, len(asked) - run, run))
            run //= 2
        if failure.is_at_the_end and len(asked) > 1:  # Then the last one need not be the cause.
            yield asked[:-1]
        for i, question in enumerate(asked):
            for rows in filter(scope.admits, _smaller(question.rows)):
                yield from ([*asked[:i], other, *asked[i + 1 :]] for other in scope.questions(rows))

    while True:
        for questions in shorter([*failure.before, failure.question]):
            if monotonic() > deadline:
                return failure
            if found := afresh(questions):
                failure = found
                break
        else:
            return failure


def _smaller(rows: Rows) -> Iterator[Rows]:
    """Fewer vertices first, then fewer colors, then lower targets."""
    size, degree = len(rows), len(rows[0])
    run = size // 2
    while run:
        for start in range(size - run, -1, -run)[:_SMALL]:
            for color in sorted({*range(min(degree, 3)), degree - 1}):
                yield _bypassed(rows, range(start, start + run), color)
        run //= 2
    run = degree // 2
    while run:
        for start in range(0, degree - run + 1, run)[:_SMALL]:
            yield [row[:start] + row[start + run :] for row in rows]
        run //= 2
    if size <= _SMALL and degree <= _SMALL:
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
