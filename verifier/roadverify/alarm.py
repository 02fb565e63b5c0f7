"""End a computation in Python when its time is over, in any thread and on any system."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def alarm(seconds: float) -> Iterator[None]:
    """Raise `TimeoutError` in this block, wherever it is then. So it must only compute."""
    if seconds <= 0:
        raise TimeoutError
    arguments = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(TimeoutError)
    raise_there = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), raise_there, arguments)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()
