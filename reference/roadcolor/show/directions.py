"""Directions to a goal, for people: the colors to follow, and which way each color leads."""

from itertools import groupby

from rich.table import Table

from roadverify.cli.terminal import console, safe_text
from roadverify.files import Document
from roadverify.text import counted, some

_CORNERS_SHOWN = 200
_COLORS_SHOWN = 12
_RUNS_SHOWN = 400


def print_directions(answer: Document, goal: str) -> None:
    """Print them on standard error, since standard output may hold the answer."""
    if answer.word is None:
        return
    screen = console(stderr=True)
    runs = [(answer.color(color), len(list(run))) for color, run in groupby(answer.word)]
    steps = (name if count == 1 else f"{name} ({count} times)" for name, count in runs)
    heading = f"From anywhere to {goal}, in {counted(len(answer.word), 'step')}. Follow the colors:"
    screen.print(safe_text((heading, "bold")))
    screen.print(safe_text(some(steps, _RUNS_SHOWN) or "(you are there already)"), soft_wrap=False)
    if answer.size > _CORNERS_SHOWN or answer.color_count > _COLORS_SHOWN:
        screen.print("The table of corners is too large for a terminal; the answer holds it.")
        return
    table = Table()
    for heading in ("at", *(f"color {name}" for name in answer.color_names())):
        table.add_column(safe_text(heading), overflow="fold")
    for vertex, row in enumerate(answer.successors):
        streets = answer.edge_names[vertex] if answer.edge_names else [""] * len(row)
        ways = (_way(answer, vertex, *edge) for edge in zip(row, streets, strict=True))
        table.add_row(safe_text((answer.vertex(vertex), "bold")), *map(safe_text, ways))
    screen.print(table)


def _way(answer: Document, vertex: int, target: int, street: str) -> str:
    if street:
        return f"{street}, to {answer.vertex(target)}"
    return "stay" if target == vertex else f"to {answer.vertex(target)}"
