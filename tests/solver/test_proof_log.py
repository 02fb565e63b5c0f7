"""Proofs leave no C stream open. Windows allows only 512."""

import ctypes
import sys

import pytest
from pysat.solvers import Glucose4

from roadcolor.directions.by_sat import logging_solver

CLAUSES = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def open_streams():
    """glibc links its streams in a list, by the field `_chain`."""
    stream, count = ctypes.c_void_p.in_dll(ctypes.CDLL(None), "_IO_list_all").value, 0
    while stream:
        stream, count = ctypes.c_void_p.from_address(stream + 104).value, count + 1
    return count


def prove():
    with logging_solver() as (solver, lines):
        solver.append_formula(CLAUSES)
        assert not solver.solve()
        return lines()


def test_two_thousand_proofs_in_one_process():
    assert all(prove()[-1].strip() == "0" for _ in range(2000))


@pytest.mark.skipif(sys.platform != "linux", reason="it reads glibc's list of streams")
def test_no_stream_is_left_open_although_the_library_leaves_one():
    before = open_streams()
    for _ in range(2000):
        prove()
    assert open_streams() == before
    Glucose4(with_proof=True).delete()
    assert open_streams() == before + 1
