"""`roadverify program`."""

import json
import secrets
import shlex
from contextlib import closing
from pathlib import Path
from typing import Literal

import click

from roadverify.cli.options import json_option, seconds
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.conformance.vectors import Case
from roadverify.errors import InputError
from roadverify.formats.limits import ReadOptions
from roadverify.formats.reading import read_all
from roadverify.formats.writing import deliver
from roadverify.phrases import counted
from roadverify.report import Json

_FOLDER = click.Path(file_okay=False, path_type=Path)
_SHOWN = 300


@click.command(context_settings={"allow_interspersed_args": False})
@click.argument("command", nargs=-1)
@click.option("--role", type=click.Choice(["solver", "checker"]), default="solver")
@click.option("--format", "speech", type=click.Choice(["json", "text"]), default="json")
@click.option("--each", is_flag=True, help="Start one process a graph. Implies --quick.")
@click.option("--quick/--thorough", default=None, help="A few hundred cases, or all of them.")
@click.option("--agw-only", is_flag=True, help="Only strongly connected, aperiodic graphs.")
@click.option("--degree", type=click.IntRange(1, 64), help="Only this out-degree.")
@click.option("--max-n", type=click.IntRange(1), help="Only graphs up to this many vertices.")
@click.option("--seed", type=int, help="Default: a new one, which is printed.")
@click.option("--timeout", type=seconds, default=10, show_default=True, help="For each answer.")
@click.option("--max-failures", type=click.IntRange(1), default=1, show_default=True)
@click.option("--save", type=_FOLDER, default="roadverify-failures", show_default=True)
@click.option("--replay", metavar="FILE", help="Run only the graphs of this file.")
@click.option("--junit", metavar="FILE", help="Also write a JUnit report.")
@click.option("--export", type=_FOLDER, help="Write the cases into this folder.")
@json_option
def program(
    command: tuple[str, ...],
    role: Literal["solver", "checker"],
    speech: Literal["json", "text"],
    each: bool,
    quick: bool | None,
    agw_only: bool,
    degree: int | None,
    max_n: int | None,
    seed: int | None,
    timeout: float,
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
    """
    from roadverify.conformance import files
    from roadverify.conformance.cases import Scope, checker_cases, solver_cases
    from roadverify.conformance.harness import Harness
    from roadverify.conformance.protocol import Protocol

    if not command and not export:
        raise InputError("name the program to test: roadverify program -- COMMAND...")
    seed = secrets.randbelow(10**6) if seed is None else seed
    scope, protocol = Scope(agw_only, degree, max_n), Protocol(role, speech)
    tell("roadverify", [f"seed {seed}"] * (not replay))
    with progress("making the cases"):
        make = solver_cases if role == "solver" else checker_cases
        cases = _replayed(replay) if replay else make(scope, seed, each if quick is None else quick)
        if export:
            files.export(export, cases, protocol)
    if not command:
        tell(str(export), [f"wrote {counted(len(cases), 'case')}"])
        return 0

    flags = ["--role", role] * (role != "solver") + ["--format", speech] * (speech != "json")
    flags += ["--each"] * each + ["--timeout", f"{timeout:g}"] * (timeout != 10)
    results, failures = [], []
    harness = Harness(command, protocol, each, timeout)
    with (
        progress("cases", len(cases)) as advance,
        closing(harness.run(cases, None if replay else scope, advance)) as run,
    ):
        for case, failure in run:
            results.append((case, failure))
            if failure:
                found = failure.as_json() | {"case": case.name, "exposes": case.exposes}
                try:
                    path = replay or str(files.save_failure(save, failure, protocol))
                    again = ["roadverify", "program", *flags, "--replay", path, "--", *command]
                    found |= {"file": path, "replay": shlex.join(again)}
                except (OSError, InputError) as error:
                    tell(str(save), [f"the failure could not be saved: {error}"])
                failures.append(found)
            if len(failures) == max_failures:
                break
    if as_json:
        print_json(
            {"cases": len(results), "planned": len(cases), "seed": seed, "failures": failures}
        )
    else:
        _show(len(results), len(cases), failures)
    if junit:
        deliver(files.junit(results, seed), junit)
    return int(bool(failures))


def _replayed(path: str) -> list[Case]:
    documents = read_all(path, ReadOptions())
    for document in documents:
        document.graph_columns()
    return [Case("replay", "what it did before", d.table() or d.successors) for d in documents]


def _show(ran: int, planned: int, failures: list[Json]) -> None:
    for found in failures:
        detail = f" ({found['verdict']})" * (found["verdict"] != found["kind"])
        size = counted(len(found["graph"]), "vertex", "vertices")
        line((f"{found['kind']}{detail}", "bold red"), f" on {size}")
        found = found | {"case": f"{found['case']} (exposes: {found['exposes']})"}
        for key in ("graph", "answer", "message", "case", "file", "replay"):
            if found.get(key) is not None:
                text = found[key] if isinstance(found[key], str) else json.dumps(found[key])
                long = key in ("graph", "answer") and len(text) > _SHOWN
                line((f"  {key:8}", "dim"), text[:_SHOWN] + " ..." if long else text)
    if failures:
        line(("fails", "bold red"), f": {len(failures)} of the first {ran:,} of {planned:,} cases")
    else:
        line(("conforms", "bold green"), f": all {counted(ran, 'case')} passed")
