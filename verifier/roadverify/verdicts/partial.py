"""Verdicts on a partial automaton, whose words may use only the transitions that are given."""

from roadverify.errors import InputError, Undecided
from roadverify.files import Document, Json
from roadverify.search.careful import Table, careful_search
from roadverify.search.shortest import Bounds
from roadverify.search.state_sets import Budget
from roadverify.text import counted
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Subject
from roadverify.verdicts.report import Report, Verdict, certified

_SECONDS = 60
_MEGABYTES = 2000
_SETS_LISTED = 1000


def judge_partial(document: Document) -> Report:
    """Check the document's word, or look for one."""
    if document.impossible or document.rank not in (None, 1):
        raise InputError("--careful judges reset words; a rank or a refusal needs a complete table")
    if document.word is None:
        return careful_word(document, None, False, _SECONDS, _MEGABYTES)[0]
    table = document.partial_table()
    if fault := _fault_of(document, table, document.word):
        return _wrong("word", fault)
    if document.shortest:
        _, bounds = careful_word(document, None, True, _SECONDS, _MEGABYTES)
        if bounds and len(bounds.word) < len(document.word):
            return _wrong(
                "shortest",
                f"This careful word is shorter: {phrases.spelled(document, bounds.word)}.",
            )
        if bounds and bounds.lower < len(document.word):
            raise Undecided(f"the word resets, but in the search for a shorter one {bounds.limit}")
    return _resets(document, table, document.word)


def careful_word(
    document: Document, goal: int | None, shortest: bool, seconds: float, megabytes: int
) -> tuple[Report, Bounds | None]:
    """The report, and the word if there is one."""
    table = document.partial_table()
    found = careful_search(table, goal, shortest, Budget.of(seconds, megabytes, len(table)))
    if isinstance(found, Bounds):
        return _resets(document, table, found.word), found
    if goal is not None and any(len(states) == 1 for states in found["sets"]):
        ends = sorted(states[0] for states in found["sets"] if len(states) == 1)
        message = (
            f"No careful word ends at {document.vertex(goal)!r}, though one ends at "
            f"{document.vertex(ends[0])!r}. That is the result of a search, and has no certificate."
        )
        return Report(Verdict.UNREACHABLE, message, {"kind": "ends", "ends": ends}, "careful"), None
    return _never_resets(document, table, found), None


def _subject(document: Document, table: Table) -> Subject:
    return Subject(list(map(list, table)), document.vertices)


def _resets(document: Document, table: Table, word: list[int]) -> Report:
    end = 0
    for letter in word:
        end = table[end][letter] or 0
    certificate = _subject(document, table).certificate(
        "carefully-synchronizing", {}, word=word, end=end
    )
    message = phrases.of_word(document, word, end, "careful reset")
    return certified(certificate, message, {"kind": "word", "word": word, "end": end}, "careful")


def _never_resets(document: Document, table: Table, family: Json) -> Report:
    sets = family["sets"]
    certificate = _subject(document, table).certificate(
        "not-carefully-synchronizing", {"family": family}
    )
    message = (
        "No word that uses only given transitions leads to one vertex. Such words lead only to "
        f"a closed family of {counted(len(sets), 'set')}, the smallest with "
        f"{min(map(len, sets))} vertices."
    )
    evidence = {"kind": "family", "size": len(sets), "sets": list(map(sorted, sets[:_SETS_LISTED]))}
    return certified(certificate, message, evidence, "careful")


def _fault_of(document: Document, table: Table, word: list[int]) -> str:
    states = set(range(len(table)))
    for number, letter in enumerate(word, 1):
        if not 0 <= letter < len(table[0]):
            return "This is not a word: one of its letters is no color."
        if stuck := [state for state in states if table[state][letter] is None]:
            where = f"{document.color(letter)!r} is not given at {document.vertex(min(stuck))!r}"
            return f"Letter {number} of the word is not careful: {where}."
        states = {table[state][letter] or 0 for state in states}
    return "" if len(states) == 1 else f"The word leaves {len(states):,} vertices, not 1."


def _wrong(claim: str, message: str) -> Report:
    message = f"{message} A false claim about a partial automaton has no certificate."
    return Report(Verdict.WRONG_CLAIM, message, {"kind": "claim", "claim": claim}, "careful")
