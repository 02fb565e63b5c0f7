"""`run_program`: a whole run of the harness on another implementation."""

import os
import secrets
import shlex
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from roadverify.conformance import files
from roadverify.conformance.cases import Scope, cases_for
from roadverify.conformance.harness import Harness
from roadverify.conformance.junit import junit as as_junit
from roadverify.conformance.protocol import Protocol
from roadverify.conformance.roles import ROLES
from roadverify.conformance.running import run_cases
from roadverify.defaults import ANSWER_SECONDS, FAILURES_FOLDER, STARTUP_SECONDS
from roadverify.errors import InputError
from roadverify.files import Json, deliver

Place = str | os.PathLike[str]


@dataclass(frozen=True)
class Conformance:
    """The keys of `roadverify program --json`. It is true if cases ran, and none failed."""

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

    @property
    def ok(self) -> bool:
        """Whether the program conforms."""
        return self.cases > 0 and not self.failures

    def __bool__(self) -> bool:
        return self.ok

    def as_json(self) -> Json:
        """What `roadverify program --json` prints."""
        return dict(vars(self))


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
    timeout: float = ANSWER_SECONDS,
    startup: float = STARTUP_SECONDS,
    max_failures: int = 1,
    save: Place = FAILURES_FOLDER,
    replay: Place | None = None,
    also: Sequence[Place] = (),
    junit: Place | None = None,
    export: Place | None = None,
    progress: Callable[[int], AbstractContextManager[Callable[[], None]]] | None = None,
) -> Conformance:
    """Test a program. The keywords are the flags of `roadverify program`.

    `progress` gets the number of cases, and yields a function to call for each.

    >>> found = run_program(["echo", "{}"], max_n=1, save=getfixture("tmp_path"), each=True)
    >>> found.ok, found.failures[0]["kind"]
    (False, 'garbage')
    """
    if not command and not export:
        raise InputError("name the program to test: roadverify program -- COMMAND...")
    if role not in ROLES or isinstance(command, str):
        raise InputError(f"command must be a list of words, and role one of {', '.join(ROLES)}")
    seed = secrets.randbelow(10**6) if seed is None else seed
    scope, protocol = (
        Scope(agw_only, degree, max_n, role, max_degree, format),
        Protocol(role, format),
    )
    if junit:
        _make_room_for(os.fspath(junit))
    paths = [*also, replay] if replay else also
    cases = [case for path in paths for case in files.replayed(os.fspath(path), role)]
    cases += [] if replay else cases_for(scope, seed, quick or each, thorough)
    if not cases:
        raise InputError(f"{replay}: this folder holds no saved failure")
    if export:
        files.export(Path(export), cases, protocol)
    if not command:
        return Conformance(0, len(cases), seed, role)

    words = [os.fspath(word) for word in command]
    harness = Harness(words, protocol, each, timeout, startup)
    try:
        with progress(len(cases)) if progress else nullcontext(lambda: None) as advance:
            run = run_cases(harness, cases, scope, max_failures, advance)
    finally:
        harness.restart()
    given = {"--role": role, "--format": format, "--timeout": timeout, "--startup": startup}
    usual = ("solver", "json", ANSWER_SECONDS, STARTUP_SECONDS)
    changed = [pair for pair, value in zip(given.items(), usual, strict=True) if pair[1] != value]
    flags = [*(str(text) for pair in changed for text in pair), *["--each"] * each]
    failures, notes = [], [] if run.failed else run.notes(protocol.with_rounds)
    for case, failure in run.failed:
        found = failure.as_json() | {"case": case.name, "exposes": case.exposes or "any mistake"}
        try:
            path = case.file or str(files.save_failure(Path(save), failure, protocol))
            again = ["roadverify", "program", *flags, "--replay", path, "--", *words]
            found |= {"file": path, "replay": shlex.join(again)}
        except (OSError, InputError) as error:
            notes.append(f"the failure could not be saved: {error}")
        failures.append(found)
    if junit:
        deliver(as_junit(run, seed), os.fspath(junit))
    ended = {axis: case.axis[1] for axis, (case, _) in run.ended.items() if case.axis}
    reach = run.reached(), run.seconds(), run.growth(), ended
    return Conformance(
        run.count, len(cases), seed, role, failures, protocol.with_rounds, notes, *reach
    )


def _make_room_for(report: str) -> None:
    """A long run must not end in a report that cannot be written."""
    folder = Path(report).parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{report}: its folder cannot be made: {error.strerror}") from None
    if Path(report).is_dir() or not (Path(report).exists() or os.access(folder, os.W_OK)):
        raise InputError(f"{report}: cannot be written")
