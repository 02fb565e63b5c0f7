"""What a count and a census return."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from roadverify.text import short_repr

Json = dict[str, Any]
Rows = list[list[int]]


class Count(NamedTuple):
    """How many colorings a graph has, and how many of them synchronize."""

    colorings: int
    synchronizing: int

    @property
    def ratio(self) -> float:
        """The share of the colorings that synchronize."""
        return self.synchronizing / self.colorings

    def as_json(self) -> Json:
        """What `roadverify count --json` prints."""
        return self._asdict() | {"ratio": self.ratio}


@dataclass(frozen=True, repr=False)
class Census:
    """The counts for all AGW graphs with `n` vertices and out-degree `d`, up to isomorphism.

    Each graph has `colorings` colorings. `distribution` says how many graphs have each number of
    synchronizing ones, and `least` lists some of the graphs that have the fewest.
    """

    n: int
    d: int
    graphs: int
    colorings: int
    totally_synchronizing: int
    minimum_ratio: float | None
    minimum_fraction: str | None
    distribution: list[Json]
    least: list[Rows]

    def __repr__(self) -> str:
        return short_repr(self, "n", "d", "graphs", "totally_synchronizing", "minimum_fraction")

    def as_json(self) -> Json:
        """What `roadverify census --json` prints."""
        return dict(vars(self))
