"""`roadcolor solve`, and the directions that it prints for people."""

import json
from dataclasses import replace
from functools import partial
from typing import Any

import click

import roadcolor
from roadcolor import Coloring, NoColoringForWord, NoWordFound, Refusal, UnreachableGoal
from roadverify import InputError, ReadOptions
from roadverify.cli.guard import STOPPED
from roadverify.cli.loop import Input, Inputs, Output, Result, as_line, run
from roadverify.cli.options import (
    ReadsFiles,
    certificate_option,
    output_option,
    timeout_option,
    to_option,
)
from roadverify.cli.terminal import console, safe_text, tell
from roadverify.errors import Interrupted
from roadverify.files import Document, Json, format_for, render
from roadverify.text import between, counted, in_runs, some

_JSON = ("json", "jsonl")

_CORNERS_SHOWN = 60  # A longer table would push the directions themselves off the screen.
_NARROWEST_COLUMN = 13  # In a narrower column, most names of streets would be folded.
_STEPS_SHOWN = 400  # More would scroll away, and the answer holds all.

pad_option = click.option("--pad", is_flag=True, help="Repeat edges until out-degrees are equal.")
wait_option = click.option(
    "--wait", is_flag=True, help="Add self-loops, so that one may stay in place."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse: find a coloring of the least rank."
)


@click.command(cls=ReadsFiles)
@click.argument("graph")
@output_option
@to_option
@click.option(
    "--method",
    type=click.Choice(["auto", "paper", "fast"]),
    default="auto",
    help="`paper` is the reference, and `fast` is for large graphs.",
)
@click.option(
    "--checks",
    type=click.Choice(["auto", "linear", "full"]),
    default="auto",
    help="`full` also checks the lemmas that take quadratic time. `auto` does so on small graphs.",
)
@pad_option
@wait_option
@min_rank_option
@click.option("--word", is_flag=True, help="Choose the coloring for a short reset word.")
@click.option("--goal", metavar="VERTEX", help="Choose the coloring for a short word to VERTEX.")
@click.option("--shortest", is_flag=True, help="Find the coloring with the shortest word of all.")
@click.option(
    "--prove-shortest", is_flag=True, help="As --shortest, and certify that no coloring beats it."
)
@click.option("--with-word", metavar="'a b a'", help="Find a coloring that this word resets.")
@timeout_option("Seconds for a search that involves a word. It then exits 3, with any best one.")
@click.option("--recolor", is_flag=True, help="Run the solver even if the labels synchronize.")
@certificate_option
@click.option("--lines", is_flag=True, help="Answer each line of the input as it arrives.")
@click.option("--rounds", is_flag=True, help="Add the rounds of the algorithm to the answer.")
def solve(
    graph: str,
    output: str | None,
    to: str | None,
    certificate: str | None,
    lines: bool,
    options: ReadOptions,
    **flags: Any,
) -> int:
    """Find a synchronizing coloring, or say why there is none.

    Exits 1 if there is none. Ctrl-C in the search of --shortest keeps the best so far.
    """
    name = format_for(output, to)
    if (lines or flags["rounds"]) and name not in _JSON:
        raise InputError("--lines and --rounds write JSON only")
    if certificate == "-" and output in (None, "-"):
        raise InputError("the answer and its certificate cannot both go to standard output")
    if certificate and lines:
        raise InputError("--certificate takes one input, so it cannot go with --lines")
    inputs = Inputs([graph], options, by_lines=lines)
    results = Output(name, output, certificate, lone_errors=lines)
    return run(partial(_answer, name, flags), "solving", inputs, results)


def _answer(name: str, flags: Json, given: Input) -> Result:
    """Solve one graph. A search that is stopped gives its best result."""
    tell(given.name, given.document.notes)
    try:
        answer = roadcolor.solve(given.document, **flags)
        code, remarks = said_of(answer)
    except UnreachableGoal as reason:
        return Result(1, error=str(reason), certificate=reason.certificate, verdict="unreachable")
    except NoColoringForWord as reason:
        verdict = "no-coloring-for-word"
        return Result(1, error=str(reason), certificate=reason.certificate, verdict=verdict)
    except NoWordFound as limit:
        answer, code, remarks = limit.coloring, 3, [f"no word was added: {limit}"]
    except Interrupted as interrupt:
        answer, code, remarks = interrupt.best, STOPPED, said_of(interrupt.best)[1]
    remarks += answer.notes[len(given.document.notes) :]
    result = Result(code, remarks=remarks, certificate=answer.certificate)
    if isinstance(answer, Refusal) and name not in _JSON:
        error = "nothing was written, because only JSON can hold a refusal"
        return replace(result, error=error, verdict="impossible")
    text, losses = render([answer.as_document()], name)
    if name in _JSON and (more := _more_keys(answer, flags)):
        text = as_line(json.loads(text) | more)
    show = None
    if isinstance(answer, Coloring) and answer.word is not None:
        show = partial(_print_directions, answer, flags["goal"], flags["pad"] or flags["wait"])
    return replace(result, texts=[text], remarks=[*result.remarks, *losses], show_if_alone=show)


def said_of(answer: Coloring | Refusal) -> tuple[int, list[str]]:
    """The exit code for an answer, and what the terminal says of it."""
    if isinstance(answer, Refusal):
        hint = " --wait allows staying put." if answer.classes else ""
        return 1, [f"{answer} --min-rank finds the best coloring that it has.{hint}"]
    if not answer.limit:
        return 0, []
    letters = between(answer.lower_bound or 0, len(answer.word or []), "letter")
    return 3, [f"{answer.limit}; the shortest word of all has {letters}"]


def _more_keys(answer: Coloring | Refusal, flags: Json) -> Json:
    more: Json = {}
    if isinstance(answer, Coloring) and answer.rounds:
        more["rounds"] = answer.rounds
    if flags["shortest"] or flags["prove_shortest"]:
        if isinstance(answer, Coloring) and answer.word is not None:
            more |= {"length": answer.length, "lower_bound": answer.lower_bound}
        more["input"] = answer.input
    return more


def _print_directions(coloring: Coloring, goal: str | None, may_add_edges: bool) -> None:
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
    from rich.table import Table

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
