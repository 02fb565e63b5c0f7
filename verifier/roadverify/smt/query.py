"""Run the query within a time limit, and decode z3's model."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from threading import Event, Thread
from time import monotonic
from typing import Literal

import z3

from roadverify.errors import Undecided
from roadverify.smt.encoding import Rows, color_variable, encode, steps_needed, term_count

# z3 holds the whole query in memory, and a larger one would take gigabytes.
MAX_TERMS = 6_000_000

# z3 reads the query in pieces, so that its text is never held whole.
_LINES_AT_ONCE = 5000
_WATCH_SECONDS = 0.05


@dataclass(frozen=True)
class Answer:
    """`transitions` is z3's coloring on "sat"; `limit` says what stopped it on "unknown"."""

    result: Literal["sat", "unsat", "unknown"]
    transitions: list[list[int]] | None = None
    limit: str | None = None


def require_small(rows: Rows) -> None:
    """Raise `Undecided` if the query would be too large to build."""
    if (terms := term_count(len(rows), len(rows[0]))) > MAX_TERMS:
        raise Undecided(
            f"the query would have about {terms:,} terms, and the limit is {MAX_TERMS:,} "
            "(about 49 vertices of out-degree 2); `roadcolor solve` and `verify` take any size"
        )


def ask(rows: Rows, seconds: float) -> Answer:
    """Whether some coloring synchronizes. Short words are tried first, since they often do."""
    deadline = monotonic() + seconds
    needed = steps_needed(len(rows))
    try:
        require_small(rows)
        for steps in sorted({min(len(rows), needed), needed}):
            if (transitions := _solve(rows, steps, deadline)) is not None:
                return Answer("sat", transitions)
    except TimeoutError:
        return Answer("unknown", limit=f"the time limit of {seconds:g} s was met")
    except Undecided as limit:
        return Answer("unknown", limit=str(limit))
    return Answer("unsat")


def _solve(rows: Rows, steps: int, deadline: float) -> list[list[int]] | None:
    context = z3.Context()
    solver = z3.SolverFor("QF_FD", ctx=context)
    lines = encode(rows, steps)
    # z3 cannot be interrupted while it parses, so the text goes in by pieces.
    while piece := "\n".join(islice(lines, _LINES_AT_ONCE)):
        solver.from_string(piece)
        if monotonic() > deadline:
            raise TimeoutError
    with _interrupted_at(deadline, context):
        result = solver.check()
    if result == z3.unsat:
        return None
    if result != z3.sat:
        reason = solver.reason_unknown()
        if monotonic() > deadline:
            raise TimeoutError
        if "interrupt" in reason or "cancel" in reason:
            raise KeyboardInterrupt
        raise Undecided(f"z3 gave up: {reason}")
    model = solver.model()

    def target(vertex: int, color: int) -> int:
        holds = [z3.Bool(color_variable(vertex, e, color), context) for e in range(len(rows[0]))]
        return rows[vertex][[z3.is_true(model.eval(x, True)) for x in holds].index(True)]

    return [[target(v, color) for color in range(len(rows[0]))] for v in range(len(rows))]


@contextmanager
def _interrupted_at(deadline: float, context: z3.Context) -> Iterator[None]:
    """Under Wine, z3's own timer can hold back a result until its time is over."""
    is_done = Event()

    def watch() -> None:
        while not is_done.wait(_WATCH_SECONDS):
            if monotonic() > deadline:
                context.interrupt()

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        is_done.set()
        watcher.join()
