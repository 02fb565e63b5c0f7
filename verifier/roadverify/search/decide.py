"""Choose among the methods, and put what they find in the terms of the whole automaton."""

from collections import Counter
from typing import Literal

from roadverify.errors import Undecided
from roadverify.proofs import Deadlocks, Proof
from roadverify.search import pairs, powers
from roadverify.search.arrays import Maps, Row, filled, identity
from roadverify.search.collapse import Chain, collapse
from roadverify.search.findings import Apart, Merges, by_word
from roadverify.search.funnels import through_a_funnel
from roadverify.search.structure import Descent, FoundSink, find_sinks
from roadverify.search.words import reset_word

Method = Literal["auto", "pairs", "cheapest"]
"""`auto` prefers a word that a person can follow, and `cheapest` takes any proof of a "yes"."""

# Up to here the pair search takes less time than a collapse, as measured on the harness's cases.
_FEW_STATES = 16
# From here on, a funnel that is not found costs less than the collapse that follows it.
_FUNNEL_IS_CHEAPER = 500

# Up to here, a plain word is looked for first, since a person can follow it. Above, the proofs that
# the kernel checks most quickly come first.
_WORD_FIRST = 20_000
_FUNNEL_FROM = 20_000  # It is the same size, for the same reason.
# A word of powers that is not found in so many trials is left to the last resort.
_FIRST_TRIALS = 40
# Each try costs a few passes over the automaton, so their number is bounded.
_COPIES_TRIED = 12


def decide(maps: Maps, method: Method = "auto") -> tuple[Merges | Apart, str]:
    """Whether the automaton synchronizes, and the name of the method that found it."""
    size = len(maps[0])
    one_class = filled(0, size)
    if method == "cheapest" and size > _FEW_STATES and (cheap := _cheapest_proof(maps)):
        return cheap
    if method == "pairs" or pairs.is_quick(maps):
        return pairs.settle(maps, one_class), "pairs"
    if size > _FUNNEL_FROM and (powered := through_a_funnel(maps)):
        return Merges({"word": powered}), "word"
    descent = find_sinks(maps)
    if obstacle := descent.obstacle():
        return _kept_apart(maps, *obstacle), "structure"
    if size <= _WORD_FIRST:
        if (word := reset_word(maps)) is not None:
            return by_word(word), "word"
        if isinstance(found := powers.settle(maps, one_class, 1, _FIRST_TRIALS), Merges):
            return found, "word"
    return _by_collapse(maps, descent)


def _by_collapse(maps: Maps, descent: Descent) -> tuple[Merges | Apart, str]:
    """Settle an automaton that has one sink, of period 1."""
    size = len(maps[0])
    (sink,) = descent.sinks
    chain, finding = collapse(Chain.start(sink))
    if not finding and size > _WORD_FIRST and (word := reset_word(maps)) is not None:
        return by_word(word), "word"
    finding = finding or _last_resort(chain)
    if isinstance(finding, Apart):
        trace = {"anchor": sink.states[0], **(finding.trace or {})}
        return _in_the_whole(size, sink, finding)._replace(trace=trace), "collapse"
    has_powers = "word" in finding.proof and finding.proof["word"]["products"]
    if has_powers and not chain.rounds and len(sink.states) == size:
        return Merges({"word": finding.proof["word"]}), "word"
    return Merges({"descent": descent.proof([finding.proof])}), "collapse"


def decide_least_rank(maps: Maps, method: Method) -> tuple[Merges | Apart, list[str | None]]:
    """Whether each sink's rank is its period, and the method that was used on each sink.

    If not, the pair is within one cyclic class.
    """
    descent = find_sinks(maps)
    endings, methods = [], []
    for sink in descent.sinks:
        finding: Merges | Apart
        if len(sink.states) == sink.period:
            finding, used = by_word([]), None
        elif method == "pairs" or pairs.is_quick(sink.maps):
            finding, used = pairs.settle(sink.maps, sink.phase), "pairs"
        else:
            chain, found = collapse(Chain.start(sink))
            finding, used = found or _last_resort(chain), "collapse"
        if isinstance(finding, Apart):
            return _in_the_whole(len(maps[0]), sink, finding), []
        endings.append(finding.as_proof())
        methods.append(used)
    return Merges({"descent": descent.proof(endings)}), methods


def linear_proof(maps: Maps, by_collapse: bool) -> Proof | None:
    """A proof that the table has the least rank of its graph, if one is quick to find."""
    if not by_collapse:
        return {"word": word} if (word := through_a_funnel(maps)) else None
    descent, endings = find_sinks(maps), []
    for sink in descent.sinks:
        if not isinstance(found := collapse(Chain.start(sink))[1], Merges):
            return None
        endings.append(found.as_proof())
    return {"descent": descent.proof(endings)}


def _cheapest_proof(maps: Maps) -> tuple[Merges, str] | None:
    """A proof that the automaton synchronizes, if one of the searches in linear time finds one."""
    word = powers.power_of_one_color(maps, 0)
    if word is None and len(maps[0]) > _FUNNEL_IS_CHEAPER:
        word = through_a_funnel(maps)
    if word:
        return Merges({"word": word}), "word"
    descent = find_sinks(maps)
    if descent.least_rank > 1:
        return None
    _, found = collapse(Chain.start(descent.sinks[0]), finish_by_pairs=False)
    if not isinstance(found, Merges):
        return None
    return Merges({"descent": descent.proof([found.proof])}), "collapse"


def _apart_in_a_cover(maps: Maps, phase: Row) -> Apart | None:
    """Two copies of one state in a cover, such as a robot that also carries a bit, never merge.

    Copies are entered by equally many edges of each color. So they are sought where that is rare.
    """
    counts = [Counter(step) for step in maps]
    alike: dict[tuple[int, ...], list[int]] = {}
    for state, own in enumerate(phase):
        alike.setdefault((own, *(count[state] for count in counts)), []).append(state)
    first, *others = min((group for group in alike.values() if group[1:]), key=len, default=[0])
    found = (
        pairs.explore(maps, (first, other), 4 * len(phase)) for other in others[:_COPIES_TRIED]
    )
    return next((each for each in found if isinstance(each, Apart)), None)


def _last_resort(chain: Chain) -> Merges | Apart:
    found = powers.settle(chain.maps, chain.phase, chain.period)
    found = found or _apart_in_a_cover(chain.maps, chain.phase)
    try:
        return chain.conclude(found or pairs.settle(chain.maps, chain.phase))
    except Undecided as limit:
        raise Undecided(f"no reset word was found, the collapse stalled, and {limit}") from None


def _in_the_whole(size: int, sink: FoundSink, apart: Apart) -> Apart:
    """Extend the evidence to all states. Those outside the sink are left without a class."""
    classes = filled(len(apart.deadlocks["quotient"][0]), size)
    for state, number in zip(sink.states, apart.deadlocks["classes"], strict=True):
        classes[state] = number
    p, q = apart.pair
    deadlocks: Deadlocks = {**apart.deadlocks, "classes": classes}
    return Apart((sink.states[p], sink.states[q]), deadlocks)


def _kept_apart(maps: Maps, parts: list[list[int]], cyclic: bool) -> Apart:
    """Every color permutes the parts in the same way."""
    size, count = len(maps[0]), len(parts)
    classes = filled(count, size)
    for number, part in enumerate(parts):
        for state in part:
            classes[state] = number
    following = identity(count)
    following = following[1:] + following[:1] if cyclic else following
    deadlocks: Deadlocks = {"classes": classes, "quotient": [following] * len(maps)}
    return Apart((parts[0][0], parts[1][0]), deadlocks)
