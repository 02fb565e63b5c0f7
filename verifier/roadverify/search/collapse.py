"""The strategy that follows the paper: merge stable pairs, round by round, until little is left.

Two states are *stable* if they can still be merged after any word. The quotient by classes of such
states has the same rank as the automaton (Theorem 1), so it can take the automaton's place.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, islice
from random import Random

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.rules.records import Deadlocks, Round, Tree, Word
from roadverify.search import by_pairs, costs, stability
from roadverify.search.arrays import Maps, Row, distinct, identity, row, take
from roadverify.search.findings import DeadlockProof, Finding, SynchronizationProof
from roadverify.search.powers import of_random_words
from roadverify.search.sets import follow_a_pair
from roadverify.search.sinks import FoundSink, two_with_equal_labels
from roadverify.search.stability import Joins

_COPIES_TRIED = 12


@dataclass(frozen=True)
class Quotient:
    """What the `rounds` have left of a sink. Its state `i` is the class of the sink's `states[i]`.

    `steps_left` limits the search for all further rounds together.
    """

    maps: Maps
    states: Row
    cyclic_class: Row
    period: int
    steps_left: int
    rounds: tuple[Round, ...] = ()

    @staticmethod
    def of(sink: FoundSink) -> "Quotient":
        """The sink itself."""
        size = len(sink.states)
        steps = costs.max_steps_of_rounds(size)
        return Quotient(sink.maps, identity(size), sink.cyclic_class, sink.period, steps)

    def merged(self, joins: Joins, tree: Tree | None = None, steps: int = 0) -> "Quotient":
        """The quotient after one more round, which has taken so many `steps` to find."""
        links, roots = stability.links_of(len(self.states), joins)
        classes, members, maps = stability.quotient_by(self.maps, roots)
        rounds = (*self.rounds, Round(classes, maps, [], [tree] if tree else [], links))
        states, cyclic_class = take(self.states, members), take(self.cyclic_class, members)
        return Quotient(maps, states, cyclic_class, self.period, self.steps_left - steps, rounds)

    def carried_back(self, finding: Finding) -> Finding:
        """What was found of the quotient, in the terms of the sink."""
        if isinstance(finding, SynchronizationProof):
            return finding._replace(rounds=self.rounds)
        classes = row(finding.deadlocks.classes)
        for earlier in reversed(self.rounds):
            classes = take(classes, row(earlier.classes))
        p, q = finding.pair
        deadlocks = finding.deadlocks._replace(classes=classes)
        return DeadlockProof(finding.found_by, (self.states[p], self.states[q]), deadlocks)


def collapse(quotient: Quotient, budget: Budget) -> Search[Finding | None]:
    """Decide whether the rank of a sink is its period. With period 1, that is "it synchronizes".

    A round takes about O(nd) steps, and usually leaves a small share of the states. The search for
    it takes turns with five other strategies, since a quotient may be small or simple enough for
    those.

    >>> from roadverify.search.sinks import find_sinks
    >>> (sink,) = find_sinks([row([1, 2, 0]), row([1, 1, 2])]).each
    >>> Budget().finish(collapse(Quotient.of(sink), Budget())).found_by
    'pairs'
    """
    while len(quotient.states) > quotient.period:
        maps, cyclic_class = quotient.maps, quotient.cyclic_class
        strategies: dict[str, Search[Quotient | Finding | None]] = {
            "searching all pairs of states": by_pairs.decide_by_pairs(maps, cyclic_class, budget),
            "looking for a color that merges states": _only_permutations(quotient),
            "merging stable pairs": _next_round(quotient),
            "looking for a symmetry": _deadlock_of_a_quotient(quotient, budget),
            "trying powers of words": of_random_words(
                maps, partial(two_with_equal_labels, cyclic_class), budget
            ),
            "looking for two copies of a state": _two_copies_of_a_state(quotient, budget),
        }
        found = yield from budget.take_turns(strategies, costs.max_first_turn(maps))
        if found is None:
            return None
        if not isinstance(found, Quotient):
            return quotient.carried_back(found)
        quotient = found
    return SynchronizationProof("collapse", Word([], []), quotient.rounds)


def stable_rounds(quotient: Quotient) -> Search[tuple[Round, ...]]:
    """All the rounds that can be found, with no other strategy beside them."""
    while len(quotient.states) > 1 and (smaller := (yield from _next_round(quotient))):
        quotient = smaller
    return quotient.rounds


def _only_permutations(quotient: Quotient) -> Search[DeadlockProof | None]:
    """A deadlock, if every color is a permutation, as in a Cayley graph. No word then merges.

    It takes O(nd) steps.
    """
    size = len(quotient.states)
    yield len(quotient.maps) * costs.array_pass(size)
    pair = two_with_equal_labels(quotient.cyclic_class, range(size))
    if not pair or any(len(distinct(color_map)) < size for color_map in quotient.maps):
        return None
    return DeadlockProof(
        "collapse", pair, Deadlocks(identity(size), list(quotient.maps), listed=[], marked=[])
    )


def _next_round(quotient: Quotient) -> Search[Quotient | None]:
    """The quotient by some stable pairs. Each try takes about O(nd) steps.

    If the map of a word has one maximal tree, Lemma 9 gives a stable pair, so short words are
    tried. Equal targets give many pairs, but cost more. They come first only if the last round
    merged few.
    """
    maps, size = quotient.maps, len(quotient.states)
    has_halved = not quotient.rounds or len(quotient.rounds[-1].classes) >= 2 * size
    steps = costs.stable_round(size)
    words = islice(_words(len(maps), len(quotient.rounds)), quotient.steps_left // steps)
    for tries, word in enumerate(words, 1):
        yield steps
        if tries == (4 if has_halved else 1) and (joins := stability.equal_targets(maps)):
            return quotient.merged(joins, steps=tries * steps)
        if found := stability.one_tree(maps, word):
            tree, pair = found
            return quotient.merged(stability.congruence(maps, *pair), tree, tries * steps)
    return None


def _words(colors: int, seed: int) -> Iterator[list[int]]:
    """Two single letters, and then random words that slowly grow."""
    random = Random(seed)
    yield from ([letter] for letter in range(min(colors, 2)))
    for tries in count():
        yield random.choices(range(colors), k=random.randint(1, min(3 + tries // 2, 24)))


def _deadlock_of_a_quotient(quotient: Quotient, budget: Budget) -> Search[DeadlockProof | None]:
    """A deadlock where a symmetry makes all trees tie, as with v + 1 and 2v modulo an even n.

    Merge one pair that a color merges, though it may not be stable, and collapse that quotient.
    Only a deadlock carries over: states whose classes never merge do not merge either. It costs one
    round, and a collapse of at most n/2 states.
    """
    yield costs.stable_round(len(quotient.states))
    color_map = min(quotient.maps, key=lambda color_map: len(distinct(color_map)))
    if not (pair := two_with_equal_labels(color_map, range(len(color_map)))):
        return None
    joins = stability.congruence(quotient.maps, *pair)
    if 2 * len(joins.roots) > len(color_map):
        return None
    # Without its rounds, the deadlock comes back in the numbers of this quotient.
    start = replace(quotient, states=identity(len(color_map)), rounds=())
    found = yield from collapse(start.merged(joins), budget)
    return found if isinstance(found, DeadlockProof) else None


def _two_copies_of_a_state(quotient: Quotient, budget: Budget) -> Search[DeadlockProof | None]:
    """A deadlock of a *cover*, which has several copies of each state of a smaller automaton.

    An example is a robot that also carries a bit, which some moves flip. Copies have equally many
    incoming edges of each color. So take the smallest group of states that agree in those counts,
    and follow a few of its pairs. It is a heuristic, and takes O(nd) steps.
    """
    maps = quotient.maps
    yield 5 * costs.edge_pass(maps)
    counts = [Counter(color_map) for color_map in maps]
    alike: dict[tuple[int, ...], list[int]] = {}
    for state, cyclic_class in enumerate(quotient.cyclic_class):
        alike.setdefault((cyclic_class, *(each[state] for each in counts)), []).append(state)
    groups = [group for group in alike.values() if len(group) > 1]
    first, *others = min(groups, key=len, default=[0])
    for other in others[:_COPIES_TRIED]:
        search = follow_a_pair(maps, (first, other), budget)
        found = yield from at_most(costs.max_one_pair(maps), search)
        if isinstance(found, DeadlockProof):
            return found
    return None
