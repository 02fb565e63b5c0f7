"""The strategy that always decides: score all pairs, and read a proof off their scores."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from math import inf
from operator import itemgetter
from typing import Any

from roadverify.budget import Budget, Search, at_most
from roadverify.errors import InternalError
from roadverify.kernel.rules.records import Deadlocks, PairOrder, Word
from roadverify.pairs import Pair
from roadverify.search import costs
from roadverify.search.arrays import Maps, Row, identity, row
from roadverify.search.findings import DeadlockProof, Finding, SynchronizationProof
from roadverify.search.scores import NEVER, Scores, search_pairs
from roadverify.search.sets import follow_a_pair

_BYTES_PER_PAIR = 13  # The scores in both orders, and the widest levels or the certificate's copy.
_BYTES_PER_EDGE = 200  # The lists of sources, and the arrays of the same.
# For each merge, the greedy word looks at about so many pairs. More would hardly shorten it.
_PAIRS_COMPARED = 3000
_MOST_ROWS_COMPARED = 100


def decide_by_pairs(maps: Maps, cyclic_class: Row, budget: Budget) -> Search[Finding]:
    """Decide whether any two states of one cyclic class can be merged.

    It takes O(n²d) steps and O(n²) memory. ../pairs.py has the method and its source.

    >>> Budget().finish(decide_by_pairs([row([1, 0])], row([0, 0]), Budget())).pair
    (0, 1)
    """
    scores = yield from scores_in_one_piece(maps, budget)
    return (yield from finding_of(maps, cyclic_class, scores, budget))


def scores_in_one_piece(maps: Maps, budget: Budget) -> Search[Scores]:
    """The scores of all pairs. Half a table is useless, so the whole cost is announced first."""
    search = score_all_pairs(maps, budget, skips_ahead=True)
    return budget.as_one_piece(costs.pair_search(maps), search)


def score_all_pairs(maps: Maps, budget: Budget, skips_ahead: bool) -> Search[Scores]:
    """The scores, in plain Python or in numpy, whichever is quicker."""
    size = len(maps[0])
    needed = _BYTES_PER_PAIR * size**2 // 2 + _BYTES_PER_EDGE * size * len(maps)
    budget.require_memory(needed, f"the pair search on {size:,} states")
    if costs.is_python_quicker(maps):
        return search_pairs(maps)
    from roadverify.search import scores_numpy

    return (yield from scores_numpy.search_pairs(maps, skips_ahead))


def finding_of(maps: Maps, cyclic_class: Row, scores: Scores, budget: Budget) -> Search[Finding]:
    """The proof is a word or a list of deadlocks. If those take too long, it is the whole table."""
    max_steps = costs.LONG_EVIDENCE_STEPS
    if deadlock := _deadlock_in_a_class(scores, cyclic_class):
        listed = yield from at_most(max_steps, follow_a_pair(maps, deadlock, budget))
        if isinstance(listed, DeadlockProof):
            return listed
        return DeadlockProof("pairs", deadlock, all_deadlocks(maps, scores))
    letters = yield from at_most(max_steps, greedy_word(maps, scores))
    if letters is None:
        return SynchronizationProof("pairs", pair_order(cyclic_class, scores))
    return SynchronizationProof("pairs", Word([], letters))


def greedy_word(
    maps: Maps,
    scores: Scores,
    choose: Callable[..., Any] = min,
    max_length: Callable[[], float] = lambda: inf,
) -> Search[list[int] | None]:
    """A word of the least rank: merge a close pair again and again (Eppstein's algorithm).

    Unlike ../pairs.py, it looks only at the pairs of the first few occupied states. It takes O(n)
    steps for each letter, and gives up at `max_length()` letters. If there is no deadlock,
    `choose=max` takes a far pair instead. On a cycle like Černý's, that merges all states between
    the two as well.

    >>> maps = [row([1, 2, 0]), row([1, 1, 2])]
    >>> Budget().finish(greedy_word(maps, search_pairs(maps)))
    [1, 0, 0, 1]
    """
    states: Sequence[int] = range(len(scores))
    targets, word, last_length = list(map(list, maps)), list[int](), 0
    while len(states) > 1:
        if len(word) >= max_length():
            return None
        # If the last merge took many letters, it pays to compare more pairs.
        wanted = 1 + _PAIRS_COMPARED // len(states) + last_length // 8
        compared = min(wanted, _MOST_ROWS_COMPARED, len(states) - 1)
        yield 1 + compared * len(states) // 2
        at_the_states = itemgetter(*states)
        # Row i has the scores of states[i] with each of the later states.
        rows = [at_the_states(scores[states[i]])[i + 1 :] for i in range(compared)]
        score, i = choose((choose(each), i) for i, each in enumerate(rows))
        p, q = states[i], states[i + 1 + rows[i].index(score)]
        if score == NEVER:  # These stay deadlocked with all other occupied states.
            states = states[compared:]
        length_before = len(word)
        while score not in (0, NEVER):
            yield costs.letter(len(states))
            letter = score % len(maps)
            word.append(letter)
            target = targets[letter]
            p, q, states = target[p], target[q], itemgetter(*states)(target)
            if scores[p][q] >= score:
                raise InternalError(f"the states {p} and {q} have come no closer together")
            score = scores[p][q]
        states, last_length = sorted(set(states)), len(word) - length_before
    return word


def deadlock_marks(scores: Scores) -> Iterator[bytes]:
    """For each state, a byte for each other one. It is 1 if the two are a deadlock."""
    if isinstance(scores[0], list):
        return (bytes(map(NEVER.__eq__, each)) for each in scores)
    from roadverify.search import scores_numpy

    return (marks.tobytes() for marks in scores_numpy.deadlock_marks(scores))


def _deadlock_in_a_class(scores: Scores, cyclic_class: Row) -> Pair | None:
    for p, marks in enumerate(deadlock_marks(scores)):
        q = -1
        while (q := marks.find(1, q + 1)) >= 0:
            if cyclic_class[p] == cyclic_class[q]:
                return p, q
    return None


def all_deadlocks(maps: Maps, scores: Scores) -> Deadlocks:
    """The evidence for every pair that never merges."""
    marked = [array("B", marks) for marks in deadlock_marks(scores)]
    return Deadlocks(identity(len(scores)), list(maps), listed=[], marked=[marked])


def pair_order(classes: Row, scores: Scores) -> PairOrder:
    """The evidence that states of one class merge. NEVER is written as 0, which is shorter."""
    lower_half = [row(each[:p]) for p, each in enumerate(scores)]
    if any(classes):
        lower_half = [row([0 if x == NEVER else x for x in each]) for each in lower_half]
    return PairOrder(classes, lower_half)
