"""Directions to a goal, for people: the colors to follow, and which way each color leads."""

from rich.table import Table

from roadcolor.answers import Coloring
from roadverify.cli.terminal import console, safe_text
from roadverify.files import Document
from roadverify.text import counted, in_runs, some

_CORNERS_SHOWN = 60  # A longer table would push the directions themselves off the screen.
_NARROWEST_COLUMN = 13  # In a narrower column, most names of streets would be folded.
_STEPS_SHOWN = 400  # More would scroll away, and the answer holds all.


def print_directions(coloring: Coloring, goal: str | None, may_add_edges: bool) -> None:
    """Print them on standard error, since standard output may hold the answer."""
    screen, answer, word = console(stderr=True), coloring.as_document(), coloring.word or []
    steps = []
    for color, count in in_runs(word):
        name = coloring.colors[color]
        steps.append(name if count == 1 else f"[{count} times: {name}]")
    way = f"From anywhere to {'one vertex' if goal is None else goal}"
    screen.print(safe_text((f"{way}, in {counted(len(word), 'step')}. Follow the colors:", "bold")))
    screen.print(safe_text(some(steps, _STEPS_SHOWN) or "(you are there already)"), soft_wrap=False)
    screen.print(_bound(coloring, may_add_edges), soft_wrap=False)
    if goal is None:
        return
    if answer.size > _CORNERS_SHOWN or (answer.color_count + 1) * _NARROWEST_COLUMN > screen.width:
        screen.print("The table of corners is too large for this terminal; the answer holds it.")
        return
    table = Table()
    for heading in ("at", *(f"color {name}" for name in answer.color_names())):
        table.add_column(safe_text(heading), overflow="fold")
    for vertex, row in enumerate(answer.successors):
        streets = answer.edge_names[vertex] if answer.edge_names else [""] * len(row)
        ways = (_way(answer, vertex, *edge) for edge in zip(row, streets, strict=True))
        table.add_row(safe_text((answer.shown(vertex), "bold")), *map(safe_text, ways))
    screen.print(table)


def _bound(coloring: Coloring, may_add_edges: bool) -> str:
    """If edges may be added, more colors might beat the bound, so it names their number."""
    checked, lower = coloring.certified_bound or 0, coloring.lower_bound or 0
    rival = "no coloring"
    if may_add_edges:
        rival = f"no coloring with {counted(len(coloring.colors), 'color')}"
    said = "The kernel has checked these directions"
    if checked > 0 and (checked == lower or not coloring.shortest):
        said += f", and that {rival} can do with fewer than {counted(checked, 'step')}"
    if checked < lower:
        said += (
            f". A search found that {rival} can do with fewer than {counted(lower, 'step')}; "
            "that has no certificate"
        )
    return f"{said}."


def _way(answer: Document, vertex: int, target: int, street: str) -> str:
    if street:
        return f"{street}, to {answer.shown(target)}"
    return "stay" if target == vertex else f"to {answer.shown(target)}"
