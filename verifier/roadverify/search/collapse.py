"""Merge stable pairs round by round, until what is left is small or simple enough to settle.

A quotient by stable classes has the same rank (Theorem 1), so it can take the automaton's place.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, islice
from random import Random

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.rules.records import Deadlocks, Round, Tree, Word
from roadverify.search import by_pairs, costs
from roadverify.search.arrays import Maps, Row, distinct, identity, row, take
from roadverify.search.findings import (
    DeadlockProof,
    Finding,
    SynchronizationProof,
    two_of_one_phase,
)
from roadverify.search.powers import of_random_words
from roadverify.search.sets import follow_a_pair
from roadverify.search.stability import (
    Joins,
    congruence,
    equal_rows,
    links_of,
    one_tree,
    quotient_by,
)
from roadverify.search.structure import FoundSink

_COPIES_TRIED = 12


@dataclass(frozen=True)
class Quotient:
    """What the `rounds` have left of a sink. Its state `i` holds the sink's `states[i]`.

    All further rounds together may take `steps_left`.
    """

    maps: Maps
    states: Row
    phase: Row
    period: int
    steps_left: int
    rounds: tuple[Round, ...] = ()

    @staticmethod
    def of(sink: FoundSink) -> "Quotient":
        """The sink itself."""
        size = len(sink.states)
        return Quotient(sink.maps, identity(size), sink.phase, sink.period, costs.max_rounds(size))

    def merged(self, joins: Joins, tree: Tree | None = None, steps: int = 0) -> "Quotient":
        """The quotient after one more round, which took so many steps to find."""
        links, roots = links_of(len(self.states), joins)
        classes, members, maps = quotient_by(self.maps, roots)
        rounds = (*self.rounds, Round(classes, maps, [], [tree] if tree else [], links))
        states, phase = take(self.states, members), take(self.phase, members)
        return Quotient(maps, states, phase, self.period, self.steps_left - steps, rounds)

    def carried_back(self, finding: Finding) -> Finding:
        """What was found of the quotient, in the terms of the sink."""
        if isinstance(finding, SynchronizationProof):
            return finding._replace(rounds=self.rounds)
        classes = row(finding.deadlocks.classes)
        for earlier in reversed(self.rounds):
            classes = take(classes, row(earlier.classes))
        p, q = finding.pair
        deadlocks = finding.deadlocks._replace(classes=classes)
        return DeadlockProof(finding.method, (self.states[p], self.states[q]), deadlocks)


def collapse(quotient: Quotient, budget: Budget) -> Search[Finding | None]:
    """Decide whether the rank of a sink is its period."""
    while len(quotient.states) > quotient.period:
        maps, phase = quotient.maps, quotient.phase
        strategies: dict[str, Search[Quotient | Finding | None]] = {
            "searching all pairs of states": by_pairs.settle(maps, phase, budget),
            "looking for a color that merges states": _only_permutations(quotient),
            "merging stable pairs": _next_round(quotient),
            "looking for a symmetry": _in_any_quotient(quotient, budget),
            "trying powers of words": of_random_words(
                maps, partial(two_of_one_phase, phase), budget
            ),
            "looking for two copies of a state": _copies_in_a_cover(quotient, budget),
        }
        found = yield from budget.take_turns(strategies, costs.first_share(maps))
        if not isinstance(found, Quotient):
            return found and quotient.carried_back(found)
        quotient = found
    return SynchronizationProof("collapse", Word([], []), quotient.rounds)


def stable_rounds(quotient: Quotient) -> Search[tuple[Round, ...]]:
    """All the rounds that can be found, with no other strategy beside them."""
    while len(quotient.states) > 1 and (smaller := (yield from _next_round(quotient))):
        quotient = smaller
    return quotient.rounds


def _only_permutations(quotient: Quotient) -> Search[DeadlockProof | None]:
    """If no color merges two states, no word does."""
    size = len(quotient.states)
    yield len(quotient.maps) * costs.array_pass(size)
    pair = two_of_one_phase(quotient.phase, range(size))
    if not pair or any(len(distinct(step)) < size for step in quotient.maps):
        return None
    return DeadlockProof("collapse", pair, Deadlocks(identity(size), list(quotient.maps), [], []))


def _next_round(quotient: Quotient) -> Search[Quotient | None]:
    """Lemma 9 gives a stable pair for a word with one maximal tree, and equal rows give many.

    Equal rows cost more to find, so they come first only if the last round merged few states.
    """
    maps, size = quotient.maps, len(quotient.states)
    was_slow = any(len(last.classes) < 2 * size for last in quotient.rounds[-1:])
    steps = costs.stable_round(size)
    words = islice(_words(len(maps), len(quotient.rounds)), quotient.steps_left // steps)
    for tries, word in enumerate(words, 1):
        yield steps
        if tries == (1 if was_slow else 4) and (joins := equal_rows(maps)):
            return quotient.merged(joins, steps=tries * steps)
        if tree := one_tree(maps, word):
            return quotient.merged(congruence(maps, *tree[1]), tree[0], tries * steps)
    return None


def _words(colors: int, seed: int) -> Iterator[list[int]]:
    """Two single letters, and then random words that slowly grow."""
    random = Random(seed)
    yield from ([letter] for letter in range(min(colors, 2)))
    for tries in count():
        yield random.choices(range(colors), k=random.randint(1, min(3 + tries // 2, 24)))


def _in_any_quotient(quotient: Quotient, budget: Budget) -> Search[DeadlockProof | None]:
    """A symmetry makes trees tie for every word. So merge any pair that one color merges.

    It may not be stable, but states that stay apart in that quotient stay apart here too.
    """
    yield costs.stable_round(len(quotient.states))
    step = min(quotient.maps, key=lambda step: len(distinct(step)))
    if not (pair := two_of_one_phase(step, range(len(step)))):
        return None
    joins = congruence(quotient.maps, *pair)
    if 2 * len(joins.roots) > len(step):
        return None
    start = replace(quotient, states=identity(len(step)), rounds=())
    found = yield from collapse(start.merged(joins), budget)
    return found if isinstance(found, DeadlockProof) else None


def _copies_in_a_cover(quotient: Quotient, budget: Budget) -> Search[DeadlockProof | None]:
    """Two copies of one state in a cover, such as a robot that also carries a bit, never merge.

    Copies are entered by equally many edges of each color. So they are sought where that is rare.
    """
    maps = quotient.maps
    yield 5 * costs.edges(maps)
    counts = [Counter(step) for step in maps]
    alike: dict[tuple[int, ...], list[int]] = {}
    for state, phase in enumerate(quotient.phase):
        alike.setdefault((phase, *(each[state] for each in counts)), []).append(state)
    first, *others = min((group for group in alike.values() if group[1:]), key=len, default=[0])
    for other in others[:_COPIES_TRIED]:
        found = yield from at_most(
            costs.max_one_pair(maps), follow_a_pair(maps, (first, other), budget)
        )
        if isinstance(found, DeadlockProof):
            return found
    return None
