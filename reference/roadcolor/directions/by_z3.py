"""Ask z3 whether some coloring has a word of a given length."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from roadcolor.directions.question import Directions, Question
from roadcolor.directions.small import Spent
from roadcolor.rounds import Rows

_MOST_CLAUSES = 2 * 10**6


def of_length(question: Question, length: int, seconds: float) -> Directions | None:
    """Directions of just this length, if there are any. Raises `Spent` if z3 does not decide."""
    import z3

    rows: Rows = question.table.tolist()
    if seconds <= 0 or length * len(rows) * len(rows[0]) ** 2 > _MOST_CLAUSES:
        raise Spent
    solver = z3.SolverFor("QF_FD", ctx=z3.Context())
    solver.set(timeout=min(int(1000 * seconds) + 1, 2**31), ctrl_c=False)
    solver.from_string("\n".join(_script(question, rows, length)))
    if (result := solver.check()) == z3.unknown:
        raise Spent
    if result == z3.unsat:
        return None
    model, table, word = solver.model(), question.table.copy(), [0] * length
    for name in (each.name() for each in model.decls() if z3.is_true(model[each])):
        match name.split("_"):
            case "edge", vertex, color, target:
                table[int(vertex), int(color)] = int(target)
            case "letter", step, color:
                word[int(step)] = int(color)
    return Directions(table, word)


def _script(question: Question, rows: Rows, length: int) -> Iterator[str]:
    """The variables say where each color leads, which letters there are, and where tokens are."""
    colors = range(len(rows[0]))
    # A token can only be where a walk of just the remaining length leads to an end.
    possible: list[Any] = [np.isin(np.arange(len(rows)), question.ends)]
    for _ in range(length):
        possible.insert(0, possible[0][question.table].any(axis=1))
    if not possible[0].all():
        yield "(assert false)"
        return
    for v, row in enumerate(rows):
        edges = Counter(row)
        yield from (f"(declare-const edge_{v}_{c}_{t} Bool)" for c in colors for t in edges)
        yield from (_exactly(1, [f"edge_{v}_{c}_{t}" for t in edges]) for c in colors)
        yield from (_exactly(k, [f"edge_{v}_{c}_{t}" for c in colors]) for t, k in edges.items())
    for step, inside in enumerate(possible):
        yield from (f"(declare-const at_{step}_{v} Bool)" for v in np.flatnonzero(inside))
    yield from (f"(assert at_0_{v})" for v in range(len(rows)))
    yield _exactly(1, [f"at_{length}_{v}" for v in question.ends])
    for step in range(length):
        yield from (f"(declare-const letter_{step}_{c} Bool)" for c in colors)
        yield _exactly(1, [f"letter_{step}_{c}" for c in colors])
        for v in np.flatnonzero(possible[step]).tolist():
            for t in dict.fromkeys(rows[v]):
                after = f"at_{step + 1}_{t}" if possible[step + 1][t] else "false"
                for c in colors:
                    moves = f"(and at_{step}_{v} letter_{step}_{c} edge_{v}_{c}_{t})"
                    yield f"(assert (=> {moves} {after}))"
    yield "(assert letter_0_0)" * bool(length)


def _exactly(count: int, names: list[str]) -> str:
    return f"(assert ((_ pbeq {count}{' 1' * len(names)}) {' '.join(names)}))"
