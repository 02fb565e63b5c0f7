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
from roadverify.search.structure import FoundSink, FoundSinks, find_sinks

_STEPS_FOR_PAIRS = {
    "pairs": inf,
    "auto": costs.PAIRS_FIRST_STEPS,
    "cheapest": costs.FIRST_SHARE_STEPS,
}


def decide(maps: Maps, method: Method = "auto") -> Finding:
    """Raises `Undecided` if no strategy can tell within the limit on memory."""
    budget = Budget()
    return budget.finish(deciding(maps, method, budget))


def deciding(maps: Maps, method: Method, budget: Budget) -> Search[Finding | None]:
    """The same as a search. A pair search that is not over at once is left to the collapse."""
    budget.stage = "searching all pairs of states"
    pair_search = at_most(_STEPS_FOR_PAIRS[method], by_pairs.scores_of(maps, budget))
    if scores := (yield from pair_search):
        return (yield from by_pairs.finding_of(maps, filled(0, len(maps[0])), scores, budget))
    if method == "pairs":
        return None
    sinks = cache(lambda: find_sinks(maps))
    strategies: dict[str, Search[Finding | None]] = {
        "trying powers of a color": powers.through_a_funnel(maps),
        "finding the sinks": _kept_apart(maps, sinks),
        "merging stable pairs": _by_collapse(maps, sinks, budget),
    }
    found = yield from budget.take_turns(strategies, costs.first_share(maps))
    if isinstance(found, SynchronizationProof) and method == "auto":
        return (yield from _as_a_word(maps, found, budget))
    return found


def decide_least_rank(maps: Maps, method: Method) -> Finding:
    """Whether each sink's rank is its period. If not, the pair is within one cyclic class."""
    budget = Budget()
    return budget.finish(each_sink(maps, method, budget))


def _as_a_word(maps: Maps, found: SynchronizationProof, budget: Budget) -> Search[Finding]:
    """A person can follow a word, and best a plain one. Without one, what was found will do."""
    plain = budget.as_one_piece(costs.shrinking(maps), plain_word(maps, None, budget))
    strategies = {"looking for a plain word": _merges_by(plain)}
    if found.method != "word":
        strategies["trying powers of words"] = powers.of_random_words(maps, powers.any_two, budget)
    steps = costs.NICER_EVIDENCE_STEPS
    return (yield from budget.take_turns(strategies, steps, lambda: steps)) or found


def _merges_by(search: Search[list[int] | None]) -> Search[Finding | None]:
    letters = yield from search
    return None if letters is None else SynchronizationProof("word", Word([], letters))


def _kept_apart(maps: Maps, sinks: Callable[[], FoundSinks]) -> Search[DeadlockProof | None]:
    """Each color keeps several sinks apart, and turns the cyclic classes of one sink round."""
    yield costs.sinks(maps)
    first, *others = each = sinks().each
    count = len(each) if others else first.period
    if count == 1:
        return None
    classes = filled(count, len(maps[0]))
    for number, sink in enumerate(each):
        for state, phase in zip(sink.states, sink.phase, strict=True):
            classes[state] = number if others else phase
    following = identity(count) if others else row([*range(1, count), 0])
    p = min(first.states)
    q = min(others[0].states) if others else maps[0][p]
    deadlocks = Deadlocks(classes, [following] * len(maps), [], [])
    return DeadlockProof("structure", (min(p, q), max(p, q)), deadlocks)


def _by_collapse(
    maps: Maps, sinks: Callable[[], FoundSinks], budget: Budget
) -> Search[Finding | None]:
    size = len(maps[0])
    yield costs.sinks(maps)
    if sinks().least_rank > 1:
        return None
    (sink,) = sinks().each
    found = yield from collapse(Quotient.of(sink), budget)
    if isinstance(found, DeadlockProof):
        return _in_the_whole(size, sink, found._replace(method="collapse"))
    if found and not found.rounds and len(sink.states) == size and found.method == "word":
        return found
    return found and SynchronizationProof("collapse", sinks().descent([found]))


def each_sink(maps: Maps, method: Method, budget: Budget) -> Search[Finding | None]:
    yield costs.sinks(maps)
    sinks, endings = find_sinks(maps), []
    found: Finding | None
    for sink in sinks.each:
        if method == "pairs":
            found = yield from by_pairs.settle(sink.maps, sink.phase, budget)
        else:
            found = yield from collapse(Quotient.of(sink), budget)
        if not isinstance(found, SynchronizationProof):
            return found and _in_the_whole(len(maps[0]), sink, found)
        endings.append(found)
    return SynchronizationProof("collapse", sinks.descent(endings))


def _in_the_whole(size: int, sink: FoundSink, apart: DeadlockProof) -> DeadlockProof:
    """Extend the evidence to all states. Those outside the sink are left without a class."""
    classes = filled(len(apart.deadlocks.quotient[0]), size)
    for state, number in zip(sink.states, apart.deadlocks.classes, strict=True):
        classes[state] = number
    p, q = apart.pair
    deadlocks = apart.deadlocks._replace(classes=classes)
    return DeadlockProof(apart.method, (sink.states[p], sink.states[q]), deadlocks)
