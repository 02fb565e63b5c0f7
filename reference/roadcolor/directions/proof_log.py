"""A SAT solver that logs its proof, and leaves no stream open."""

import ctypes
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile

import pysolvers
from pysat.solvers import Glucose4

_C = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_close = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)(("fclose", _C))
_pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


@contextmanager
def logging_solver() -> Iterator[tuple[Glucose4, Callable[[], list[str]]]]:
    """The solver, and a function that gives the lines of its proof.

    For `with_proof=True`, python-sat opens a C stream and never closes it, and Windows allows only
    512 of them. So we give the stream a descriptor of its own, and close it ourselves.
    """
    with TemporaryFile() as log, Glucose4() as solver:
        stream = pysolvers.glucose41_tracepr(solver.glucose, os.dup(log.fileno()))

        def lines() -> list[str]:
            pysolvers.flushpr(stream)
            log.seek(0)
            return log.read().decode("ascii").splitlines()

        try:
            yield solver, lines
        finally:
            _close(_pointer_in(stream, None))
