"""Verdicts on the claim that no coloring of a graph synchronizes."""

from dataclasses import replace
from importlib.util import find_spec

from roadverify.errors import InternalError
from roadverify.files import Impossible, Json, Reason
from roadverify.flags import flag
from roadverify.kernel.rules import records
from roadverify.search.decide import Method
from roadverify.search.findings import NO_PROOF
from roadverify.search.structure import find_obstacle
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Certificate, Subject, claimed_count, claimed_index
from roadverify.verdicts.report import Report, certified, refuted
from roadverify.verdicts.sinks import Sinks, certified_sinks

# Within these limits z3 mostly answers in a second. Its time grows steeply beyond them.
_Z3_STATES = 12
_Z3_COLORS = 4
_Z3_SECONDS = 10


def judge_refusal(subject: Subject, claim: Impossible, method: Method, ask_z3: bool) -> Report:
    """Check the reason that is given, or else look for one.

    Where loops may be added, the refusal is held against the graph with a loop at every vertex.
    """
    tested = subject.with_all_loops() if subject.may_wait else subject
    reason = claim.reason
    if reason is None:
        obstacle = find_obstacle(tested.maps())
        if obstacle is None:
            return _with_z3(tested, _refute_refusal(tested), ask_z3)
        reason = Reason(*obstacle)
    elif _fault_of(tested.rows, reason, claim.period, ""):
        return _refute_reason(tested, reason, claim.period)
    # The verdict needs only the classes. The report also names the period, which needs a proof.
    sinks = certified_sinks(subject) if reason.cyclic and method != "cheapest" else None

    def wording(accepted: Certificate) -> tuple[str, Json]:
        true = Reason(accepted["reason"]["parts"], accepted["reason"]["cyclic"])
        however = ", however loops are added" if _may_wait(accepted) else ""
        message = f"No coloring synchronizes{however}: {phrases.of_reason(true)}."
        return message, reason_evidence(true, sinks)

    stated = records.Reason(reason.parts, reason.cyclic, [])
    certificate = subject.certificate("impossible", key="successors", reason=stated)
    return _with_z3(subject, certified(certificate, "structure", wording), ask_z3)


def reason_evidence(reason: Reason, sinks: Sinks | None) -> Json:
    """The parts, for a report. The period may exceed their number, so it is shown on its own."""
    found = Reason(list(map(list.copy, reason.parts)), reason.cyclic).as_json()
    if reason.cyclic and sinks and len(sinks.classes) == 1:
        found["period"] = sinks.least_rank
    return {"kind": found["reason"], **found}


def _may_wait(accepted: Certificate) -> bool:
    return "graph" in accepted and "waiting" in accepted["graph"]


def _with_loops(accepted: Certificate) -> str:
    if not _may_wait(accepted):
        return ""
    return f" once a loop is added at each vertex, as {flag('--wait', True)} allows"


def _refute_refusal(subject: Subject) -> Report:
    def wording(accepted: Certificate) -> tuple[str, Json]:
        (sink,) = accepted["proof"]["descent"]["sinks"]
        why = f"the graph has one sink, of period {sink['rank']}, so it can be colored"
        return f"The refusal is false{_with_loops(accepted)}: {why}.", {}

    proof = NO_PROOF._replace(descent=[certified_sinks(subject).descent])
    certificate = subject.certificate("wrong-claim", proof, "successors", claim="impossible")
    return refuted(certificate, "impossible", wording)


def _fault_of(rows: list[list[int]], reason: Reason, period: int | None, where: str) -> str:
    """What is wrong with the reason of a refusal, if anything is."""
    if fault := phrases.of_false_reason(rows, reason):
        return f"The reason given is false{where}: {fault}."
    if period not in (None, len(reason.parts)):
        return f"The period is given as {period}, with {len(reason.parts)} classes."
    return ""


def _refute_reason(subject: Subject, reason: Reason, period: int | None) -> Report:
    def wording(accepted: Certificate) -> tuple[str, Json]:
        false = Reason(accepted["reason"]["parts"], accepted["reason"]["cyclic"])
        return _fault_of(accepted["successors"], false, period, _with_loops(accepted)), {}

    parts = [list(map(claimed_index, part)) for part in reason.parts]
    stated = records.Reason(parts, reason.cyclic, [] if period is None else [claimed_count(period)])
    certificate = subject.certificate(
        "wrong-claim", key="successors", claim="reason", reason=stated
    )
    return refuted(certificate, "impossible", wording)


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
    evidence = {**report.evidence, "z3": answer.result}
    return replace(
        report, message=f"{report.message} {said}", evidence=evidence, uncertified=("z3",)
    )
