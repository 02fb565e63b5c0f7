"""Start a program so that it can be ended together with all that it starts, even its orphans.

Only the system can keep track of those: by a process group, or on Windows by a job.
"""

import os
import shutil
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from subprocess import PIPE, Popen

import psutil

# On Windows, the program waits until it is in its job, and does not hear our own Ctrl-C.
_SUSPENDED_IN_A_NEW_GROUP = 0x4 | 0x200

# Most sanitizers go on after an error, or exit with a code. With these, each raises a signal.
_SANITIZERS = ("ASAN", "LSAN", "MSAN", "TSAN", "UBSAN")
_ABORT_ON_AN_ERROR = "halt_on_error=1:abort_on_error=1"


class ProcessTree:
    """The `child` has a pipe for each of its three streams."""

    def __init__(self, command: Sequence[str]) -> None:
        is_windows = sys.platform == "win32"
        self.child = Popen(
            command,
            executable=shutil.which(command[0]) if is_windows else None,  # It may be a .cmd file.
            bufsize=0,
            stdin=PIPE,
            stdout=PIPE,
            stderr=PIPE,
            start_new_session=True,
            creationflags=_SUSPENDED_IN_A_NEW_GROUP if is_windows else 0,
            env=_environment(),
        )
        self._end_the_group: Callable[[], None] | None = _grouped(self.child.pid)

    def end(self) -> None:
        """End the program, its group, and its descendants that have left that group."""
        descendants = []
        if self.child.poll() is None:
            with suppress(psutil.Error):
                descendants = psutil.Process(self.child.pid).children(recursive=True)
        if self._end_the_group:
            self._end_the_group()
        self._end_the_group = None
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        self.child.kill()
        self.child.wait()


def _environment() -> dict[str, str]:
    """The user's own options come after ours, and so they win."""
    variables = dict(os.environ)
    for name in (f"{sanitizer}_OPTIONS" for sanitizer in _SANITIZERS):
        variables[name] = f"{_ABORT_ON_AN_ERROR}:{variables.get(name, '')}".rstrip(":")
    return variables


if sys.platform == "win32":
    import ctypes

    _ALL_ACCESS = 0x1FFFFF

    def _grouped(pid: int) -> Callable[[], None]:
        """Put the waiting process into a new job, and let it run. Returns the way to end that."""
        system = ctypes.WinDLL("kernel32")
        system.CreateJobObjectW.restype = system.OpenProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(system.CreateJobObjectW(None, None))
        process = ctypes.c_void_p(system.OpenProcess(_ALL_ACCESS, False, pid))
        system.AssignProcessToJobObject(job, process)
        system.CloseHandle(process)
        psutil.Process(pid).resume()

        def end() -> None:
            system.TerminateJobObject(job, 1)
            system.CloseHandle(job)

        return end

else:

    def _grouped(pid: int) -> Callable[[], None]:
        """The process leads a group already. Returns the way to end that."""

        def end() -> None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(pid, signal.SIGKILL)

        return end
