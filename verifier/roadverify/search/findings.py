"""What a search returns. It is plain data, and counts for nothing until the kernel accepts it."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from roadverify.proofs import Deadlocks, RankBound

Trace = dict[str, Any]
"""How a collapse went, in the form in which a report shows it."""


class Merges(NamedTuple):
    """The rank is as low as was asked, by a plain `word` or by the fields of a `proof`."""

    proof: RankBound
    word: list[int] | None = None

    def as_proof(self) -> RankBound:
        """The fields of a proof, also if the finding is a plain word."""
        return self.proof if self.word is None else {"word": {"products": [], "letters": self.word}}


class Apart(NamedTuple):
    """The two states never merge, as a certificate's `deadlocks` show.

    If a collapse found them, `trace` tells how. No certificate covers that.
    """

    pair: tuple[int, int]
    deadlocks: Deadlocks
    trace: Trace | None = None


def by_word(word: list[int]) -> Merges:
    """The finding that consists of a plain word."""
    return Merges({}, word)


def apart_in_a_class(states: Iterable[int], phase: Sequence[int]) -> tuple[int, int]:
    """Two of the states that have one phase. There must be more states than phases."""
    first: dict[int, int] = {}
    return next((first[phase[v]], v) for v in states if first.setdefault(phase[v], v) != v)
