"""Verdicts on a complete table: whether it synchronizes, and the word or rank that it claims."""

from collections.abc import Sequence
from dataclasses import replace

from roadverify.budget import Best, Budget
from roadverify.defaults import SECONDS
from roadverify.errors import Undecided
from roadverify.files import Document, Json
from roadverify.flags import flag
from roadverify.kernel.rules.records import Parts, Word
from roadverify.search.decide import Method, decide, decide_least_rank
from roadverify.search.findings import NO_PROOF, Apart, Merges
from roadverify.search.repeats import left_by
from roadverify.text import counted
from roadverify.verdicts import evidence, phrases
from roadverify.verdicts.certificates import (
    Certificate,
    Subject,
    claimed_count,
    claimed_index,
    end_of,
    proved,
)
from roadverify.verdicts.refusals import reason_evidence
from roadverify.verdicts.report import Report, Verdict, certified, refuted
from roadverify.verdicts.sinks import Sinks, certified_sinks


def judge_coloring(document: Document, subject: Subject, method: Method) -> Report:
    """Judge the word first, then the rank, which is 1 unless another is claimed."""
    word, rank = document.word, claimed_rank(document)
    if word is not None and (report := _refute_word(document, subject, word, rank)) is not None:
        return report
    if rank != 1:
        return _judge_rank(document, subject, rank, method)
    if word is not None:
        certificate = subject.with_word("synchronizing", word, document.goal)
        report = resets(document, certificate, "word")
        if document.shortest:
            return judge_shortest(document, subject, word, report)
        if method == "auto":
            return report

    finding = decide(subject.maps(), method)
    if isinstance(finding, Merges):
        return resets(document, subject.that_synchronizes(finding), finding.method)
    if document.rank is not None:
        whole = Parts([list(range(document.size))], [0])
        return _rank_is_higher(document, subject, rank, whole, finding)
    return not_synchronizing(document, subject, finding)


def claimed_rank(document: Document) -> int:
    """The rank that a document claims, which is 1 if it names none."""
    return 1 if document.rank is None else document.rank


def resets(document: Document, certificate: Certificate, method: str) -> Report:
    """The report on a certificate which says that a complete table synchronizes."""

    def wording(accepted: Certificate) -> tuple[str, Json]:
        found = evidence.of_merging(accepted)
        return phrases.of_merging(document, found), found

    report = certified(certificate, method, wording)
    notes = tuple(phrases.of_invented(document, certificate.get("word", ())))
    return replace(report, notes=notes) if notes else report


def judge_shortest(document: Document, subject: Subject, word: list[int], right: Report) -> Report:
    """Judge the claim that no word is shorter than this one, which resets the table."""
    from roadverify.search.short_words import WordSearch

    budget, best = Budget(SECONDS), Best(Word([], word.copy()), len(word))
    budget.run(WordSearch(subject.maps(), document.goal, budget, best).shortest())
    if budget.is_interrupted:
        raise budget.failure()
    if best.value and best.length < len(word) and document.goal is not None:
        return _not_shortest_to_the_goal(document, subject, best.value.letters, right)
    if best.value and best.length < len(word):
        proof = NO_PROOF._replace(shorter=[best.value.letters])
        certificate = subject.certificate("wrong-claim", proof, claim="shortest", word=word, rank=1)
        if right.method != "careful":
            return _not_shortest(document, certificate, "claims")
        certificate = subject.certificate("wrong-claim", proof, claim="careful-shortest", word=word)
        return _not_shortest(document, certificate, "careful")
    if not best.is_settled():
        raise Undecided(f"the word resets, but in the search for a shorter one {budget.limit}")
    unproved = f"A search found no shorter word{phrases.to_the_goal(document)}"
    return replace(
        right,
        message=f"{right.message}. {unproved}; that has no certificate.",
        evidence=right.evidence | {"shortest": True},
        uncertified=("shortest",),
    )


def _not_shortest(document: Document, certificate: Certificate, method: str) -> Report:
    def wording(accepted: Certificate) -> tuple[str, Json]:
        return _shorter_word(document, list(accepted["proof"]["shorter"]))

    return refuted(certificate, "shortest", wording, method)


def _not_shortest_to_the_goal(
    document: Document, subject: Subject, shorter: Sequence[int], right: Report
) -> Report:
    """The kernel applies the shorter word. No kind of certificate compares two words to a goal."""
    proved(subject.with_word((right.accepted or {})["verdict"], shorter, document.goal))
    message, found = _shorter_word(document, list(shorter))
    evidence = {"kind": "claim", "claim": "shortest", **found}
    return Report(Verdict.WRONG_CLAIM, message, evidence, "claims")


def _shorter_word(document: Document, shorter: list[int]) -> tuple[str, Json]:
    letters, among = counted(len(document.word or ()), "letter"), phrases.to_the_goal(document)
    return (
        f"The word of {letters} is not a shortest one{among}. This reset word has "
        f"{len(shorter):,}: {phrases.spelled(document, shorter)}"
    ), {"word": shorter}


def not_synchronizing(document: Document, subject: Subject, apart: Apart) -> Report:
    """The report on a table in which a search has found two states that never merge."""
    sinks = certified_sinks(subject) if apart.method == "structure" else None

    def wording(accepted: Certificate) -> tuple[str, Json]:
        pair, found = list(accepted["pair"]), evidence.of_deadlock(accepted)
        why = "no word leads from them to a pair of equal vertices"
        if sinks and (reason := sinks.obstacle()):
            why, found = phrases.of_reason(reason), reason_evidence(reason, sinks)
        elif apart.method == "collapse":
            if found["kind"] == "permutations":
                why = "they differ in a quotient that every color permutes"
            found = {"kind": "collapse", "ending": found}
        return f"{phrases.never_meet(document, pair)}: {why}.", found | {"pair": pair}

    proof = NO_PROOF._replace(deadlocks=[apart.deadlocks])
    certificate = subject.certificate("not-synchronizing", proof, pair=list(apart.pair))
    return certified(certificate, apart.method, wording)


def _refute_word(document: Document, subject: Subject, word: list[int], rank: int) -> Report | None:
    colors = range(len(subject.rows[0]))
    is_word = all(letter in colors for letter in word)
    if is_word and len(left_by(subject.maps(), tuple(word))) == rank:
        return refute_goal(document, subject, word, "word")

    def wording(accepted: Certificate) -> tuple[str, Json]:
        if not all(letter in colors for letter in accepted["word"]):
            return phrases.NO_WORD, {}
        left = evidence.left_by_word(accepted)
        return f"The word leaves {counted(left, 'vertex', 'vertices')}, not {rank}.", {"left": left}

    letters = list(map(claimed_index, word))
    certificate = subject.certificate(
        "wrong-claim", subject.shortcut(word), claim="word", word=letters, rank=claimed_count(rank)
    )
    return refuted(certificate, "word", wording)


def refute_goal(document: Document, subject: Subject, word: list[int], claim: str) -> Report | None:
    """The report on a reset word that does not end at the goal which is claimed, or else None."""
    goal = document.goal
    if goal is None or goal == end_of(subject.rows, word):
        return None

    def wording(accepted: Certificate) -> tuple[str, Json]:
        end = end_of(accepted["transitions"], accepted["word"])
        claimed = repr(document.shown(goal)) if 0 <= goal < document.size else "no vertex"
        return f'The word ends at {document.shown(end)!r}, and "goal" is {claimed}.', {"end": end}

    rank, proof = (1, subject.shortcut(word)) if claim == "word" else (None, NO_PROOF)
    certificate = subject.certificate(
        "wrong-claim", proof, claim=claim, word=word, rank=rank, end=claimed_index(goal)
    )
    return refuted(certificate, "goal", wording, "claims" if claim == "word" else "careful")


def _judge_rank(document: Document, subject: Subject, rank: int, method: Method) -> Report:
    """No coloring has a rank below the sum of the sinks' periods. Does this one reach it?"""
    sinks = certified_sinks(subject)
    if rank != sinks.least_rank:
        return _rank_is_not_least(subject, sinks, rank)
    if subject.may_wait and rank > len(sinks.classes):
        return _loops_lower_the_rank(subject.with_all_loops(), rank)
    proof = subject.shortcut(document.word or [])
    if document.word is None:
        finding = decide_least_rank(subject.maps(), method)
        if isinstance(finding, Apart):
            return _rank_is_higher(document, subject, rank, sinks.parts, finding)
        proof = finding.proof
    proof = proof._replace(parts=[sinks.parts])

    def wording(accepted: Certificate) -> tuple[str, Json]:
        message = (
            f"Some word leaves only {accepted['rank']:,} vertices, and no coloring of "
            f"{phrases.the_graph(accepted)} does better."
        )
        listed = [{"classes": classes} for classes in sinks.classes]
        return message, {"kind": "rank", "rank": accepted["rank"], "sinks": listed}

    certificate = subject.certificate("minimal-rank", proof, rank=rank, word=document.word)
    return certified(certificate, "structure", wording)


def _rank_is_higher(
    document: Document, subject: Subject, rank: int, parts: Parts, apart: Apart
) -> Report:
    """There are just `rank` parts, so the kernel accepts only if the pair stays apart."""

    def wording(accepted: Certificate) -> tuple[str, Json]:
        pair = list(accepted["proof"]["states"])
        within = ", though they are in one cyclic class" if rank > 1 else ""
        message = f"The rank is above {rank}. {phrases.never_meet(document, pair)}{within}."
        return message, {"pair": pair}

    proof = NO_PROOF._replace(parts=[parts], states=[list(apart.pair)], deadlocks=[apart.deadlocks])
    certificate = subject.certificate("wrong-claim", proof, claim="rank", rank=rank)
    return refuted(certificate, "rank", wording)


def _loops_lower_the_rank(looped: Subject, rank: int) -> Report:
    """A loop ends the period of a sink, so with loops each sink needs only one vertex."""
    report = _rank_is_not_least(looped, certified_sinks(looped), rank)
    message = (
        f"With the loops that {flag('--wait', True)} allows, the least rank of a coloring is "
        f"{report.evidence['least']}, not {rank}."
    )
    return replace(report, message=message)


def _rank_is_not_least(subject: Subject, sinks: Sinks, rank: int) -> Report:
    """Parts show that the rank is too low, and sinks that it is too high.

    Either bound is the least rank itself, as the certificate of the `sinks` has shown.
    """

    def wording(accepted: Certificate) -> tuple[str, Json]:
        shown = accepted["proof"]
        if "parts" in shown:
            least = len(shown["parts"]["members"])
        else:
            least = sum(sink["rank"] for sink in shown["descent"]["sinks"])
        graph = phrases.the_graph(accepted)
        return f"The least rank of a coloring of {graph} is {least}, not {rank}.", {"least": least}

    proof = NO_PROOF._replace(descent=[sinks.descent])
    if rank < sinks.least_rank:
        proof = NO_PROOF._replace(parts=[sinks.parts])
    certificate = subject.certificate("wrong-claim", proof, claim="rank", rank=claimed_count(rank))
    return refuted(certificate, "rank", wording)
