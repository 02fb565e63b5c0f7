"""Test a Python function as `roadverify program` tests a program, in one line of a pytest file."""

import reprlib
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from time import monotonic
from traceback import format_exception_only
from typing import Any

from roadverify.conformance.cases import Scope, cases_for
from roadverify.conformance.outcomes import Failure, Question
from roadverify.conformance.roles import ROLES
from roadverify.conformance.running import run_cases
from roadverify.conformance.shrinking import shrink
from roadverify.files import Rows

_LARGEST_WITHOUT_A_TIMER = 1100


def assert_solves(
    solver: Callable[[Rows], object],
    *,
    agw_only: bool = False,
    degree: int | None = None,
    max_n: int | None = None,
    seed: int = 0,
    quick: bool = False,
    thorough: bool = False,
    max_degree: int | None = None,
    timeout: float = 10,
) -> None:
    """Raise `AssertionError`, with a shrunk graph, unless `solver` answers every case rightly.

    `solver` receives rows of successors. It returns anything that `roadverify.check` takes, or None
    to say that no coloring synchronizes. If it returns a dict with "rounds", they are checked too.
    The cases and options are those of `roadverify program`. A large case is interrupted after
    `timeout` seconds, which ends its axis.
    """
    __tracebackhide__ = True
    assert_conforms(
        solver,
        "solver",
        agw_only=agw_only,
        degree=degree,
        max_n=max_n,
        seed=seed,
        quick=quick,
        thorough=thorough,
        max_degree=max_degree,
        timeout=timeout,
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
    thorough: bool = False,
    max_degree: int | None = None,
    timeout: float = 10,
) -> None:
    """The same for any role.

    `function` receives the rows, in the role "quotient" also the pair, and in the role "lift" also
    the classes and the quotient. It returns the answer as a dict, or just its value: a table, a
    table and a pair, the classes, a word or None, a bool.
    """
    __tracebackhide__ = True
    if role not in ROLES:
        raise ValueError(f"role must be one of {', '.join(ROLES)}, not {role!r}")
    if not _has_a_timer():
        max_n = max_n or _LARGEST_WITHOUT_A_TIMER
    scope = Scope(agw_only, degree, max_n, role, max_degree)
    cases = cases_for(scope, seed, quick, thorough)
    for case, failure in run_cases(_Function(function, role, timeout), cases, scope).failed:
        rows, extras = failure.question.rows, failure.question.extras().items()
        given = "".join(f" with the {key} {value}" for key, value in extras)
        shown = str if len(rows) * len(rows[0]) <= 1000 else reprlib.repr
        raise AssertionError(
            f"{failure.verdict} on the graph {shown(rows)}{given}\n"
            f"answer: {shown(failure.answer)}\n{failure.message}\n"
            f"found by: {case.name} ({case.exposes or 'any mistake'}), seed {seed}"
        )


@dataclass
class _Function:
    function: Callable[..., object]
    role: str
    seconds: float
    took: float | None = None

    def attempt(self, asked: Question) -> Failure | None:
        arguments: list[object] = [
            list(map(list, asked.rows)),
            *([asked.pair] if asked.pair else []),
        ]
        if asked.lifting:
            arguments += [list(asked.lifting.classes), list(map(list, asked.lifting.quotient))]
        try:
            with _time_limit(self.seconds if ROLES[self.role].is_large(asked.rows) else None):
                answer = self.function(*arguments)
        except _TimeIsUp:
            return Failure("hang", asked, f"The function did not return within {self.seconds} s.")
        except Exception as error:
            return Failure("crash", asked, "".join(format_exception_only(error)).strip())
        return ROLES[self.role].failure(asked, _as_answer(self.role, answer))

    def restart(self) -> None:
        """A function has no process to start again."""

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        return shrink(failure, self.attempt, scope)


class _TimeIsUp(BaseException):
    """It passes through the handlers of the function under test."""


def _has_a_timer() -> bool:
    return hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()


@contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    """Interrupt the block by an alarm. An alarm of the caller's own is put back afterwards."""
    if seconds is None or not _has_a_timer():
        yield
        return

    def ring(number: int, frame: object) -> None:
        raise _TimeIsUp

    handler, started = signal.signal(signal.SIGALRM, ring), monotonic()
    left, interval = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if left:
            signal.setitimer(signal.ITIMER_REAL, max(left - monotonic() + started, 1e-3), interval)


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
