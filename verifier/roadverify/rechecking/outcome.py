"""Check a certificate that comes from elsewhere. Nothing is searched for."""

from dataclasses import dataclass, field, replace
from typing import Any

from roadverify.errors import InputError
from roadverify.files import Document, Json, NotAColoring
from roadverify.flags import flag
from roadverify.kernel.asking import Asked, Given, Unanswered, judge
from roadverify.kernel.decoding import NoCertificate
from roadverify.kernel.kinds import FORMAT
from roadverify.kernel.rules import questions
from roadverify.kernel.statements import Proved, Rejected
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Original

_BOUND_IS_TOO_NARROW = (
    "the certificate's lower bound does not cover every way to add the edges that are allowed, so "
    "a shorter word may exist; `roadcolor solve --prove-shortest` with the same flags settles it"
)


@dataclass(frozen=True)
class Rechecked:
    """What the kernel says. `verdict` and `statement` are those of an `accepted` certificate.

    No coloring of the graph with as many `colors` has a word of fewer than `lower_bound` letters.
    `best_coloring` says that the certificate's word meets this bound, and `shortest` that no word
    of its own table is shorter. With an `end`, all three speak only of the words that end there.
    After a rejection, `part` is the path of the first part that fails.
    """

    accepted: bool
    message: str
    exit_code: int
    verdict: str | None = None
    statement: str | None = None
    states: int | None = None
    colors: int | None = None
    shortest: bool = False
    part: str | None = None
    notes: tuple[str, ...] = ()
    certificate: Json | None = field(default=None, repr=False, compare=False)
    lower_bound: int | None = None
    best_coloring: bool = False
    end: int | None = None
    file: str | None = field(default=None, compare=False)

    @property
    def ok(self) -> bool:
        """Whether the certificate proves its statement, and that answers what was asked."""
        return self.accepted

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.accepted

    def as_json(self) -> Json:
        """What `roadverify recheck --json` prints, but for `file`."""
        given = {key: value for key, value in vars(self).items() if value is not None}
        for key in ("exit_code", "certificate", "file"):
            given.pop(key, None)
        nullable = {"lower_bound": self.lower_bound, "end": self.end}
        return given | nullable | {"notes": list(self.notes)}


def no_certificate(error: Exception) -> Rechecked:
    """The result for input that does not have the form of a certificate."""
    return Rechecked(False, f"not a certificate: {error}", 2)


def recheck_value(
    certificate: Any, asked: Asked | None = None, max_work: int | None = None
) -> Rechecked:
    """Put the kernel's answer into words. The kernel alone compares certificate and question."""
    try:
        proved = judge(certificate, True, max_work, asked)
    except NoCertificate as error:
        return no_certificate(error)
    except Rejected as error:
        from roadverify.rechecking.diagnosis import first_fault

        fault = first_fault(certificate, error.certificate)
        why = f"\nThe first fault is in {fault.part}: {fault.why}." if fault else ""
        return Rechecked(False, f"rejected: {error}{why}", 1, part=fault.part if fault else None)
    except Unanswered as error:
        if asked and asked.table and error.part is questions.has_the_table:
            from roadverify.rechecking.diagnosis import first_difference

            part, why = first_difference(certificate, asked)
            return Rechecked(False, f"rejected: {error.why}\n{why}", 1, part=part)
        found = Rechecked(False, f"rejected: {error}", 1, notes=_notes(certificate, error.proved))
        is_weaker = error.part is questions.shows_what_is_required
        return replace(found, **error.proved._asdict()) if is_weaker else found
    same_table = "\nIts table is the given automaton." if asked and asked.table else ""
    return Rechecked(
        accepted=True,
        message=f"{proved}{same_table}",
        exit_code=0,
        notes=_notes(certificate, proved),
        certificate=certificate,
        **proved._asdict(),
    )


def given_graph(graph: Document | None) -> Given | None:
    """The graph as the kernel takes it."""
    if graph is None:
        return None
    return Given(graph.successors, list(graph.vertices) if graph.vertices else None)


def given_table(table: Document | None) -> Given | None:
    """The automaton as the kernel takes it."""
    if table is None:
        return None
    if not table.colored:
        raise InputError(f"the table has no colors; {flag('--graph')} takes a graph")
    try:
        rows = table.completed("sink").transitions()[: table.size]
    except NotAColoring as fault:
        raise InputError(f"the table is no automaton. {phrases.of_fault(table, fault)}") from None
    is_nameless = table.is_bare and not table.vertices
    return Given(rows, None if is_nameless else list(table.vertex_names()))


def _notes(certificate: Json, proved: Proved) -> tuple[str, ...]:
    return (_BOUND_IS_TOO_NARROW,) if "length" in certificate and proved.lower_bound is None else ()


def as_judged(certificate: Json, original: Original, lower_bound: int | None) -> Json:
    """The certificate whose statement about the user's graph was printed, for other checkers."""
    certificate = certificate | {"graph": original.as_json()}
    if certificate.get("claim") != "all-answers" or lower_bound is not None:
        return certificate
    kept = {key: part for key, part in certificate.items() if key not in ("claim", "length")}
    shortcut = {key: part for key, part in certificate["proof"].items() if key == "word"}
    return kept | {"format": FORMAT, "proof": shortcut}
