"""`explain` and `draw`: the page and the picture."""

import os
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from roadcolor.answers import Coloring, Refusal
from roadcolor.api import solve
from roadcolor.errors import InvalidGraph, RoadColorError
from roadcolor.steps import Step
from roadverify.errors import InputError
from roadverify.files import Document, answer_document, deliver, graph_document
from roadverify.solutions import Report, analyze_document, judge_document

if TYPE_CHECKING:
    from roadcolor.show.scenes import Scene

MAX_EXPLAINED = 2000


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
        from roadcolor.show import page

        page.require_small(self.question)
        game = self.scenes[-1].game
        answer = replace(self.answer.as_document(), word=game.word if game else None)
        return page.page(title, self.scenes, self.colors, answer, self.report)

    def print(self) -> None:
        """Print the run on standard output."""
        from roadcolor.show import terminal

        terminal.print_scenes(self.scenes, self.colors, self.report)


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
    from roadcolor.show import story

    question = graph_document(graph)
    if question.size > MAX_EXPLAINED:
        raise InvalidGraph(f"explain is limited to {MAX_EXPLAINED:,} vertices; solve is not")
    record: list[Step] = []
    run = partial(solve, question, pad=pad, wait=wait, min_rank=min_rank, goal=goal)
    found = run(steps=record)
    answer = found.as_document()
    report = judge_document(answer, question, padded=pad, waiting=wait)
    if not report.ok:
        raise RoadColorError(f"the verifier does not accept the answer: {report.message}")
    word = answer.word
    if word is None:
        word = analyze_document(answer, 0, 0).word if answer.rank else report.evidence.get("word")
    scenes = story.tell(question, record, found, word, wait, run())
    return Explanation(question, found, scenes, story.names_of_colors(question, answer), report)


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
    require_page(question := graph_document(graph), path)
    title = Path(graph).name if isinstance(graph, str | os.PathLike) else "a graph"
    html = explanation(question, pad=pad, wait=wait, min_rank=min_rank, goal=goal).html(title)
    if path is not None:
        deliver(html, os.fspath(path))
    return html


def require_page(graph: Document, path: str | os.PathLike[str] | None) -> None:
    """Refuse a graph that is too large for a page, and a name that is not that of a page."""
    from roadcolor.show import page

    page.require_small(graph)
    if Path(path or "").suffix.lower() not in ("", ".html", ".htm", ".xhtml"):
        raise InputError(
            f"{path}: a page's name must end in .html; `roadcolor draw` writes pictures"
        )


def draw(
    value: object, path: str | os.PathLike[str] | None = None, *, colored: bool = False
) -> bytes:
    """The picture of a graph, a coloring or a refusal. It is also written to `path`, if given.

    The suffix chooses SVG, PNG or PDF; without one it is SVG. Bare rows are drawn as a graph, or
    with `colored` as a coloring.

    >>> b"<svg" in draw([[1, 1], [0, 1]])
    True
    """
    from roadcolor.drawing import picture

    kind = Path(path or "").suffix.lower().lstrip(".") or "svg"
    if kind not in picture.FORMATS:
        raise InputError(f"{path}: a picture's name must end in .svg, .png or .pdf")
    drawn = picture.picture(
        answer_document(value, None) if colored else graph_document(value), kind
    )
    if path is not None:
        deliver(drawn, os.fspath(path))
    return drawn
