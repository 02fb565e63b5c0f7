"""What a search returns. It is plain data, and counts for nothing until the kernel accepts it.

kernel/rules/records.py explains the records. A part that may be left out is a list of one item or
none. `Word([], letters)` is a plain word. If a word has products, its letters are their symbols.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from roadverify.kernel.rules.records import Deadlocks, Descent, PairOrder, Proof, Round, Word

NO_PROOF = Proof._make([] for _ in Proof._fields)
"""A proof without parts. `NO_PROOF._replace(word=[word])` is one that has only a word."""
Method = Literal["auto", "pairs", "cheapest"]
"""`pairs` uses the pair search alone. `auto` also looks for a word that a person can follow, once
it knows that there is one. `cheapest` takes the first proof that it finds."""


class SynchronizationProof(NamedTuple):
    """The automaton synchronizes or, if that was the question, has the least rank of its graph.

    `found_by` is "word", "pairs", "collapse" or "structure". If there are `rounds` of a collapse,
    the `evidence` and its `letters` are only about the quotient that the last round leaves.
    """

    found_by: str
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
    """No word merges the two states of `pair`, because none merges their classes in a quotient.

    The `deadlocks` list or mark pairs of that quotient, or else every color permutes it.
    """

    found_by: str
    pair: tuple[int, int]
    deadlocks: Deadlocks


Finding = SynchronizationProof | DeadlockProof
