"""From a document to a report: which claims it makes, and whether it has the edges of its graph.

Each kind of claim has its module, which is loaded only if the document makes that claim.
"""

from collections import Counter
from dataclasses import replace

from roadverify.errors import InputError
from roadverify.files import Document, Impossible, Json, Rows
from roadverify.search.findings import Method
from roadverify.verdicts.certificates import Original, Subject, TableKey
from roadverify.verdicts.colorings import judge_table, refute_word, require_colored, resets
from roadverify.verdicts.report import Report, certified, report_on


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

    def judge() -> Report:
        report = _judge(judged, original, method, careful, ask_z3)
        if not report.ok or (document.length is None and document.lower_bound is None):
            return report
        from roadverify.verdicts.lengths import with_lengths

        return with_lengths(document, report, word)

    return report_on(document, method, judge)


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
        return _judge_refusal(subject, document.impossible, method, ask_z3)
    require_colored(document)
    if careful and document.table() is None:
        from roadverify.research.word_verdicts import judge_partial

        subject = Subject(document.partial_table(), document.vertices, original)
        edges = replace(subject, rows=document.successors)
        difference = _difference(document, edges, "successors")
        return judge_partial(document, subject) if difference is None else difference
    subject = Subject(document.transitions(), document.vertices, original)
    if (difference := _difference(document, subject, "transitions")) is not None:
        return difference
    if document.impossible:
        refusal = _judge_refusal(subject, document.impossible, method, ask_z3)
        if not refusal.ok:
            return refusal
    return _judge_coloring(document, subject, method)


def _judge_refusal(subject: Subject, claim: Impossible, method: Method, ask_z3: bool) -> Report:
    from roadverify.verdicts.refusals import judge_refusal

    return judge_refusal(subject, claim, method, ask_z3)


def _judge_coloring(document: Document, subject: Subject, method: Method) -> Report:
    """Judge the word first, and then the rank, which is 1 unless another is claimed."""
    word, rank = document.word, 1 if document.rank is None else document.rank
    if word is not None and (report := refute_word(document, subject, word, rank)) is not None:
        return report
    if rank != 1:
        from roadverify.verdicts.ranks import judge_rank

        return judge_rank(document, subject, rank, method)
    if word is not None:
        report = resets(document, subject.prove_word("synchronizing", word, document.goal), "word")
        if document.shortest:
            from roadverify.research.word_verdicts import judge_shortest

            return judge_shortest(document, subject, word, report)
        if method == "auto":
            return report
    return judge_table(document, subject, method)


def _difference(answer: Document, subject: Subject, key: TableKey) -> Report | None:
    """The report on an answer that does not have the edges of its graph, or else None.

    The kernel compares the two again, whether a difference is found or not.
    """
    found = subject.original and _first_difference(answer, subject.rows, subject.original)
    if not found:
        return None
    return certified(subject.prove("wrong-graph", key=key), "edges", *found)


def _first_difference(answer: Document, table: Rows, original: Original) -> tuple[str, Json] | None:
    """A vertex or an edge that only one of the two has, as a message and as evidence."""
    graph, rows = original.graph, original.graph.successors
    if answer.vertices != graph.vertices or answer.size != graph.size:
        number = {name: v for v, name in enumerate(answer.vertex_names())}
        if unmatched := number.keys() ^ set(graph.vertex_names()):
            name = min(unmatched)
            change = "added" if name in number else "lost"
            evidence = {"kind": "vertex", "vertex": name, "change": change}
            return f"Vertex {name!r} was {change}.", evidence
        new = [number[name] for name in graph.vertex_names()]
        rows = [[] for _ in new]
        for vertex, row in zip(new, graph.successors, strict=True):
            rows[vertex] = [new[target] for target in row]
    difference = edge_difference(rows, table, original.padded, original.waiting)
    if difference is None:
        return None
    source, target, surplus = difference
    change = "added" if surplus > 0 else "lost"
    message = f"An edge from {answer.vertex(source)!r} to {answer.vertex(target)!r} was {change}."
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
