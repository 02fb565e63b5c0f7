"""Does an automaton synchronize? The table of strategies for that question."""

from collections.abc import Callable
from functools import cache
from typing import Literal

from roadverify.budget import MOMENT, Budget, Search, at_most
from roadverify.kernel.rules.records import Deadlocks, Family, Proof, Word
from roadverify.search import by_pairs, powers
from roadverify.search.arrays import Maps, filled, identity, row
from roadverify.search.collapse import Quotient, collapse
from roadverify.search.findings import Apart, Finding, Merges
from roadverify.search.sets import shrinking_word
from roadverify.search.structure import FoundSink, FoundSinks, find_sinks

Method = Literal["auto", "pairs", "cheapest"]
"""`auto` spends a moment on evidence that a person can follow, and `cheapest` does not."""

_SPARE = {"auto": MOMENT, "pairs": MOMENT, "cheapest": 5000}
STEPS_TO_SHRINK = 100
"""For each edge. A random automaton needs less than half of that."""


def decide(maps: Maps, method: Method = "auto") -> Finding:
    """Raises `Undecided` if no strategy can tell within the limit on memory."""
    budget = Budget()
    return budget.finish(deciding(maps, method, budget))


def deciding(maps: Maps, method: Method, budget: Budget) -> Search[Finding | None]:
    """The same as a search. The evidence that is easiest to follow comes first."""
    size, spare = len(maps[0]), _SPARE[method]
    one_class, sinks = filled(0, size), cache(lambda: find_sinks(maps))
    by_all_pairs = by_pairs.settle(maps, one_class, budget)
    if method == "pairs":
        budget.stage = "searching all pairs of states"
        return by_all_pairs
    by_powers = powers.of_random_words(maps, one_class, 1, budget)
    # The collapse tries pairs and powers on each quotient, so here they get only the spare steps.
    strategies: dict[str, Search[Finding | None]] = {
        "searching all pairs of states": _if_quick(by_pairs.steps_for(maps), spare, by_all_pairs),
        "finding the sinks": _kept_apart(maps, sinks),
        "looking for a plain word": _if_quick(100 * size, spare, _plain_word(maps, budget)),
        "trying powers of words": _if_quick(100 * size, spare, at_most(2 * spare, by_powers)),
        "trying powers of a color": _funnels(maps),
        "merging stable pairs": _by_collapse(size, sinks, spare, budget),
    }
    return budget.take_turns(strategies, 4 * spare + 5 * size)


def decide_least_rank(maps: Maps, method: Method) -> Finding:
    """Whether each sink's rank is its period. If not, the pair is within one cyclic class."""
    budget = Budget()
    return budget.finish(_each_sink(maps, method, budget))


def linear_proof(maps: Maps, by_collapse: bool) -> Proof | None:
    """A proof that the table has the least rank of its graph, if one is quick to find."""
    budget = Budget()
    search = _each_sink(maps, "auto", budget) if by_collapse else _funnels(maps)
    found = budget.run(at_most(MOMENT + 1000 * len(maps[0]), search))
    if budget.is_interrupted:
        raise budget.failure()
    return found.proof if isinstance(found, Merges) else None


def _if_quick(steps: int, spare: int, search: Search[Finding | None]) -> Search[Finding | None]:
    return (yield from search) if steps <= spare else None


def _plain_word(maps: Maps, budget: Budget) -> Search[Merges | None]:
    steps = STEPS_TO_SHRINK * len(maps) * len(maps[0])
    found = yield from at_most(steps, shrinking_word(maps, None, budget))
    return None if found is None or isinstance(found, Family) else Merges("word", Word([], found))


def _funnels(maps: Maps) -> Search[Merges | None]:
    for color in range(min(len(maps), 2)):
        steps = 2 * len(maps[0]) + 20_000
        if found := (yield from at_most(steps, powers.through_a_funnel(maps, color))):
            return found
    return None


def _kept_apart(maps: Maps, sinks: Callable[[], FoundSinks]) -> Search[Apart | None]:
    """Each color keeps several sinks apart, and turns the cyclic classes of one sink round."""
    yield 20 * len(maps[0])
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
    return Apart("structure", (min(p, q), max(p, q)), deadlocks)


def _by_collapse(
    size: int, sinks: Callable[[], FoundSinks], spare: int, budget: Budget
) -> Search[Finding | None]:
    yield 20 * size
    if sinks().least_rank > 1:
        return None
    (sink,) = sinks().each
    found = yield from collapse(Quotient.of(sink), spare, budget)
    if isinstance(found, Apart):
        return _in_the_whole(size, sink, found._replace(method="collapse"))
    if found and not found.rounds and len(sink.states) == size and found.method == "word":
        return found
    return found and Merges("collapse", sinks().descent([found]))


def _each_sink(maps: Maps, method: Method, budget: Budget) -> Search[Finding | None]:
    sinks, endings = find_sinks(maps), []
    found: Finding | None
    for sink in sinks.each:
        if method == "pairs":
            found = yield from by_pairs.settle(sink.maps, sink.phase, budget)
        else:
            found = yield from collapse(Quotient.of(sink), _SPARE[method], budget)
        if not isinstance(found, Merges):
            return found and _in_the_whole(len(maps[0]), sink, found)
        endings.append(found)
    return Merges("collapse", sinks.descent(endings))


def _in_the_whole(size: int, sink: FoundSink, apart: Apart) -> Apart:
    """Extend the evidence to all states. Those outside the sink are left without a class."""
    classes = filled(len(apart.deadlocks.quotient[0]), size)
    for state, number in zip(sink.states, apart.deadlocks.classes, strict=True):
        classes[state] = number
    p, q = apart.pair
    deadlocks = apart.deadlocks._replace(classes=classes)
    return Apart(apart.method, (sink.states[p], sink.states[q]), deadlocks)
