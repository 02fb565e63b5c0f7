"""Merge stable pairs round by round, until what is left is small or simple enough to settle."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from random import Random

from roadverify.proofs import Deadlocks, Round, Tree
from roadverify.search import pairs, powers
from roadverify.search.arrays import Maps, Row, identity, take
from roadverify.search.findings import Apart, Merges, Trace, apart_in_a_class, by_word
from roadverify.search.stability import (
    Joins,
    congruence,
    equal_rows,
    links_of,
    one_tree,
    quotient_by,
)
from roadverify.search.structure import FoundSink

# The work stays linear: so many passes over the first automaton, and a little for a small one.
_PASSES = 60
_EXTRA_WORK = 100_000
# A single letter is the cheapest word, but a high degree must not use up the work on those alone.
_SINGLE_LETTERS = 4
# After so many words without one maximal tree, the next way is tried. The cheaper ones come first.
_FAILURES_BEFORE_A_GUESS = 2
_FAILURES_BEFORE_EQUAL_ROWS = 3
_FAILURES_BEFORE_POWERS = 12


@dataclass(frozen=True)
class Chain:
    """A quotient of a sink, whose state `i` holds the sink's `states[i]`, and the way to it.

    `rounds` are those of a certificate, and `steps` say in short how they were found.
    """

    maps: Maps
    states: Row
    phase: Row
    period: int
    rounds: tuple[Round, ...] = ()
    steps: tuple[Trace, ...] = ()

    @staticmethod
    def start(sink: FoundSink) -> "Chain":
        """The chain without a round."""
        return Chain(sink.maps, identity(len(sink.states)), sink.phase, sink.period)

    def then(self, joins: Joins, step: Trace, tree: Tree | None = None) -> "Chain":
        """The chain with one more round."""
        links, roots = links_of(len(self.states), joins)
        classes, members, maps = quotient_by(self.maps, roots)
        added: Round = {"classes": classes, "quotient": maps, "links": links}
        if tree:
            added["tree"] = tree
        states, phase = take(self.states, members), take(self.phase, members)
        return Chain(maps, states, phase, self.period, (*self.rounds, added), (*self.steps, step))

    def conclude(self, ending: Merges | Apart) -> Merges | Apart:
        """Carry what was found of the last quotient back to the sink."""
        if isinstance(ending, Merges):
            return Merges({"rounds": list(self.rounds), **ending.as_proof()})
        classes = ending.deadlocks["classes"]
        for earlier in reversed(self.rounds):
            classes = take(classes, earlier["classes"])
        p, q = ending.pair
        deadlocks: Deadlocks = {**ending.deadlocks, "classes": classes}
        return Apart((self.states[p], self.states[q]), deadlocks, {"steps": list(self.steps)})


def collapse(
    chain: Chain, finish_by_pairs: bool = True, guessed: bool = False
) -> tuple[Chain, Merges | Apart | None]:
    """Merge until the work runs out. Returns the chain, and a finding if it was settled.

    The work is limited to a fixed number of passes over the first automaton. A chain that is
    `guessed` has merged a pair that may not be stable, so it can only find states that stay apart.
    """
    work = _PASSES * len(chain.states) + _EXTRA_WORK
    words = _words(len(chain.maps))
    may_guess, may_use_powers = not guessed, not guessed
    stalled, failures = False, 0
    while work > 0:
        maps, size = chain.maps, len(chain.states)
        if not failures and (ending := _plain_ending(chain, finish_by_pairs)):
            if guessed and isinstance(ending, Merges):
                return chain, None
            return chain, chain.conclude(ending)
        if failures == _FAILURES_BEFORE_A_GUESS and may_guess:
            may_guess = False
            if found := _guess(chain, finish_by_pairs):
                return chain, found
        if failures == _FAILURES_BEFORE_POWERS:
            if guessed:
                break
            if may_use_powers and (ending := powers.settle(maps, chain.phase, chain.period)):
                return chain, chain.conclude(ending)
            may_use_powers = False
        if stalled and (joins := equal_rows(maps)):
            step: Trace = {
                "kind": "equal-rows",
                "pairs": list(map(list, zip(joins.left, joins.right, strict=True))),
            }
            chain, failures = chain.then(joins, step), 0
            stalled = 2 * len(chain.states) > size and size < 4 * len(joins.left)
            work -= size
            continue
        word = next(words)
        work -= size * (1 + len(word) // 8)
        if tree := one_tree(maps, word):
            step = {"kind": "one-tree", "word": word}
            chain, failures = chain.then(congruence(maps, *tree[1]), step, tree=tree[0]), 0
            stalled = 2 * len(chain.states) > size
        else:
            failures += 1
            stalled = failures == _FAILURES_BEFORE_EQUAL_ROWS
    return chain, None


def _plain_ending(chain: Chain, by_pairs: bool) -> Merges | Apart | None:
    if len(chain.states) == chain.period:
        return by_word([])
    if by_pairs and pairs.is_quick(chain.maps):
        return pairs.settle(chain.maps, chain.phase)
    if _merged_by_one_letter(chain.maps) is None:
        deadlocks: Deadlocks = {
            "classes": identity(len(chain.states)),
            "quotient": list(chain.maps),
        }
        pair = apart_in_a_class(range(len(chain.states)), chain.phase)
        return Apart(pair, deadlocks)
    return None


def _guess(chain: Chain, by_pairs: bool) -> Merges | Apart | None:
    """Symmetry makes trees tie for every word. A quotient that says "no" still settles it."""
    pair = _merged_by_one_letter(chain.maps)
    if pair is None:
        return None
    guess = chain.then(congruence(chain.maps, *pair), {"kind": "any-pair", "pair": list(pair)})
    return collapse(guess, by_pairs, guessed=True)[1]


def _merged_by_one_letter(maps: Maps) -> tuple[int, int] | None:
    for step in maps:
        hit = bytearray(len(step))
        for state, target in enumerate(step):
            if hit[target]:
                return step.index(target), state
            hit[target] = True
    return None


def _words(colors: int) -> Iterator[list[int]]:
    """The first few letters, and then seeded random words that slowly grow."""
    yield from islice(([letter] for letter in range(colors)), _SINGLE_LETTERS)
    random = Random(0)
    for attempt in count():
        yield random.choices(range(colors), k=random.randint(1, min(3 + attempt // 2, 24)))
