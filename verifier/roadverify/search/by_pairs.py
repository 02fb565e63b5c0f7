"""The strategy that always decides: search all pairs, and read the evidence off their scores."""

from array import array
from collections.abc import Iterator, Sequence
from operator import itemgetter

from roadverify.budget import MOMENT, Budget, Search, at_most
from roadverify.errors import InternalError
from roadverify.kernel.rules.records import Deadlocks, PairOrder, Word
from roadverify.search import pairs
from roadverify.search.arrays import Maps, Row, has_numpy, identity, row
from roadverify.search.findings import Apart, Finding, Merges
from roadverify.search.pairs import NEVER, Pair, Scores
from roadverify.search.sets import follow_a_pair

_BYTES_PER_PAIR = 14  # The scores in both orders, the widest level, and the certificate's copy.
_PAIRS_COMPARED = 10_000
WORD_STEPS = 5 * MOMENT  # A word that takes longer to apply gives way to the scores as evidence.
LIST_STEPS = 2 * MOMENT  # A list of deadlocks that takes longer gives way to a table of marks.


def is_quick(maps: Maps) -> bool:
    """Whether plain Python finishes the search sooner than numpy is imported."""
    return _plain_steps(maps) <= MOMENT // 2


def steps_for(maps: Maps) -> int:
    """The usual cost of the search."""
    if is_quick(maps) or not has_numpy():
        return _plain_steps(maps)
    return MOMENT + _plain_steps(maps) // 8


def _plain_steps(maps: Maps) -> int:
    return pairs.STEPS_PER_EDGE * len(maps[0]) ** 2 * len(maps)


def scores_of(maps: Maps, budget: Budget) -> Search[Scores]:
    """Half a search is of no use, so its whole cost is announced at once."""
    size = len(maps[0])
    budget.require_memory(_BYTES_PER_PAIR * size**2 // 2, f"the pair search on {size:,} states")
    yield steps_for(maps)
    if is_quick(maps) or not has_numpy():
        return (yield from pairs.search_pairs(maps))
    from roadverify.search import pairs_numpy

    return (yield from pairs_numpy.search_pairs(maps))


def settle(maps: Maps, phase: Row, budget: Budget) -> Search[Finding]:
    """Decide whether any two states of one cyclic class can be merged."""
    scores = yield from scores_of(maps, budget)
    if deadlock := _deadlock_in_a_class(scores, phase):
        listed = yield from at_most(LIST_STEPS, follow_a_pair(maps, deadlock, budget))
        if isinstance(listed, Apart):
            return listed
        return Apart("pairs", deadlock, all_deadlocks(maps, scores))
    letters = yield from at_most(WORD_STEPS, greedy_word(maps, scores))
    if letters is None:
        return Merges("pairs", pair_order(phase, scores))
    return Merges("pairs", Word([], letters))


def greedy_word(maps: Maps, scores: Scores) -> Search[list[int]]:
    """A word of the least rank: merge a close pair again and again, as Eppstein does."""
    states: Sequence[int] = range(len(scores))
    steps, word = list(map(list, maps)), []
    while len(states) > 1:
        tried = min(1 + _PAIRS_COMPARED // len(states), len(states) - 1)
        yield tried * len(states) // 2
        score, p, q = min(_closest(scores, states[i], states[i + 1 :]) for i in range(tried))
        if score == NEVER:  # These are deadlocked with all the others, and will stay so.
            states = states[tried:]
        while score not in (0, NEVER):
            yield len(states) // 3 + 10
            step = steps[score % len(maps)]
            word.append(score % len(maps))
            p, q, states = step[p], step[q], itemgetter(*states)(step)
            if scores[p][q] >= score:
                raise InternalError(f"the states {p} and {q} have come no closer together")
            score = scores[p][q]
        states = sorted(set(states))
    return word


def _closest(scores: Scores, p: int, others: Sequence[int]) -> tuple[int, int, int]:
    q = min(others, key=scores[p].__getitem__)
    return scores[p][q], p, q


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
