"""Turn whatever happens in a command into an exit code. A crash must never look like a verdict."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from roadverify.errors import InputError, Undecided
from roadverify.phrases import printable

OUR_FAULT = 70


def run(program: str, module: str, command: str) -> None:
    """Be the process of a command."""
    # A large graph is millions of small lists without cycles; collecting often only wastes time.
    gc.set_threshold(5_000_000)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    code = exit_code_of(program, module, command, sys.argv[1:])
    gc.freeze()
    sys.exit(code)


def exit_code_of(program: str, module: str, command: str, arguments: Sequence[str]) -> int:
    """Run a click command that returns its exit code."""
    try:
        code = _invoke(program, module, command, arguments)
        sys.stdout.flush()
    except (InputError, Undecided) as error:
        print(f"{program}: {printable(str(error))}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 3
    except MemoryError:
        print(f"{program}: undecided: the memory ran out", file=sys.stderr)
        return 3
    except KeyboardInterrupt:
        print(f"{program}: interrupted", file=sys.stderr)
        return 130
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if isinstance(error, BrokenPipeError):
            return 141
        print(f"{program}: {printable(str(error))}", file=sys.stderr)
        return 2
    except Exception:
        from traceback import format_exc

        print(*map(printable, format_exc().splitlines()), sep="\n", file=sys.stderr)
        print(f"{program}: this is a fault of ours, and no verdict on the input", file=sys.stderr)
        return OUR_FAULT
    return code


def _invoke(program: str, module: str, command: str, arguments: Sequence[str]) -> int:
    import click

    entry = getattr(import_module(module), command)
    settings = {"help_option_names": ["-h", "--help"]}
    try:
        with entry.make_context(program, list(arguments), **settings) as context:
            return int(entry.invoke(context))
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return 2
