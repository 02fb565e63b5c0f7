"""The strategy that always decides: search all pairs, and read the evidence off their scores."""

from array import array
from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from math import inf
from operator import itemgetter
from typing import Any

from roadverify.budget import Budget, Search, at_most
from roadverify.errors import InternalError
from roadverify.kernel.rules.records import Deadlocks, PairOrder, Word
from roadverify.search import costs, pairs
from roadverify.search.arrays import Maps, Row, identity, row
from roadverify.search.findings import DeadlockProof, Finding, SynchronizationProof
from roadverify.search.pairs import NEVER, Pair, Scores
from roadverify.search.sets import follow_a_pair

_BYTES_PER_PAIR = 13  # The scores in both orders, and the widest levels or the certificate's copy.
_BYTES_PER_EDGE = 200  # The lists of sources, and the arrays of the same.
_PAIRS_COMPARED = 3000  # For each merge. More would hardly shorten the word.
_MOST_ROWS_COMPARED = 100
_NARROW = 5  # The pairs in a level.


def scores_of(maps: Maps, budget: Budget) -> Search[Scores]:
    """The scores of all pairs, by the quicker of the two searches."""
    return budget.as_one_piece(costs.pair_search(maps), searching(maps, budget, by_runs=True))


def searching(maps: Maps, budget: Budget, by_runs: bool) -> Search[Scores]:
    """The same, for a caller that has announced the cost."""
    size = len(maps[0])
    needed = _BYTES_PER_PAIR * size**2 // 2 + _BYTES_PER_EDGE * size * len(maps)
    budget.require_memory(needed, f"the pair search on {size:,} states")
    if costs.is_python_quicker(maps):
        return pairs.search_pairs(maps)
    from roadverify.search import pairs_numpy

    return (yield from pairs_numpy.search_pairs(maps, by_runs))


def is_narrow(maps: Maps) -> bool:
    """Whether the search hardly branches at its start. Some pairs then need about n² letters."""
    states, sources = range(len(maps[0])), pairs.sources_of(maps)
    if any(len(each) >= _NARROW for into in sources for each in into):
        return False
    scores: Any = [defaultdict(lambda: NEVER, {state: 0}) for state in states]
    queue = deque((state, state) for state in states)
    pairs.visit_pairs(4 * len(states), queue, sources, scores)
    return len(queue) < _NARROW


def settle(maps: Maps, phase: Row, budget: Budget) -> Search[Finding]:
    """Decide whether any two states of one cyclic class can be merged."""
    scores = yield from scores_of(maps, budget)
    return (yield from finding_of(maps, phase, scores, budget))


def finding_of(maps: Maps, phase: Row, scores: Scores, budget: Budget) -> Search[Finding]:
    """A word or a list of deadlocks, unless the table of all pairs is the shorter evidence."""
    max_steps = costs.LONG_EVIDENCE_STEPS
    if deadlock := _deadlock_in_a_class(scores, phase):
        listed = yield from at_most(max_steps, follow_a_pair(maps, deadlock, budget))
        if isinstance(listed, DeadlockProof):
            return listed
        return DeadlockProof("pairs", deadlock, all_deadlocks(maps, scores))
    letters = yield from at_most(max_steps, greedy_word(maps, scores))
    if letters is None:
        return SynchronizationProof("pairs", pair_order(phase, scores))
    return SynchronizationProof("pairs", Word([], letters))


def greedy_word(
    maps: Maps,
    scores: Scores,
    choose: Callable[..., Any] = min,
    below: Callable[[], float] = lambda: inf,
) -> Search[list[int] | None]:
    """A word of the least rank: merge a close pair again and again, as Eppstein does.

    Without deadlocks, `max` may `choose` a far pair. On a ring, all between them merge too.
    The search gives up at `below` letters.
    """
    states: Sequence[int] = range(len(scores))
    steps, word, last_length = list(map(list, maps)), list[int](), 0
    while len(states) > 1:
        if len(word) >= below():
            return None
        # Where merging takes long, it pays to compare more pairs first.
        worth = 1 + _PAIRS_COMPARED // len(states) + last_length // 8
        tried = min(worth, _MOST_ROWS_COMPARED, len(states) - 1)
        yield 1 + tried * len(states) // 2
        at_the_states = itemgetter(*states)
        rows = [at_the_states(scores[states[i]])[i + 1 :] for i in range(tried)]
        score, i = choose((choose(each), i) for i, each in enumerate(rows))
        p, q = states[i], states[i + 1 + rows[i].index(score)]
        if score == NEVER:  # These are deadlocked with all the others, and will stay so.
            states = states[tried:]
        before = len(word)
        while score not in (0, NEVER):
            yield costs.letter(len(states))
            step = steps[score % len(maps)]
            word.append(score % len(maps))
            p, q, states = step[p], step[q], itemgetter(*states)(step)
            if scores[p][q] >= score:
                raise InternalError(f"the states {p} and {q} have come no closer together")
            score = scores[p][q]
        states, last_length = sorted(set(states)), len(word) - before
    return word


def deadlock_marks(scores: Scores) -> Iterator[bytes]:
    """For each state, a byte for each other one. It is 1 if the two are a deadlock."""
    if isinstance(scores[0], list):
        return (bytes(map(NEVER.__eq__, each)) for each in scores)
    from roadverify.search import pairs_numpy

    return (marks.tobytes() for marks in pairs_numpy.deadlock_marks(scores))


def _deadlock_in_a_class(scores: Scores, phase: Row) -> Pair | None:
    for p, marks in enumerate(deadlock_marks(scores)):
        q = -1
        while (q := marks.find(1, q + 1)) >= 0:
            if phase[p] == phase[q]:
                return p, q
    return None


def all_deadlocks(maps: Maps, scores: Scores) -> Deadlocks:
    """The evidence for every pair that never merges."""
    marked = [array("B", marks) for marks in deadlock_marks(scores)]
    return Deadlocks(identity(len(scores)), list(maps), [], [marked])


def pair_order(classes: Row, scores: Scores) -> PairOrder:
    """The evidence that states of one class merge. Other scores become 0, to keep files small."""
    lower_half = [row(each[:p]) for p, each in enumerate(scores)]
    if any(classes):
        lower_half = [row([score % NEVER for score in each]) for each in lower_half]
    return PairOrder(classes, lower_half)
