"""Verdicts on the claim that no coloring of a graph synchronizes."""

from dataclasses import replace
from importlib.util import find_spec

from roadverify.errors import InternalError
from roadverify.files import Impossible, Json, Reason
from roadverify.search.decide import Method
from roadverify.search.structure import find_obstacle
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Subject, claimed_count, claimed_index
from roadverify.verdicts.report import Report, certified, refuted
from roadverify.verdicts.sinks import Sinks, certified_sinks

_Z3_STATES = 12
_Z3_COLORS = 4
_Z3_SECONDS = 10


def judge_refusal(subject: Subject, claim: Impossible, method: Method, ask_z3: bool) -> Report:
    """Check the reason that is given, or else look for one.

    Where loops may be added, the refusal is held against the graph with a loop at every vertex.
    """
    tested, where = subject, ""
    if subject.original and subject.original.waiting:
        tested = replace(subject, rows=[[*row, v] for v, row in enumerate(subject.rows)])
        where = " once a loop is added at each vertex, as --wait allows"
    reason = claim.reason
    if reason is None:
        obstacle = find_obstacle(tested.maps())
        if obstacle is None:
            return _with_z3(tested, _refute_refusal(tested, certified_sinks(tested), where), ask_z3)
        reason = Reason(*obstacle)
    elif (report := _refute_reason(tested, reason, claim.period, where)) is not None:
        return report
    # The verdict needs only the classes. The report also names the period, which needs a proof.
    sinks = certified_sinks(subject) if reason.cyclic and method != "cheapest" else None

    def wording(accepted: Json) -> tuple[str, Json]:
        true = Reason(**accepted["reason"])
        however = ", however loops are added" if where else ""
        message = f"No coloring synchronizes{however}: {phrases.of_reason(true)}."
        return message, reason_evidence(true, sinks)

    stated = {"parts": reason.parts, "cyclic": reason.cyclic}
    certificate = subject.certificate("impossible", {}, "successors", reason=stated)
    return _with_z3(subject, certified(certificate, "structure", wording), ask_z3)


def reason_evidence(reason: Reason, sinks: Sinks | None) -> Json:
    """The parts, for a report. The period may exceed their number, so it is shown on its own."""
    found = Reason(list(map(list.copy, reason.parts)), reason.cyclic).as_json()
    if reason.cyclic and sinks and len(sinks.classes) == 1:
        found["period"] = sinks.least_rank
    return {"kind": found["reason"], **found}


def _refute_refusal(subject: Subject, sinks: Sinks, where: str) -> Report:
    message = (
        f"The refusal is false{where}: the graph has one sink, of period 1, so it can be colored."
    )
    proof = {"descent": sinks.descent}
    certificate = subject.certificate("wrong-claim", proof, "successors", claim="impossible")
    return refuted(certificate, "impossible", lambda _: (message, {}))


def _refute_reason(
    subject: Subject, reason: Reason, period: int | None, where: str
) -> Report | None:
    if fault := phrases.of_false_reason(subject.rows, reason):
        message = f"The reason given is false{where}: {fault}."
    elif period not in (None, len(reason.parts)):
        message = f"The period is given as {period}, with {len(reason.parts)} classes."
    else:
        return None
    stated: Json = {
        "parts": [list(map(claimed_index, part)) for part in reason.parts],
        "cyclic": reason.cyclic,
    }
    if period is not None:
        stated["period"] = claimed_count(period)
    certificate = subject.certificate(
        "wrong-claim", {}, "successors", claim="reason", reason=stated
    )
    return refuted(certificate, "impossible", lambda _: (message, {}))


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
    said = f"z3 agrees ({answer.result}); its answer has no certificate."
    said = "z3 gave up." if answer.result == "unknown" else said
    evidence = {**report.evidence, "z3": answer.result}
    return replace(
        report, message=f"{report.message} {said}", evidence=evidence, uncertified=("z3",)
    )
