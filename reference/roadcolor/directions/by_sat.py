"""Ask a SAT solver for a coloring that makes a formula true, or why there is none.

The clauses are those that the kernel makes, so a refutation of them is one that it can check.
The solver writes a variable x of the kernel as x + 1, and its negation as -(x + 1).
"""

import ctypes
import mmap
import os
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import Any

import numpy as np
import pysolvers
from pysat.solvers import Cadical195, Glucose4

from roadcolor.directions import costs
from roadcolor.directions.formulas import Formula, completed
from roadcolor.directions.hints import Clause, Derivation, Lemmas
from roadcolor.directions.question import Directions, Search

_PROPAGATIONS_PER_PIECE = 500_000  # The solver cannot be stopped while it runs.
_PROPAGATIONS_PER_CONFLICT = 500  # CaDiCaL can only be limited by its conflicts.
# For a given word, Glucose is the steadier one up to here. Beyond, it can stall within one piece.
_MOST_CLAUSES_FOR_GLUCOSE = 200_000
# It ends the process if an allocation fails, so it runs only while it has this much room to grow.
_ROOM = 16 * 2**20
_ROOM_PER_CLAUSE = 200

_C = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_close = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)(("fclose", _C))
_pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


def directions_for(formula: Formula) -> Search[Directions | None]:
    """Directions that make the formula true, if any coloring has some."""
    with Cadical195() if _is_for_cadical(formula) else Glucose4() as solver:
        for _, _, clauses in _facts(formula):
            yield costs.CLAUSE * (1 + len(clauses))
            solver.append_formula(clauses)
        if not (yield from _is_satisfiable(solver)):
            return None
        true = set(solver.get_model())

    def chosen(family: str, names: list[Any]) -> Iterator[int]:
        """For each of these clauses, the place of its first conclusion that is true."""
        for options in _clauses(formula, family, names):
            yield next(place for place, literal in enumerate(options) if literal in true)

    vertices, letters = range(len(formula.own)), formula.letters
    edges = chosen("some_edge", [[v, c] for v in vertices for c in letters])
    taken = [{c: next(edges) for c in letters} for _ in vertices]
    table = completed(formula.own, taken, formula.colors, formula.wait)
    word = formula.word or list(chosen("some_letter", list(range(formula.length))))
    return Directions(np.array(table, dtype=np.int32), word)


def refutation_of(formula: Formula) -> Search[tuple[dict[str, list[Any]], Lemmas]]:
    """For a formula that a search has ruled out: the facts that are used, by family, and lemmas."""
    names: list[tuple[str, Any]] = []
    facts: list[Clause] = []
    with logging_solver() as (solver, proof_lines):
        for family, some, clauses in _facts(formula):
            yield costs.CLAUSE * (1 + len(clauses))
            solver.append_formula(clauses)
            names += [(family, name) for name in some]
            facts += clauses
        if (yield from _is_satisfiable(solver)):
            raise AssertionError("two searches disagree on one formula")
        lines = proof_lines()

    unnamed = names.count(("", None))
    used, lemmas = yield from Derivation(facts, unnamed).by_the_log(lines)
    named: dict[str, list[Any]] = defaultdict(list)
    for number in used[unnamed:]:
        family, name = names[number]
        named[family].append(name)
    return named, lemmas


def _is_for_cadical(formula: Formula) -> bool:
    """CaDiCaL needs much memory, and its time varies widely, so it gets only the large ones."""
    return formula.word is not None and formula.size > _MOST_CLAUSES_FOR_GLUCOSE


def _facts(formula: Formula) -> Iterator[tuple[str, list[Any], list[Clause]]]:
    """Each portion of names, after its family and before its clauses."""
    room = 3 * formula.size if _is_for_cadical(formula) else formula.size
    _require_room(room)
    unnamed = list(map(_as_literals, formula.clauses("", [])))
    yield "", [None] * len(unnamed), unnamed
    for family, names in formula.portions():
        _require_room(room)
        yield family, names, _clauses(formula, family, names)


def _clauses(formula: Formula, family: str, names: list[Any]) -> list[Clause]:
    """Each name gives one clause. They follow those that need no name."""
    clauses = formula.clauses(family, names)
    return list(map(_as_literals, clauses[len(clauses) - len(names) :]))


def _as_literals(clause: Sequence[Sequence[int]]) -> Clause:
    premises, conclusions = clause
    return [-x - 1 for x in premises] + [x + 1 for x in conclusions]


def _is_satisfiable(solver: Glucose4 | Cadical195) -> Search[bool]:
    propagations = solver.nof_clauses() + 1
    while True:
        propagations = min(4 * propagations, _PROPAGATIONS_PER_PIECE)
        yield propagations
        _require_room(solver.nof_clauses() + solver.accum_stats()["conflicts"])
        if (result := _solve_a_piece(solver, propagations)) is not None:
            return bool(result)


def _solve_a_piece(solver: Glucose4 | Cadical195, propagations: int) -> object:
    """None if it is not decided yet. By default, either solver would take Ctrl-C for itself."""
    if isinstance(solver, Glucose4):
        solver.prop_budget(propagations)
        return solver.solve_limited(expect_interrupt=True)
    solver.conf_budget(1 + propagations // _PROPAGATIONS_PER_CONFLICT)
    result = pysolvers.cadical195_solve_lim(solver.cadical, [], 0)
    solver.status = None if result == 0 else result > 0
    return solver.status


def _require_room(clauses: int) -> None:
    """Raise an error that tells of a lack of memory, unless the solver has room to grow."""
    mmap.mmap(-1, _ROOM + _ROOM_PER_CLAUSE * clauses, access=mmap.ACCESS_COPY).close()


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
