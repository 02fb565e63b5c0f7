"""An option is a flag in a command, and a keyword in Python. Messages name it in either way."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from inspect import signature
from typing import ParamSpec, TypeVar

from roadverify.errors import InputError
from roadverify.text import for_the_shell

P = ParamSpec("P")
R = TypeVar("R")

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


def require_switch(name: str, value: object) -> None:
    """Refuse what is only true or false by Python's leniency, such as a list or "no"."""
    is_of_numpy = getattr(value, "dtype", None) == "bool" and getattr(value, "ndim", None) == 0
    if not (isinstance(value, bool) or is_of_numpy):
        raise InputError(f"{name} is a switch, so it takes True or False, not {value!r:.60}")


def with_strict_switches(function: Callable[P, R]) -> Callable[P, R]:
    """Make each parameter whose default is a bool take only a bool."""
    parameters = signature(function).parameters
    switches = {name for name in parameters if isinstance(parameters[name].default, bool)}

    @wraps(function)
    def checked(*arguments: P.args, **keywords: P.kwargs) -> R:
        __tracebackhide__ = True
        for name, value in (*zip(parameters, arguments, strict=False), *keywords.items()):
            if name in switches:
                require_switch(name, value)
        return function(*arguments, **keywords)

    return checked
