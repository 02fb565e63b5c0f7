"""Run the query within a time limit, and decode z3's model."""

from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from itertools import islice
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
    result = _check(solver, deadline)
    if result == z3.unsat:
        return None
    if result != z3.sat:
        raise Undecided(f"z3 gave up: {solver.reason_unknown()}")
    model = solver.model()

    def target(vertex: int, color: int) -> int:
        holds = [z3.Bool(color_variable(vertex, e, color), context) for e in range(len(rows[0]))]
        return rows[vertex][[z3.is_true(model.eval(x, True)) for x in holds].index(True)]

    return [[target(v, color) for color in range(len(rows[0]))] for v in range(len(rows))]


def _check(solver: z3.Solver, deadline: float) -> z3.CheckSatResult:
    """Python hears no signal during a call of z3. So that has a thread, and this one waits."""
    solver.set("ctrl_c", False)
    with ThreadPoolExecutor(1) as thread:
        check = thread.submit(solver.check)
        try:
            while not wait([check], _WATCH_SECONDS).done:
                if monotonic() > deadline:
                    raise TimeoutError
        finally:
            while not check.done():
                solver.ctx.interrupt()
                wait([check], _WATCH_SECONDS)
        result: z3.CheckSatResult = check.result()
        return result
