"""A verdict with its evidence. The text, the JSON and the exit code all come from one `Report`."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from roadverify.files import Json
from roadverify.kernel.kinds import KINDS
from roadverify.text import short_repr
from roadverify.verdicts.certificates import Certificate, as_json_data, proved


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

    `uncertified` names the keys of `evidence` that only a search vouches for.
    """

    verdict: Verdict
    message: str
    evidence: Json
    method: str | None = None
    states: int | None = None
    colors: int | None = None
    notes: tuple[str, ...] = ()
    accepted: Certificate | None = field(default=None, repr=False, compare=False)
    uncertified: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return short_repr(self, "verdict", "message", "method", "states", "colors")

    @cached_property
    def certificate(self) -> Json | None:
        """The certificate that the kernel accepted, as JSON data. Some verdicts have none.

        `accepted` is the same, with its long rows still packed in arrays.
        """
        return None if self.accepted is None else as_json_data(self.accepted)

    @property
    def ok(self) -> bool:
        """Whether the answer is right."""
        return self.verdict.exit_code == 0

    def __bool__(self) -> bool:
        """The same as `ok`, so that `assert check(...)` cannot pass on a wrong answer."""
        return self.ok

    def as_json(self) -> Json:
        """What `verify --json` prints, but for the file's name."""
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
    """The report on input that cannot be judged."""
    return Report(Verdict.UNREADABLE, message, {"kind": "error", "message": message})


def undecided(limit: str, method: str | None = None) -> Report:
    """The report at a limit."""
    evidence = {"kind": "limit", "limit": limit}
    return Report(Verdict.UNDECIDED, f"No verdict: {limit}.", evidence, method)


Wording = Callable[[Certificate], tuple[str, Json]]

_VERDICTS = {
    "carefully-synchronizing": Verdict.SYNCHRONIZING,
    "not-carefully-synchronizing": Verdict.NOT_SYNCHRONIZING,
}


def certified(certificate: Certificate, method: str, wording: Wording, *uncertified: str) -> Report:
    """The report whose verdict is the kernel's. No other report says anything of an automaton.

    `wording` makes the message and the evidence from the certificate, once it is accepted.
    """
    verdict = KINDS[proved(certificate).kind].verdict
    return Report(
        _VERDICTS.get(verdict) or Verdict(verdict),
        *wording(certificate),
        method,
        accepted=certificate,
        uncertified=uncertified,
    )


def refuted(
    certificate: Certificate, claim: str, wording: Wording, method: str = "claims"
) -> Report:
    """The report on a claim that the certificate shows to be false."""
    report = certified(certificate, method, wording)
    return replace(report, evidence={"kind": "claim", "claim": claim, **report.evidence})
