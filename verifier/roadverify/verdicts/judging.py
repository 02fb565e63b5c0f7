"""From a document to a report: which statement it makes, and whether it has its graph's edges."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from roadverify.errors import InputError, Undecided
from roadverify.files import NO_COLOR, Document, Json, NotAColoring, Rows
from roadverify.flags import either
from roadverify.search.decide import Method
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Certificate, Original, Subject, TableKey, table_in
from roadverify.verdicts.colorings import judge_coloring
from roadverify.verdicts.lengths import with_lengths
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
    word: list[int] | None = None,
) -> Report:
    """Judge an answer. It must have the edges of `graph`, if that is given.

    If `padded` it may repeat them, and if `waiting` it may add loops. With `careful`, transitions
    may be missing, and a word must do without them. A `word` is judged in place of the document's.
    """
    if waiting and (document.impossible or document.rank):
        graph = graph or document  # These must hold with loops added, if only to its own graph.
    original = Original(graph, padded, waiting) if graph else None
    judged = document
    if word is not None:
        judged = replace(document, word=word) if document.word is None else document.with_word(word)
    try:
        report = _judge(judged, original, method, careful, ask_z3)
        if report.ok:
            report = with_lengths(document, report, word)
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
        solver = either("`roadcolor solve`", "roadcolor.solve")
        raise InputError(f"this is a graph without colors; {solver} finds a coloring")


def _judge(
    document: Document, original: Original | None, method: Method, careful: bool, ask_z3: bool
) -> Report:
    has_a_reset_word = document.word is not None and document.rank in (None, 1)
    for claim in ("shortest", "goal"):
        if claim in document.claims() and not has_a_reset_word:
            raise InputError(f'"{claim}" is a claim about a reset word, and the file gives none')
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


def _difference(answer: Document, subject: Subject, key: TableKey) -> Report | None:
    """The report on an answer that does not have the edges of its graph, or else None.

    The kernel compares the two again, whether a difference is found or not.
    """
    if subject.original is None:
        return None
    if _first_difference(subject.rows, answer.vertices, subject.original.as_json()) is None:
        return None

    def wording(accepted: Certificate) -> tuple[str, Json]:
        found = _first_difference(table_in(accepted), accepted.get("vertices"), accepted["graph"])
        assert found, "the kernel has accepted that the two differ"
        return found

    return certified(subject.certificate("wrong-graph", key=key), "edges", wording)


def _first_difference(
    table: Rows, vertices: Sequence[str] | None, graph: Json
) -> tuple[str, Json] | None:
    """A vertex or an edge that only one of the two has, as a message and as evidence."""
    rows = graph["successors"]
    if list(vertices or ()) != graph.get("vertices", []) or len(table) != len(rows):
        number = {name: v for v, name in enumerate(vertices or map(str, range(len(table))))}
        names = graph.get("vertices") or list(map(str, range(len(rows))))
        if unmatched := number.keys() ^ set(names):
            name = min(unmatched)
            change = "added" if name in number else "lost"
            evidence = {"kind": "vertex", "vertex": name, "change": change}
            return f"Vertex {name!r} was {change}.", evidence
        new = [number[name] for name in names]
        rows = [[] for _ in names]
        for vertex, row in zip(new, graph["successors"], strict=True):
            rows[vertex] = [new[target] for target in row]
    difference = edge_difference(rows, table, "padded" in graph, "waiting" in graph)
    if difference is None:
        return None
    source, target, surplus = difference
    change = "added" if surplus > 0 else "lost"
    start, end = (vertices[v] if vertices else str(v) for v in (source, target))
    message = f"An edge from {start!r} to {end!r} was {change}."
    return message, {"kind": "edge", "edge": [source, target], "change": change}


def edge_difference(
    graph: Rows, answer: Rows, padded: bool, waiting: bool = False
) -> tuple[int, int, int] | None:
    """An edge `(source, target, surplus)` that the answer has more or less often than the graph.

    If `padded`, the answer may repeat an edge of the graph, and if `waiting`, it may add loops.
    """
    for source, (expected, found) in enumerate(zip(graph, answer, strict=True)):
        if expected != found and sorted(expected) != sorted(found):
            has, needs = Counter(found), Counter(expected)
            for target in needs | has:
                surplus = has[target] - needs[target]
                allowed = (padded and needs[target]) or (waiting and target == source)
                if surplus < 0 or (surplus > 0 and not allowed):
                    return source, target, surplus
    return None
