"""`explain`, `explanation` and `draw`. pipeline/solving.py has `solve`."""

import os
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import roadverify
from roadcolor.answers import Coloring, InvalidGraph, Refusal
from roadcolor.pipeline.solving import solve
from roadcolor.steps import Step
from roadcolor.violations import RoadColorError
from roadverify import Report, files
from roadverify.errors import InputError
from roadverify.files import Document
from roadverify.flags import with_strict_switches

# The story keeps the table of each round, so its size grows with the square of the graph's.
MAX_EXPLAINED = 2000

if TYPE_CHECKING:
    from roadcolor.show.story.scenes import Scene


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

    question = files.graph_document(graph)
    if question.size > MAX_EXPLAINED:
        raise InvalidGraph(f"explain is limited to {MAX_EXPLAINED:,} vertices; solve is not")
    record: list[Step] = []
    run = partial(solve, question, pad=pad, wait=wait, min_rank=min_rank, goal=goal)
    found = run(steps=record)
    document = found.as_document()
    report = roadverify.check(document, question, pad=pad, wait=wait)
    if not report.ok:
        raise RoadColorError(f"the verifier does not accept the answer: {report.message}")
    word = document.word
    if word is None and document.rank:
        word = roadverify.analyze(document, cliques=0, pairs=0).word
    elif word is None:
        word = report.evidence.get("word")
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
    files.require_other_file(path, "writing to", graph)
    require_page(question := files.graph_document(graph), path)
    title = Path(graph).name if isinstance(graph, str | os.PathLike) else "a graph"
    html = explanation(question, pad=pad, wait=wait, min_rank=min_rank, goal=goal).html(title)
    if path is not None:
        files.write_atomically(html, os.fspath(path))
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

    files.require_other_file(path, "writing to", value)
    kind = Path(path or "").suffix.lower().lstrip(".") or "svg"
    if kind not in (*picture.FORMATS, "html", "htm"):
        raise InputError(f"{path}: a picture's name must end in .svg, .png, .pdf or .html")
    document = files.answer_document(value, None) if colored else files.graph_document(value)
    if kind in picture.FORMATS:
        drawn = picture.picture(document, kind)
    else:
        from roadcolor.show.story.map_page import map_page

        drawn = map_page(document).encode()
    if path is not None:
        files.write_atomically(drawn, os.fspath(path))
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
