"""From a document to a report: the coloring, its graph, and every claim it makes."""

from dataclasses import replace

from roadverify import phrases
from roadverify.document import Document, Impossible
from roadverify.errors import InputError, InternalError, Undecided
from roadverify.kernel.coloring import NO_COLOR, NotAColoring, edge_difference
from roadverify.kernel.direct import image, judge
from roadverify.kernel.evidence import Columns, Rejected, Word
from roadverify.report import Json, Report, Verdict, evidence_json, finding_json, unreadable
from roadverify.search.decide import Method, decide, find_sinks, obstacle

_Z3_STATES = 12
_Z3_COLORS = 4
_Z3_SECONDS = 10


def judge_document(
    document: Document,
    graph: Document | None = None,
    *,
    method: Method = "auto",
    padded: bool = False,
    ask_z3: bool = True,
) -> Report:
    """Judge an answer. It must have the edges of `graph`, and may repeat them if `padded`."""
    try:
        report = _judge(document, graph, method, padded, ask_z3)
    except Undecided as limit:
        evidence = {"kind": "limit", "limit": str(limit)}
        report = Report(Verdict.UNDECIDED, f"No verdict: {limit}.", evidence, method)
    except InputError as error:
        report = unreadable(str(error))
    return replace(report, states=document.size, colors=document.color_count, notes=document.notes)


def _judge(
    document: Document, graph: Document | None, method: Method, padded: bool, ask_z3: bool
) -> Report:
    claims = document.word is not None or document.rank is not None
    if document.impossible and not claims:
        if (difference := _compare(document, graph, padded)) is not None:
            return difference
        return _judge_refusal(document.graph_columns(), document.impossible, ask_z3)
    if not document.colored:
        raise InputError("this is a graph without colors; `roadcolor solve` finds a coloring")
    try:
        columns = document.columns()
    except NotAColoring as fault:
        color = None if fault.color == NO_COLOR else fault.color
        evidence = {"kind": "colors", "vertex": fault.vertex, "color": color, "edges": fault.count}
        return Report(Verdict.NOT_A_COLORING, phrases.of_fault(document, fault), evidence, "edges")
    if (difference := _compare(document, graph, padded)) is not None:
        return difference
    if document.impossible:
        refusal = _judge_refusal(columns, document.impossible, ask_z3)
        if not refusal.ok:
            return refusal
    return _judge_coloring(document, columns, method)


def _judge_coloring(document: Document, columns: Columns, method: Method) -> Report:
    rank = 1 if document.rank is None else document.rank
    if document.word is not None:
        try:
            left = len(image(columns, document.word))
        except Rejected as rejection:
            return _wrong_claim("word", f"The word is not one: {rejection}.")
        if left != rank:
            remaining = phrases.counted(left, "vertex", "vertices")
            return _wrong_claim("word", f"The word leaves {remaining}, not {rank}.", left=left)
    if rank != 1:
        return _judge_rank(document, columns, rank, method)

    if document.word is not None and method == "auto":
        finding, used = judge(columns, Word(document.word)), "word"
    else:
        finding, used = decide(columns, method)
    message, evidence = phrases.of_finding(document, finding), finding_json(finding)
    if finding.apart is None:
        return Report(Verdict.SYNCHRONIZING, message, evidence, used)
    if document.rank is not None:
        return _wrong_claim("rank", f"The rank is not 1. {message}", pair=evidence["pair"])
    return Report(Verdict.NOT_SYNCHRONIZING, message, evidence, used)


def _judge_rank(document: Document, columns: Columns, rank: int, method: Method) -> Report:
    """No coloring has a rank below the sum of the sinks' periods. Does this one reach it?"""
    sinks = find_sinks(columns)
    least = sum(len(sink.classes) for sink in sinks)
    if rank != least:
        message = f"The least rank of a coloring of this graph is {least}, not {rank}."
        return _wrong_claim("rank", message, least=least)
    proofs: list[Json] = []
    for sink in sinks:
        classes = [sorted(sink.states[state] for state in states) for states in sink.classes]
        proofs.append({"classes": classes})
        if document.word is None and len(sink.states) > len(classes):
            folded = sink.folded()
            finding, used = decide(folded, method)
            if finding.apart:
                # One step of the last color puts the two into one cyclic class.
                pair = [sink.states[folded[-1][state]] for state in finding.apart]
                p, q = map(document.vertex, pair)
                message = f"The rank is above {rank}: {p!r} and {q!r}, of one class, never meet."
                return _wrong_claim("rank", message, pair=pair)
            proofs[-1]["method"] = used
    message = f"Some word leaves only {rank:,} vertices, and no coloring of the graph does better."
    evidence = {"kind": "rank", "rank": rank, "sinks": proofs}
    return Report(Verdict.MINIMAL_RANK, message, evidence, "structure")


def _judge_refusal(columns: Columns, claim: Impossible, ask_z3: bool) -> Report:
    reason = claim.reason or obstacle(columns)
    if reason is None:
        message = "The refusal is false: the graph has one sink, of period 1, so it can be colored."
        report = _wrong_claim("impossible", message)
    else:
        try:
            finding = judge(columns, reason)
        except Rejected as rejection:
            if claim.reason is None:
                raise
            return _wrong_claim("impossible", f"The reason given is false: {rejection}.")
        if claim.period not in (None, len(reason.parts)):
            message = f"The period is given as {claim.period}, with {len(reason.parts)} classes."
            return _wrong_claim("impossible", message)
        message = f"No coloring synchronizes: {phrases.of_reason(reason)}."
        report = Report(Verdict.IMPOSSIBLE, message, evidence_json(finding.evidence), "structure")
    small = len(columns[0]) <= _Z3_STATES and len(columns) <= _Z3_COLORS
    return _with_z3(columns, report) if ask_z3 and small else report


def _with_z3(columns: Columns, report: Report) -> Report:
    from roadverify.smt.query import ask

    answer = ask(list(map(list, zip(*columns, strict=True))), _Z3_SECONDS)
    if answer.result == ("sat" if report.ok else "unsat"):
        raise InternalError(f"z3 answers {answer.result}, against the verdict: {report.message}")
    said = "z3 gave up." if answer.result == "unknown" else f"z3 agrees ({answer.result})."
    evidence = {**report.evidence, "z3": answer.result}
    return replace(report, message=f"{report.message} {said}", evidence=evidence)


def _compare(answer: Document, graph: Document | None, padded: bool) -> Report | None:
    """Match the vertices by name, and the edges as multisets."""
    if graph is None:
        return None
    rows = graph.successors
    if answer.vertices != graph.vertices or answer.size != graph.size:
        number = {name: index for index, name in enumerate(answer.vertex_names())}
        names = graph.vertex_names()
        if unmatched := number.keys() ^ set(names):
            name = min(unmatched)
            change = "added" if name in number else "lost"
            evidence: Json = {"kind": "vertex", "vertex": name, "change": change}
            return Report(Verdict.WRONG_GRAPH, f"Vertex {name!r} was {change}.", evidence, "edges")
        new = [number[name] for name in names]
        rows = [[] for _ in names]
        for vertex, row in zip(new, graph.successors, strict=True):
            rows[vertex] = [new[target] for target in row]
    if (difference := edge_difference(rows, answer.successors, padded)) is None:
        return None
    source, target, surplus = difference
    change = "added" if surplus > 0 else "lost"
    message = f"An edge from {answer.vertex(source)!r} to {answer.vertex(target)!r} was {change}."
    evidence = {"kind": "edge", "edge": [source, target], "change": change}
    return Report(Verdict.WRONG_GRAPH, message, evidence, "edges")


def _wrong_claim(claim: str, message: str, **details: object) -> Report:
    evidence = {"kind": "claim", "claim": claim, **details}
    return Report(Verdict.WRONG_CLAIM, message, evidence, "claims")
