"""Test your own solver from pytest: on one graph, or on all the cases of `roadverify program`."""

import os
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, Self

from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Format, Question
from roadverify.conformance.runner.function import Function, ProgramFailed, as_answer, has_a_timer
from roadverify.conformance.runner.going_on import GoingOn
from roadverify.conformance.runner.harness import Conversation
from roadverify.conformance.runner.process import Misbehaved
from roadverify.conformance.runner.protocol import Protocol
from roadverify.conformance.runner.reports import as_text, described, example_line
from roadverify.conformance.runner.running import run_cases
from roadverify.defaults import STARTUP_SECONDS
from roadverify.errors import InputError, Undecided, require_seconds
from roadverify.files import Rows, graph_document
from roadverify.flags import with_strict_switches

__all__ = ["Program", "assert_conforms", "assert_right", "assert_solves"]

# This is just past the boundary 1,024. Without a timer, a larger case could take hours.
_LARGEST_WITHOUT_A_TIMER = 1100

_GREETING = Question([[0, 1], [0, 0]])
"""A graph that every solver takes. A program is asked it at its start, only to wait for it."""


def assert_right(solver: Callable[[Rows], object], rows: Sequence[Sequence[int]]) -> None:
    """Raise `AssertionError` unless `solver` answers this one graph rightly.

    `solver` gets a copy of the rows, and returns what `assert_solves` asks for. An exception of
    its own passes through. Nothing slow runs here, so this suits a test under `@given`.

    >>> assert_right(lambda rows: None, [[1, 1], [0, 0]])
    >>> assert_right(lambda rows: rows, [[0, 1], [1, 0]])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: wrong-answer (not-synchronizing) on a graph of 2 vertices that can be...
    """
    __tracebackhide__ = True
    asked = _question(rows)
    try:
        answer = solver([row.copy() for row in asked.rows])
    except Exception as error:
        error.add_note(example_line(asked.rows))
        raise
    if failure := ROLES["solver"].failure(asked, as_answer("solver", answer)):
        text = as_text(described(failure, "solver"))
        raise AssertionError(f"{text}\n{example_line(asked.rows)}")


class Program:
    """A solver in any language, which keeps running and is called like a function.

    It speaks as `roadverify program` expects, in this `format`, and has `timeout` seconds for each
    answer. A call returns the answer as a dict. If there is none, it raises `AssertionError`, and
    the program is started again. It also raises that if the program dies at the end of the block.

    >>> import sys
    >>> code = "for line in open(0): print('none', flush=True)"
    >>> with Program([sys.executable, "-c", code], format="text") as solver:
    ...     solver([[1, 1], [0, 0]])
    {'impossible': True}
    """

    def __init__(
        self,
        command: Sequence[str | os.PathLike[str]],
        format: Format = "json",
        timeout: float = 10,
    ) -> None:
        if isinstance(command, str | os.PathLike) or not command:
            raise InputError("command must be a list of words, such as ['./solver', '--rounds']")
        if format not in ("json", "text"):
            raise InputError(f"format must be 'json' or 'text', not {format!r}")
        if not timeout > 0:
            raise InputError(f"timeout must be a number of seconds above 0, not {timeout!r}")
        words = [os.fspath(word) for word in command]
        protocol = Protocol("solver", format)
        self._program = Conversation(words, protocol, False, timeout, STARTUP_SECONDS)
        weakref.finalize(self, self._program.stop)

    def __enter__(self) -> Self:
        self._start()
        return self

    def __exit__(self, *details: object) -> None:
        __tracebackhide__ = True
        try:
            self._program.finish()
        except Misbehaved as fault:
            raise AssertionError("\n".join([f"crash: {fault.message}", *fault.stderr])) from None

    def __call__(self, rows: Sequence[Sequence[int]]) -> Any:
        __tracebackhide__ = True
        asked = _question(rows)
        try:
            return self._program.ask(asked)
        except Misbehaved as fault:
            failure = fault.as_failure(asked)
        if self._program.slowest:
            self._start()
        raise ProgramFailed(as_text(described(failure, "solver")), failure)

    def _start(self) -> None:
        """Wait for the start now, so that it does not count against the deadline of an example."""
        with suppress(Misbehaved):
            self._program.ask(_GREETING)


@with_strict_switches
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
    strict: bool = False,
    only: str | None = None,
    seconds: float | None = None,
) -> None:
    """Raise `AssertionError`, with a shrunk graph, unless `solver` answers every case rightly.

    `solver` receives rows of successors. It returns anything that `roadverify.check` takes, or None
    to say that no coloring synchronizes. If it returns a dict with "rounds", they are checked too.
    The cases and options are those of `roadverify program`. A large case is interrupted after
    `timeout` seconds, and then this raises `Undecided`. With `strict`, it is a failure. After the
    usual cases, it goes on with new ones for so many `seconds`.

    >>> assert_solves(lambda rows: rows, max_n=1)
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
        strict=strict,
        only=only,
        seconds=seconds,
    )


@with_strict_switches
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
    strict: bool = False,
    only: str | None = None,
    seconds: float | None = None,
) -> None:
    """Do what `assert_solves` does, for any role.

    `function` receives the rows, in the role "quotient" also the pair, and in the role "lift" also
    the classes and the quotient. It returns the answer as a dict, or just its value: a table, a
    table and a pair, the classes, a word or None, a bool.

    >>> assert_conforms(lambda rows: True, "checker", max_n=1)
    """
    __tracebackhide__ = True
    if role not in ROLES:
        raise ValueError(f"role must be one of {', '.join(ROLES)}, not {role!r}")
    require_seconds("timeout", timeout)
    if not has_a_timer():
        max_n = max_n or _LARGEST_WITHOUT_A_TIMER
    scope = Scope(agw_only, degree, max_n, role, max_degree)
    cases = cases_for(scope, seed, quick, thorough, only)
    tested = Function(function, role, timeout, strict)
    new_cases = GoingOn(tested, scope, seed, only, timeout, seconds or 0)
    run = run_cases(tested, chain(cases, new_cases), scope, strict)
    if run.failed:
        case, failure = run.failed[0]
        text = as_text(described(failure, role, case))
        example = "" if scope.needs_a_pair else f"\n{example_line(failure.question.rows)}"
        raise AssertionError(f"{text}, at the seed {seed}{example}") from failure.error
    if run.unjudged:
        raise Undecided(run.why_undecided())


def _question(rows: Sequence[Sequence[int]]) -> Question:
    """The rows are checked and copied, so that nothing which the solver does can change them."""
    return Question(graph_document({"successors": rows}).even_rows())
