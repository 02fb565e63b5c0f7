"""Verdicts on the claim that no coloring of a graph synchronizes."""

from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec

from roadverify.errors import InternalError
from roadverify.files import Impossible, Reason
from roadverify.flags import flag
from roadverify.kernel.rules import records
from roadverify.search.findings import NO_PROOF, Method
from roadverify.search.sinks import find_obstacle
from roadverify.verdicts.certificates import Subject, claimed_count, claimed_index
from roadverify.verdicts.ranks import certified_sinks, explained
from roadverify.verdicts.report import Report, certified, refuted

# Within these limits z3 mostly answers in a second. Its time grows steeply beyond them.
_Z3_STATES = 12
_Z3_COLORS = 4
_Z3_SECONDS = 10


def judge_refusal(subject: Subject, claim: Impossible, method: Method, ask_z3: bool) -> Report:
    """Check the reason that is given, or else look for one.

    Where loops may be added, the refusal is held against the graph with a loop at every vertex.
    """
    tested, with_loops = subject, ""
    if subject.may_wait:
        tested = subject.with_all_loops()
        with_loops = f" once a loop is added at each vertex, as {flag('--wait', True)} allows"
    reason = claim.reason
    if reason is None:
        obstacle = find_obstacle(tested.maps())
        if obstacle is None:
            return _with_z3(tested, _refute_refusal(tested, with_loops), ask_z3)
        reason = Reason(*obstacle)
    elif fault := _fault_of(tested.rows, reason):
        message = f"The reason given is false{with_loops}: {fault}."
        return _refute_reason(tested, reason, claim.period, message)
    elif claim.period not in (None, len(reason.parts)):
        message = f"The period is given as {claim.period}, with {len(reason.parts)} classes."
        return _refute_reason(tested, reason, claim.period, message)

    stated = records.Reason(reason.parts, reason.cyclic, [])
    accepted = subject.prove("impossible", key="successors", reason=stated)
    # The verdict needs only the classes. The report also names the period, which needs a proof.
    sinks = certified_sinks(subject) if reason.cyclic and method != "cheapest" else None
    why, evidence = explained(reason, sinks)
    however = ", however loops are added" if subject.may_wait else ""
    message = f"No coloring synchronizes{however}: {why}."
    report = certified(accepted, "structure", message, evidence)
    return _with_z3(subject, report, ask_z3)


def _refute_refusal(subject: Subject, with_loops: str) -> Report:
    proof = NO_PROOF._replace(descent=[certified_sinks(subject).descent])
    accepted = subject.prove("wrong-claim", proof, "successors", claim="impossible")
    (sink,) = accepted.record.proof.descent[0].sinks
    why = f"the graph has one sink, of period {sink.rank}, so it can be colored"
    return refuted(accepted, "impossible", f"The refusal is false{with_loops}: {why}.")


def _refute_reason(subject: Subject, reason: Reason, period: int | None, message: str) -> Report:
    parts = [list(map(claimed_index, part)) for part in reason.parts]
    stated = records.Reason(parts, reason.cyclic, [] if period is None else [claimed_count(period)])
    accepted = subject.prove("wrong-claim", key="successors", claim="reason", reason=stated)
    return refuted(accepted, "impossible", message)


def _fault_of(rows: Sequence[Sequence[int]], reason: Reason) -> str:
    """What is wrong with the parts of a refusal, if anything is."""
    parts = reason.parts
    if len(parts) < 2 or not all(parts):
        return "it takes two or more parts, none of them empty"
    part_of = {state: index for index, part in enumerate(parts) for state in part}
    if min(part_of) < 0 or max(part_of) >= len(rows):
        return "there is no such vertex"
    if len(part_of) != sum(map(len, parts)):
        return "a vertex is listed twice"
    for state, index in part_of.items():
        expected = (index + 1) % len(parts) if reason.cyclic else index
        for target in rows[state]:
            if part_of.get(target) != expected:
                return (
                    f"the edge from index {state} to index {target} does not end in part {expected}"
                )
    return ""


def _with_z3(subject: Subject, report: Report, wanted: bool) -> Report:
    """A second opinion on a small graph. The verdict does not rest on it."""
    if not wanted or len(subject.rows) > _Z3_STATES or len(subject.rows[0]) > _Z3_COLORS:
        return report
    if not find_spec("z3"):
        return replace(report, notes=("z3-solver is not installed, so z3 gave no second opinion",))
    from roadverify.smt.query import ask

    answer = ask(subject.copy(), _Z3_SECONDS)
    if answer.result == ("sat" if report.ok else "unsat"):
        raise InternalError(f"z3 answers {answer.result}, against the verdict: {report.message}")
    said = "This is proved; as a second opinion, z3 agrees."
    if answer.result == "unknown":
        said = "This is proved; z3, asked for a second opinion, gave up."
    return report.with_uncertified(f"{report.message} {said}", "z3", answer.result)
