"""Ask a SAT solver whether some coloring has a word of a given length, and why not.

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
from itertools import combinations, product
from tempfile import TemporaryFile
from typing import Any

import numpy as np
import pysolvers
from pysat.solvers import Glucose4

from roadcolor.directions import costs
from roadcolor.directions.hints import Clause, Derivation, Lemmas
from roadcolor.directions.question import Directions, Formula, Search

_PROPAGATIONS_PER_PIECE = 500_000  # The solver cannot be stopped while it runs.
# It ends the process if an allocation fails, so it runs only while it has this much room to grow.
_ROOM = 16 * 2**20
_ROOM_PER_CLAUSE = 200

_C = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_close = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)(("fclose", _C))
_pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


def directions_for(formula: Formula) -> Search[Directions | None]:
    """Directions of just this length, if any coloring has some."""
    with Glucose4() as solver:
        for _, _, clauses in _facts(formula):
            yield costs.CLAUSE * (1 + len(clauses))
            solver.append_formula(clauses)
        if not (yield from _is_satisfiable(solver)):
            return None
        true = set(solver.get_model())

    def chosen(family: str, name: Any) -> int:
        """The first conclusion of this clause that is true."""
        options = _clauses(formula, family, [name])[1]
        return next(place for place, literal in enumerate(options) if literal in true)

    rows, colors = formula.edges, range(formula.colors)
    table = [[row[chosen("some_edge", [v, c])] for c in colors] for v, row in enumerate(rows)]
    word = [chosen("some_letter", time) for time in range(formula.length)]
    return Directions(np.array(table, dtype=np.int32), word)


def refutation_of(formula: Formula) -> Search[tuple[dict[str, list[Any]], Lemmas]]:
    """For a length that a search has ruled out: the facts that are used, by family, and lemmas."""
    names: list[tuple[str, Any]] = []
    facts: list[Clause] = []
    with logging_solver() as (solver, proof_lines):
        for family, some, clauses in _facts(formula):
            yield costs.CLAUSE * (1 + len(clauses))
            solver.append_formula(clauses)
            names += [(family, name) for name in some]
            facts += clauses
        if (yield from _is_satisfiable(solver)):
            raise AssertionError(f"two searches disagree on words of {formula.length} letters")
        lines = proof_lines()

    used, lemmas = yield from Derivation(facts).by_the_log(lines)
    named: dict[str, list[Any]] = defaultdict(list)
    for number in used[1:]:
        family, name = names[number]
        named[family].append(name)
    return named, lemmas


def _names(formula: Formula) -> Iterator[tuple[str, list[Any]]]:
    """The names of all facts in the kernel's order, in portions between which a search can stop."""
    goal, length = formula.goal, formula.length
    vertices, colors = range(len(formula.edges)), range(formula.colors)
    places = [range(len(row)) for row in formula.edges]
    padded = [v for v in vertices if places[v] != colors]
    yield "some_edge", [[v, c] for v, c in product(vertices, colors)]
    for v in sorted(set(vertices).difference(padded)):
        yield "one_color", [[v, edge, *pair] for edge in colors for pair in combinations(colors, 2)]
    yield "some_letter", list(range(length))
    yield "start", list(vertices)
    for time in range(length):
        yield "move", [[time, v, c, edge] for v in vertices for c in colors for edge in places[v]]
    for time in range(length):
        yield "some_move", [[time, v] for v in vertices]
    if goal is None:
        for v in vertices:
            yield "one_end", [[v, other] for other in vertices[v + 1 :]]
    else:
        yield "no_other_end", [v for v in vertices if v != goal]
    yield "some_color", [[v, edge] for v in padded for edge in places[v]]
    for v in padded:
        yield "one_edge", [[v, c, *pair] for c in colors for pair in combinations(places[v], 2)]


def _facts(formula: Formula) -> Iterator[tuple[str, list[Any], list[Clause]]]:
    """Each portion of names, after its family and before its clauses."""
    yield "", [None], _clauses(formula, "start", [])
    for family, names in _names(formula):
        _require_room(formula.size)
        yield family, names, _clauses(formula, family, names)[1:]


def _clauses(formula: Formula, family: str, names: list[Any]) -> list[Clause]:
    """The first fact, which has no name, and then the named ones of this family."""
    edges, colors, goal, length, clauses_named = formula
    return list(map(_as_literals, clauses_named(edges, colors, length, goal, family, names)))


def _as_literals(clause: Sequence[Sequence[int]]) -> Clause:
    premises, conclusions = clause
    return [-x - 1 for x in premises] + [x + 1 for x in conclusions]


def _is_satisfiable(solver: Glucose4) -> Search[bool]:
    propagations = solver.nof_clauses() + 1
    while True:
        propagations = min(4 * propagations, _PROPAGATIONS_PER_PIECE)
        yield propagations
        _require_room(solver.nof_clauses() + solver.accum_stats()["conflicts"])
        solver.prop_budget(propagations)
        # Unless it expects an interrupt, the solver takes Ctrl-C for itself.
        if (result := solver.solve_limited(expect_interrupt=True)) is not None:
            return bool(result)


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
