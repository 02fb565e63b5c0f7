"""Text for people. Users' names reach the terminal as plain text, never as markup."""

import json
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from time import monotonic
from typing import TYPE_CHECKING

from roadverify.errors import InputError
from roadverify.stages import listening
from roadverify.text import printable

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

STYLES = {0: "bold green", 1: "bold red", 2: "bold red", 3: "bold yellow"}  # By exit code.

# A bar for quicker work would only flicker.
_QUIET_SECONDS = 1.0
_SILENT_SECONDS = 5.0


@cache
def console(stderr: bool = False) -> "Console":
    """rich's console for standard output, or for standard error."""
    from rich.console import Console

    class Plain(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError  # rich would exit 1, which is a verdict.

    # rich takes any pipe on Windows for an old console, which it draws on otherwise.
    is_a_terminal = (sys.stderr if stderr else sys.stdout).isatty()
    return Plain(
        stderr=stderr,
        highlight=False,
        markup=False,
        emoji=False,
        soft_wrap=True,
        legacy_windows=None if is_a_terminal else False,
    )


def safe_text(*pieces: str | tuple[str, str]) -> "Text":
    """Pieces of text, each with an optional style, with nothing in them that a terminal obeys."""
    from rich.text import Text

    encoding = console().encoding
    text = Text()
    for piece in pieces:
        words, style = (piece, "") if isinstance(piece, str) else piece
        text.append(printable(words).encode(encoding, "backslashreplace").decode(encoding), style)
    return text


def line(*pieces: str | tuple[str, str]) -> None:
    console().print(safe_text(*pieces))


def tell(about: str, notes: Iterable[str]) -> None:
    """Print notes about a file on standard error.

    If that fails, the work goes on and its files are saved. The stream fails again when the
    command ends, and that decides the exit code.
    """
    for note in notes:
        with suppress(OSError):
            print(printable(f"{about}: {note}"), file=sys.stderr)


@contextmanager
def about(name: str, notes: Iterable[str] = ()) -> Iterator[None]:
    """Print the notes on a file, and put its name before any error in what is done with it."""
    tell(name, notes)
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def print_json(value: object) -> None:
    print(json.dumps(value), flush=True)


class _Log:
    """Where there is no terminal, a line every few seconds says what a long search does."""

    def __init__(self, task: str) -> None:
        self._task, self._last = task, monotonic()

    def hear(self, stage: str) -> None:
        if stage and monotonic() > self._last + _SILENT_SECONDS:
            self._last = monotonic()
            tell(self._task, [stage])


@contextmanager
def progress(task: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """Show a bar on a terminal once the work has taken a second. Yields a way to count a step."""
    if not sys.stderr.isatty():
        with listening(_Log(task).hear if total is None else lambda stage: None):
            yield lambda: None
        return
    from threading import Timer

    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = [TextColumn("{task.description}", markup=False), BarColumn()]
    columns += [MofNCompleteColumn(), TimeElapsedColumn()] if total else [TimeElapsedColumn()]
    # A stream of its own, because the DOT reader redirects descriptor 2 while Graphviz runs.
    with open(os.dup(2), "w", encoding=sys.stderr.encoding, errors="replace") as terminal:
        screen = Console(file=terminal)
        bar = Progress(*columns, console=screen, transient=True, redirect_stdout=False)
        identifier = bar.add_task(printable(task), total=total)

        def show() -> None:
            # A signal that a drawing thread took would not wake the main one from a read.
            if sys.platform != "win32":
                stopping = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
                signal.pthread_sigmask(signal.SIG_BLOCK, stopping)
            bar.start()

        @lru_cache(1)  # Only a new stage is drawn.
        def describe(stage: str) -> None:
            bar.update(identifier, description=printable(f"{task}: {stage}"))

        delay = Timer(_QUIET_SECONDS, show)
        delay.start()
        try:
            with listening(describe):
                yield lambda: bar.advance(identifier)
        finally:
            delay.cancel()
            delay.join()
            bar.live.stop()
