"""Does an automaton synchronize? The table of strategies for that question."""

from collections.abc import Callable
from functools import cache
from math import inf

from roadverify.budget import Budget, Search, at_most
from roadverify.kernel.rules.records import Deadlocks, Word
from roadverify.search import by_pairs, costs, powers
from roadverify.search.arrays import Maps, filled, identity, row
from roadverify.search.collapse import Quotient, collapse
from roadverify.search.findings import DeadlockProof, Finding, Method, SynchronizationProof
from roadverify.search.sets import plain_word
from roadverify.search.sinks import FoundSink, FoundSinks, find_sinks

_STEPS_FOR_PAIRS = {
    "pairs": inf,
    "auto": costs.PAIRS_FIRST_STEPS,
    "cheapest": costs.FIRST_SHARE_STEPS,
}


def decide(maps: Maps, method: Method = "auto") -> Finding:
    """A proof that the automaton synchronizes, or a deadlock.

    Raises `Undecided` if no strategy can tell within the limit on memory.

    >>> decide([row([1, 2, 0]), row([1, 1, 2])]).letters
    [1, 0, 0, 1]
    """
    budget = Budget()
    return budget.finish(deciding(maps, method, budget))


def deciding(maps: Maps, method: Method, budget: Budget) -> Search[Finding | None]:
    """`decide` as a search: all pairs if the method allows their cost, or else three strategies."""
    budget.stage = "searching all pairs of states"
    pair_search = at_most(_STEPS_FOR_PAIRS[method], by_pairs.scores_in_one_piece(maps, budget))
    if scores := (yield from pair_search):
        one_class = filled(0, len(maps[0]))
        return (yield from by_pairs.finding_of(maps, one_class, scores, budget))
    if method == "pairs":
        return None
    sinks = cache(lambda: find_sinks(maps))  # Two strategies need them, but the first may win.
    strategies: dict[str, Search[Finding | None]] = {
        "trying powers of a color": powers.through_a_funnel(maps),
        "finding the sinks": _by_sinks_and_periods(maps, sinks),
        "merging stable pairs": _by_collapse(maps, sinks, budget),
    }
    found = yield from budget.take_turns(strategies, costs.max_first_turn(maps))
    if isinstance(found, SynchronizationProof) and method == "auto":
        return (yield from _as_a_word(maps, found, budget))
    return found


def decide_least_rank(maps: Maps, method: Method) -> Finding:
    """A proof that each sink's rank is its period, or else a deadlock within one cyclic class.

    However the edges of a sink are colored, its rank is at least its period.
    """
    budget = Budget()
    return budget.finish(deciding_least_rank(maps, method, budget))


def deciding_least_rank(maps: Maps, method: Method, budget: Budget) -> Search[Finding | None]:
    """`decide_least_rank` as a search."""
    yield costs.sinks(maps)
    sinks, proofs = find_sinks(maps), []
    found: Finding | None
    for sink in sinks.each:
        if method == "pairs":
            found = yield from by_pairs.decide_by_pairs(sink.maps, sink.cyclic_class, budget)
        else:
            found = yield from collapse(Quotient.of(sink), budget)
        if found is None:
            return None
        if isinstance(found, DeadlockProof):
            return _in_the_whole(len(maps[0]), sink, found)
        proofs.append(found)
    return SynchronizationProof("collapse", sinks.descent(proofs))


def _as_a_word(maps: Maps, found: SynchronizationProof, budget: Budget) -> Search[Finding]:
    """Spend a little more on a proof that is easier to follow: a plain word, or one of powers."""

    def plain() -> Search[Finding | None]:
        letters = yield from plain_word(maps, goal=None, budget=budget)
        return None if letters is None else SynchronizationProof("word", Word([], letters))

    strategies = {"looking for a plain word": budget.as_one_piece(costs.shrinking(maps), plain())}
    if found.found_by != "word":
        strategies["trying powers of words"] = powers.of_random_words(maps, powers.any_two, budget)
    steps = costs.NICER_EVIDENCE_STEPS
    return (yield from budget.take_turns(strategies, steps, max_steps=lambda: steps)) or found


def _by_sinks_and_periods(
    maps: Maps, sinks: Callable[[], FoundSinks]
) -> Search[DeadlockProof | None]:
    """A deadlock that every coloring has: two states of different sinks, or cyclic classes.

    For example, the two states of a 2-cycle swap places for ever. This takes O(nd) steps, and rests
    on Theorem 3. The proof's quotient has a state for each part, and every color permutes those.
    """
    yield costs.sinks(maps)
    if sinks().least_rank == 1:
        return None
    first, *others = sinks().each
    if others:
        parts = [(sink.states, filled(k, len(sink.states))) for k, sink in enumerate(sinks().each)]
        next_part = identity(len(parts))
        p, q = min(first.states), min(others[0].states)
    else:
        parts = [(first.states, first.cyclic_class)]
        next_part = row([*range(1, first.period), 0])
        p = min(first.states)
        q = maps[0][p]
    part_of = filled(len(next_part), len(maps[0]))  # A state outside the sinks is in no part.
    for states, numbers in parts:
        for state, number in zip(states, numbers, strict=True):
            part_of[state] = number
    deadlocks = Deadlocks(part_of, [next_part] * len(maps), listed=[], marked=[])
    return DeadlockProof("structure", (min(p, q), max(p, q)), deadlocks)


def _by_collapse(
    maps: Maps, sinks: Callable[[], FoundSinks], budget: Budget
) -> Search[Finding | None]:
    """With one aperiodic sink, the automaton synchronizes exactly if that sink does."""
    yield costs.sinks(maps)
    if sinks().least_rank > 1:
        return None
    (sink,), size = sinks().each, len(maps[0])
    found = yield from collapse(Quotient.of(sink), budget)
    if found is None:
        return None
    if isinstance(found, DeadlockProof):
        return _in_the_whole(size, sink, found._replace(found_by="collapse"))
    if found.found_by == "word" and not found.rounds and len(sink.states) == size:
        return found  # The word resets the automaton itself, which is the simpler proof.
    return SynchronizationProof("collapse", sinks().descent([found]))


def _in_the_whole(size: int, sink: FoundSink, found: DeadlockProof) -> DeadlockProof:
    """Turn a deadlock of a sink into one of the whole automaton, which has `size` states."""
    no_class = len(found.deadlocks.quotient[0])
    classes = filled(no_class, size)
    for state, number in zip(sink.states, found.deadlocks.classes, strict=True):
        classes[state] = number
    p, q = found.pair
    deadlocks = found.deadlocks._replace(classes=classes)
    return DeadlockProof(found.found_by, (sink.states[p], sink.states[q]), deadlocks)
