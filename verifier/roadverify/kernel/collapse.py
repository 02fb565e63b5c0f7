"""Replay a chain of quotients. Unlike direct evidence, a "yes" here leans on Lemma 9."""

from collections.abc import Sequence
from dataclasses import dataclass

from .direct import judge
from .evidence import (
    AnyPair,
    Collapse,
    Columns,
    EqualRows,
    Evidence,
    Finding,
    OneTree,
    Pair,
    Step,
    require,
    require_indices,
)
from .sinks import Sink, sinks_at


@dataclass(frozen=True)
class Chain:
    """A quotient of an automaton's only sink. Its state `i` holds `states[i]` of the automaton.

    A search may extend a chain step by step; each step is checked as it is taken.
    """

    anchor: int
    steps: tuple[Step, ...]
    states: tuple[int, ...]
    columns: Columns

    @staticmethod
    def start(columns: Columns, anchor: int) -> "tuple[Chain, Sink]":
        """The empty chain, and the sink it stands on. All states must reach the anchor."""
        (sink,) = sinks_at(columns, [anchor])
        return Chain(anchor, (), sink.states, sink.columns), sink

    @property
    def is_stable(self) -> bool:
        """Whether only stable pairs were merged."""
        return not any(isinstance(step, AnyPair) for step in self.steps)

    def then(self, step: Step) -> "Chain":
        """Check one step, and take its quotient."""
        parent = list(range(len(self.states)))
        match step:
            case OneTree(letters):
                _close(self.columns, parent, _pair_at_root(self.columns, letters))
            case AnyPair(pair):
                require_indices(pair, len(parent), "state")
                _close(self.columns, parent, pair)
            case EqualRows(pairs):
                _join_equal_rows(self.columns, parent, pairs)

        # A parent is never larger than its child, so it has its new number first.
        kept: list[int] = []
        for state, above in enumerate(parent):
            if above == state:
                parent[state] = len(kept)
                kept.append(state)
            else:
                parent[state] = parent[above]
        columns = tuple(tuple([parent[column[state]] for state in kept]) for column in self.columns)
        states = tuple([self.states[state] for state in kept])
        return Chain(self.anchor, (*self.steps, step), states, columns)

    def conclude(self, ending: Evidence) -> Finding:
        """Judge the last quotient, and carry the result back to the automaton."""
        evidence = Collapse(self.anchor, self.steps, ending)
        apart = judge(self.columns, ending).apart
        if apart is None:
            require(self.is_stable, "a pair that may not be stable was merged")
            return Finding(evidence)
        return Finding(evidence, apart=(self.states[apart[0]], self.states[apart[1]]))


def replay(columns: Columns, evidence: Collapse) -> Finding:
    """Check a recorded chain from its start."""
    chain, _ = Chain.start(columns, evidence.anchor)
    for step in evidence.steps:
        chain = chain.then(step)
    return chain.conclude(evidence.ending)


def _pair_at_root(columns: Columns, letters: Sequence[int]) -> Pair:
    """Strip leaves layer by layer. The last layer lies just above the maximal trees' roots."""
    require_indices(letters, len(columns), "color")
    require(len(letters) > 0, "the empty word has no tree")
    after = columns[letters[0]]
    for letter in letters[1:]:
        after = tuple(map(columns[letter].__getitem__, after))
    entering = [0] * len(after)
    for target in after:
        entering[target] += 1
    last: list[int] = []
    layer = [state for state, count in enumerate(entering) if not count]
    while layer:
        last, layer = layer, []
        for state in last:
            target = after[state]
            entering[target] -= 1
            if not entering[target]:
                layer.append(target)
    require(len({after[state] for state in last}) == 1, "there is not exactly one maximal tree")
    root = on_cycle = after[last[0]]
    while after[on_cycle] != root:
        on_cycle = after[on_cycle]
    return last[0], on_cycle


def _close(columns: Columns, parent: list[int], pair: Pair) -> None:
    """Grow the partition into the smallest congruence that holds the pair."""
    pending = [pair]
    for p, q in pending:
        if _join(parent, p, q):
            for column in columns:
                pending.append((column[p], column[q]))


def _join_equal_rows(columns: Columns, parent: list[int], pairs: Sequence[Pair]) -> None:
    require_indices((state for pair in pairs for state in pair), len(parent), "state")
    for p, q in pairs:
        for column in columns:
            require(not _join(parent, column[p], column[q]), "the rows of a pair differ")
        _join(parent, p, q)


def _join(parent: list[int], p: int, q: int) -> bool:
    """Unite two classes, by Rem's union-find. False if they were one already.

    Climb from both states at once, always hanging the one with the larger parent below the other's.
    """
    while parent[p] != parent[q]:
        if parent[p] < parent[q]:
            p, q = q, p
        above, parent[p] = parent[p], parent[q]
        if above == p:
            return True
        p = above
    return False
