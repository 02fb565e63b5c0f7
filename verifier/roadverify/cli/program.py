"""`roadverify program`."""

import json
import os
import secrets
import shlex
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING, Literal

import click

from roadverify.cli.options import json_option, seconds
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.errors import InputError
from roadverify.files import Json, deliver
from roadverify.text import counted

if TYPE_CHECKING:
    from roadverify.conformance.running import Run

_ROLES = [
    "solver",
    "checker",
    "tree",
    "stable-pair",
    "quotient",
    "lift",
    "word",
    "shortest",
    "min-rank",
]
_ANY = "any mistake"
_TIMEOUT = 10
_STARTUP = 15
_FOLDER = click.Path(file_okay=False, path_type=Path)
_SHOWN = 300
_DATA = ("before", "graph", "pair", "classes", "quotient", "answer")


@click.command(context_settings={"allow_interspersed_args": False})
@click.argument("command", nargs=-1)
@click.option("--role", type=click.Choice(_ROLES), default="solver")
@click.option("--format", "speech", type=click.Choice(["json", "text"]), default="json")
@click.option("--each", is_flag=True, help="Start one process a graph. Implies --quick.")
@click.option("--quick/--thorough", default=None, help="A part of the usual cases, or many more.")
@click.option("--agw-only", is_flag=True, help="Only strongly connected, aperiodic graphs.")
@click.option("--degree", type=click.IntRange(1, 64), help="Only this out-degree.")
@click.option("--max-degree", type=click.IntRange(1), help="Only out-degrees up to this.")
@click.option("--max-n", type=click.IntRange(1), help="Only graphs up to this many vertices.")
@click.option("--seed", type=int, help="Default: a new one, which is printed.")
@click.option(
    "--timeout", type=seconds, default=_TIMEOUT, show_default=True, help="For each answer."
)
@click.option(
    "--startup",
    type=click.FloatRange(0, 10**6),
    default=_STARTUP,
    show_default=True,
    help="More seconds for the first answer.",
)
@click.option("--max-failures", type=click.IntRange(1), default=1, show_default=True)
@click.option("--save", type=_FOLDER, default="roadverify-failures", show_default=True)
@click.option("--replay", metavar="FILE", help="Run only the graphs of this file.")
@click.option("--also", metavar="PATH", multiple=True, help="First run the failures saved here.")
@click.option("--junit", metavar="FILE", help="Also write a JUnit report.")
@click.option("--export", type=_FOLDER, help="Write the cases into this folder.")
@json_option
def program(
    command: tuple[str, ...],
    role: str,
    speech: Literal["json", "text"],
    each: bool,
    quick: bool | None,
    agw_only: bool,
    degree: int | None,
    max_degree: int | None,
    max_n: int | None,
    seed: int | None,
    timeout: float,
    startup: float,
    max_failures: int,
    save: Path,
    replay: str | None,
    also: tuple[str, ...],
    junit: str | None,
    export: Path | None,
    as_json: bool,
) -> int:
    """Test another implementation: roadverify program [OPTIONS] -- COMMAND...

    A solver reads {"successors": rows} from each line, and answers on one line with
    {"transitions": rows} or {"impossible": true}. With --format text, both are "d n" and then the
    rows, and a refusal is "none". A checker reads {"transitions": rows} and answers true or false.
    A solver that adds its "rounds" is checked step by step; the other roles test one step each.
    """
    from roadverify.conformance import files
    from roadverify.conformance.cases import Scope, cases_for
    from roadverify.conformance.harness import Harness
    from roadverify.conformance.junit import junit as as_junit
    from roadverify.conformance.protocol import Protocol
    from roadverify.conformance.running import run_cases

    if not command and not export:
        raise InputError("name the program to test: roadverify program -- COMMAND...")
    seed = secrets.randbelow(10**6) if seed is None else seed
    scope, protocol = (
        Scope(agw_only, degree, max_n, role, max_degree, speech),
        Protocol(role, speech),
    )
    if junit:
        _make_room_for(junit)
    if not replay:
        tell("roadverify", [f"seed {seed}"])
    with progress("making the cases"):
        saved = [case for path in also for case in files.replayed(path, role)]
        if replay:
            cases = saved + files.replayed(replay, role)
        else:
            cases = saved + cases_for(scope, seed, each if quick is None else quick, quick is False)
        if not cases:
            raise InputError(f"{replay}: this folder holds no saved failure")
        if export:
            files.export(export, cases, protocol)
    if not command:
        tell(str(export), [f"wrote {counted(len(cases), 'case')}"])
        return 0

    given = {
        "--role": (role, "solver"),
        "--format": (speech, "json"),
        "--timeout": (timeout, _TIMEOUT),
        "--startup": (startup, _STARTUP),
    }
    flags = [
        text
        for flag, (value, usual) in given.items()
        if value != usual
        for text in (flag, str(value))
    ]
    flags += ["--each"] if each else []
    harness = Harness(command, protocol, each, timeout, startup)
    try:
        with progress("cases", len(cases)) as advance:
            run = run_cases(harness, cases, scope, max_failures, advance)
    finally:
        harness.restart()
    failures = []
    for case, failure in run.failed:
        found = failure.as_json() | {"case": case.name, "exposes": case.exposes or _ANY}
        try:
            path = case.file or str(files.save_failure(save, failure, protocol))
            again = ["roadverify", "program", *flags, "--replay", path, "--", *command]
            found |= {"file": path, "replay": shlex.join(again)}
        except (OSError, InputError) as error:
            tell(str(save), [f"the failure could not be saved: {error}"])
        failures.append(found)
    notes = [] if failures else run.notes(protocol.with_rounds)
    if as_json:
        print_json(
            {"cases": run.count, "planned": len(cases), "seed": seed, "failures": failures}
            | {"role": role, "with_rounds": protocol.with_rounds, "notes": notes}
            | {"reached": run.reached(), "seconds": run.seconds(), "growth": run.growth()}
            | {"ended": {axis: case.axis[1] for axis, (case, _) in run.ended.items() if case.axis}}
        )
    else:
        for found in failures:
            _show_failure(found)
        _show_run(run, len(cases), notes)
    if junit:
        deliver(as_junit(run, seed), junit)
    return int(bool(failures))


def _make_room_for(report: str) -> None:
    """A long run must not end in a report that cannot be written."""
    folder = Path(report).parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{report}: its folder cannot be made: {error.strerror}") from None
    if Path(report).is_dir() or not (Path(report).exists() or os.access(folder, os.W_OK)):
        raise InputError(f"{report}: cannot be written")


def _show_failure(found: Json) -> None:
    verdict = "" if found["verdict"] == found["kind"] else f" ({found['verdict']})"
    size = counted(len(found["graph"]), "vertex", "vertices")
    line((found["kind"] + verdict, "bold red"), f" on {size}")
    shown: Json = found | {"before": found["before"] or None}
    if found["exposes"] != _ANY:
        shown["case"] = f"{found['case']}, which was chosen for {found['exposes']}"
    for key in (*_DATA, "message", "case", "file", "replay"):
        if shown.get(key) is not None:
            text = shown[key] if isinstance(shown[key], str) else json.dumps(shown[key])
            long = key in _DATA and len(text) > _SHOWN
            line((f"  {key:7} ", "dim"), text[:_SHOWN] + " ..." if long else text)
        for number, text in enumerate(found["stderr"] if key == "message" else []):
            line((f"  {'' if number else 'stderr':7} ", "dim"), text.expandtabs())


def _show_run(run: "Run", planned: int, notes: list[str]) -> None:
    if run.failed:
        line(
            ("fails", "bold red"),
            f": {len(run.failed)} of the first {run.count:,} of {planned:,} cases",
        )
        return
    if run.ended:
        left = f"{counted(planned - run.count, 'larger case')} did not finish or did not run"
        line(("conforms", "bold green"), f": {counted(run.count, 'case')} passed, and {left}")
    else:
        line(("conforms", "bold green"), f": all {counted(run.count, 'case')} passed")
    reached = ", ".join(f"{axis}={value:,}" for axis, value in sorted(run.reached().items()))
    times = ", ".join(f"{1000 * took:,.1f} ms at {size:,}" for size, took in run.seconds().items())
    growth = "" if run.growth() is None else f"; at the end it grows like n^{run.growth()}"
    for text in (f"Reached: {reached}.", *[f"Time by vertices: {times}{growth}."] * bool(times)):
        for part in wrap(
            text, 100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
        ):
            line(part)
    for note in notes:
        line(f"  {note}")
