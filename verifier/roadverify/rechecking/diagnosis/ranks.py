"""The faults of the evidence for bounds on the rank."""

from collections.abc import Callable, Sequence
from functools import partial, reduce

from roadverify.kernel.rules import automata, ranks
from roadverify.kernel.rules import records as r
from roadverify.rechecking.diagnosis.faults import (
    Fault,
    check_automaton,
    check_edges,
    check_homomorphism,
    inside,
    need,
    one_of,
)
from roadverify.rechecking.diagnosis.rounds import check_round


def check_rank_at_most(maps: r.Maps, proof: r.Proof, rank: int) -> None:
    """One of the three ways shows that some word leaves at most `rank` states."""
    ways = _ways(maps, proof.word, proof.pairs, rank)
    ways += [partial(_check_descends_to_rank, maps, each, rank) for each in proof.descent]
    one_of(ways, Fault("it has none of `word`, `pairs` and `descent`"))


def _ways(
    maps: r.Maps, words: Sequence[r.Word], pairs: Sequence[r.PairOrder], rank: int
) -> list[Callable[[], None]]:
    by_words = [partial(_check_products, maps, word, rank) for word in words]
    return [*by_words, *[partial(check_pairs, maps, each, rank) for each in pairs]]


@inside("word")
def _check_products(maps: r.Maps, word: r.Word, rank: int) -> None:
    for i, factors in enumerate(word.products):
        need(max(factors) < len(maps) + i, "a factor is no earlier symbol", f"products[{i}]")
    known = reduce(automata.with_product, word.products, maps)
    need(all(c < len(known) for c in word.letters), "one of them is no symbol", "letters")
    left = len(automata.states_left(known, word.letters))
    need(left <= rank, f"it leaves {left:,} states, which is more than {rank:,}")


@inside("pairs")
def check_pairs(maps: r.Maps, pairs: r.PairOrder, rank: int) -> None:
    """There are at most `rank` classes, within which all pairs merge."""
    classes = pairs.classes
    need(len(classes) == len(maps[0]), "it must have one entry for each state", "classes")
    need(len(set(classes)) <= rank, f"there are more than {rank:,} of them", "classes")
    for p in range(len(classes)):
        for q in range(p):
            if classes[p] == classes[q] and not ranks.comes_closer(
                maps, classes, pairs.ranks, p, q
            ):
                raise Fault(
                    f"color {pairs.ranks[p][q] % len(maps)} neither merges states {p} and {q}, nor "
                    "leads them to a pair of one class with a lower score",
                    f"ranks[{p}][{q}]",
                )


@inside("descent")
def _check_descends_to_rank(maps: r.Maps, descent: r.Descent, rank: int) -> None:
    total = ranks.total_rank(descent)
    need(total <= rank, f"their ranks add up to {total:,}, which is more than {rank:,}", "sinks")
    _check_descends(maps, descent)
    for i, sink in enumerate(descent.sinks):
        with inside(f"sinks[{i}]"):
            last = sink.maps
            for k, step in enumerate(sink.rounds):
                with inside(f"rounds[{k}]", f"round {k}"):
                    check_round(last, step)
                last = step.quotient
            missing = Fault("it has neither `word` nor `pairs`")
            one_of(_ways(last, sink.word, sink.pairs, sink.rank), missing)


@inside("descent")
def check_can_be_colored(maps: r.Maps, descent: r.Descent, ranks_wanted: range) -> None:
    """Each sink's rank is its period, and their sum is one of those that are wanted."""
    _check_descends(maps, descent)
    states = [v for sink in descent.sinks for v in sink.states]
    need(automata.no_repeats(states), "a state is listed twice", "sinks")
    for i, sink in enumerate(descent.sinks):
        with inside(f"sinks[{i}]"):
            need(ranks.has_period(sink), "it is not the gcd of the closed walks", "rank")
    total = ranks.total_rank(descent)
    why = f"their ranks add up to {total:,}, and must stay below {ranks_wanted.stop:,}"
    need(total in ranks_wanted, why, "sinks")


def _check_descends(maps: r.Maps, descent: r.Descent) -> None:
    for i, sink in enumerate(descent.sinks):
        with inside(f"sinks[{i}]"):
            check_automaton(sink.maps, "maps")
            check_homomorphism(sink.maps, sink.states, maps, ("states", "maps"))
            with inside("inward"):
                _check_routes(sink.maps, {0}, sink.inward)
            with inside("outward"):
                _check_arrivals(sink.maps, sink.outward)
    with inside("routes"):
        _check_routes(maps, {sink.states[0] for sink in descent.sinks}, descent.routes)


def _check_routes(maps: r.Maps, goals: set[int], routes: r.Routes) -> None:
    distance, color = routes
    for v in range(len(maps[0])):
        if distance[v] == 0:
            if v not in goals:
                raise Fault(f"state {v} has distance 0, and is no goal")
        elif color[v] >= len(maps) or distance[v] != distance[maps[color[v]][v]] + 1:
            raise Fault(f"color {color[v]} does not lead state {v} one step closer")


def _check_arrivals(maps: r.Maps, arrivals: r.Arrivals) -> None:
    distance, color, source = arrivals
    need(max(color) < len(maps), "one of its entries is no color", "color")
    need(max(source) < len(maps[0]), "one of its entries is no state", "source")
    for v in range(len(maps[0])):
        if distance[v] == 0:
            need(v == 0, f"state {v} has distance 0, and is not state 0")
        elif maps[color[v]][source[v]] != v or distance[v] != distance[source[v]] + 1:
            raise Fault(f"color {color[v]} does not enter state {v} from a source one step closer")


def check_separates(table: r.Table, members: r.Table, following: r.Row) -> None:
    """Each edge from a part ends in the part that follows it."""
    is_permutation = sorted(following) == list(range(len(members)))
    need(is_permutation, "each part must follow exactly one part")
    part_of: dict[int, int] = {}
    for i, part in enumerate(members):
        need(len(part) > 0 and max(part) < len(table), f"part {i} is empty, or holds no vertex")
        for v in part:
            if v in part_of:
                raise Fault(f"vertex {v} is listed twice")
            part_of[v] = i
    for v, i in part_of.items():
        for t in table[v]:
            if part_of.get(t) != following[i]:
                raise Fault(f"the edge from {v} to {t} does not end in part {following[i]}")


@inside("parts")
def check_parts(table: r.Table, parts: r.Parts, rank: int) -> None:
    """At least `rank` parts stay occupied."""
    need(len(parts.members) >= rank, f"there are fewer than {rank:,} parts", "members")
    check_separates(table, parts.members, parts.following)


@inside("deadlocks")
def check_deadlocks(maps: r.Maps, sets: r.Table, deadlocks: r.Deadlocks) -> None:
    """No word merges two states of one set."""
    classes, quotient = deadlocks.classes, deadlocks.quotient
    check_automaton(quotient, "quotient")
    need(len(quotient) == len(maps), "it has another number of colors", "quotient")
    for each in sets:
        for v in each:
            is_kept = v < len(maps[0]) and classes[v] < len(quotient[0])
            need(is_kept, f"{v} is no state, or has no class in the quotient", "classes")
        is_apart = automata.no_repeats([classes[v] for v in each])
        need(is_apart, "two states that are to stay apart have one class", "classes")
    check_edges(maps, classes, quotient, ("classes", "quotient"))
    if all(map(automata.no_repeats, quotient)):
        return
    images = [[classes[v] for v in each] for each in sets]
    why = "it lacks a pair that is to stay apart, has a pair of equal states, or a color leads out"

    def check(name: str, holds: Callable[[], bool]) -> None:
        with inside(name):
            need(holds(), why)

    by_list = [partial(ranks.list_keeps_apart, quotient, x, images) for x in deadlocks.listed]
    by_marks = [partial(ranks.marks_keep_apart, quotient, x, images) for x in deadlocks.marked]
    ways = [partial(check, "listed", way) for way in by_list]
    ways += [partial(check, "marked", way) for way in by_marks]
    one_of(ways, Fault("a color does not permute it, and no pairs are given", "quotient"))
