"""`check` and `check_all`, which judge colorings and refusals."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from roadverify import files
from roadverify.errors import InputError
from roadverify.files import Document, ReadOptions
from roadverify.files.reading import path_of, read_file
from roadverify.flags import with_strict_switches
from roadverify.judging import judge_document
from roadverify.search.findings import Method
from roadverify.verdicts.report import Report, unreadable


@with_strict_switches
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
    require_word: bool = False,
    graph_first_state: int | None = None,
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
    refusals. A `word`, by the names of its colors, is checked as one more claim. With
    `require_word`, a coloring must carry a word of its own. `graph_first_state` says that the graph
    counts its vertices from 0 or from 1, and lets the answer count from the other.

    >>> check([[1, 2], [2, 2], [1, 0]], graph=[[1, 2], [2, 2], [0, 1]]).ok
    True
    >>> check([[1, 0], [0, 1]]).evidence["pair"]
    [0, 1]
    """
    if method not in ("auto", "pairs"):
        raise ValueError(f"method must be 'auto' or 'pairs', not {method!r}")

    judge = partial(
        judge_document, method=method, padded=pad, waiting=wait, careful=careful, ask_z3=ask_z3
    )
    try:
        if graph is None or graph_first_state is None:
            expected = None if graph is None else files.graph_document(graph)
            document = files.answer_document(answer, expected)
        else:
            from roadverify.files.numbering import numbered_alike

            document, expected = numbered_alike(answer, graph, graph_first_state)
        if word is not None and document.colored and document.word is None:
            report = judge(document, expected, word=_letters(word, document))
        else:  # What the answer itself claims is judged first.
            report = judge(document, expected)
            if word is not None and report.ok:
                report = judge(document, expected, word=_letters(word, document))
        if require_word:
            from roadverify.verdicts.lengths import with_a_word_required

            report = with_a_word_required(document, report)
    except InputError as error:
        report = unreadable(str(error))
    return replace(report, file=path_of(answer))


def check_all(
    path: str | os.PathLike[str],
    graphs: Sequence[object] = (),
    options: ReadOptions | None = None,
    **keywords: Any,
) -> Iterator[Report]:
    """Judge each answer in a file, as `verify` does. The keywords are those of `check`.

    One graph serves for all answers. Several are matched with the answers in order.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "tables.txt")
    ...     _ = path.write_text("1 1 0   1 2 1 0")
    ...     [report.ok for report in check_all(path)]
    [True, False]
    """
    count = 0
    for count, item in enumerate(read_file(os.fspath(path), options or ReadOptions()), 1):
        if 1 < len(graphs) < count:
            report = unreadable(f"there are more answers than the {len(graphs)} graphs")
        else:
            graph = graphs[min(count, len(graphs)) - 1] if graphs else None
            report = check(item, graph, **keywords)
        yield replace(report, file=path_of(path), number=count)
    if count < len(graphs):
        yield unreadable(f"there are {len(graphs)} graphs, and only {count} answers")


def _letters(word: str | Sequence[str], document: Document) -> list[int]:
    from roadverify.api import spelling

    return spelling.word_of(word, spelling.Alphabet(document.color_names()), "--word")
