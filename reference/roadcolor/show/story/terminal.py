"""The scenes of a run, printed round by round."""

import re
from unicodedata import bidirectional

from rich.text import Text

from roadcolor.show.story.scenes import CLOSE, OPEN, VERTEX, Scene, isolated
from roadverify import Report
from roadverify.cli.terminal import console, line, safe_text

# A longer table would push the text of its step off the screen.
_ROWS_SHOWN = 40


def print_scenes(scenes: list[Scene], colors: tuple[str, ...], report: Report) -> None:
    """Print the run, each new coloring if it is small, and the verifier's verdict."""
    heading, printed = "", None
    for scene in scenes:
        if scene.stage.title != heading:
            heading = scene.stage.title
            console().rule(heading, align="left")
        line((scene.title, "bold"))
        for lemma, statement in scene.lemmas:
            _indented(f"{lemma}. {statement}", "italic")
        _indented(scene.text)
        for _, definition in scene.terms:
            _indented(definition, "italic")
        is_new = scene.coloring != printed or scene is scenes[-1]
        if scene.coloring and is_new and len(scene.coloring) <= _ROWS_SHOWN:
            printed, name = scene.coloring, scene.stage.name
            for vertex, row in enumerate(scene.coloring):
                moves = (f"to {name(t)} by color {isolated(colors[c])}" for c, t in enumerate(row))
                _indented(f"  from {name(vertex)}: {', '.join(moves)}", "cyan")
        for check in scene.checks:
            if check.trivial:
                _indented(f"not tested: {check.lemma}, that {check.claim}", "dim")
            else:
                _indented(f"checked {check.lemma}: {check.claim}", "green")
    line(("The verifier: ", "bold"), (report.verdict.value, "bold green"))
    _indented(report.message)


def _indented(words: str, style: str = "") -> None:
    """Isolates are kept only around a name that is written from right to left."""
    text = Text(style=style)
    for piece in re.split(f"{VERTEX}?{OPEN}|{CLOSE}", words):
        safe = safe_text(piece).plain
        turns = not safe.isascii() and any(bidirectional(c) in ("R", "AL", "AN") for c in safe)
        text.append(OPEN + safe + CLOSE if turns else safe)
    screen = console()
    for row in text.wrap(screen, max(screen.width - 2, 1)):
        row.rstrip()
        screen.print(Text("  ") + row)
