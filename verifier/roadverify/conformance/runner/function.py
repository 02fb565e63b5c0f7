"""A Python function in the place of a program."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from time import monotonic
from traceback import format_exception_only
from types import FrameType
from typing import Any

from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Failure, Question
from roadverify.conformance.runner.shrinking import shrink


class ProgramFailed(AssertionError):
    """A `Program` gave no single answer. `failure` says what it did."""

    def __init__(self, message: str, failure: Failure) -> None:
        super().__init__(message)
        self.failure = failure


@dataclass
class Function:
    """Only a large case is interrupted after `seconds`, unless the test is `strict`."""

    function: Callable[..., object]
    role: str
    seconds: float
    strict: bool
    took: float | None = None

    def attempt(self, asked: Question) -> Failure | None:
        """Call the function on a copy of the question, and judge what it returns."""
        arguments: list[object] = [list(map(list, asked.rows))]
        if asked.pair:
            arguments.append(asked.pair)
        if asked.lifting:
            arguments += [list(asked.lifting.classes), list(map(list, asked.lifting.quotient))]
        is_timed = self.strict or ROLES[self.role].is_large(asked.rows)
        started = monotonic()
        try:
            with _time_limit(self.seconds if is_timed else None):
                value = self.function(*arguments)
        except _TimeIsUp:
            return Failure("hang", asked, f"The function did not return within {self.seconds} s.")
        except ProgramFailed as error:
            return error.failure
        except Exception as error:
            message = "".join(format_exception_only(error)).strip()
            return Failure("crash", asked, message, error=error)
        finally:
            self.took = monotonic() - started
        return ROLES[self.role].failure(asked, as_answer(self.role, value))

    def finish(self) -> Failure | None:
        """A function has no end at which it could fail."""
        return None

    def studied(self, failure: Failure, scope: Scope, known: list[Question]) -> Failure:
        """The failure on a question that is as small as can be found."""
        return shrink(failure, self.attempt, scope)


def as_answer(role: str, value: Any) -> Any:
    """What a function returns, in the form in which a program would say it."""
    keys = ROLES[role].keys
    if role == "solver" and isinstance(value, list):
        return {"transitions": value}
    if not keys:
        return value
    if isinstance(value, Mapping):
        return {key: value.get(key, "missing") for key in keys}
    if len(keys) == 1:
        return {keys[0]: getattr(value, keys[0], value)}
    if isinstance(value, tuple | list) and len(value) == len(keys):
        return dict(zip(keys, value, strict=True))
    return dict.fromkeys(keys)


class _TimeIsUp(BaseException):
    """It passes through the handlers of the function under test."""


def has_a_timer() -> bool:
    """Whether a function can be interrupted here."""
    return threading.current_thread() is threading.main_thread()


@contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    """Interrupt the block by a signal, which a thread sends. Any other such signal is passed on."""
    if seconds is None or not has_a_timer():
        yield
        return
    has_rung = is_over = False

    def ring() -> None:
        nonlocal has_rung
        has_rung = True
        _wake_the_main_thread()

    def hear(number: int, frame: FrameType | None) -> None:
        if has_rung and not is_over:
            raise _TimeIsUp
        if not has_rung and callable(earlier):
            earlier(number, frame)

    earlier = signal.signal(_ALARM, hear)
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), ring)
    try:
        timer.start()
        yield
    finally:
        is_over = True
        timer.cancel()
        timer.join()
        signal.signal(_ALARM, earlier)


if sys.platform == "win32":
    _ALARM = signal.SIGINT  # It is the only signal that ends a sleep there.

    def _wake_the_main_thread() -> None:
        signal.raise_signal(_ALARM)

else:
    _ALARM = signal.SIGALRM

    def _wake_the_main_thread() -> None:
        signal.pthread_kill(threading.main_thread().ident or 0, _ALARM)
