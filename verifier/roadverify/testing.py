"""Test a Python function as `roadverify program` tests a program, in one line of a pytest file."""

from collections.abc import Callable, Mapping
from traceback import format_exception_only
from typing import Any

from roadverify.conformance.cases import Scope, cases_for
from roadverify.conformance.outcomes import Failure, Question
from roadverify.conformance.roles import ROLES
from roadverify.conformance.shrinking import shrink
from roadverify.files import Rows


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
    to say that no coloring synchronizes. If it returns a dict with "rounds", they are checked too.
    The cases and options are those of `roadverify program`.
    """
    __tracebackhide__ = True
    assert_conforms(
        solver, "solver", agw_only=agw_only, degree=degree, max_n=max_n, seed=seed, quick=quick
    )


def assert_conforms(
    function: Callable[..., object],
    role: str,
    *,
    agw_only: bool = False,
    degree: int | None = None,
    max_n: int | None = None,
    seed: int = 0,
    quick: bool = False,
) -> None:
    """The same for any role.

    `function` receives the rows, and in the role "quotient" also the pair. It returns the answer
    as a dict, or just its value: a table, a table and a pair, the classes, a word or None, a bool.
    """
    __tracebackhide__ = True
    if role not in ROLES:
        raise ValueError(f"role must be one of {', '.join(ROLES)}, not {role!r}")
    scope = Scope(agw_only, degree, max_n, role)

    def attempt(asked: Question) -> Failure | None:
        rows = [row.copy() for row in asked.rows]
        try:
            answer = function(rows, asked.pair) if asked.pair else function(rows)
        except Exception as error:
            return Failure("crash", asked, "".join(format_exception_only(error)).strip())
        return ROLES[role].failure(asked, _as_answer(role, answer))

    for case in cases_for(scope, seed, quick):
        if failure := attempt(case.question):
            failure = shrink(failure, attempt, scope)
            rows, pair = failure.question
            raise AssertionError(
                f"{failure.verdict} on the graph {rows}{f' with the pair {pair}' if pair else ''}\n"
                f"answer: {failure.answer}\n{failure.message}\n"
                f"found by: {case.name} ({case.exposes or 'any mistake'}), seed {seed}"
            )


def _as_answer(role: str, value: Any) -> Any:
    keys = ROLES[role].keys
    if not keys:
        return {"impossible": True} if value is None and role == "solver" else value
    if isinstance(value, Mapping):
        return {key: value.get(key, "missing") for key in keys}
    if len(keys) == 1:
        return {keys[0]: getattr(value, keys[0], value)}
    parts = (
        value if isinstance(value, tuple | list) and len(value) == len(keys) else [None] * len(keys)
    )
    return dict(zip(keys, parts, strict=True))
