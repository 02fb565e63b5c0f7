"""Merge stable pairs round by round, until what is left is small or simple enough to settle."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, islice
from random import Random

from roadverify.search import pairs, powers
from roadverify.search.arrays import Maps, Row, identity, take
from roadverify.search.findings import Apart, Merges, apart_in_a_class, by_word
from roadverify.search.stability import (
    Joins,
    congruence,
    equal_rows,
    links_of,
    one_tree,
    quotient_by,
)
from roadverify.search.structure import FoundSink, Json

_PASSES = 60
_EXTRA_WORK = 100_000
_SINGLE_LETTERS = 4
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
    rounds: tuple[Json, ...] = ()
    steps: tuple[Json, ...] = ()

    @staticmethod
    def start(sink: FoundSink) -> "Chain":
        """The chain without a round."""
        return Chain(sink.maps, identity(len(sink.states)), sink.phase, sink.period)

    def then(self, joins: Joins, step: Json, **evidence: Json) -> "Chain":
        """The chain with one more round."""
        links, roots = links_of(len(self.states), joins)
        classes, members, maps = quotient_by(self.maps, roots)
        added = {"classes": classes, "quotient": maps, "links": links, **evidence}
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
        deadlocks = ending.deadlocks | {"classes": classes}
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
        if ending := None if failures else _plain_ending(chain, finish_by_pairs):
            return chain, None if guessed and isinstance(ending, Merges) else chain.conclude(ending)
        if failures == 2 and may_guess:
            # Symmetry makes trees tie for every word. A quotient that says "no" still settles it.
            may_guess = False
            if (pair := _merged_by_one_letter(maps)) and (
                found := _guess(chain, pair, finish_by_pairs)
            ):
                return chain, found
        if failures == _FAILURES_BEFORE_POWERS:
            if guessed:
                break
            if may_use_powers and (ending := powers.settle(maps, chain.phase, chain.period)):
                return chain, chain.conclude(ending)
            may_use_powers = False
        if stalled and (joins := equal_rows(maps)):
            step: Json = {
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
            stalled = failures == 3
    return chain, None


def _plain_ending(chain: Chain, by_pairs: bool) -> Merges | Apart | None:
    if len(chain.states) == chain.period:
        return by_word([])
    if by_pairs and pairs.is_quick(chain.maps):
        return pairs.settle(chain.maps, chain.phase)
    if _merged_by_one_letter(chain.maps) is None:
        deadlocks = {"classes": identity(len(chain.states)), "quotient": list(chain.maps)}
        pair = apart_in_a_class(range(len(chain.states)), chain.phase)
        return Apart(pair, deadlocks)
    return None


def _guess(chain: Chain, pair: tuple[int, int], by_pairs: bool) -> Merges | Apart | None:
    guess = chain.then(congruence(chain.maps, *pair), {"kind": "any-pair", "pair": list(pair)})
    only_classes = tuple({"classes": each["classes"]} for each in guess.rounds)
    return collapse(replace(guess, rounds=only_classes), by_pairs, guessed=True)[1]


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
