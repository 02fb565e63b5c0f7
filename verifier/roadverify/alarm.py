"""End a computation in Python when its time is over, in any thread and on any system."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def alarm(seconds: float, error: type[BaseException]) -> Iterator[None]:
    """Raise the error in this block after so many seconds, or once a call of C code has returned.

    It can arrive at any line, so the block must not hold locks or write files.
    """
    if seconds <= 0:
        raise error
    arguments = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(error)
    raise_there = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), raise_there, arguments)
    timer.daemon = True
    try:
        timer.start()
        yield
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()
