"""Test a solver that is a Python function, in one line of a pytest file."""

from collections.abc import Callable
from traceback import format_exception_only

from roadverify.conformance.cases import Scope, solver_cases
from roadverify.conformance.outcomes import Failure, judge_solution
from roadverify.conformance.shrinking import shrink
from roadverify.document import Rows


def assert_solves(
    solver: Callable[[Rows], object],
    *,
    agw_only: bool = False,
    degree: int | None = None,
    max_n: int | None = None,
    seed: int = 0,
    quick: bool = False,
) -> None:
    """Raise `AssertionError`, with a shrunk graph, unless `solver` answers every case rightly.

    `solver` receives rows of successors. It returns anything that `roadverify.check` takes, or None
    to say that no coloring synchronizes. The cases and options are those of `roadverify program`.
    """
    __tracebackhide__ = True
    scope = Scope(agw_only, degree, max_n)

    def attempt(rows: Rows) -> Failure | None:
        try:
            answer = solver([row.copy() for row in rows])
        except Exception as error:
            return Failure("crash", rows, "".join(format_exception_only(error)).strip())
        return judge_solution(rows, {"impossible": True} if answer is None else answer)

    for case in solver_cases(scope, seed, quick):
        if failure := attempt(case.rows):
            failure = shrink(failure, attempt, scope)
            raise AssertionError(
                f"{failure.verdict} on the graph {failure.graph}\n"
                f"answer: {failure.answer}\n{failure.message}\n"
                f"found by: {case.name} ({case.exposes}), seed {seed}"
            )
