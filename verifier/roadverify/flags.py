"""How a message names an option: as a flag in a command, and as a keyword in Python."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from roadverify.text import for_the_shell

_IN_A_COMMAND = ContextVar("in a command", default=False)


@contextmanager
def in_a_command() -> Iterator[None]:
    """Within this block, messages name flags."""
    token = _IN_A_COMMAND.set(True)
    try:
        yield
    finally:
        _IN_A_COMMAND.reset(token)


def flag(name: str, value: str | int | None = None) -> str:
    """The option as its user would write it. The value True stands for a switch.

    >>> flag("--from", "csv"), flag("--two-way", True), flag("--goal")
    ("format='csv'", 'two_way=True', 'goal')
    >>> with in_a_command():
    ...     flag("--label-key", "street"), flag("--two-way", True)
    ('--label-key street', '--two-way')
    """
    if _IN_A_COMMAND.get():
        return name if value is None or value is True else f"{name} {for_the_shell([str(value)])}"
    keyword = "format" if name == "--from" else name.removeprefix("--").replace("-", "_")
    return keyword if value is None else f"{keyword}={value!r}"


def either(in_a_command: str, in_python: str) -> str:
    """The wording for this user, where the two do not differ by a flag alone."""
    return in_a_command if _IN_A_COMMAND.get() else in_python
