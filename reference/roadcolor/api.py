"""`solve`, `explain` and `draw`."""

import os
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from roadcolor.answers import Coloring, Refusal
from roadcolor.errors import InvalidGraph, RoadColorError
from roadcolor.pipeline.adding_a_word import with_a_word
from roadcolor.pipeline.answering import answer
from roadcolor.pipeline.certifying import certify
from roadcolor.pipeline.degrees import with_equal_degrees
from roadcolor.pipeline.proposing import propose
from roadcolor.pipeline.settings import Checks, Method, Settings, read_task
from roadcolor.steps import Step
from roadverify.defaults import SECONDS
from roadverify.errors import InputError
from roadverify.files import (
    Document,
    answer_document,
    graph_document,
    require_other_file,
    write_atomically,
)
from roadverify.flags import with_strict_switches
from roadverify.solutions import Report, analyze_document, judge_document

# The story keeps the table of each round, so its size grows with the square of the graph's.
MAX_EXPLAINED = 2000

if TYPE_CHECKING:
    from roadcolor.show.story.scenes import Scene


@with_strict_switches
def solve(
    graph: object,
    *,
    checks: Checks = "auto",
    pad: bool = False,
    min_rank: bool = False,
    steps: list[Step] | None = None,
    method: Method = "auto",
    goal: Hashable | None = None,
    wait: bool = False,
    word: bool = False,
    recolor: bool = False,
    rounds: bool = False,
    shortest: bool = False,
    timeout: float = SECONDS,
    prove_shortest: bool = False,
) -> Coloring | Refusal:
    """Find a synchronizing coloring, or the reason why there is none.

    `graph` is rows of successors (lists, tuples or a numpy array), a dict of successors, a networkx
    digraph, the path of a file, or anything else that `roadverify.check` takes as a graph. `pad`
    evens out-degrees by repeating edges, and `wait` by adding loops. With `min_rank` there is no
    refusal: the coloring has the least rank that the graph allows.

    With `word`, the coloring has a reset word. With a `goal`, it has one that ends there. Unless
    a `method` is named, the coloring is then chosen for a short word. `shortest` searches all
    colorings for up to `timeout` seconds, and the answer's `shortest` says whether it got through.
    The certificate shows the word and the `certified_bound`. With `prove_shortest`, that is the
    length of the word unless a `limit` was met. Every bound covers all ways to add the edges that
    `pad` and `wait` allow, at the answer's number of colors. With `wait`, the goal gets a loop.

    `method` chooses the solver: "paper" is the reference, and "fast" is for large graphs. Either
    way the kernel has accepted the answer's `certificate`. A labelled automaton that synchronizes
    is kept as it is, unless `recolor` asks for a run. A list given as `steps` receives the record
    of the run, and `rounds` adds the rounds of the conformance protocol to the answer.

    Raises `InvalidGraph`, `UnreachableGoal`, or `NoWordFound`, which carries the coloring. Ctrl-C
    in the search of all colorings raises `roadverify.errors.Interrupted`, with the `best` so far.

    >>> solve([[1, 0], [0, 0]]).transitions
    [[0, 1], [0, 0]]
    """
    settings = Settings(
        checks=checks,
        pad=pad,
        min_rank=min_rank,
        steps=steps,
        method=method,
        goal=goal,
        wait=wait,
        word=word,
        recolor=recolor,
        rounds=rounds,
        shortest=shortest or prove_shortest,
        prove_shortest=prove_shortest,
        timeout=timeout,
    )
    try:
        return _solve(graph, settings)
    except InputError as error:
        raise InvalidGraph(str(error)) from None


def _solve(graph: object, settings: Settings) -> Coloring | Refusal:
    task = read_task(graph, settings)
    evened = with_equal_degrees(task)
    proposal = propose(task, evened)
    certified = certify(task, evened.rows, proposal)
    certified = with_a_word(task, evened, certified)
    return answer(task, certified)


@dataclass(frozen=True, repr=False)
class Explanation:
    """A run of the paper's solver, told as `scenes`. `report` is the verifier's on its `answer`."""

    question: Document
    answer: Coloring | Refusal
    scenes: "list[Scene]"
    colors: tuple[str, ...]
    report: Report

    def html(self, title: str = "a graph") -> str:
        """The run as one page, which needs no other file."""
        from roadcolor.show.story import page

        page.require_small(self.question)
        game = self.scenes[-1].game
        answer = replace(self.answer.as_document(), word=game.word if game else None)
        return page.page(title, self.scenes, self.colors, answer, self.report)

    def print(self) -> None:
        """Print the run on standard output."""
        from roadcolor.show.story import terminal

        terminal.print_scenes(self.scenes, self.colors, self.report)


@with_strict_switches
def explanation(
    graph: object,
    *,
    pad: bool = False,
    wait: bool = False,
    min_rank: bool = False,
    goal: Hashable | None = None,
) -> Explanation:
    """Run the paper's solver, and tell each step. The keywords are those of `solve`.

    >>> explanation([[1, 1], [0, 1]]).scenes[0].title
    'The question'
    """
    from roadcolor.show.story import telling

    question = graph_document(graph)
    if question.size > MAX_EXPLAINED:
        raise InvalidGraph(f"explain is limited to {MAX_EXPLAINED:,} vertices; solve is not")
    record: list[Step] = []
    run = partial(solve, question, pad=pad, wait=wait, min_rank=min_rank, goal=goal)
    found = run(steps=record)
    document = found.as_document()
    report = judge_document(document, question, padded=pad, waiting=wait)
    if not report.ok:
        raise RoadColorError(f"the verifier does not accept the answer: {report.message}")
    word = document.word
    if word is None:
        word = (
            analyze_document(document, 0, 0).word if document.rank else report.evidence.get("word")
        )
    end = None if goal is None else question.index_of(goal, "goal")
    scenes = telling.tell(question, record, document, word, wait, _unlike(found, run()), end)
    return Explanation(question, found, scenes, telling.names_of_colors(question, document), report)


@with_strict_switches
def explain(
    graph: object,
    path: str | os.PathLike[str] | None = None,
    *,
    pad: bool = False,
    wait: bool = False,
    min_rank: bool = False,
    goal: Hashable | None = None,
) -> str:
    """The HTML page that shows how the graph is colored. It is also written to `path`, if given.

    >>> "Theorem 2" in explain([[1, 1], [0, 1]])
    True
    """
    require_other_file(path, "writing to", graph)
    require_page(question := graph_document(graph), path)
    title = Path(graph).name if isinstance(graph, str | os.PathLike) else "a graph"
    html = explanation(question, pad=pad, wait=wait, min_rank=min_rank, goal=goal).html(title)
    if path is not None:
        write_atomically(html, os.fspath(path))
    return html


@with_strict_switches
def draw(
    value: object, path: str | os.PathLike[str] | None = None, *, colored: bool = False
) -> bytes:
    """The picture of a graph, a coloring or a refusal. It is also written to `path`, if given.

    The suffix chooses SVG, PNG, PDF, or HTML for a page that plays the word; without one it is
    SVG. Bare rows are drawn as a graph, or with `colored` as a coloring.

    >>> b"<svg" in draw([[1, 1], [0, 1]])
    True
    """
    from roadcolor.show.drawing import picture

    require_other_file(path, "writing to", value)
    kind = Path(path or "").suffix.lower().lstrip(".") or "svg"
    if kind not in (*picture.FORMATS, "html", "htm"):
        raise InputError(f"{path}: a picture's name must end in .svg, .png, .pdf or .html")
    document = answer_document(value, None) if colored else graph_document(value)
    if kind in picture.FORMATS:
        drawn = picture.picture(document, kind)
    else:
        from roadcolor.show.story.map_page import map_page

        drawn = map_page(document).encode()
    if path is not None:
        write_atomically(drawn, os.fspath(path))
    return drawn


def require_page(graph: Document, path: str | os.PathLike[str] | None) -> None:
    """Refuse a graph that is too large for a page, and a name that is not that of a page."""
    from roadcolor.show.story import page

    page.require_small(graph)
    if Path(path or "").suffix.lower() not in ("", ".html", ".htm", ".xhtml"):
        raise InputError(
            f"{path}: a page's name must end in .html; `roadcolor draw` writes pictures"
        )


def _unlike(found: Coloring | Refusal, usual: Coloring | Refusal) -> str:
    """A warning if the word would not fit the coloring that `solve` writes."""
    if not found.ok or not usual.ok or usual.transitions == found.transitions:
        return ""
    other = {
        None: "keeps the colors of the file, since they synchronize already",
        "directions": "chooses its coloring for a shorter word, if it finds one",
    }.get(usual.method, "uses a faster solver on a graph of this size")
    return f" The word belongs to this coloring. The command solve writes another one: it {other}."
