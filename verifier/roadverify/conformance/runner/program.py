"""`run_program`: a whole run of the harness on another implementation."""

import gc
import os
import secrets
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Literal

from roadverify import defaults
from roadverify.conformance.cases.axes import in_words
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.runner import saving
from roadverify.conformance.runner.going_on import GoingOn
from roadverify.conformance.runner.harness import Conversation, Harness
from roadverify.conformance.runner.protocol import Protocol
from roadverify.conformance.runner.reports import described
from roadverify.conformance.runner.reports import junit as as_junit
from roadverify.conformance.runner.running import run_cases
from roadverify.errors import InputError, require_seconds
from roadverify.files import Json, require_other_file, write_atomically
from roadverify.flags import either, with_strict_switches
from roadverify.text import for_the_shell

Place = str | os.PathLike[str]

SEEDS = 10**6  # A new seed has at most six digits, so that it is easy to type again.
_FIRST_LINES = 5  # Of standard error. They are enough for the head of a warning.


@dataclass(frozen=True)
class Conformance:
    """The keys of `roadverify program --json`. It is true if all cases ran and passed."""

    cases: int
    planned: int
    seed: int
    role: str
    failures: list[Json] = field(default_factory=list)
    with_rounds: int = 0
    notes: list[str] = field(default_factory=list, repr=False)
    reached: dict[str, int] = field(default_factory=dict, repr=False)
    seconds: dict[int, float] = field(default_factory=dict, repr=False)
    growth: float | None = None
    ended: dict[str, int] = field(default_factory=dict)
    slowest: str | None = None
    stderr: list[str] = field(default_factory=list, repr=False)

    @property
    def ok(self) -> bool:
        """Whether the program conforms."""
        return self.cases > 0 and not self.failures and not self.ended

    def __bool__(self) -> bool:
        return self.ok

    def reached_in_words(self) -> dict[str, str]:
        """What the largest value on each axis stands for."""
        return {axis: in_words(axis, value) for axis, value in self.reached.items()}

    def as_json(self) -> Json:
        """What `roadverify program --json` prints."""
        return dict(vars(self))


@with_strict_switches
def run_program(
    command: Sequence[Place],
    *,
    role: str = "solver",
    format: Literal["json", "text"] = "json",
    each: bool = False,
    quick: bool = False,
    thorough: bool = False,
    agw_only: bool = False,
    degree: int | None = None,
    max_degree: int | None = None,
    max_n: int | None = None,
    seed: int | None = None,
    timeout: float = defaults.ANSWER_SECONDS,
    startup: float = defaults.STARTUP_SECONDS,
    max_failures: int = 1,
    save: Place = defaults.FAILURES_FOLDER,
    replay: Place | None = None,
    also: Sequence[Place] = (),
    junit: Place | None = None,
    export: Place | None = None,
    progress: Callable[[int], AbstractContextManager[Callable[[], None]]] | None = None,
    strict: bool = False,
    only: str | None = None,
    seconds: float | None = None,
) -> Conformance:
    """Test a program. The keywords are the flags of `roadverify program`, and `seconds` is `--for`.

    `progress` gets the number of cases, and yields a function to call for each.

    >>> import sys, tempfile
    >>> program = [sys.executable, "-c", "print('{}')"]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     found = run_program(program, each=True, max_n=1, save=folder)
    >>> found.ok, found.failures[0]["kind"]
    (False, 'garbage')
    """
    if not command and not export:
        raise InputError("name the program to test: roadverify program -- COMMAND...")
    if role not in ROLES or isinstance(command, str):
        raise InputError(f"command must be a list of words, and role one of {', '.join(ROLES)}")
    require_seconds("timeout", timeout)
    require_seconds("startup", startup)
    if seconds and replay:
        raise InputError(f"a replay has no new cases, so it takes no {either('--for', 'seconds')}")
    if seed is None:
        seed = secrets.randbelow(SEEDS)
    if junit:
        _make_room_for(os.fspath(junit))
    scope = Scope(agw_only, degree, max_n, role, max_degree, format)
    protocol = Protocol(role, format)

    cases, notes = [], []
    for place in also:
        if os.path.exists(place) or Path(place).suffix in saving.SUFFIXES:
            cases += saving.replayed(os.fspath(place), role)
        else:
            notes.append(f"{os.fspath(place)} does not exist yet, so it has no failures to run.")
    if replay:
        cases += saving.replayed(os.fspath(replay), role)
    else:
        cases += cases_for(scope, seed, quick or each, thorough, only)
    if not cases:
        raise InputError(f"{replay}: this folder holds no saved failure")
    require_other_file(junit, either("--junit", "junit"), *command, *{case.file for case in cases})
    if export:
        saving.export(Path(export), cases, protocol)
    if not command:
        return Conformance(0, len(cases), seed, role)

    words = [os.fspath(word) for word in command]
    harness = Harness(Conversation(words, protocol, each, timeout, startup))
    all_cases = chain(cases, GoingOn(harness, scope, seed, only, timeout, seconds or 0))
    thresholds = gc.get_threshold()
    gc.set_threshold(defaults.OBJECTS_BETWEEN_COLLECTIONS)
    try:
        with progress(len(cases)) if progress else nullcontext(lambda: None) as advance:
            run = run_cases(harness, all_cases, scope, strict, max_failures, advance)
    finally:
        gc.set_threshold(*thresholds)
        harness.restart()

    if not run.failed:
        notes += run.notes(harness.with_rounds)
        notes += [harness.program.note] if harness.program.note else []
    failures = []
    for case, failure in run.failed:
        found = described(failure, role, case)
        try:
            path = case.file if case.is_shrunk else None
            path = path or str(saving.save_failure(Path(save), failure, protocol))
            flags = _flags_for_a_replay(protocol, each, timeout, startup)
            again = ["roadverify", "program", *flags, "--replay", path, "--", *words]
            found |= {"file": path, "replay": for_the_shell(again)}
        except (OSError, InputError) as error:
            notes.append(f"the failure could not be saved: {error}")
        failures.append(found)
    reached = run.reached(harness.with_rounds)
    if junit:
        write_atomically(as_junit(run, failures, reached, seed), os.fspath(junit))
    return Conformance(
        cases=run.count,
        planned=max(len(cases), run.count + len(run.unjudged) + run.skipped.total()),
        seed=seed,
        role=role,
        failures=failures,
        with_rounds=harness.with_rounds,
        notes=notes,
        reached=reached,
        seconds=run.times.seconds(),
        growth=run.times.growth(),
        ended=run.ended(),
        slowest=run.times.slowest(),
        stderr=harness.program.stderr.decode(errors="replace").strip().splitlines()[:_FIRST_LINES],
    )


def _flags_for_a_replay(
    protocol: Protocol, each: bool, timeout: float, startup: float
) -> list[str]:
    """The flags that say how the program is spoken to, where they differ from the defaults."""
    flags = []
    for flag, value, default in (
        ("--role", protocol.role, "solver"),
        ("--format", protocol.format, "json"),
        ("--timeout", timeout, defaults.ANSWER_SECONDS),
        ("--startup", startup, defaults.STARTUP_SECONDS),
    ):
        if value != default:
            flags += [flag, str(value)]
    if each:
        flags.append("--each")
    return flags


def _make_room_for(report: str) -> None:
    """A long run must not end in a report that cannot be written."""
    folder = Path(report).parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{report}: its folder cannot be made: {error.strerror}") from None
    if Path(report).is_dir() or not (Path(report).exists() or os.access(folder, os.W_OK)):
        raise InputError(f"{report}: cannot be written")
