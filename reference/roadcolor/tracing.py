"""The tracer receives the steps of a run. The caller installs it, and nobody passes it on."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

Tracer = Callable[[Any], None]

_INSTALLED: ContextVar[tuple[Tracer | None, bool]] = ContextVar("tracer", default=(None, False))


@contextmanager
def tracing(tracer: Tracer | None, full: bool = False) -> Iterator[None]:
    """Within this block, and in this thread alone, the tracer gets each step.

    With `full`, the checks that visit all pairs of vertices run too.
    """
    token = _INSTALLED.set((tracer, full))
    try:
        yield
    finally:
        _INSTALLED.reset(token)


def trace(step: object) -> None:
    if tracer := _INSTALLED.get()[0]:
        tracer(step)


def full_checks() -> bool:
    """Whether the checks that visit all pairs of vertices are wanted."""
    return _INSTALLED.get()[1]
