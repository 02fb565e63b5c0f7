"""Verdicts on a complete table: whether it synchronizes, and the word or rank that it claims."""

from dataclasses import replace

from roadverify.errors import InputError, Undecided
from roadverify.files import Document, Json
from roadverify.search.arrays import Maps, maps_of
from roadverify.search.decide import Method, decide, decide_least_rank
from roadverify.search.findings import Apart, Merges, by_word
from roadverify.search.structure import Descent, find_sinks
from roadverify.search.words import image
from roadverify.text import counted
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Subject, claimed_count, claimed_index
from roadverify.verdicts.refusals import confirm_least_rank, reason_evidence
from roadverify.verdicts.report import Report, certified, refuted

_SHORTEST_SECONDS = 60
_SHORTEST_MEGABYTES = 2000


def judge_coloring(document: Document, subject: Subject, method: Method) -> Report:
    """Judge the word first, then the rank, which is 1 unless another is claimed."""
    maps, word = maps_of(subject.rows), document.word
    rank = 1 if document.rank is None else document.rank
    if document.shortest and (word is None or rank != 1):
        raise InputError('"shortest" is a claim about a reset word, and the file gives none')
    if word is not None and (report := _refute_word(subject, maps, word, rank)) is not None:
        return report
    if rank != 1:
        return _judge_rank(document, subject, maps, rank, method)
    if word is not None and document.shortest:
        return _judge_shortest(document, subject, maps, word)

    finding, used = (
        (by_word(word), "word") if word is not None and method == "auto" else decide(maps, method)
    )
    if isinstance(finding, Merges):
        return synchronizing(document, subject, finding, used, claimed=word)
    message = phrases.of_pair(document, finding.pair, finding.evidence)
    if document.rank is not None:
        whole = {"members": [list(range(document.size))], "following": [0]}
        return _rank_is_higher(subject, whole, finding, f"The rank is not 1. {message}")
    evidence = finding.evidence
    if evidence["kind"] == "parts":
        evidence = reason_evidence(subject, evidence["parts"], evidence["cyclic"])
    pair, proof = list(finding.pair), {"deadlocks": finding.deadlocks}
    certificate = subject.certificate("not-synchronizing", proof, pair=pair)
    return certified(certificate, message, evidence | {"pair": pair}, used)


def synchronizing(
    document: Document,
    subject: Subject,
    finding: Merges,
    method: str,
    claimed: list[int] | None = None,
) -> Report:
    """The report on a table for which a search has found a reset word, or another proof."""
    word = finding.word
    if claimed is not None and word != claimed:
        synchronizing(document, subject, by_word(claimed), "word")
    if word is None:
        message = phrases.of_merging(document, finding.evidence)
        certificate = subject.certificate("synchronizing", finding.proof)
        return certified(certificate, message, finding.evidence, method)
    end = 0
    for letter in word:
        end = subject.rows[end][letter]
    certificate = subject.certificate("synchronizing", {}, word=word, end=end)
    evidence = {"kind": "word", "word": word, "end": end}
    report = certified(certificate, phrases.of_word(document, word, end), evidence, method)
    return replace(report, notes=tuple(phrases.of_invented(document, word)))


def _refute_word(subject: Subject, maps: Maps, word: list[int], rank: int) -> Report | None:
    details = {}
    if not all(0 <= letter < len(maps) for letter in word):
        message = "This is not a word: one of its letters is no color."
    elif (left := len(image(maps, word))) != rank:
        message = f"The word leaves {counted(left, 'vertex', 'vertices')}, not {rank}."
        details["left"] = left
    else:
        return None
    claim: Json = {"word": list(map(claimed_index, word)), "rank": claimed_count(rank)}
    return refuted(
        subject.certificate("wrong-claim", {}, claim="word", **claim), "word", message, **details
    )


def _judge_shortest(document: Document, subject: Subject, maps: Maps, word: list[int]) -> Report:
    from roadverify.search.shortest import shortest_word

    bounds = shortest_word(maps, word, _SHORTEST_SECONDS, _SHORTEST_MEGABYTES)
    if len(shorter := bounds.word) < len(word):
        claim: Json = {"claim": "shortest", "word": word, "rank": 1}
        message = (
            f"The word of {counted(len(word), 'letter')} is not a shortest one. This reset word "
            f"has {len(shorter):,}: {phrases.spelled(document, shorter)}"
        )
        certificate = subject.certificate("wrong-claim", {"shorter": shorter}, **claim)
        return refuted(certificate, "shortest", message, word=shorter)
    if bounds.limit:
        raise Undecided(f"the word resets, but in the search for a shorter one {bounds.limit}")
    report = synchronizing(document, subject, by_word(word), "word")
    message = f"{report.message}. A search found no shorter word; that has no certificate."
    return replace(report, message=message, evidence=report.evidence | {"shortest": True})


def _judge_rank(
    document: Document, subject: Subject, maps: Maps, rank: int, method: Method
) -> Report:
    """No coloring has a rank below the sum of the sinks' periods. Does this one reach it?"""
    descent = find_sinks(maps)
    if rank != descent.least_rank:
        return _rank_is_not_least(subject, descent, rank)
    parts = descent.parts()
    sinks: list[Json] = [{"classes": sink.classes()} for sink in descent.sinks]
    proof = {}
    if document.word is None:
        finding = decide_least_rank(maps, descent, method)
        if isinstance(finding, Apart):
            p, q = map(document.vertex, finding.pair)
            message = f"The rank is above {rank}: {p!r} and {q!r}, of one class, never meet."
            return _rank_is_higher(subject, parts, finding, message)
        proof = finding.proof
        for sink, used in zip(sinks, finding.evidence["methods"], strict=True):
            sink.update({"method": used} if used else {})
    certificate = subject.certificate(
        "minimal-rank", proof | {"parts": parts}, rank=rank, word=document.word
    )
    message = f"Some word leaves only {rank:,} vertices, and no coloring of the graph does better."
    return certified(
        certificate, message, {"kind": "rank", "rank": rank, "sinks": sinks}, "structure"
    )


def _rank_is_higher(subject: Subject, parts: Json, apart: Apart, message: str) -> Report:
    pair, rank = list(apart.pair), len(parts["members"])
    proof = {"parts": parts, "states": pair, "deadlocks": apart.deadlocks}
    certificate = subject.certificate("wrong-claim", proof, claim="rank", rank=rank)
    return refuted(certificate, "rank", message, pair=pair)


def _rank_is_not_least(subject: Subject, descent: Descent, rank: int) -> Report:
    least = confirm_least_rank(subject, descent)
    proof = {"parts": descent.parts()} if rank < least else {"descent": descent.proof()}
    certificate = subject.certificate("wrong-claim", proof, claim="rank", rank=claimed_count(rank))
    message = f"The least rank of a coloring of this graph is {least}, not {rank}."
    return refuted(certificate, "rank", message, least=least)
