"""The result of a shard, or of several, and its file."""

import json
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from hashlib import sha256
from math import factorial
from pathlib import Path

from roadverify.files import Json, Rows
from roadverify.files.saving import write_atomically
from roadverify.research.census.counting import count_rows
from roadverify.research.census.enumeration import Table, agw_graphs
from roadverify.text import short_repr

SHARD_FORMAT = "road-census-shard/1"
# Very many graphs may share the least count, and a shard's file must stay small.
LEAST_LISTED = 1000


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


@dataclass
class Tally:
    """`graphs[k]` graphs have `k` synchronizing colorings; `least` lists those with the fewest."""

    n: int
    d: int
    graphs: Counter[int] = field(default_factory=Counter)
    least: list[Table] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        """Take in more graphs. The order of additions does not matter."""
        if other.graphs:
            fewest = min([*self.graphs, *other.graphs])
            if fewest in other.graphs:
                kept = self.least if fewest in self.graphs else []
                self.least = sorted(kept + other.least)[:LEAST_LISTED]
            self.graphs.update(other.graphs)

    def as_census(self) -> Census:
        """The result, once all shards are added."""
        colorings = factorial(self.d) ** self.n
        fewest = min(self.graphs, default=None)
        return Census(
            self.n,
            self.d,
            graphs=self.graphs.total(),
            colorings=colorings,
            totally_synchronizing=self.graphs[colorings],
            minimum_ratio=None if fewest is None else fewest / colorings,
            minimum_fraction=None if fewest is None else str(Fraction(fewest, colorings)),
            distribution=[
                {"synchronizing": found, "ratio": found / colorings, "graphs": graphs}
                for found, graphs in sorted(self.graphs.items())
            ],
            least=[list(map(list, rows)) for rows in self.least],
        )


def run_shard(prefix: Table, n: int, d: int) -> tuple[Table, Tally]:
    """The unit of work, on this machine or on a cluster."""
    tally = Tally(n, d)
    for graph in agw_graphs(prefix, n, d):
        found = count_rows(graph)[1]
        fewest = min(tally.graphs, default=found)
        if found < fewest:
            tally.least.clear()
        if found <= fewest and len(tally.least) < LEAST_LISTED:
            tally.least.append(graph)
        tally.graphs[found] += 1
    return prefix, tally


def shard_path(folder: Path, prefix: Table, n: int, d: int) -> Path:
    """Where a finished shard is kept."""
    return folder / f"n{n}-d{d}-{_digest(prefix)}.json"


def save(folder: Path, prefix: Table, tally: Tally) -> None:
    """Keep a finished shard, with a checksum."""
    body = [tally.n, tally.d, prefix, sorted(tally.graphs.items()), tally.least]
    text = json.dumps({"format": SHARD_FORMAT, "shard": body, "sha256": _digest(body)})
    write_atomically(text + "\n", str(shard_path(folder, prefix, tally.n, tally.d)))


def load(folder: Path, prefix: Table, n: int, d: int) -> Tally | None:
    """A shard that was finished earlier. None if it is missing or damaged."""
    try:
        saved = json.loads(shard_path(folder, prefix, n, d).read_text())
        *about, graphs, least = saved["shard"]
        intact = saved["format"] == SHARD_FORMAT and saved["sha256"] == _digest(saved["shard"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
    if not intact or _digest(about) != _digest([n, d, prefix]):
        return None
    return Tally(n, d, Counter(dict(graphs)), [tuple(map(tuple, graph)) for graph in least])


def _digest(value: object) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()
