"""Find a reset word that is short, or shortest, or that ends at a chosen vertex."""

from dataclasses import dataclass, fields, replace
from functools import partial
from math import inf
from time import monotonic

from roadverify.defaults import MEGABYTES, SECONDS
from roadverify.errors import InputError, InternalError, Undecided
from roadverify.files import Document, Json, NotAColoring
from roadverify.proofs import Certificate, Proof, Word
from roadverify.search import powers
from roadverify.search.arrays import filled
from roadverify.search.easy_words import is_light, led_to, powers_of_colors
from roadverify.search.findings import Merges, by_word
from roadverify.search.preimages import preimages
from roadverify.search.repeats import left_by
from roadverify.search.shortest import (
    FEW_STATES,
    Bounds,
    short_word,
    shortest_of_few,
    shortest_word,
)
from roadverify.search.state_sets import Budget
from roadverify.search.structure import find_sinks
from roadverify.search.words import image
from roadverify.text import short_repr, some
from roadverify.verdicts import evidence, phrases
from roadverify.verdicts.certificates import Original, Subject, end_of
from roadverify.verdicts.colorings import resets, synchronizing
from roadverify.verdicts.judging import about, judge_document, not_a_coloring
from roadverify.verdicts.partial import careful_word, resets_carefully
from roadverify.verdicts.report import Report, Verdict, certified, undecided, unreadable
from roadverify.verdicts.sinks import certified_sinks
from roadverify.watching import Stop, begin, until


@dataclass(frozen=True, repr=False)
class FoundWord:
    """A reset word by color indices, or else the `report` on why there is none.

    `powers` is a word that is too long to write out, as a product of powers. That a word is
    `shortest` is the result of a search, unless it is `proved_shortest`: then the certificate
    shows it. A search that met its `limit` has only reached a `lower_bound`. `letters` is the
    word by the names of its colors, and `end_name` the name of the state at which it ends.
    """

    report: Report
    word: list[int] | None = None
    powers: str | None = None
    length: int | None = None
    end: int | None = None
    shortest: bool = False
    lower_bound: int | None = None
    limit: str | None = None
    proved_shortest: bool = False
    letters: list[str] | None = None
    end_name: str | None = None

    def __repr__(self) -> str:
        if not self.ok:
            return short_repr(self, "verdict", "message")
        return short_repr(self, "verdict", "letters", "length", "end_name", "shortest")

    def as_json(self) -> Json:
        """What `roadverify word --json` prints. It has the same keys with a word and without."""
        own = {each.name: getattr(self, each.name) for each in fields(self)[1:]}
        value = self.report.as_json() | own | {"products": self.products}
        if self.powers:  # Then the letters are symbols, which stand for colors and for products.
            value["letters"] = self.evidence["letters"]
        return value

    @property
    def products(self) -> list[list[int]] | None:
        """The products of a word that is given by its `powers`, as a certificate has them."""
        return self.evidence["products"] if self.powers else None

    @property
    def verdict(self) -> Verdict:
        """The verdict of the `report`. The next six attributes are also the report's."""
        return self.report.verdict

    @property
    def states(self) -> int | None:
        return self.report.states

    @property
    def colors(self) -> int | None:
        return self.report.colors

    @property
    def method(self) -> str | None:
        return self.report.method

    @property
    def evidence(self) -> Json:
        return self.report.evidence

    @property
    def notes(self) -> tuple[str, ...]:
        return self.report.notes

    @property
    def uncertified(self) -> tuple[str, ...]:
        return self.report.uncertified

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

    seconds: float = SECONDS
    megabytes: int = MEGABYTES


def find_word(
    read: Document,
    *,
    goal: int | None = None,
    shortest: bool = False,
    careful: bool = False,
    limits: Limits = Limits(),
    original: Original | None = None,
    prove_shortest: bool = False,
) -> FoundWord:
    """Look for a word. The kernel has applied it, even if it is the document's own."""
    document, shortest = read.without_claims(), shortest or prove_shortest
    budget = Budget.of(limits.seconds, limits.megabytes, document.size)
    try:
        if careful and document.colored and document.table() is None:
            subject = Subject(document.partial_table(), document.vertices, original)
            report, bounds = careful_word(
                document, subject, goal, shortest, limits.seconds, limits.megabytes
            )
            found = FoundWord(report) if bounds is None else _with_bounds(report, bounds, shortest)
        elif shortest and (of_few := _shortest_of_few(document, original, goal)):
            subject, found = of_few
        elif report := judge_document(replace(document, notes=())):
            subject = Subject(document.transitions(), document.vertices, original)
            found = _find(document, subject, goal, shortest, budget, read.word)
        else:
            found = FoundWord(report)
        if prove_shortest and found.shortest:
            found = _prove_shortest(document, subject, found, goal, budget)
    except NotAColoring as fault:
        found = FoundWord(not_a_coloring(document, fault))
    except Undecided as limit:
        found = FoundWord(undecided(str(limit), "word"))
    except InputError as error:
        found = FoundWord(unreadable(str(error)))
    if found.shortest:
        found = replace(found, report=_as_shortest(document, found.report, goal))
    letters = None if found.word is None else list(map(document.color, found.word))
    end_name = None if found.end is None else document.vertex(found.end)
    return replace(found, report=about(document, found.report), letters=letters, end_name=end_name)


def _as_shortest(document: Document, report: Report, goal: int | None) -> Report:
    """A word that ends elsewhere may be shorter than the shortest one to the goal."""
    among = "" if goal is None else f" among the words that end at {document.shown(goal)!r}"
    return replace(report, message=f"{report.message}. It is a shortest one{among}.")


def _shortest_of_few(
    document: Document, original: Original | None, goal: int | None
) -> tuple[Subject, FoundWord] | None:
    """A tiny automaton needs no verdict first, since its word shows that it synchronizes."""
    table = document.table() if document.size <= FEW_STATES else None
    if table is None or (word := shortest_of_few(list(map(list.copy, table)), goal)) is None:
        return None
    subject = Subject(table, document.vertices, original)
    report = synchronizing(document, subject, by_word(word), "word", goal)
    return subject, _with_bounds(report, Bounds(word, len(word)), True)


def _find(
    document: Document,
    subject: Subject,
    goal: int | None,
    shortest: bool,
    budget: Budget,
    own: list[int] | None,
) -> FoundWord:
    maps = subject.maps()
    if goal is not None and goal not in find_sinks(maps).sinks[0].states:
        return FoundWord(_unreachable(document, subject, goal))
    words = list(powers_of_colors(maps))
    if own is not None and set(own) <= set(range(len(maps))) and len(left_by(maps, own)) == 1:
        words.append(own)
    words = [word for word in words if word is own or is_light(maps, word)]
    try:
        with until(budget.deadline if shortest else inf, budget.seconds):
            words.insert(0, short_word(maps))
    except Undecided:
        if not words:
            if shortest:
                raise
            long = powers.settle(maps, filled(0, document.size), 1, tight=True)
            if not isinstance(long, Merges):
                raise
            plain = powers.written_out(long.proof["word"], len(maps), powers.LONGEST_WRITTEN_OUT)
            if plain is None or not is_light(maps, plain):
                return _as_powers(document, subject, long.proof["word"], goal)
            words = [plain]
    word = min((led_to(maps, word, end_of(subject.rows, word), goal) for word in words), key=len)
    bounds = Bounds(word, 0)
    if shortest:
        begin(f"a word of length {len(word):,} is known; searching for a shorter one")
        left = round(max(budget.deadline - monotonic(), 0), 2)
        bounds = shortest_word(maps, word, left, budget.megabytes, goal)
    report = synchronizing(document, subject, by_word(bounds.word), "word", goal)
    return _with_bounds(report, bounds, shortest)


def _with_bounds(report: Report, bounds: Bounds, shortest: bool) -> FoundWord:
    word = report.evidence["word"]
    found = partial(FoundWord, report, word, None, len(word), report.evidence["end"])
    if not shortest:
        return found()
    return found(shortest=not bounds.limit, lower_bound=bounds.lower, limit=bounds.limit)


def _prove_shortest(
    document: Document, subject: Subject, found: FoundWord, goal: int | None, budget: Budget
) -> FoundWord:
    """The same word, with a certificate that none is shorter; or else with the limit that was met.

    The certificate names an end only if there is a goal, since it speaks of the words to that end.
    """
    assert found.report.accepted and found.word is not None
    verdict, word = found.report.accepted["verdict"], found.word.copy()
    begin("proving that no word is shorter")
    with Stop() as stop:
        proof: Proof = {"preimages": preimages(subject.copy(), len(word), goal, budget)}
        certificate = subject.certificate(verdict, proof, claim="shortest", word=word, end=goal)
        if verdict == "synchronizing":
            report = resets(document, certificate, "word")
        else:
            report = resets_carefully(document, certificate)
        return replace(found, report=report, lower_bound=len(word), proved_shortest=True)
    limit = f"in the proof that no word is shorter, {stop.reason}"
    return replace(found, shortest=False, limit=limit)


def _as_powers(document: Document, subject: Subject, word: Word, goal: int | None) -> FoundWord:
    if goal is not None:
        maps = subject.maps()
        end = min(image(powers.with_products(maps, word["products"]), word["letters"]))
        word = {**word, "letters": led_to(maps, word["letters"], end, goal)}
    report = synchronizing(document, subject, Merges({"word": word}), "word")
    assert report.accepted
    (end,) = evidence.left_by_powers(report.accepted, 1)
    if goal not in (None, end):
        raise InternalError("the word that our search found does not end at the goal")
    text, length = phrases.as_powers(document, report.accepted["proof"]["word"])
    return FoundWord(report, powers=text, length=length, end=end)


def _unreachable(document: Document, subject: Subject, goal: int) -> Report:
    """The table synchronizes, so it has one sink, and each state there can be the goal."""

    def wording(accepted: Certificate) -> tuple[str, Json]:
        sink = list(accepted["proof"]["states"])
        names = some((repr(document.shown(v)) for v in sink), 6)
        message = (
            f"No word leads from every vertex to {document.shown(goal)!r}, in any coloring: no "
            f"edge leaves the set of {names}, which does not hold it. Any of those can be the goal."
        )
        return message, {"kind": "closed-set", "states": sink, "goal": goal}

    proof: Proof = {"states": certified_sinks(subject).states()[0]}
    return certified(subject.certificate("unreachable", proof, end=goal), "structure", wording)
