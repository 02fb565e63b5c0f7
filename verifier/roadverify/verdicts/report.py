"""A verdict with its evidence. The text, the JSON and the exit code all come from one `Report`."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from roadverify.kernel.evidence import (
    AnyPair,
    Collapse,
    Deadlock,
    EqualRows,
    Evidence,
    Finding,
    OneTree,
    PairRanks,
    Parts,
    Permutations,
    Step,
    Word,
)

Json = dict[str, Any]


class Verdict(StrEnum):
    """All that `verify` can say."""

    SYNCHRONIZING = "synchronizing"
    IMPOSSIBLE = "impossible"
    MINIMAL_RANK = "minimal-rank"
    NOT_SYNCHRONIZING = "not-synchronizing"
    NOT_A_COLORING = "not-a-coloring"
    WRONG_GRAPH = "wrong-graph"
    WRONG_CLAIM = "wrong-claim"
    UNDECIDED = "undecided"
    UNREADABLE = "unreadable"

    @property
    def exit_code(self) -> int:
        """0 for a right answer, 1 for a wrong one, 2 for unusable input, 3 for undecided."""
        if self in (Verdict.SYNCHRONIZING, Verdict.IMPOSSIBLE, Verdict.MINIMAL_RANK):
            return 0
        return {Verdict.UNREADABLE: 2, Verdict.UNDECIDED: 3}.get(self, 1)


@dataclass(frozen=True)
class Report:
    """`evidence` is plain JSON data and uses indices; `message` is a sentence and uses names."""

    verdict: Verdict
    message: str
    evidence: Json
    method: str | None = None
    states: int | None = None
    colors: int | None = None
    notes: tuple[str, ...] = ()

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
        }


def unreadable(message: str) -> Report:
    """The report on input that cannot be judged."""
    return Report(Verdict.UNREADABLE, message, {"kind": "error", "message": message})


def finding_json(finding: Finding) -> Json:
    """The evidence of a finding, with the pair that never meets or the state where a word ends."""
    found = evidence_json(finding.evidence)
    if finding.apart:
        found["pair"] = list(finding.apart)
    if finding.end is not None:
        found["end"] = finding.end
    return found


def reason_json(reason: Parts) -> Json:
    """The reason for a refusal, as it stands in a file."""
    parts = list(map(list, reason.parts))
    if reason.cyclic:
        return {"reason": "periodic", "period": len(parts), "classes": parts}
    return {"reason": "several-sinks", "sinks": parts}


def evidence_json(evidence: Evidence | Collapse | Step) -> Json:
    """Evidence as plain data. The ranks of all pairs are too many to list, so they are counted."""
    match evidence:
        case Word(letters):
            return {"kind": "word", "word": list(letters)}
        case PairRanks(ranks):
            return {"kind": "pairs", "pairs": len(ranks) * (len(ranks) - 1) // 2}
        case Deadlock(pair):
            return {"kind": "deadlock", "pair": list(pair)}
        case Permutations():
            return {"kind": "permutations"}
        case Parts():
            reason = reason_json(evidence)
            return {"kind": reason["reason"], **reason}
        case OneTree(letters):
            return {"kind": "one-tree", "word": list(letters)}
        case EqualRows(pairs):
            return {"kind": "equal-rows", "pairs": list(map(list, pairs))}
        case AnyPair(pair):
            return {"kind": "any-pair", "pair": list(pair)}
        case Collapse(anchor, steps, ending):
            return {
                "kind": "collapse",
                "anchor": anchor,
                "steps": list(map(evidence_json, steps)),
                "ending": evidence_json(ending),
            }
