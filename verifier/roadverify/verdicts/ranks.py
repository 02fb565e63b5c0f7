"""The sinks of a graph, and verdicts on a claimed rank.

No coloring has a rank below the sum of the periods of the sinks, and some coloring reaches it.
"""

from dataclasses import dataclass, replace

from roadverify.files import Document, Json, Reason, Rows
from roadverify.flags import flag
from roadverify.kernel.rules.records import Descent, Parts
from roadverify.search.decide import decide_least_rank
from roadverify.search.findings import NO_PROOF, DeadlockProof, Method
from roadverify.search.sinks import find_sinks, from_the_least
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Accepted, Subject, claimed_count
from roadverify.verdicts.report import Report, certified, refuted


@dataclass(frozen=True)
class Sinks:
    """`classes` are the cyclic classes of each sink. `descent` and `parts` are their proof."""

    classes: list[Rows]
    descent: Descent
    parts: Parts

    @property
    def least_rank(self) -> int:
        """The least rank of any coloring of the graph, which is the sum of the periods."""
        return sum(map(len, self.classes))

    def states(self) -> Rows:
        return [sorted(v for members in classes for v in members) for classes in self.classes]

    def obstacle(self) -> Reason | None:
        """What keeps every coloring from synchronizing, if anything does."""
        if len(self.classes) > 1:
            return Reason(sorted(self.states()), cyclic=False)
        return Reason(from_the_least(self.classes[0]), True) if self.least_rank > 1 else None


def certified_sinks(subject: Subject) -> Sinks:
    """Find the sinks, and have the kernel accept the least rank that they give."""
    descent = find_sinks(subject.maps()).descent()
    classes = classes_in(descent)
    found = Sinks(classes, descent, parts_of(classes))
    proof = NO_PROOF._replace(descent=[descent], parts=[found.parts])
    Subject(subject.rows).prove("least-rank", proof, "successors", rank=found.least_rank)
    return found


def classes_in(descent: Descent) -> list[Rows]:
    """The cyclic classes of each sink of a certificate's `descent`, in their order."""
    found = []
    for sink in descent.sinks:
        period = sink.rank
        classes: Rows = [[] for _ in range(period)]
        for state, steps in zip(sink.states, sink.outward.distance, strict=True):
            classes[steps % period].append(state)
        found.append(list(map(sorted, classes)))
    return found


def parts_of(sinks: list[Rows]) -> Parts:
    """A certificate's `parts`, from the cyclic classes of each sink."""
    members: Rows = []
    following = []
    for classes in sinks:
        following += [len(members) + (i + 1) % len(classes) for i in range(len(classes))]
        members += map(list.copy, classes)
    return Parts(members, following)


def explained(reason: Reason, sinks: Sinks | None) -> tuple[str, Json]:
    """Why no coloring synchronizes, in words and as evidence.

    The parts need not be sinks, and the period may be a multiple of their number.
    """
    count = len(reason.parts)
    evidence = Reason(list(map(list.copy, reason.parts)), reason.cyclic).as_json()
    why = f"there are {count:,} disjoint sets of vertices that no edge leaves"
    if reason.cyclic:
        why = f"every edge leads on to the next of {count:,} cyclic classes"
        if sinks and len(sinks.classes) == 1:
            evidence["period"] = sinks.least_rank
    return why, {"kind": evidence["reason"], **evidence}


def judge_rank(document: Document, subject: Subject, rank: int, method: Method) -> Report:
    """Judge the claim that the table has this rank, and that no coloring has a lower one."""
    sinks = certified_sinks(subject)
    if rank != sinks.least_rank:
        return _rank_is_not_least(subject, sinks, rank)
    if subject.may_wait and rank > len(sinks.classes):
        # A loop ends the period of a sink, so with loops each sink needs only one vertex.
        looped = subject.with_all_loops()
        report = _rank_is_not_least(looped, certified_sinks(looped), rank)
        message = (
            f"With the loops that {flag('--wait', True)} allows, the least rank of a coloring is "
            f"{report.evidence['least']}, not {rank}."
        )
        return replace(report, message=message)
    proof = subject.shortcut(document.word or [])
    if document.word is None:
        found = decide_least_rank(subject.maps(), method)
        if isinstance(found, DeadlockProof):
            return rank_is_higher(document, subject, sinks.parts, found)
        proof = found.proof
    proof = proof._replace(parts=[sinks.parts])
    accepted = subject.prove("minimal-rank", proof, rank=rank, word=document.word)
    message = (
        f"Some word leaves only {rank:,} vertices, and no coloring of {_the_graph(accepted)} does "
        "better."
    )
    listed = [{"classes": classes} for classes in sinks.classes]
    evidence = {"kind": "rank", "rank": accepted.record.rank, "sinks": listed}
    return certified(accepted, "structure", message, evidence)


def rank_is_higher(
    document: Document, subject: Subject, parts: Parts, found: DeadlockProof
) -> Report:
    """The claimed rank is the number of these parts, but two states of one part never merge."""
    rank = len(parts.members)
    proof = NO_PROOF._replace(parts=[parts], states=[list(found.pair)], deadlocks=[found.deadlocks])
    accepted = subject.prove("wrong-claim", proof, claim="rank", rank=rank)
    pair = list(accepted.record.proof.states[0])
    within = ", though they are in one cyclic class" if rank > 1 else ""
    message = f"The rank is above {rank}. {phrases.never_meet(document, pair)}{within}."
    return refuted(accepted, "rank", message, pair=pair)


def _rank_is_not_least(subject: Subject, sinks: Sinks, rank: int) -> Report:
    """The parts show that a claimed rank is too low, and the descent that it is too high."""
    least = sinks.least_rank
    proof = NO_PROOF._replace(descent=[sinks.descent])
    if rank < least:
        proof = NO_PROOF._replace(parts=[sinks.parts])
    accepted = subject.prove("wrong-claim", proof, claim="rank", rank=claimed_count(rank))
    message = f"The least rank of a coloring of {_the_graph(accepted)} is {least}, not {rank}."
    return refuted(accepted, "rank", message, least=least)


def _the_graph(accepted: Accepted) -> str:
    """The graph of the table. If it may add edges to a given one, the two must be told apart."""
    adds = any(graph.padded or graph.waiting for graph in accepted.record.graph)
    return "the answer's own graph, with the edges that it adds," if adds else "the graph"
