"""Find a reset word that is short, or shortest, or that ends at a chosen vertex."""

from dataclasses import dataclass, replace
from time import monotonic

from roadverify.errors import InputError, InternalError, Undecided
from roadverify.files import Document, Json, NotAColoring
from roadverify.search import powers
from roadverify.search.arrays import Maps, filled, maps_of
from roadverify.search.findings import Merges, by_word
from roadverify.search.shortest import Bounds, short_word, shortest_word
from roadverify.search.structure import find_sinks, walk_between
from roadverify.text import some
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Original, Subject
from roadverify.verdicts.colorings import synchronizing
from roadverify.verdicts.judging import about, judge_document, not_a_coloring
from roadverify.verdicts.report import Report, certified, undecided, unreadable


@dataclass(frozen=True)
class FoundWord:
    """A reset word by color indices, or else the `report` on why there is none.

    `powers` is a word that is too long to write out, as a product of powers. No certificate shows
    that a word is `shortest`; a search that met its `limit` has only reached a `lower_bound`.
    """

    report: Report
    word: list[int] | None = None
    powers: str | None = None
    length: int | None = None
    end: int | None = None
    shortest: bool = False
    lower_bound: int | None = None
    limit: str | None = None

    @property
    def ok(self) -> bool:
        """Whether a word was found."""
        return self.length is not None

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.ok

    @property
    def message(self) -> str:
        """What the word does, or why there is none."""
        return self.report.message

    @property
    def certificate(self) -> Json | None:
        """The certificate that the kernel accepted, for the word or for there being none."""
        return self.report.certificate


@dataclass(frozen=True)
class Limits:
    """How long the search for a shortest or a careful word may take, and in how many megabytes."""

    seconds: float = 60
    megabytes: int = 2000


def find_word(
    read: Document,
    *,
    goal: int | None = None,
    shortest: bool = False,
    careful: bool = False,
    limits: Limits = Limits(),
    original: Original | None = None,
) -> FoundWord:
    """Look for a word, whatever the document claims. The kernel has applied each one returned."""
    document = read.without_claims()
    try:
        if careful and document.colored and document.table() is None:
            from roadverify.verdicts.partial import careful_word

            report, bounds = careful_word(
                document, goal, shortest, limits.seconds, limits.megabytes
            )
            found = FoundWord(report) if bounds is None else _with_bounds(report, bounds, shortest)
        else:
            found = _find(document, goal, shortest, limits, original)
    except NotAColoring as fault:
        found = FoundWord(not_a_coloring(document, fault))
    except Undecided as limit:
        found = FoundWord(undecided(str(limit), "word"))
    except InputError as error:
        found = FoundWord(unreadable(str(error)))
    return replace(found, report=about(document, found.report))


def _find(
    document: Document, goal: int | None, shortest: bool, limits: Limits, original: Original | None
) -> FoundWord:
    deadline = monotonic() + limits.seconds
    report = judge_document(replace(document, notes=()))
    if not report.ok:
        return FoundWord(report)
    subject = Subject(document.transitions(), document.vertices, original)
    maps = maps_of(subject.rows)
    if goal is not None and goal not in (sink := find_sinks(maps).sinks[0].states):
        return FoundWord(_unreachable(document, subject, sorted(sink), goal))
    try:
        word = short_word(maps)
    except Undecided:
        if shortest or not isinstance(
            long := powers.settle(maps, filled(0, document.size), 1), Merges
        ):
            raise
        return _as_powers(document, subject, maps, long.proof["word"], goal)
    if goal is not None:
        word += walk_between(maps, _end_of(maps, word), goal) or []
    bounds = Bounds(word, 0)
    if shortest:
        left = round(max(deadline - monotonic(), 0), 2)
        bounds = shortest_word(maps, word, left, limits.megabytes, goal)
    report = synchronizing(document, subject, by_word(bounds.word), "word")
    if goal not in (None, report.evidence["end"]):
        raise InternalError("the word that was found does not end at the goal")
    return _with_bounds(report, bounds, shortest)


def _with_bounds(report: Report, bounds: Bounds, shortest: bool) -> FoundWord:
    found = FoundWord(report, bounds.word, None, len(bounds.word), report.evidence["end"])
    if not shortest:
        return found
    return replace(found, shortest=not bounds.limit, lower_bound=bounds.lower, limit=bounds.limit)


def _end_of(maps: Maps, word: list[int]) -> int:
    state = 0
    for letter in word:
        state = maps[letter][state]
    return state


def _as_powers(
    document: Document, subject: Subject, maps: Maps, word: Json, goal: int | None
) -> FoundWord:
    """The kernel shows that the word resets. Where it ends is then seen by following one state."""
    known = powers.with_products(maps, word["products"])
    if goal is not None:
        walk = walk_between(maps, _end_of(known, word["letters"]), goal) or []
        word = word | {"letters": word["letters"] + walk}
    report = synchronizing(
        document, subject, Merges({"word": word}, {"kind": "powers", **word}), "word"
    )
    text, length = phrases.as_powers(document, word)
    return FoundWord(report, None, text, length, _end_of(known, word["letters"]))


def _unreachable(document: Document, subject: Subject, sink: list[int], goal: int) -> Report:
    names = some((repr(document.vertex(v)) for v in sink), 6)
    message = (
        f"No word leads from every vertex to {document.vertex(goal)!r}, in any coloring: no edge "
        f"leaves the set of {names}, which does not hold it. Any of those can be the goal."
    )
    certificate = subject.certificate("unreachable", {"states": sink}, end=goal)
    return certified(
        certificate, message, {"kind": "closed-set", "states": sink, "goal": goal}, "structure"
    )
