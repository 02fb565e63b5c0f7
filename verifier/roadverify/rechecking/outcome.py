"""Check a certificate that comes from elsewhere. Nothing is searched for."""

from dataclasses import dataclass, field, fields, replace
from typing import Any

from roadverify import kernel
from roadverify.errors import InputError
from roadverify.files import Document, Json, NotAColoring
from roadverify.flags import flag
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Original


@dataclass(frozen=True)
class Rechecked:
    """What the kernel says. `verdict` and `statement` are those of an `accepted` certificate.

    `shortest` is true if it shows that no word is shorter than its own. After a rejection, `part`
    is the path of the first part that fails. `certificate` is the one that was accepted.
    `lower_bound` is the number of letters that no coloring can beat, if it states one, and
    `best_coloring` is true if its word has just so many. With an end, both speak of words to it.
    """

    accepted: bool
    message: str
    exit_code: int = field(metadata={"json": False})
    verdict: str | None = None
    statement: str | None = None
    states: int | None = None
    colors: int | None = None
    shortest: bool = False
    part: str | None = None
    notes: tuple[str, ...] = ()
    certificate: Json | None = field(
        default=None, repr=False, compare=False, metadata={"json": False}
    )
    lower_bound: int | None = None
    best_coloring: bool = False

    @property
    def ok(self) -> bool:
        """Whether the certificate proves its statement, whichever that is."""
        return self.accepted

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.accepted

    def as_json(self) -> Json:
        """What `roadverify recheck --json` prints."""
        shown = {
            f.name: getattr(self, f.name) for f in fields(self) if f.metadata.get("json", True)
        }
        given = {key: value for key, value in shown.items() if value is not None}
        return given | {"notes": list(self.notes), "lower_bound": self.lower_bound}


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
        found = replace(found, notes=(note,))
    return found


def _judged(certificate: Any, original: Original | None, max_work: int | None) -> Rechecked:
    try:
        if original and isinstance(certificate, dict):
            if "graph" in certificate:
                kernel.judge(certificate, True, max_work)
            certificate = certificate | {"graph": original.as_json()}
        found = kernel.judge(certificate, True, max_work)
    except kernel.NoCertificate as error:
        return no_certificate(error)
    except kernel.Rejected as error:
        from roadverify.rechecking.diagnosis import first_fault

        fault = first_fault(certificate)
        why = f"\nThe first fault is in {fault.part}: {fault.why}." if fault else ""
        return Rechecked(False, f"rejected: {error}{why}", 1, part=fault.part if fault else None)
    return Rechecked(
        True,
        str(found),
        0,
        *found,
        shortest=kernel.shows_shortest(certificate),
        certificate=certificate,
        lower_bound=certificate.get("length"),
        best_coloring=kernel.shows_best_coloring(certificate),
    )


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
