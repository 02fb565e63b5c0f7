"""Lets a progress bar hear what a search is doing, without loading any search."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

LISTENER: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Callable[[str], None]) -> Iterator[None]:
    """In this block, the listener hears the name of the strategy after each piece of work."""
    token = LISTENER.set(listener)
    try:
        yield
    finally:
        LISTENER.reset(token)
