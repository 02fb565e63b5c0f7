"""Find a reset word that is short, or shortest, or that ends at a chosen vertex."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import partial

from roadverify.budget import Budget, Search
from roadverify.defaults import MEGABYTES, SECONDS
from roadverify.errors import InputError, InternalError, Interrupted, require_seconds
from roadverify.files import Document, Json, answer_document, as_input
from roadverify.files.reading import path_of
from roadverify.flags import flag, with_strict_switches
from roadverify.kernel.rules.records import Word
from roadverify.research.short_words import WordSearch
from roadverify.research.shortest import no_word_below
from roadverify.research.word_verdicts import no_careful_word
from roadverify.search import costs
from roadverify.search.decide import deciding
from roadverify.search.findings import NO_PROOF, DeadlockProof
from roadverify.search.powers import written_out
from roadverify.search.sinks import find_sinks
from roadverify.text import short_repr, some
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Original, Subject
from roadverify.verdicts.colorings import judge_table, not_synchronizing, require_colored, resets
from roadverify.verdicts.ranks import certified_sinks
from roadverify.verdicts.report import Report, certified, report_on, unreadable


@dataclass(frozen=True, repr=False)
class FoundWord(Report):
    """A report with a reset `word` by color indices. It is false if there is none.

    `powers` is a word that is too long to write out, as a product of powers. That a word is
    `shortest` is the result of a search, unless it is `proved_shortest`: then the certificate
    shows it. A search that met its `limit` has only reached a `lower_bound`. `letters` is the
    word by the names of its colors, and `end_name` the name of the state at which it ends.
    """

    OWN_KEYS = (
        "word", "powers", "length", "end", "shortest", "lower_bound", "limit", "proved_shortest",
        "letters", "end_name", "products",
    )  # fmt: skip
    """The keys that its JSON has beside those of a `Report`."""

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
    document: Document | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        if not self.ok:
            return short_repr(self, "verdict", "message")
        return short_repr(self, "verdict", "letters", "length", "end_name", "shortest")

    @property
    def products(self) -> list[list[int]] | None:
        """The products of a word that is given by its `powers`, as a certificate has them."""
        return self.evidence["products"] if self.powers else None

    @property
    def input(self) -> Json | None:
        """The automaton in our JSON format, unless it could not be read."""
        return as_input(self.document)

    def as_json(self) -> Json:
        """What `roadverify word --json` prints. It has the same keys with a word and without."""
        value = super().as_json() | {key: getattr(self, key) for key in self.OWN_KEYS}
        if self.powers:  # Then the letters are symbols, which stand for colors and for products.
            value["letters"] = self.evidence["letters"]
        return value


@dataclass(frozen=True)
class WordQuestion:
    document: Document
    budget: Budget
    goal: int | None = None
    shortest: bool = False
    prove_shortest: bool = False
    careful: bool = False
    original: Original | None = None


@with_strict_switches
def find_word(
    automaton: object,
    *,
    goal: Hashable | None = None,
    shortest: bool = False,
    careful: bool = False,
    timeout: float = SECONDS,
    memory: int = MEGABYTES,
    prove_shortest: bool = False,
) -> FoundWord:
    """Find a reset word, as `roadverify word` does. The result is true if there is one.

    `goal` is the vertex at which it must end. With `careful`, transitions may be missing.
    `timeout`, in seconds, and `memory`, in megabytes, limit the search.
    `prove_shortest` finds a shortest word, and has the certificate show that none is shorter.
    Once a word is known, Ctrl-C raises `roadverify.errors.Interrupted`, with the `best` so far.

    >>> find_word([[1, 1], [2, 1], [0, 2]], goal=0, shortest=True).word
    [1, 0, 0, 1, 0, 0]
    """
    try:
        require_seconds("timeout", timeout)
        document = answer_document(automaton, None)
        end = None if goal is None else document.index_of(goal, flag("--goal"))
    except InputError as error:
        return FoundWord(**vars(unreadable(str(error))))
    budget, shortest = Budget(timeout, memory), shortest or prove_shortest
    found = answer_to(WordQuestion(document, budget, end, shortest, prove_shortest, careful))
    found = replace(found, file=path_of(automaton), document=document)
    if budget.is_interrupted:
        raise Interrupted(found)
    return found


def answer_to(asked: WordQuestion) -> FoundWord:
    """Look for a word. The kernel has applied it, even if it is the document's own."""
    return FoundWord(**vars(report_on(asked.document, "word", lambda: _find(asked))))


def _find(asked: WordQuestion) -> Report:
    document, goal, budget = asked.document, asked.goal, asked.budget
    require_colored(document)
    is_partial = asked.careful and document.table() is None
    rows = document.partial_table() if is_partial else document.transitions()
    subject = Subject(rows, document.vertices, asked.original)
    search = WordSearch(subject.maps(), goal, budget)
    if is_partial:
        if family := budget.run(search.careful(), is_first=True):
            return no_careful_word(document, subject, family, goal)
    elif (refusal := budget.run(_first_word(asked, subject, search), is_first=True)) is not None:
        return refusal
    if search.best.value is None:
        raise budget.failure()
    if asked.shortest and not search.best.is_settled():
        budget.run(search.shortest())

    word = search.best.value
    letters = list(word.letters) if is_partial else written_out(search.maps, word)
    if letters is None:
        found = _as_powers(document, subject, word, goal)
    else:
        found = _with_letters(asked, subject, search, letters, is_partial)
    found = replace(found, end_name=document.vertex(found.end or 0))
    is_open = asked.shortest and not found.shortest
    if is_open or budget.is_interrupted:
        found = replace(found, limit=budget.limit, lower_bound=search.best.lower)
    return found


def _first_word(asked: WordQuestion, subject: Subject, search: WordSearch) -> Search[Report | None]:
    """Offer a short word to the search, or return the report on why there is none."""
    document, maps, own = asked.document, search.maps, asked.document.word
    if asked.shortest:  # On a tiny automaton, this is quicker than anything else.
        steps = 10 * costs.FIRST_SHARE_STEPS
        at_once = {"searching from both ends": search.exact()}
        yield from asked.budget.take_turns(at_once, steps, lambda: steps)
        if search.best.is_settled():
            return None
    if own is not None and subject.rank_of(own) == 1:
        words = [Word([], own)]
    else:
        finding = yield from deciding(maps, "cheapest", asked.budget)
        if isinstance(finding, DeadlockProof):
            return not_synchronizing(document, subject, finding)
        if finding is None:
            return None
        words = finding.proof.word
    if asked.goal is not None and asked.goal not in find_sinks(maps).each[0].states:
        verdict = judge_table(document.without_claims(), replace(subject, original=None), "auto")
        return _unreachable(document, subject, asked.goal) if verdict else verdict
    for word in words:
        yield from search.offer(word)
    yield from search.short()
    return None


def _with_letters(
    asked: WordQuestion, subject: Subject, search: WordSearch, word: list[int], is_partial: bool
) -> FoundWord:
    """With a goal, "shortest" means among the words that end there."""
    document, goal, budget = asked.document, asked.goal, asked.budget
    verdict = "carefully-synchronizing" if is_partial else "synchronizing"
    # The word is checked before its proof, so that there is something to keep at a limit.
    accepted, with_proof = subject.prove_word(verdict, word, goal), None
    is_shortest = asked.shortest and search.best.is_settled()
    if is_shortest and asked.prove_shortest:
        budget.stage = "proving that no word is shorter"
        if preimages := budget.run(no_word_below(search.maps, goal, len(word), budget)):
            proof = NO_PROOF._replace(preimages=[preimages])
            prove = partial(subject.prove, verdict, proof, claim="shortest", word=word, end=goal)
            with_proof = budget.call(prove)
        is_shortest = with_proof is not None
    report = resets(document, with_proof or accepted, "careful" if is_partial else "word")
    if is_shortest:
        among = "" if goal is None else f" among the words that end at {document.shown(goal)!r}"
        report = replace(report, message=f"{report.message}. It is a shortest one{among}.")
    return FoundWord(
        **vars(report),
        word=report.evidence["word"],
        length=len(word),
        end=report.evidence["end"],
        shortest=is_shortest,
        lower_bound=len(word) if is_shortest else None,
        proved_shortest=with_proof is not None,
        letters=list(map(document.color, word)),
    )


def _as_powers(document: Document, subject: Subject, word: Word, goal: int | None) -> FoundWord:
    accepted = subject.prove("synchronizing", NO_PROOF._replace(word=[word]))
    (end,) = subject.left_by(word)
    if goal not in (None, end):
        raise InternalError("the word that our search found does not end at the goal")
    text, length = phrases.as_powers(document, word)
    report = resets(document, accepted, "word")
    return FoundWord(**vars(report), powers=text, length=length, end=end)


def _unreachable(document: Document, subject: Subject, goal: int) -> Report:
    """The table synchronizes, so it has one sink, and each state there can be the goal."""
    sink = certified_sinks(subject).states()[0]
    accepted = subject.prove("unreachable", NO_PROOF._replace(states=[sink.copy()]), end=goal)
    names = some((repr(document.shown(v)) for v in sink), 6)
    message = (
        f"No word leads from every vertex to {document.shown(goal)!r}, in any coloring: no edge "
        f"leaves the set of {names}, which does not hold it. Any of those can be the goal."
    )
    evidence = {"kind": "closed-set", "states": sink, "goal": goal}
    return certified(accepted, "structure", message, evidence)
