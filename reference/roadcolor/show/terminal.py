"""The scenes of a run, printed round by round."""

from rich.padding import Padding
from rich.text import Text

from roadcolor.show.story import Scene
from roadverify.cli.terminal import console, line, safe_text
from roadverify.files import Document
from roadverify.solutions import Report

_ROWS_SHOWN = 40


def print_scenes(scenes: list[Scene], answer: Document, report: Report) -> None:
    """Print the run, the coloring if it is small, and the verifier's verdict."""
    heading = ""
    for scene in scenes:
        if scene.stage.title != heading:
            heading = scene.stage.title
            console().rule(heading, align="left")
        line((scene.title, "bold"))
        _indented(safe_text(scene.text))
        if scene.coloring and answer.colored and len(scene.coloring) <= _ROWS_SHOWN:
            names = scene.stage.names
            for name, row in zip(names, scene.coloring, strict=True):
                moves = ", ".join(f"{answer.color(c)} → {names[t]}" for c, t in enumerate(row))
                _indented(safe_text((f"  {name}: ", "cyan"), moves))
        for check in scene.checks:
            _indented(safe_text(("checked ", "green"), (f"{check.lemma}: {check.claim}", "dim")))
    line(("The verifier: ", "bold"), (report.verdict.value, "bold green"))
    _indented(safe_text(report.message))


def _indented(text: Text) -> None:
    console().print(Padding(text, (0, 0, 0, 2), expand=False), soft_wrap=False)
