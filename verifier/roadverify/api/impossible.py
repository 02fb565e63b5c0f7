"""`confirm_impossible`, which asks z3. Its answer has no certificate."""

import os
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from roadverify import files
from roadverify.defaults import Z3_SECONDS
from roadverify.errors import InternalError, Undecided, require_seconds
from roadverify.files import Document, Json, Rows
from roadverify.judging import judge_document
from roadverify.text import short_repr


@dataclass(frozen=True, repr=False)
class Confirmation:
    """What z3 says. "unsat" confirms that no coloring synchronizes, and only then is this true.

    With "sat", `transitions` is z3's coloring, which the pair search has checked. With "unknown",
    `limit` names the limit that was met.
    """

    result: Literal["unsat", "sat", "unknown"]
    states: int
    message: str
    transitions: Rows | None = None
    vertices: tuple[str, ...] | None = None
    limit: str | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def ok(self) -> bool:
        """Whether z3 confirms it."""
        return self.result == "unsat"

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return short_repr(self, "result", "states", "transitions", "limit")

    def as_json(self) -> Json:
        """What `roadverify impossible --json` prints."""
        names = self.transitions and (self.vertices or tuple(map(str, range(self.states))))
        found = vars(self) | {"vertices": names, "notes": list(self.notes)}
        return {key: value for key, value in found.items() if value is not None}


def confirm_impossible(
    graph: object, *, timeout: float = Z3_SECONDS, smt2: str | os.PathLike[str] | None = None
) -> Confirmation:
    """Have z3 decide that no coloring synchronizes. The query is also written to `smt2`.

    >>> confirm_impossible([[1, 1], [0, 0]]).result
    'unsat'
    """
    from roadverify.smt import encoding, query

    require_seconds("timeout", timeout)
    files.require_other_file(smt2, "smt2", graph)
    document = files.graph_document(graph)
    document.even_rows()
    rows = document.successors
    result = partial(Confirmation, states=document.size, notes=document.notes)
    try:
        query.require_small(rows)
        if smt2:
            files.write_atomically(encoding.script(rows), os.fspath(smt2))
        answer = query.ask(rows, timeout)
    except Undecided as limit:
        answer = query.Answer("unknown", limit=str(limit))
    if answer.limit:
        return result("unknown", message=answer.limit, limit=answer.limit)
    if answer.transitions is None:
        return result("unsat", message="no coloring synchronizes")
    coloring = Document(answer.transitions, colored=True, vertices=document.vertices)
    report = judge_document(coloring, document, method="pairs")
    if not report.ok:
        raise InternalError(f"z3's coloring fails the pair search: {report.message}")
    message = f"z3 found this coloring. {report.message}"
    return result(
        "sat", message=message, transitions=coloring.successors, vertices=coloring.vertices
    )
