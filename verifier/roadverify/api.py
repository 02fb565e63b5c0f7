"""`check`, `recheck`, `find_word` and `analyze`, on Python values."""

import os
from collections.abc import Hashable
from typing import TYPE_CHECKING

from roadverify import kernel
from roadverify.errors import InputError
from roadverify.files import answer_document, graph_document
from roadverify.search.decide import Method
from roadverify.verdicts.certificates import Original
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.rechecking import Rechecked, no_certificate, recheck_value
from roadverify.verdicts.report import Report, unreadable

if TYPE_CHECKING:
    from roadverify.verdicts.analysis import Analysis
    from roadverify.verdicts.words import FoundWord


def check(
    answer: object,
    graph: object = None,
    *,
    method: Method = "auto",
    ask_z3: bool = True,
    pad: bool = False,
    wait: bool = False,
    careful: bool = False,
) -> Report:
    """Judge a coloring or a refusal, and that it belongs to `graph` if one is given.

    `answer` is a transition table (lists, tuples, a numpy array), a dict from each vertex to its
    targets by color, a networkx multigraph with a "color" on each edge, an automaton of
    automata-lib or AALpy, a dict in the JSON format, or what `roadcolor.solve` returns. `graph`
    takes the same forms. A table without names is taken to list the vertices in the graph's order.
    Input that cannot be used gives the verdict "unreadable".

    With `pad` the answer may repeat edges of the graph, and with `wait` it may add loops.
    With `careful`, transitions may be missing. `ask_z3=False` skips z3's second opinion on small
    refusals.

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
    return judge_document(
        document, expected, method=method, padded=pad, waiting=wait, careful=careful, ask_z3=ask_z3
    )


def recheck(
    certificate: object,
    graph: object = None,
    *,
    pad: bool = False,
    wait: bool = False,
    table: object = None,
) -> Rechecked:
    """Have the kernel check a certificate, with no search.

    `certificate` is JSON data, the bytes or the text of a file, or the path of one. It must be
    about some coloring of `graph`, and about the automaton `table` itself, if these are given.

    >>> found = recheck(check([[1, 0], [0, 1]]).certificate)
    >>> found.accepted, found.verdict
    (True, 'not-synchronizing')
    """
    try:
        if isinstance(certificate, str) and certificate.lstrip().startswith(("{", "[")):
            certificate = certificate.encode(errors="surrogatepass")
        elif isinstance(certificate, str | os.PathLike):
            certificate = kernel.read_certificate(os.fspath(certificate))
        value = kernel.parse(certificate) if isinstance(certificate, bytes) else certificate
        original = None if graph is None else Original(graph_document(graph), pad, wait)
        return recheck_value(
            value, original, None if table is None else answer_document(table, None)
        )
    except kernel.NoCertificate as error:
        return no_certificate(error)
    except InputError as error:
        return Rechecked(False, f"the graph or the table cannot be used: {error}", 2)


def find_word(
    automaton: object,
    *,
    goal: Hashable | None = None,
    shortest: bool = False,
    careful: bool = False,
    timeout: float = 60,
    memory: int = 2000,
    prove_shortest: bool = False,
) -> "FoundWord":
    """Find a reset word, as `roadverify word` does. The result is true if there is one.

    `goal` is the vertex at which it must end. With `careful`, transitions may be missing.
    `timeout`, in seconds, and `memory`, in megabytes, limit `shortest` and `careful`.
    `prove_shortest` finds a shortest word, and has the certificate show that none is shorter.

    >>> find_word([[1, 1], [2, 1], [0, 2]], goal=0, shortest=True).word
    [1, 0, 0, 1, 0, 0]
    """
    from roadverify.verdicts import words

    try:
        document = answer_document(automaton, None)
        end = None if goal is None else document.index_of(goal, "goal")
    except InputError as error:
        return words.FoundWord(unreadable(str(error)))
    limits = words.Limits(timeout, memory)
    return words.find_word(
        document,
        goal=end,
        shortest=shortest,
        careful=careful,
        limits=limits,
        prove_shortest=prove_shortest,
    )


def analyze(automaton: object, *, cliques: int = 100, pairs: int = 10_000) -> "Analysis":
    """The rank, deadlocks, F-cliques, stable classes, quotient and sinks of an automaton.

    At most `cliques` F-cliques and `pairs` deadlocks are listed. Input that cannot be used raises
    a `ValueError`, and a limit raises `roadverify.errors.Undecided`.

    >>> found = analyze([[1, 1], [3, 0], [0, 3], [0, 2]])
    >>> found.rank, found.f_cliques, found.stable_classes
    (3, [[0, 1, 2], [0, 1, 3]], [[0], [1], [2, 3]])
    """
    from roadverify.verdicts.analysis import analyze_document

    return analyze_document(answer_document(automaton, None), cliques, pairs)
