"""What a search returns. It is plain data, and counts for nothing until the kernel accepts it."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from roadverify.kernel.rules.records import Deadlocks, Descent, PairOrder, Proof, Round, Word

NO_PROOF = Proof._make([] for _ in Proof._fields)
"""A proof without parts. `_replace` gives it some."""
Method = Literal["auto", "pairs", "cheapest"]
"""`auto` spends a moment on evidence that a person can follow, and `cheapest` does not."""


class SynchronizationProof(NamedTuple):
    """The automaton has as low a rank as was asked. `method` is the name that reports give.

    The `evidence` is a word, the scores of all pairs, or evidence for each sink. If there are
    `rounds`, it is about the last quotient of those.
    """

    method: str
    evidence: Word | PairOrder | Descent
    rounds: Sequence[Round] = ()

    @property
    def letters(self) -> list[int] | None:
        """The colors of the word, if it is written out."""
        if isinstance(self.evidence, Word) and not self.evidence.products:
            return list(self.evidence.letters)
        return None

    @property
    def proof(self) -> Proof:
        """The proof that has the evidence as its only part."""
        if isinstance(self.evidence, Word):
            return NO_PROOF._replace(word=[self.evidence])
        if isinstance(self.evidence, PairOrder):
            return NO_PROOF._replace(pairs=[self.evidence])
        return NO_PROOF._replace(descent=[self.evidence])


class DeadlockProof(NamedTuple):
    """No word merges the two states of `pair`, as the `deadlocks` show."""

    method: str
    pair: tuple[int, int]
    deadlocks: Deadlocks


Finding = SynchronizationProof | DeadlockProof


def two_of_one_phase(phase: Sequence[int], states: Iterable[int]) -> tuple[int, int] | None:
    """Two of the states that lie in one cyclic class, if there are any."""
    first: dict[int, int] = {}
    for state in states:
        if first.setdefault(phase[state], state) != state:
            return first[phase[state]], state
    return None
