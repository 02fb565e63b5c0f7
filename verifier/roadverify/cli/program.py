"""`roadverify program`."""

import json
import re
import secrets
from functools import partial
from pathlib import Path
from textwrap import TextWrapper
from typing import Any, get_args

import click

import roadverify
from roadverify.cli.options import json_option, seconds, seconds_or_zero
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.defaults import ANSWER_SECONDS, FAILURES_FOLDER, STARTUP_SECONDS, Role
from roadverify.files import Json
from roadverify.text import counted

_FOLDER = click.Path(file_okay=False, path_type=Path)
_CHARACTERS_SHOWN = 300  # The saved file has the rest.
_DATA = ("before", "graph", "pair", "classes", "quotient", "answer")
_WRAPPER = TextWrapper(100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
_SECONDS_IN = {"s": 1, "m": 60, "h": 3600}


def duration(text: str) -> float:
    """The seconds in a time such as 60s, 10m or 2h. A bare number is seconds, as in --timeout."""
    if not (found := re.fullmatch(r"([0-9]*\.?[0-9]+)([smh]?)", text)):
        raise ValueError(f"{text!r} is not a time such as 60s, 10m or 2h")
    return float(found[1]) * _SECONDS_IN[found[2] or "s"]


@click.command(context_settings={"allow_interspersed_args": False})
@click.argument("command", nargs=-1)
@click.option(
    "--role", type=click.Choice(get_args(Role)), default="solver", help="What the program does."
)
@click.option("--format", type=click.Choice(["json", "text"]), default="json", help="The protocol.")
@click.option("--each", is_flag=True, help="Start a new process for each graph. Implies --quick.")
@click.option("--quick/--thorough", default=None, help="Run fewer cases than usual, or far more.")
@click.option(
    "--for",
    "seconds",
    type=duration,
    help="Then go on with new cases for this long, such as 60s, 10m or 2h.",
)
@click.option("--agw-only", is_flag=True, help="Only strongly connected, aperiodic graphs.")
@click.option("--degree", type=click.IntRange(1, 64), help="Only this out-degree.")
@click.option("--max-degree", type=click.IntRange(1), help="Only out-degrees up to this.")
@click.option("--max-n", type=click.IntRange(1), help="Only graphs up to this many vertices.")
@click.option("--only", metavar="NAME", help="Only this axis or group of cases, such as depth.")
@click.option("--seed", type=int, help="The seed of the cases. Default: a new one.")
@click.option(
    "--timeout", type=seconds, default=ANSWER_SECONDS, show_default=True, help="Seconds per answer."
)
@click.option(
    "--startup",
    type=seconds_or_zero,
    default=STARTUP_SECONDS,
    show_default=True,
    help="More seconds for the first answer.",
)
@click.option("--strict", is_flag=True, help="Make a timeout on a large case a failure.")
@click.option("--max-failures", type=click.IntRange(1), default=1, help="Stop after so many.")
@click.option("--save", type=_FOLDER, default=FAILURES_FOLDER, help="Where failures are saved.")
@click.option("--replay", metavar="FILE", help="Run only the graphs of this file.")
@click.option("--also", metavar="PATH", multiple=True, help="First run the failures saved here.")
@click.option("--junit", metavar="FILE", help="Also write a JUnit report.")
@click.option("--export", type=_FOLDER, help="Write the cases into this folder.")
@json_option
def program(
    command: tuple[str, ...], quick: bool | None, seed: int | None, as_json: bool, **flags: Any
) -> int:
    """Test another implementation on thousands of graphs.

    Give its command after two dashes: roadverify program [OPTIONS] -- COMMAND...

    A solver reads {"successors": rows} from each line, and answers on one line with
    {"transitions": rows} or {"impossible": true}. With --format text, both are "d n" and then the
    rows, and a refusal is "none". A checker reads {"transitions": rows} and answers true or false.
    A solver that adds its "rounds" is checked step by step; the other roles test one step each.
    """
    seed = secrets.randbelow(10**6) if seed is None else seed
    if not flags["replay"] and (command or flags["export"]):
        tell("roadverify", [f"seed {seed}"])
    found = roadverify.run_program(
        command,
        quick=bool(quick),
        thorough=quick is False,
        seed=seed,
        progress=partial(progress, "cases"),
        **flags,
    )
    if not command:
        tell(str(flags["export"]), [f"wrote {counted(found.planned, 'case')}"])
        return 0
    tell(str(flags["save"]), found.notes if found.failures else [])
    if as_json:
        print_json(found.as_json())
    else:
        for failure in found.failures:
            _show_failure(failure)
        _show_run(found)
    if found.failures:
        return 1
    return 0 if found.ok else 3


def _show_failure(found: Json) -> None:
    what, _, graph = found["summary"].partition(" on ")
    line((what, "bold red"), f" on {graph}")
    for key in _DATA:
        if found.get(key) not in (None, []):
            text = found[key] if isinstance(found[key], str) else json.dumps(found[key])
            is_cut = len(text) > _CHARACTERS_SHOWN
            _show_part(key, f"{text[:_CHARACTERS_SHOWN]} ..." if is_cut else text)
    _show_part("message", found["message"])
    for number, text in enumerate(found["stderr"]):
        _show_part("" if number else "stderr", text.expandtabs())
    _show_part("case", found["found_by"])
    if "file" in found:
        _show_part("file", found["file"])
        _show_part("replay", found["replay"])


def _show_part(name: str, text: str) -> None:
    line((f"  {name:7} ", "dim"), text)


def _show_run(run: "roadverify.Conformance") -> None:
    if run.failures:
        among = f"the first {run.cases:,} of {run.planned:,} cases"
        line(("fails", "bold red"), f": {len(run.failures)} of {among}")
        return
    passed = counted(run.cases, "case")
    if run.ended:
        left = counted(run.planned - run.cases, "larger case")
        line(("undecided", "bold yellow"), f": {passed} passed, and {left} got no verdict")
    else:
        line(("conforms", "bold green"), f": all {passed} passed")
    for note in run.notes:
        line(f"  {note}")
    line("  The largest case that passed, for each name that --only takes:")
    for axis, words in run.reached_in_words().items():
        line(f"    {axis:15} {words}")
    if run.seconds:
        times = ", ".join(f"{1000 * took:,.1f} ms at {n:,}" for n, took in run.seconds.items())
        growth = "" if run.growth is None else f"; it grows like n^{run.growth}"
        shape = f"The slowest shape was {run.slowest}"
        for part in _WRAPPER.wrap(f"{shape}. By the number of vertices, it took {times}{growth}."):
            line(part)
    if run.stderr:
        line("  The program wrote to standard error, starting with:")
    for text in run.stderr:
        line(f"    {text.expandtabs()[:_CHARACTERS_SHOWN]}")
