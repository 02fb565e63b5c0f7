"""From a document to a report: which statement it makes, and whether it has its graph's edges."""

from dataclasses import replace

from roadverify.errors import InputError, Undecided
from roadverify.files import NO_COLOR, Document, Json, NotAColoring, edge_difference
from roadverify.search.decide import Method
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Original, Subject
from roadverify.verdicts.colorings import judge_coloring
from roadverify.verdicts.refusals import judge_refusal
from roadverify.verdicts.report import Report, Verdict, certified, undecided, unreadable


def judge_document(
    document: Document,
    graph: Document | None = None,
    *,
    method: Method = "auto",
    padded: bool = False,
    waiting: bool = False,
    careful: bool = False,
    ask_z3: bool = True,
) -> Report:
    """Judge an answer. It must have the edges of `graph`, if that is given.

    If `padded` it may repeat them, and if `waiting` it may add loops. With `careful`, transitions
    may be missing, and a word must do without them.
    """
    if waiting and document.impossible:
        graph = graph or document  # A refusal must hold with loops added, if only to its own graph.
    original = Original(graph, padded, waiting) if graph else None
    try:
        report = _judge(document, original, method, careful, ask_z3)
    except NotAColoring as fault:
        report = not_a_coloring(document, fault)
    except Undecided as limit:
        report = undecided(str(limit), method)
    except InputError as error:
        report = unreadable(str(error))
    return about(document, report)


def about(document: Document, report: Report) -> Report:
    """The report with the document's size and notes."""
    notes = document.notes + report.notes
    return replace(report, states=document.size, colors=document.color_count, notes=notes)


def not_a_coloring(document: Document, fault: NotAColoring) -> Report:
    """The report on edges that are no automaton. Without a table there is no certificate."""
    color = None if fault.color == NO_COLOR else fault.color
    evidence = {"kind": "colors", "vertex": fault.vertex, "color": color, "edges": fault.count}
    return Report(Verdict.NOT_A_COLORING, phrases.of_fault(document, fault), evidence, "edges")


def require_colored(document: Document) -> None:
    """Refuse a graph where an automaton is needed."""
    if not document.colored:
        raise InputError("this is a graph without colors; `roadcolor solve` finds a coloring")


def _judge(
    document: Document, original: Original | None, method: Method, careful: bool, ask_z3: bool
) -> Report:
    if document.impossible and document.word is None and document.rank is None:
        subject = Subject(document.successors, document.vertices, original)
        if (difference := _difference(document, subject, "successors")) is not None:
            return difference
        document.even_rows()
        return judge_refusal(subject, document.impossible, method, ask_z3)
    require_colored(document)
    if careful and document.table() is None:
        from roadverify.verdicts.partial import judge_partial

        subject = Subject(document.partial_table(), document.vertices, original)
        edges = replace(subject, rows=document.successors)
        difference = _difference(document, edges, "successors")
        return judge_partial(document, subject) if difference is None else difference
    subject = Subject(document.transitions(), document.vertices, original)
    if (difference := _difference(document, subject, "transitions")) is not None:
        return difference
    if document.impossible:
        refusal = judge_refusal(subject, document.impossible, method, ask_z3)
        if not refusal.ok:
            return refusal
    return judge_coloring(document, subject, method)


def _difference(answer: Document, subject: Subject, key: str) -> Report | None:
    """Find a vertex or an edge by which the answer differs from its graph, for the message.

    The kernel compares the two again, whether one is found or not.
    """
    if subject.original is None:
        return None

    def wrong(message: str, evidence: Json) -> Report:
        certificate = subject.certificate("wrong-graph", {}, key)
        return certified(certificate, "edges", lambda _: (message, evidence))

    graph = subject.original.graph
    rows = graph.successors
    if answer.vertices != graph.vertices or answer.size != graph.size:
        number = {name: index for index, name in enumerate(answer.vertex_names())}
        names = graph.vertex_names()
        if unmatched := number.keys() ^ set(names):
            name = min(unmatched)
            change = "added" if name in number else "lost"
            evidence = {"kind": "vertex", "vertex": name, "change": change}
            return wrong(f"Vertex {name!r} was {change}.", evidence)
        new = [number[name] for name in names]
        rows = [[] for _ in names]
        for vertex, row in zip(new, graph.successors, strict=True):
            rows[vertex] = [new[target] for target in row]
    allowed = subject.original.padded, subject.original.waiting
    if (difference := edge_difference(rows, answer.successors, *allowed)) is None:
        return None
    source, target, surplus = difference
    change = "added" if surplus > 0 else "lost"
    message = f"An edge from {answer.vertex(source)!r} to {answer.vertex(target)!r} was {change}."
    return wrong(message, {"kind": "edge", "edge": [source, target], "change": change})
