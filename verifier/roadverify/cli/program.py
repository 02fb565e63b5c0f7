"""`roadverify program`."""

import json
import secrets
import shlex
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from roadverify.cli.options import json_option, seconds
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.errors import InputError
from roadverify.files import Json, deliver
from roadverify.text import counted

if TYPE_CHECKING:
    from roadverify.conformance.outcomes import Failure
    from roadverify.conformance.vectors import Case

_ROLES = ["solver", "checker", "tree", "stable-pair", "quotient", "word", "shortest", "min-rank"]
_ANY = "any mistake"
_TIMEOUT = 10
_STARTUP = 15
_FOLDER = click.Path(file_okay=False, path_type=Path)
_SHOWN = 300


@click.command(context_settings={"allow_interspersed_args": False})
@click.argument("command", nargs=-1)
@click.option("--role", type=click.Choice(_ROLES), default="solver")
@click.option("--format", "speech", type=click.Choice(["json", "text"]), default="json")
@click.option("--each", is_flag=True, help="Start one process a graph. Implies --quick.")
@click.option("--quick/--thorough", default=None, help="A few hundred cases, or all of them.")
@click.option("--agw-only", is_flag=True, help="Only strongly connected, aperiodic graphs.")
@click.option("--degree", type=click.IntRange(1, 64), help="Only this out-degree.")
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
    max_n: int | None,
    seed: int | None,
    timeout: float,
    startup: float,
    max_failures: int,
    save: Path,
    replay: str | None,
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
    from roadverify.conformance.protocol import Protocol

    if not command and not export:
        raise InputError("name the program to test: roadverify program -- COMMAND...")
    seed = secrets.randbelow(10**6) if seed is None else seed
    scope, protocol = Scope(agw_only, degree, max_n, role), Protocol(role, speech)
    if not replay:
        tell("roadverify", [f"seed {seed}"])
    with progress("making the cases"):
        quick = each if quick is None else quick
        cases = files.replayed(replay, role) if replay else cases_for(scope, seed, quick)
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
    results, failures = [], []
    harness = Harness(command, protocol, each, timeout, startup)
    with (
        progress("cases", len(cases)) as advance,
        closing(harness.run(cases, None if replay else scope, advance)) as run,
    ):
        for case, failure in run:
            results.append((case, failure))
            if failure:
                found = failure.as_json() | {"case": case.name, "exposes": case.exposes or _ANY}
                try:
                    path = replay or str(files.save_failure(save, failure, protocol))
                    again = ["roadverify", "program", *flags, "--replay", path, "--", *command]
                    found |= {"file": path, "replay": shlex.join(again)}
                except (OSError, InputError) as error:
                    tell(str(save), [f"the failure could not be saved: {error}"])
                failures.append(found)
            if len(failures) == max_failures:
                break
    notes = [] if failures else _what_is_shown(role, protocol.with_rounds, results)
    if as_json:
        found = {"cases": len(results), "planned": len(cases), "seed": seed, "failures": failures}
        print_json(found | {"role": role, "with_rounds": protocol.with_rounds, "notes": notes})
    else:
        _show(len(results), len(cases), failures, notes)
    if junit:
        deliver(files.junit(results, seed), junit)
    return int(bool(failures))


def _what_is_shown(
    role: str, with_rounds: int, results: "list[tuple[Case, Failure | None]]"
) -> list[str]:
    from roadverify.conformance.roles import ROLES

    largest = counted(max(len(case.rows) for case, _ in results), "vertex", "vertices")
    notes = [f"Shown: on these cases, of up to {largest}, {ROLES[role].shows}."]
    if with_rounds:
        notes.append(
            f"Also shown: every round was right, in {counted(with_rounds, 'answer')} with rounds."
        )
    elif role == "solver":
        notes.append(
            "Not shown: that the steps are right. Most colorings synchronize by luck, so a "
            "wrong step "
            'can pass. Add "rounds" to the answers, or run --role tree, stable-pair and quotient.'
        )
    return [*notes, "Not shown: that the program is right on any other input."]


def _show(ran: int, planned: int, failures: list[Json], notes: list[str]) -> None:
    for found in failures:
        kind = (
            found["kind"]
            if found["verdict"] == found["kind"]
            else f"{found['kind']} ({found['verdict']})"
        )
        line((kind, "bold red"), f" on {counted(len(found['graph']), 'vertex', 'vertices')}")
        if found["exposes"] != _ANY:
            found = found | {"case": f"{found['case']} (exposes: {found['exposes']})"}
        for key in ("graph", "pair", "answer", "message", "case", "file", "replay"):
            if found.get(key) is not None:
                text = found[key] if isinstance(found[key], str) else json.dumps(found[key])
                long = key in ("graph", "answer") and len(text) > _SHOWN
                line((f"  {key:8}", "dim"), text[:_SHOWN] + " ..." if long else text)
    if failures:
        line(("fails", "bold red"), f": {len(failures)} of the first {ran:,} of {planned:,} cases")
    else:
        line(("conforms", "bold green"), f": all {counted(ran, 'case')} passed")
    for note in notes:
        line(f"  {note}")
