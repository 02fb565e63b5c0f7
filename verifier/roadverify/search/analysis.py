"""The paper's notions for any automaton: deadlocks, stable classes, the rank and the F-cliques."""

from collections.abc import Iterator, Sequence
from itertools import islice

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.rules.records import Word
from roadverify.search import costs
from roadverify.search.arrays import Maps, Row, numbered, take
from roadverify.search.by_pairs import deadlock_marks, greedy_word
from roadverify.search.findings import Merges
from roadverify.search.pairs import Pair, Scores
from roadverify.search.powers import of_random_words

# There may be exponentially many F-cliques, so the search ends after a few seconds' steps.
_CLIQUE_WORK = 2_000_000


def deadlock_sets(scores: Scores) -> list[int]:
    """For each state, the states that it never merges with, one bit a state."""
    as_digits = bytes.maketrans(b"\0\1", b"01")
    return [int(marks.translate(as_digits)[::-1], 2) for marks in deadlock_marks(scores)]


def stable_classes(maps: Maps, deadlocked: list[int]) -> Row:
    """The class of each state, numbered by least states.

    Stable states are deadlocked with the same states, and states that are can be merged. So
    stability is the coarsest congruence within that relation, which Moore's refinement finds.
    """
    classes = numbered(deadlocked)
    while True:
        finer = numbered(zip(classes, *(take(classes, step) for step in maps), strict=True))
        if finer == classes:
            return classes
        classes = finer


def word_of_least_rank(
    maps: Maps, scores: Scores, deadlocked: list[int], budget: Budget
) -> Search[Word | None]:
    """A word after which every two states that are left are a deadlock."""

    def pair_to_merge(states: Sequence[int]) -> Pair | None:
        earlier = 0
        for state in states:
            if others := earlier & ~deadlocked[state]:
                return others.bit_length() - 1, state
            earlier |= 1 << state
        return None

    greedy = at_most(costs.LONGEST_WORD_STEPS, greedy_word(maps, scores))
    strategies: dict[str, Search[object]] = {
        "merging close pairs": greedy,
        "trying powers of words": of_random_words(maps, pair_to_merge, budget),
    }
    found = yield from budget.take_turns(strategies, costs.LONG_EVIDENCE_STEPS)
    if isinstance(found, list):
        return Word([], found)
    return found.proof.word[0] if isinstance(found, Merges) else None


def f_cliques(deadlocked: list[int], phase: Row, limit: int) -> tuple[list[list[int]], bool]:
    """Up to `limit` F-cliques, and whether that is all.

    States of one `phase` can be merged, and there are as many phases as the rank. So an F-clique
    has one state of each phase.
    """
    groups = [0] * (max(phase) + 1)
    for state, number in enumerate(phase):
        groups[number] |= 1 << state
    found: list[list[int]] = []
    chosen: list[int] = []
    allowed = [(1 << len(phase)) - 1]
    options: list[Iterator[int]] = [_ascending(groups[0])]
    for _ in range(_CLIQUE_WORK):
        if not options or len(found) > limit:
            break
        depth = len(options) - 1
        if (state := next(options[-1], -1)) < 0:
            options.pop()
            continue
        chosen[depth:], allowed[depth + 1 :] = [state], [allowed[depth] & deadlocked[state]]
        if depth + 1 == len(groups):
            found.append(sorted(chosen))
        else:
            options.append(_ascending(allowed[-1] & groups[depth + 1]))
    return sorted(found[:limit]), not options and len(found) <= limit


def deadlocked_pairs(deadlocked: list[int], limit: int) -> list[list[int]]:
    """The first pairs `p < q` that never merge."""
    pairs = ([p, q] for p, others in enumerate(deadlocked) for q in _ascending(others >> p << p))
    return list(islice(pairs, limit))


def _ascending(states: int) -> Iterator[int]:
    while states:
        lowest = states & -states
        yield lowest.bit_length() - 1
        states ^= lowest
