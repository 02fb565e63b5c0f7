"""`check`, `recheck`, `find_word` and `analyze`, on Python values."""

import os
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from roadverify import kernel
from roadverify.defaults import CLIQUES, MEGABYTES, PAIRS, SECONDS
from roadverify.errors import InputError
from roadverify.files import Document, Json, ReadOptions, answer_document, graph_document, read_file
from roadverify.search.decide import Method
from roadverify.text import needs_quotes, unquoted
from roadverify.verdicts.certificates import Original
from roadverify.verdicts.judging import judge_document
from roadverify.verdicts.phrases import of_invented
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
    word: str | Sequence[str] | None = None,
) -> Report:
    """Judge a coloring or a refusal, and that it belongs to `graph` if one is given.

    `answer` is a transition table (lists, tuples, a numpy array), a dict from each vertex to its
    targets by color, a networkx multigraph with a "color" on each edge, an automaton of
    automata-lib or AALpy, a dict in the JSON format, the path of a file, or what `read` or
    `roadcolor.solve` returns. `graph` takes the same forms. With a graph, None is a refusal.
    A table without names is taken to list the vertices in the graph's order.
    Input that cannot be used gives the verdict "unreadable".

    With `pad` the answer may repeat edges of the graph, and with `wait` it may add loops.
    With `careful`, transitions may be missing. `ask_z3=False` skips z3's second opinion on small
    refusals. A `word`, by the names of its colors, is checked as one more claim.

    >>> check([[1, 2], [2, 2], [1, 0]], graph=[[1, 2], [2, 2], [0, 1]]).ok
    True
    >>> check([[1, 0], [0, 1]]).evidence["pair"]
    [0, 1]
    """
    if method not in ("auto", "pairs"):
        raise ValueError(f"method must be 'auto' or 'pairs', not {method!r}")

    def judge(claims: Document) -> Report:
        return judge_document(
            claims,
            expected,
            method=method,
            padded=pad,
            waiting=wait,
            careful=careful,
            ask_z3=ask_z3,
        )

    try:
        expected = None if graph is None else graph_document(graph)
        is_read = isinstance(answer, Document | str | os.PathLike)  # A file is matched by name.
        document = answer_document(answer, None if is_read else expected)
        if word is None or not document.colored or document.word is not None:
            report = judge(document)
            if word is None or not report.ok:
                return report
        return judge(replace(document, word=_letters(word, document), shortest=False))
    except InputError as error:
        return unreadable(str(error))


def check_all(
    path: str | os.PathLike[str],
    graphs: Sequence[object] = (),
    options: ReadOptions | None = None,
    **keywords: Any,
) -> Iterator[Report]:
    """Judge each answer in a file, as `verify` does. The keywords are those of `check`.

    One graph serves for all answers. Several are matched with the answers in order.

    >>> path = getfixture("tmp_path") / "tables.txt"
    >>> _ = path.write_text("1 1 0   1 2 1 0")
    >>> [report.ok for report in check_all(path)]
    [True, False]
    """
    count = 0
    for count, item in enumerate(read_file(os.fspath(path), options or ReadOptions()), 1):
        if isinstance(item, InputError):
            yield unreadable(str(item))
        elif 1 < len(graphs) < count:
            yield unreadable(f"there are more answers than the {len(graphs)} graphs")
        else:
            yield check(item, graphs[min(count, len(graphs)) - 1] if graphs else None, **keywords)
    if count < len(graphs):
        yield unreadable(f"there are {len(graphs)} graphs, and only {count} answers")


def _letters(word: str | Sequence[str], document: Document) -> list[int]:
    """Names with spaces between them, or commas, or nothing if all are single characters."""
    number = {name: index for index, name in enumerate(document.color_names())}
    readings = [list(map(str, word))]
    if isinstance(word, str):
        readings = [word.split(), unquoted(word), [name.strip() for name in word.split(",")]]
        if any(map(needs_quotes, number)):
            readings[:2] = readings[1::-1]
        if all(len(name) == 1 for name in number):
            readings.append([name for name in word if not name.isspace()])
    for names in readings:
        if all(name in number for name in names):
            return [number[name] for name in names]
    unknown = next(name for name in readings[0] if name not in number)
    raise InputError(f"--word: {unknown!r} is not one of the colors {list(number)[:20]}")


def recheck(
    certificate: object,
    graph: object = None,
    *,
    pad: bool = False,
    wait: bool = False,
    table: object = None,
    max_work: int | None = None,
) -> Rechecked:
    """Have the kernel check a certificate, with no search.

    `certificate` is JSON data, the bytes or the text of a file, or the path of one. It must be
    about some coloring of `graph`, and about the automaton `table` itself, if these are given.
    `max_work` raises the limit on the moves of single states that its words may need.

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
            value, original, None if table is None else answer_document(table, None), max_work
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
    timeout: float = SECONDS,
    memory: int = MEGABYTES,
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


def analyze(automaton: object, *, cliques: int = CLIQUES, pairs: int = PAIRS) -> "Analysis":
    """The rank, deadlocks, F-cliques, stable classes, quotient and sinks of an automaton.

    At most `cliques` F-cliques and `pairs` deadlocks are listed. Input that cannot be used raises
    a `ValueError`, and a limit raises `roadverify.errors.Undecided`.

    >>> found = analyze([[1, 1], [3, 0], [0, 3], [0, 2]])
    >>> found.rank, found.f_cliques, found.stable_classes
    (3, [[0, 1, 2], [0, 1, 3]], [[0], [1], [2, 3]])
    """
    from roadverify.verdicts.analysis import analyze_document

    document = answer_document(automaton, None)
    found = analyze_document(document, cliques, pairs)
    notes = (*document.notes, *of_invented(document, found.word or []))
    return replace(found, vertices=document.vertices, color_names=document.colors, notes=notes)


def needs_more_work(certificate: Json) -> bool:
    """Whether `recheck` takes this certificate only with a higher `max_work`.

    >>> needs_more_work(check([[0]]).certificate)
    False
    """
    words = [certificate.get("word", ()), certificate["proof"].get("shorter", ())]
    size = len(certificate.get("transitions", ()))
    if size * sum(map(len, words)) <= kernel.FREE_MOVES:
        return False  # Our searches keep their own words far below the limit.
    try:
        kernel.require_little_work(kernel.decode(certificate), None)
    except kernel.NoCertificate:
        return True
    return False


def kernel_source() -> str:
    """The kernel as one Python file, which rechecks certificates with no library at all.

    >>> "def judge(" in kernel_source()
    True
    """
    from roadverify.verdicts import one_file

    return one_file.kernel_source()


def coq_source(certificate: Json) -> str:
    """A Coq file that proves the statement of a certificate that the kernel accepts.

    >>> "Theorem" in coq_source(check([[0]]).certificate)
    True
    """
    from roadverify.verdicts import coq_file

    if not (found := recheck_value(certificate)):
        raise InputError(found.message)
    return coq_file.coq_source(certificate)
