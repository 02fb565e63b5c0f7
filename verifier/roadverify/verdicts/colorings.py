"""Verdicts on a complete table: whether it synchronizes, and whether its own word is right."""

from dataclasses import replace
from math import comb

from roadverify import pairs
from roadverify.errors import InputError
from roadverify.files import Document, Json
from roadverify.flags import either
from roadverify.kernel.rules import automata
from roadverify.kernel.rules.records import Deadlocks, PairList, Parts, Word
from roadverify.search.findings import (
    NO_PROOF,
    DeadlockProof,
    Finding,
    Method,
    SynchronizationProof,
)
from roadverify.text import as_json_data, counted
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Accepted, Subject, claimed_count, claimed_index, end_of
from roadverify.verdicts.report import Report, certified, refuted

# The textbook's reset word compares all pairs for each merge, which is quick only on few states.
_MOST_STATES_FOR_PAIRS = 50
_MOST_STEPS_FOR_PAIRS = 100_000  # That is n²d, for a table with very many colors.
_CHARACTERS_SHOWN = 600  # The evidence and the certificate hold the whole word.


def judge_table(document: Document, subject: Subject, method: Method) -> Report:
    """Find out whether the table synchronizes, and have the kernel accept the proof."""
    found = find_proof(subject, method)
    if isinstance(found, SynchronizationProof):
        return resets(document, subject.prove_synchronizing(found), found.found_by)
    if document.rank is None:
        return not_synchronizing(document, subject, found)
    from roadverify.verdicts.ranks import rank_is_higher

    whole = Parts([list(range(document.size))], [0])
    return rank_is_higher(document, subject, whole, found)


def find_proof(subject: Subject, method: Method) -> Finding:
    """pairs.py decides a small table, and the strategies of search/ any other."""
    size, colors = len(subject.rows), len(subject.rows[0])
    is_small = size <= _MOST_STATES_FOR_PAIRS and size**2 * colors <= _MOST_STEPS_FOR_PAIRS
    if method == "cheapest" or not is_small:
        from roadverify.search.decide import decide

        return decide(subject.maps(), method)
    decision = pairs.decide(subject.copy())
    if decision.synchronizes:
        return SynchronizationProof("pairs", Word([], decision.word))
    listed = PairList([p for p, _ in decision.deadlocks], [q for _, q in decision.deadlocks])
    deadlocks = Deadlocks(list(range(size)), automata.maps_of(subject.rows), [listed], [])
    return DeadlockProof("pairs", decision.deadlocks[0], deadlocks)


def resets(document: Document, accepted: Accepted, method: str) -> Report:
    """The report on a certificate which says that a complete table synchronizes."""
    record, proof = accepted.record, accepted.record.proof
    if record.word:
        return resets_by_its_word(document, accepted, method)
    if proof.descent:
        rounds = len(proof.descent[0].sinks[0].rounds)
        message = (
            f"After {counted(rounds, 'quotient')} by stable pairs, what is left of the only sink "
            "synchronizes. This rests on Lemma 9 and Theorem 1."
        )
        return certified(accepted, method, message, {"kind": "collapse", "rounds": rounds})
    if proof.word:
        text, length = phrases.as_powers(document, proof.word[0])
        if len(text) > _CHARACTERS_SHOWN:
            text = f"{text[:_CHARACTERS_SHOWN]} ..."
        message = f"A reset word of {counted(length, 'letter')}, as a product of powers: {text}"
        powers = as_json_data(proof.word[0]._asdict())
        return certified(accepted, method, message, {"kind": "powers", **powers})
    message = "Every pair of vertices can be merged. The reset word is too long to write out."
    return certified(accepted, method, message, {"kind": "pairs", "pairs": comb(document.size, 2)})


def resets_by_its_word(document: Document, accepted: Accepted, method: str) -> Report:
    """The report on a certificate that states a reset word, which may be a careful one."""
    word = list(accepted.record.word[0])
    end = end_of(accepted.record.table, word)
    kind = "careful reset" if method == "careful" else "reset"
    message = (
        f"A {kind} word of {counted(len(word), 'letter')} leads from every vertex to "
        f"{document.shown(end)!r}: {phrases.spelled(document, word)}"
    )
    report = certified(accepted, method, message, {"kind": "word", "word": word, "end": end})
    return replace(report, notes=tuple(phrases.of_invented(document, word)))


def not_synchronizing(document: Document, subject: Subject, found: DeadlockProof) -> Report:
    """The report on a table in which a search has found two states that never merge."""
    proof = NO_PROOF._replace(deadlocks=[found.deadlocks])
    accepted = subject.prove("not-synchronizing", proof, pair=list(found.pair))
    pair, deadlocks = list(accepted.record.pair[0]), accepted.record.proof.deadlocks[0]
    why = "no word leads from them to a pair of equal vertices"
    evidence: Json = {"kind": "permutations"}
    if deadlocks.listed or deadlocks.marked:
        evidence = {"kind": "deadlock", "pair": [deadlocks.classes[v] for v in pair]}
    if found.found_by == "structure":
        from roadverify.verdicts.ranks import certified_sinks, explained

        sinks = certified_sinks(subject)
        if reason := sinks.obstacle():
            why, evidence = explained(reason, sinks)
    elif found.found_by == "collapse":
        if evidence["kind"] == "permutations":
            why = "they differ in a quotient that every color permutes"
        evidence = {"kind": "collapse", "ending": evidence}
    message = f"{phrases.never_meet(document, pair)}: {why}."
    return certified(accepted, found.found_by, message, evidence | {"pair": pair})


def refute_word(document: Document, subject: Subject, word: list[int], rank: int) -> Report | None:
    """The report on a word that does not leave `rank` states, or misses its goal. Else None."""
    left = subject.rank_of(word)
    if left == rank:
        return refute_goal(document, subject, word, "word")
    letters = list(map(claimed_index, word))
    accepted = subject.prove(
        "wrong-claim", subject.shortcut(word), claim="word", word=letters, rank=claimed_count(rank)
    )
    if left is None:
        return refuted(accepted, "word", phrases.NO_WORD)
    message = f"The word leaves {counted(left, 'vertex', 'vertices')}, not {rank}."
    return refuted(accepted, "word", message, left=left)


def refute_goal(document: Document, subject: Subject, word: list[int], claim: str) -> Report | None:
    """The report on a reset word that does not end at the goal which is claimed, or else None."""
    goal = document.goal
    if goal is None or goal == end_of(subject.rows, word):
        return None
    rank, proof = (1, subject.shortcut(word)) if claim == "word" else (None, NO_PROOF)
    accepted = subject.prove(
        "wrong-claim", proof, claim=claim, word=word, rank=rank, end=claimed_index(goal)
    )
    end = end_of(accepted.record.table, accepted.record.word[0])
    claimed = repr(document.shown(goal)) if 0 <= goal < document.size else "no vertex"
    message = f'The word ends at {document.shown(end)!r}, and "goal" is {claimed}.'
    return refuted(accepted, "goal", message, "claims" if claim == "word" else "careful", end=end)


def require_colored(document: Document) -> None:
    if not document.colored:
        solver = either("`roadcolor solve`", "roadcolor.solve")
        raise InputError(f"this is a graph without colors; {solver} finds a coloring")
