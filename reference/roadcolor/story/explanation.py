"""What `explanation` returns, and the limits of a page."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from roadcolor.answers import Coloring, Refusal
from roadverify.errors import InputError
from roadverify.files import Document
from roadverify.solutions import Report

if TYPE_CHECKING:
    from roadcolor.story.scenes import Scene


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
        from roadcolor.story import page

        page.require_small(self.question)
        game = self.scenes[-1].game
        answer = replace(self.answer.as_document(), word=game.word if game else None)
        return page.page(title, self.scenes, self.colors, answer, self.report)

    def print(self) -> None:
        """Print the run on standard output."""
        from roadcolor.story import terminal

        terminal.print_scenes(self.scenes, self.colors, self.report)


def require_page(graph: Document, path: str | os.PathLike[str] | None) -> None:
    """Refuse a graph that is too large for a page, and a name that is not that of a page."""
    from roadcolor.story import page

    page.require_small(graph)
    if Path(path or "").suffix.lower() not in ("", ".html", ".htm", ".xhtml"):
        raise InputError(
            f"{path}: a page's name must end in .html; `roadcolor draw` writes pictures"
        )
