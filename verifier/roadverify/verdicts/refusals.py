"""Verdicts on the claim that no coloring of a graph synchronizes."""

from dataclasses import replace
from importlib.util import find_spec

from roadverify.errors import InternalError
from roadverify.files import Impossible, Json, Reason, Rows
from roadverify.search.arrays import maps_of
from roadverify.search.structure import Descent, find_sinks
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Subject, claimed_count, claimed_index, proved
from roadverify.verdicts.report import Report, certified, refuted

_Z3_STATES = 12
_Z3_COLORS = 4
_Z3_SECONDS = 10


def judge_refusal(subject: Subject, claim: Impossible, ask_z3: bool) -> Report:
    """Check the reason that is given, or else look for one."""
    rows, reason, descent = subject.rows, claim.reason, None
    if reason is None:
        descent = find_sinks(maps_of(rows))
        if (obstacle := descent.obstacle()) is None:
            message = (
                "The refusal is false: the graph has one sink, of period 1, so it can be colored."
            )
            proof = {"descent": descent.proof()}
            certificate = subject.certificate(
                "wrong-claim", proof, "successors", claim="impossible"
            )
            return _with_z3(rows, refuted(certificate, "impossible", message), ask_z3)
        reason = Reason(*obstacle)
    elif (report := _refute_reason(subject, reason, claim.period)) is not None:
        return report
    stated = {"parts": reason.parts, "cyclic": reason.cyclic}
    certificate = subject.certificate("impossible", {}, "successors", reason=stated)
    message = f"No coloring synchronizes: {phrases.of_reason(reason)}."
    evidence = reason_evidence(subject, reason.parts, reason.cyclic, descent)
    return _with_z3(rows, certified(certificate, message, evidence, "structure"), ask_z3)


def reason_evidence(
    subject: Subject, parts: Rows, cyclic: bool, descent: Descent | None = None
) -> Json:
    """The parts, for a report. The period may exceed their number, so it is shown on its own."""
    reason = Reason(parts, cyclic).as_json()
    if cyclic:
        descent = descent or find_sinks(maps_of(subject.rows))
        if len(descent.sinks) == 1:
            reason["period"] = confirm_least_rank(subject, descent)
    return {"kind": reason["reason"], **reason}


def confirm_least_rank(subject: Subject, descent: Descent) -> int:
    """The sum of the periods, once the kernel has ruled out the rank above it and the one below."""
    least, table = descent.least_rank, Subject(subject.rows)
    for rank, proof in (
        (least + 1, {"descent": descent.proof()}),
        (least - 1, {"parts": descent.parts()}),
    ):
        proved(table.certificate("wrong-claim", proof, claim="rank", rank=rank))
    return least


def _refute_reason(subject: Subject, reason: Reason, period: int | None) -> Report | None:
    if fault := phrases.of_false_reason(subject.rows, reason):
        message = f"The reason given is false: {fault}."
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
    return refuted(certificate, "impossible", message)


def _with_z3(rows: Rows, report: Report, wanted: bool) -> Report:
    """A second opinion on a small graph. The verdict does not rest on it."""
    if not wanted or len(rows) > _Z3_STATES or len(rows[0]) > _Z3_COLORS:
        return report
    if not find_spec("z3"):
        return replace(report, notes=("z3-solver is not installed, so z3 gave no second opinion",))
    from roadverify.smt.query import ask

    answer = ask(rows, _Z3_SECONDS)
    if answer.result == ("sat" if report.ok else "unsat"):
        raise InternalError(f"z3 answers {answer.result}, against the verdict: {report.message}")
    said = f"z3 agrees ({answer.result}); its answer has no certificate."
    said = "z3 gave up." if answer.result == "unknown" else said
    evidence = {**report.evidence, "z3": answer.result}
    return replace(report, message=f"{report.message} {said}", evidence=evidence)
