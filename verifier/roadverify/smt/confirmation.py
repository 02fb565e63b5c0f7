"""What `confirm_impossible` returns."""

from dataclasses import dataclass
from typing import Any, Literal

from roadverify.text import short_repr

Json = dict[str, Any]
Rows = list[list[int]]


@dataclass(frozen=True, repr=False)
class Confirmation:
    """What z3 says. "unsat" confirms that no coloring synchronizes, and only then is this true.

    With "sat", `transitions` is z3's coloring, which the pair search has checked. With "unknown",
    `limit` names the limit that was met.
    """

    result: Literal["unsat", "sat", "unknown"]
    states: int
    message: str
    transitions: Rows | None = None
    vertices: tuple[str, ...] | None = None
    limit: str | None = None

    @property
    def ok(self) -> bool:
        """Whether z3 confirms it."""
        return self.result == "unsat"

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return short_repr(self, "result", "states", "transitions", "limit")

    def as_json(self) -> Json:
        """What `roadverify impossible --json` prints."""
        names = self.transitions and (self.vertices or tuple(map(str, range(self.states))))
        found = vars(self) | {"vertices": names}
        return {key: value for key, value in found.items() if value is not None}
