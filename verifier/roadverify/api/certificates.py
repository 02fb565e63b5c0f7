"""`recheck`, for a certificate from elsewhere, and the kernel as one file."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from roadverify.api.spelling import letters_of
from roadverify.errors import InputError
from roadverify.files import Document, Json, NotAColoring, answer_document, graph_document
from roadverify.files.reading import path_of
from roadverify.flags import flag, with_strict_switches
from roadverify.kernel.asking import Asked, Given, NoQuestion, Unanswered, judge
from roadverify.kernel.decoding import NoCertificate, decode, parse, read_certificate
from roadverify.kernel.kinds import FORMAT
from roadverify.kernel.kinds import REQUIRABLE as REQUIRABLE
from roadverify.kernel.rules import questions
from roadverify.kernel.statements import Proved, Rejected
from roadverify.kernel.work import FREE_MOVES, require_little_work
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Original

_COLORS_NOT_COMPARED = (
    "the given graph has colors, which were not compared: the certificate may be about "
    "another coloring of it; --table (in Python, table=) compares them"
)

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


@with_strict_switches
def recheck(
    certificate: object,
    graph: object = None,
    *,
    pad: bool = False,
    wait: bool = False,
    table: object = None,
    max_work: int | None = None,
    require: str | None = None,
    goal: Hashable | None = None,
    colors: int | None = None,
    with_word: str | Sequence[Hashable] | None = None,
) -> Rechecked:
    """Have the kernel check a certificate, with no search.

    `certificate` is JSON data, the bytes or the text of a file, or the path of one. It must be
    about some coloring of `graph`, and about the automaton `table` itself, if these are given.
    `max_work` raises the limit on the moves of single states that its words may need.
    With `require`, it is accepted only if it proves that: a verdict such as "synchronizing", or
    "shortest", or "best-coloring". With a `goal`, the question is about the words that end there.
    It is about so many `colors`, or else "best-coloring" is about the largest out-degree, and with
    `wait` about every number. `with_word` is the word that it must be about, as `solve` takes it.

    >>> from roadverify import check
    >>> found = recheck(check([[1, 0], [0, 1]]).certificate)
    >>> found.accepted, found.verdict
    (True, 'not-synchronizing')
    """
    if require not in (None, *REQUIRABLE):
        raise InputError(f"require must be one of {', '.join(REQUIRABLE)}, not {require!r}")
    if colors is not None and (isinstance(colors, bool) or not isinstance(colors, Integral)):
        raise InputError(f"colors must be the number of colors, not {colors!r}")
    is_text = isinstance(certificate, str) and certificate.lstrip().startswith(("{", "["))
    file = None if is_text else path_of(certificate)
    try:
        value = _json_value(certificate, file)
        document = None if graph is None else graph_document(graph)
        automaton = None if table is None else answer_document(table, document)
        files = given_graph(document), given_table(automaton)
        end = _name_of(goal, document or automaton)
        asked = _with_letters(Asked(require, *files, pad, wait, end, colors), with_word, value)
        found = recheck_value(value, asked, max_work)
    except NoCertificate as error:
        return replace(no_certificate(error), file=file)
    except NoQuestion as error:
        return Rechecked(False, str(error), 2, file=file)
    except InputError as error:
        return Rechecked(False, f"the graph or the table cannot be used: {error}", 2, file=file)
    if document and found.certificate:
        restated = as_judged(found.certificate, Original(document, pad, wait), found.lower_bound)
        found = replace(found, certificate=restated)
    if document and document.colored and not automaton:
        found = replace(found, notes=(*found.notes, _COLORS_NOT_COMPARED))
    return replace(found, file=file)


def _json_value(certificate: object, file: str | None) -> object:
    if file is not None:
        certificate = read_certificate(file)
    elif isinstance(certificate, str):
        certificate = certificate.encode(errors="surrogatepass")
    return parse(certificate) if isinstance(certificate, bytes) else certificate


def _name_of(goal: Hashable | None, document: Document | None) -> str | None:
    """The goal as certificates name it. A user may know it by a label, or as a Python value."""
    if goal is None:
        return None
    try:
        return document.vertex(document.index_of(goal, flag("--goal"))) if document else str(goal)
    except InputError as error:
        raise NoQuestion(str(error)) from None


def _with_letters(asked: Asked, word: str | Sequence[Hashable] | None, certificate: Any) -> Asked:
    """The question with the word's letters, which may have been typed in quotes."""
    if word is None:
        return asked
    own = [] if asked.graph or asked.table else decode(certificate).table
    try:
        return asked._replace(word=letters_of(word, asked.alphabet(own)))
    except InputError as error:
        raise NoQuestion(str(error)) from None


def needs_more_work(certificate: Mapping[str, Any]) -> bool:
    """Whether `recheck` takes this certificate only with a higher `max_work`.

    >>> from roadverify import check
    >>> needs_more_work(check([[0]]).certificate)
    False
    """
    words = [certificate.get("word", ()), certificate["proof"].get("shorter", ())]
    size = len(certificate.get("transitions", ()))
    if size * sum(map(len, words)) <= FREE_MOVES and "refutation" not in certificate["proof"]:
        return False  # Our searches keep their own words far below the limit.
    try:
        require_little_work(decode(certificate), None)
    except NoCertificate:
        return True
    return False


def kernel_source() -> str:
    """The kernel as one Python file, which rechecks certificates with no library at all.

    >>> "def judge(" in kernel_source()
    True
    """
    from roadverify.rechecking import one_file

    return one_file.kernel_source()


def no_certificate(error: Exception) -> Rechecked:
    """The result for input that does not have the form of a certificate."""
    return Rechecked(False, f"not a certificate: {error}", 2)


def recheck_value(
    certificate: Any, asked: Asked | None = None, max_work: int | None = None
) -> Rechecked:
    """Put the kernel's answer into words. The kernel alone compares certificate and question."""
    try:
        proved = judge(certificate, max_work, asked)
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
    names = list(graph.vertices) if graph.vertices else None
    return Given(graph.successors, names, graph.color_names())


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
    return Given(rows, None if is_nameless else list(table.vertex_names()), table.color_names())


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
