"""A verdict with its evidence. The text, the JSON and the exit code all come from one `Report`."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from roadverify.errors import InputError, Undecided
from roadverify.files import NO_COLOR, Document, Json, NotAColoring
from roadverify.kernel.kinds import KINDS
from roadverify.text import short_repr
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Accepted


class Verdict(StrEnum):
    """All that `verify` can say, and `unreachable`, which is said of a goal."""

    SYNCHRONIZING = "synchronizing"
    IMPOSSIBLE = "impossible"
    MINIMAL_RANK = "minimal-rank"
    NOT_SYNCHRONIZING = "not-synchronizing"
    NOT_A_COLORING = "not-a-coloring"
    WRONG_GRAPH = "wrong-graph"
    WRONG_CLAIM = "wrong-claim"
    UNREACHABLE = "unreachable"
    UNDECIDED = "undecided"
    UNREADABLE = "unreadable"

    @property
    def exit_code(self) -> int:
        """0 for a right answer, 1 for a wrong one, 2 for unusable input, 3 for undecided."""
        if self in (Verdict.SYNCHRONIZING, Verdict.IMPOSSIBLE, Verdict.MINIMAL_RANK):
            return 0
        return {Verdict.UNREADABLE: 2, Verdict.UNDECIDED: 3}.get(self, 1)


@dataclass(frozen=True, repr=False)
class Report:
    """`evidence` is plain JSON data and uses indices; `message` is a sentence and uses names.

    `uncertified` names the keys of `evidence` that only a search vouches for. An answer that was
    given as a path is the `number`th one of that `file`.
    """

    verdict: Verdict
    message: str
    evidence: Json
    method: str | None = None
    states: int | None = None
    colors: int | None = None
    notes: tuple[str, ...] = ()
    accepted: Accepted | None = field(default=None, repr=False, compare=False)
    uncertified: tuple[str, ...] = ()
    file: str | None = field(default=None, compare=False)
    number: int = field(default=1, compare=False)

    def __repr__(self) -> str:
        return short_repr(self, "verdict", "message", "method", "states", "colors")

    @cached_property
    def certificate(self) -> Json | None:
        """The certificate that the kernel accepted, as JSON data. Some verdicts have none."""
        return None if self.accepted is None else self.accepted.as_json()

    @property
    def ok(self) -> bool:
        """Whether the answer is right."""
        return self.verdict.exit_code == 0

    def __bool__(self) -> bool:
        """The same as `ok`, so that `assert check(...)` cannot pass on a wrong answer."""
        return self.ok

    def with_uncertified(self, message: str, key: str, value: object) -> "Report":
        """Add a finding that the certificate does not show. The new `message` tells of it."""
        noted = replace(self, message=message, evidence=self.evidence | {key: value})
        return replace(noted, uncertified=(*self.uncertified, key))

    def as_json(self) -> Json:
        """What `verify --json` prints, but for `file` and `number`."""
        return {
            "verdict": self.verdict.value,
            "states": self.states,
            "colors": self.colors,
            "method": self.method,
            "evidence": self.evidence,
            "message": self.message,
            "notes": list(self.notes),
            "uncertified": list(self.uncertified),
        }


def unreadable(message: str) -> Report:
    return Report(Verdict.UNREADABLE, message, {"kind": "error", "message": message})


def report_on(document: Document, method: str, judge: Callable[[], Report]) -> Report:
    """Call `judge`, and add the document's size and notes. An error becomes a verdict too."""
    try:
        report = judge()
    except NotAColoring as fault:  # Without a table, there is no certificate.
        color = None if fault.color == NO_COLOR else fault.color
        evidence = {"kind": "colors", "vertex": fault.vertex, "color": color, "edges": fault.count}
        message = phrases.of_fault(document, fault)
        report = Report(Verdict.NOT_A_COLORING, message, evidence, "edges")
    except Undecided as limit:
        evidence = {"kind": "limit", "limit": str(limit)}
        report = Report(Verdict.UNDECIDED, f"No verdict: {limit}.", evidence, method)
    except InputError as error:
        report = unreadable(str(error))
    notes = document.notes + report.notes
    return replace(report, states=document.size, colors=document.color_count, notes=notes)


def certified(accepted: Accepted, method: str, message: str, evidence: Json) -> Report:
    """The report whose verdict is that of an accepted certificate."""
    verdict = KINDS[accepted.record.kind].verdict.replace("carefully-", "")
    return Report(Verdict(verdict), message, evidence, method, accepted=accepted)


def refuted(
    accepted: Accepted, claim: str, message: str, method: str = "claims", **evidence: object
) -> Report:
    """The report on a claim that the certificate shows to be false."""
    return certified(accepted, method, message, {"kind": "claim", "claim": claim, **evidence})
