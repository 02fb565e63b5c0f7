"""Turn whatever happens in a command into an exit code. A crash must never look like a verdict.

Ctrl-C, SIGTERM and SIGHUP all stop a command in one way: they raise `KeyboardInterrupt`.
"""

import errno
import gc
import io
import mmap
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from math import inf
from time import monotonic
from typing import TextIO

from roadverify.defaults import OBJECTS_BETWEEN_COLLECTIONS
from roadverify.errors import InputError, Undecided, is_for_lack_of_memory
from roadverify.flags import in_a_command
from roadverify.text import printable

OUR_FAULT = 70  # This is EX_SOFTWARE of sysexits.h.

# OpenBLAS maps its code and its buffer as it loads, and both fit in this.
_ROOM_FOR_OPENBLAS = 100 * 2**20

_PACKAGES = {"z3": "z3-solver", "pysat": "python-sat"} | {
    name: name for name in ("click", "defusedxml", "jinja2", "numpy", "psutil", "rich", "scipy")
}

STOPPED = 128 + signal.SIGINT
"""The exit code of a stopped command. `Signals.exit_code` puts the real signal in its place."""

# `timeout` signals its child and then its group, and the second must not stop the saving.
_ECHO_SECONDS = 1.0


class _RoomFirst:
    """Each of two packages loads an OpenBLAS, which spins or exits 1 if its buffer does not fit.

    So the room is asked for first, and a refusal is an ordinary error.
    """

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name in ("numpy", "scipy.linalg"):
            mmap.mmap(-1, _ROOM_FOR_OPENBLAS, access=mmap.ACCESS_COPY).close()


def run(program: str, module: str, command: str) -> None:
    """Be the process of a command."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # We never use OpenBLAS, whose threads hang or exit 1 where memory is short. This leaves
    # `os.environ` as it is, and a program under test gets that.
    os.putenv("OPENBLAS_NUM_THREADS", "1")
    sys.meta_path.insert(0, _RoomFirst())
    SIGNALS.install()
    sys.stdin = sys.stdin or _closed(0, "r")
    sys.stdout = _buffered(sys.stdout or _closed(1, "w"))
    sys.stderr = _buffered(sys.stderr or _closed(2, "w"))
    for stream in (sys.stdout, sys.stderr):
        # Files and pipes get the same bytes on every system, unless the user asks for others.
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            encoding = None if os.environ.get("PYTHONIOENCODING") else "utf-8"
            stream.reconfigure(encoding=encoding, errors=stream.errors, newline="\n")
    code = exit_code_of(program, module, command, sys.argv[1:])
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again as it ends, and then exit 120.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()
    sys.exit(SIGNALS.exit_code if code == STOPPED else code)


def exit_code_of(program: str, module: str, command: str, arguments: Sequence[str]) -> int:
    """Run a click command that returns its exit code. No verdict counts until it is written."""
    try:
        code = _invoke(program, module, command, arguments)
        sys.stdout.flush()
        sys.stderr.flush()
        return code
    except (InputError, Undecided) as error:
        code, lines = 2 if isinstance(error, InputError) else 3, [f"{program}: {error}"]
    except KeyboardInterrupt:
        code, lines = STOPPED, [f"{program}: interrupted"]
    except Exception as error:
        if _is_a_closed_pipe(error):
            code, lines = 141, []
        elif is_for_lack_of_memory(error):
            code, lines = 3, [f"{program}: undecided: the memory ran out"]
        elif isinstance(error, OSError):
            code, lines = 2, [f"{program}: {error}"]
        else:
            code, lines = _unexpected(program, error)
    with suppress(OSError):
        sys.stderr.writelines(f"{printable(line)}\n" for line in lines)
    return code


def _is_a_closed_pipe(error: Exception) -> bool:
    """Windows calls a write into a closed pipe an invalid argument."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (is_invalid and os.name == "nt")


def _unexpected(program: str, error: Exception) -> tuple[int, list[str]]:
    missing = (error.name or "").partition(".")[0] if isinstance(error, ModuleNotFoundError) else ""
    if package := _PACKAGES.get(missing):
        return 2, [
            f"{program}: this needs {package}, which is not installed: pip install {package}"
        ]
    from traceback import format_exception

    lines = "".join(format_exception(error)).splitlines()
    return OUR_FAULT, [*lines, f"{program}: this is a fault of ours, and no verdict on the input"]


def _closed(descriptor: int, mode: str) -> TextIO:
    """A stream for a closed descriptor. It is opened the wrong way round, so each use fails."""
    opened = os.open(os.devnull, os.O_WRONLY if mode == "r" else os.O_RDONLY)
    if opened != descriptor:
        os.dup2(opened, descriptor)
        os.close(opened)
    return open(descriptor, "r" if mode == "r" else "w", closefd=False)


def _buffered(stream: TextIO) -> TextIO:
    """Under PYTHONUNBUFFERED a short write is lost. A buffer writes the rest, or raises."""
    if not isinstance(stream.buffer, io.RawIOBase):
        return stream
    raw = io.FileIO(stream.fileno(), "w", closefd=False)
    buffer = io.BufferedWriter(raw)
    return io.TextIOWrapper(buffer, stream.encoding, stream.errors, line_buffering=True)


def _invoke(program: str, module: str, command: str, arguments: Sequence[str]) -> int:
    import click

    entry = getattr(import_module(module), command)
    settings = {"help_option_names": ["-h", "--help"]}
    try:
        with in_a_command(), entry.make_context(program, list(arguments), **settings) as context:
            return int(entry.invoke(context))
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return 2


class Signals:
    def __init__(self) -> None:
        self.exit_code = STOPPED
        self.are_ignored = False
        self._last = -inf

    def install(self) -> None:
        """Take the signals, but for those that the caller ignores, as `nohup` does."""
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._stop)

    @contextmanager
    def ignored(self) -> Iterator[None]:
        """For the last step of a command, which is short, and would lose results if stopped."""
        self.are_ignored = True
        try:
            yield
        finally:
            self.are_ignored = False

    def _stop(self, number: int, frame: object) -> None:
        if not self.are_ignored and monotonic() > self._last + _ECHO_SECONDS:
            self.exit_code, self._last = 128 + number, monotonic()
            raise KeyboardInterrupt


SIGNALS = Signals()
