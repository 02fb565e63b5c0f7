"""Check a certificate that comes from elsewhere. Nothing is searched for."""

from dataclasses import dataclass, field, replace
from typing import Any

from roadverify import kernel
from roadverify.errors import InputError
from roadverify.files import Document, Json, NotAColoring
from roadverify.flags import flag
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

    @property
    def ok(self) -> bool:
        """Whether the certificate proves its statement, whichever that is."""
        return self.accepted

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.accepted

    def as_json(self) -> Json:
        """What `roadverify recheck --json` prints."""
        given = {key: value for key, value in vars(self).items() if value is not None}
        for key in ("exit_code", "certificate"):
            given.pop(key, None)
        nullable = {"lower_bound": self.lower_bound, "end": self.end}
        return given | nullable | {"notes": list(self.notes)}


def no_certificate(error: Exception) -> Rechecked:
    """The result for input that does not have the form of a certificate."""
    return Rechecked(False, f"not a certificate: {error}", 2)


def recheck_value(
    certificate: object,
    original: Original | None = None,
    table: Document | None = None,
    max_work: int | None = None,
) -> Rechecked:
    """With an `original`, the statement must hold with that graph in place of any that it names.

    With a `table`, the certificate must be about that automaton.
    """
    automaton = table and _rows_of(table)
    found = _judged(certificate, original, max_work)
    if table and automaton and found.certificate:
        found = _held_against(found, found.certificate, table, automaton)
    if original and original.graph.colored and not table:
        note = (
            "the given graph has colors, which were not compared: the certificate may be about "
            "another coloring of it; --table (in Python, table=) compares them"
        )
        found = replace(found, notes=(*found.notes, note))
    return found


def required(found: Rechecked, wanted: str) -> Rechecked:
    """Reject a certificate that proves something else than what is `wanted`."""
    shown = {"shortest": found.shortest, "best-coloring": found.best_coloring}
    if not found.accepted or shown.get(wanted, found.verdict == wanted):
        return found
    message = (
        f"rejected: the certificate does not prove `{wanted}`, which was required\n"
        f"It proves only that {found.statement}."
    )
    return replace(found, accepted=False, message=message, exit_code=1, certificate=None)


def _judged(certificate: Any, original: Original | None, max_work: int | None) -> Rechecked:
    if not original or not isinstance(certificate, dict):
        return _as_it_stands(certificate, max_work)
    if "graph" in certificate and not (own := _as_it_stands(certificate, max_work)):
        return own
    certificate = certificate | {"graph": original.as_json()}
    found = _as_it_stands(certificate, max_work)
    if not found and certificate.get("claim") == "all-answers":
        # Its bound was proved for other flags, but its word may still answer this question.
        word_alone = _as_it_stands(_without_its_bound(certificate), max_work)
        return replace(word_alone, notes=(_BOUND_IS_TOO_NARROW,)) if word_alone else found
    return found


def _without_its_bound(certificate: Json) -> Json:
    kept = {key: part for key, part in certificate.items() if key not in ("claim", "length")}
    shortcut = {key: part for key, part in certificate["proof"].items() if key == "word"}
    return kept | {"format": kernel.FORMAT, "proof": shortcut}


def _as_it_stands(certificate: Any, max_work: int | None) -> Rechecked:
    try:
        proved = kernel.judge(certificate, True, max_work)
    except kernel.NoCertificate as error:
        return no_certificate(error)
    except kernel.Rejected as error:
        from roadverify.rechecking.diagnosis import first_fault

        fault = first_fault(certificate)
        why = f"\nThe first fault is in {fault.part}: {fault.why}." if fault else ""
        return Rechecked(False, f"rejected: {error}{why}", 1, part=fault.part if fault else None)
    found = Rechecked(True, str(proved), 0, certificate=certificate, **proved._asdict())
    if "length" in certificate and proved.lower_bound is None:
        return replace(found, notes=(_BOUND_IS_TOO_NARROW,))
    return found


def _rows_of(table: Document) -> list[list[int | None]]:
    if not table.colored:
        raise InputError(f"the table has no colors; {flag('--graph')} takes a graph")
    try:
        return table.partial_table()
    except NotAColoring as fault:
        raise InputError(f"the table is no automaton. {phrases.of_fault(table, fault)}") from None


def _held_against(
    found: Rechecked, certificate: Json, table: Document, rows: list[list[int | None]]
) -> Rechecked:
    """States are matched by name, and colors by their order."""

    def other(part: str, why: str) -> Rechecked:
        message = f"rejected: the certificate is about another automaton\n{why}"
        return Rechecked(False, message, 1, part=part)

    key = "transitions" if "transitions" in certificate else "successors"
    own = certificate[key]
    names = certificate.get("vertices") or list(map(str, range(len(own))))
    if table.is_bare and len(names) == table.size:
        table = replace(table, vertices=tuple(names))
    number = {name: index for index, name in enumerate(names)}
    if unmatched := number.keys() ^ set(table.vertex_names()):
        return other("vertices", f"Only one of the two has the state {min(unmatched)!r}.")
    place = [number[name] for name in table.vertex_names()]
    for v, row in enumerate(rows):
        wanted = [None if t is None else place[t] for t in row]
        if key == "successors":
            wanted = [t for t in wanted if t is not None]
        if list(own[place[v]]) != wanted:
            return other(f"{key}[{place[v]}]", f"They differ at the state {table.vertex(v)!r}.")
    return replace(found, message=f"{found.message}\nIts table is the given automaton.")
