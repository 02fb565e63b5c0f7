"""`roadverify.check`: judge an answer that is held in Python values."""

from dataclasses import replace

from roadverify.errors import InputError
from roadverify.formats.values import answer_document, graph_document
from roadverify.judging import judge_document
from roadverify.report import Report, unreadable
from roadverify.search.decide import Method


def check(
    answer: object, graph: object = None, *, method: Method = "auto", ask_z3: bool = True
) -> Report:
    """Judge a coloring or a refusal, and that it belongs to `graph` if one is given.

    `answer` is a transition table (lists, tuples, a numpy array), a dict from each vertex to its
    targets by color, a networkx multigraph with a "color" on each edge, a dict in the JSON format,
    or what `roadcolor.solve` returns. `graph` takes the same forms. A table without names is taken
    to list the vertices in the graph's order. Input that cannot be used gives the verdict
    "unreadable". `ask_z3=False` skips z3's second opinion on small refusals.

    >>> check([[1, 2], [2, 2], [1, 0]], graph=[[1, 2], [2, 2], [0, 1]]).ok
    True
    >>> check([[1, 0], [0, 1]]).evidence["pair"]
    [0, 1]
    """
    if method not in ("auto", "pairs"):
        raise ValueError(f"method must be 'auto' or 'pairs', not {method!r}")
    try:
        expected = None if graph is None else graph_document(graph)
        document = answer_document(answer, expected)
    except InputError as error:
        return unreadable(str(error))
    if expected and not document.vertices and document.size == expected.size:
        document = replace(document, vertices=expected.vertices)
    return judge_document(document, expected, method=method, ask_z3=ask_z3)
