"""`roadcolor solve`."""

import json
from dataclasses import replace
from functools import partial
from typing import Any

import click

import roadcolor
from roadcolor import Coloring, NoWordFound, Refusal, UnreachableGoal
from roadcolor.cli.options import min_rank_option, pad_option, wait_option
from roadverify import InputError, ReadOptions
from roadverify.cli.loop import Input, Inputs, Output, Result, as_line, run
from roadverify.cli.options import (
    ReadsFiles,
    certificate_option,
    output_option,
    reads_files,
    timeout_option,
    to_option,
)
from roadverify.cli.signals import STOPPED
from roadverify.cli.terminal import tell
from roadverify.errors import Interrupted
from roadverify.files import Json, format_for, render
from roadverify.text import between

_JSON = ("json", "jsonl")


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
@timeout_option("Seconds for the search for a word. It then exits 3 with its best one.")
@click.option("--recolor", is_flag=True, help="Run the solver even if the labels synchronize.")
@certificate_option
@click.option("--lines", is_flag=True, help="Answer each line of the input as it arrives.")
@click.option("--rounds", is_flag=True, help="Add the rounds of the algorithm to the answer.")
@reads_files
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
    name = _format_to_write(output, to, lines or flags["rounds"])
    if certificate == "-" and output in (None, "-"):
        raise InputError("the answer and its certificate cannot both go to standard output")
    if certificate and lines:
        raise InputError("--certificate takes one input, so it cannot go with --lines")
    inputs = Inputs([graph], options, by_lines=lines)
    results = Output(name, output, certificate, lone_errors=lines)
    return run(partial(_answer, name, flags), "solving", inputs, results)


def _format_to_write(output: str | None, to: str | None, needs_json: bool) -> str:
    name = format_for(output, to)
    if needs_json and name not in _JSON:
        raise InputError("--lines and --rounds write JSON only")
    return name


def _answer(name: str, flags: Json, given: Input) -> Result:
    """Solve one graph. A search that is stopped gives its best result."""
    tell(given.name, given.document.notes)
    try:
        answer = roadcolor.solve(given.document, **flags)
        code, remarks = _said_of(answer)
    except UnreachableGoal as reason:
        return Result(1, error=str(reason), certificate=reason.certificate)
    except NoWordFound as limit:
        answer, code, remarks = limit.coloring, 3, [f"no word was added: {limit}"]
    except Interrupted as interrupt:
        answer, code, remarks = interrupt.best, STOPPED, _said_of(interrupt.best)[1]
    remarks += answer.notes[len(given.document.notes) :]
    result = Result(code, remarks=remarks, certificate=answer.certificate)
    if isinstance(answer, Refusal) and name not in _JSON:
        return replace(result, error="nothing was written, because only JSON can hold a refusal")
    text, losses = render([answer.as_document()], name)
    if name in _JSON and (more := _more_keys(answer, flags)):
        text = as_line(json.loads(text) | more)
    show = None
    if isinstance(answer, Coloring) and answer.word is not None:
        from roadcolor.cli.directions import print_directions

        show = partial(print_directions, answer, flags["goal"], flags["pad"] or flags["wait"])
    return replace(result, texts=[text], remarks=[*result.remarks, *losses], show_if_alone=show)


def _said_of(answer: Coloring | Refusal) -> tuple[int, list[str]]:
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
