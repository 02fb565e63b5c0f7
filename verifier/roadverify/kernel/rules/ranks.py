"""Bounds on the rank, which is the least number of states that a word leaves."""

from functools import reduce
from math import gcd

from .automata import (
    all_reach,
    all_reached,
    is_automaton,
    is_homomorphism,
    no_repeats,
    product_leaves,
    states_of,
)
from .records import Deadlocks, Descent, Maps, PairList, PairOrder, Proof, Row, Sink, Table, Word
from .stability import after_round


def comes_closer(maps: Maps, classes: Row, ranks: Table, p: int, q: int) -> bool:
    """The color that the pair's score names, as its remainder, merges it or lowers its score."""
    step = maps[ranks[p][q] % len(maps)]
    s = step[p]
    t = step[q]
    return s == t or (
        classes[s] == classes[t] and (ranks[s][t] if t < s else ranks[t][s]) < ranks[p][q]
    )


def classes_merge(maps: Maps, pairs: PairOrder) -> bool:
    """Any two states of one class can be merged, since scores cannot fall for ever."""
    classes = pairs.classes
    return len(classes) == len(maps[0]) and all(
        classes[p] != classes[q] or comes_closer(maps, classes, pairs.ranks, p, q)
        for p in states_of(maps)
        for q in range(p)
    )


def few_classes_merge(maps: Maps, pairs: PairOrder, rank: int) -> bool:
    """There are at most `rank` classes, and any two states of one class can be merged."""
    return len(set(pairs.classes)) <= rank and classes_merge(maps, pairs)


def shows_rank(maps: Maps, words: list[Word], pairs: list[PairOrder], rank: int) -> bool:
    """The rank is at most `rank`, by a word or by the scores of pairs."""
    return len(maps) > 0 and (
        any(product_leaves(maps, word, rank) for word in words)
        or any(few_classes_merge(maps, each, rank) for each in pairs)
    )


def is_sink(maps: Maps, sink: Sink) -> bool:
    """The sink's automaton is strongly connected, and `states` places it in the whole one."""
    return (
        is_automaton(sink.maps)
        and is_homomorphism(sink.maps, sink.states, maps)
        and all_reach(sink.maps, [0], sink.inward)
        and all_reached(sink.maps, sink.outward)
    )


def states_in(sink: Sink) -> Row:
    """The sink's states, as states of the whole automaton."""
    return sink.states


def rank_of(sink: Sink) -> int:
    """The rank that is claimed for the sink."""
    return sink.rank


def total_rank(descent: Descent) -> int:
    """The sum of the ranks that are claimed for the sinks."""
    return sum(rank_of(sink) for sink in descent.sinks)


def descends(maps: Maps, descent: Descent) -> bool:
    """Every state reaches one of the sinks."""
    return all(is_sink(maps, sink) for sink in descent.sinks) and all_reach(
        maps, [states_in(sink)[0] for sink in descent.sinks], descent.routes
    )


def sink_has_rank(sink: Sink) -> bool:
    """After its rounds, what is left of the sink has at most the claimed rank."""
    last = reduce(after_round, sink.rounds, sink.maps)
    return shows_rank(last, sink.word, sink.pairs, sink.rank)


def descends_to_rank(maps: Maps, descent: Descent, rank: int) -> bool:
    """The rank is at most `rank`, because each sink has the rank that is claimed for it."""
    return (
        total_rank(descent) <= rank
        and descends(maps, descent)
        and all(sink_has_rank(sink) for sink in descent.sinks)
    )


def rank_at_most(maps: Maps, proof: Proof, rank: int) -> bool:
    """Some word leaves at most `rank` states."""
    return shows_rank(maps, proof.word, proof.pairs, rank) or any(
        descends_to_rank(maps, descent, rank) for descent in proof.descent
    )


def has_period(sink: Sink) -> bool:
    """The claimed rank is the gcd of some closed walks: out to an edge, along it, and back."""
    out = sink.outward.distance
    back = sink.inward.distance
    lengths = [out[v] + 1 + back[m[v]] for m in sink.maps for v in states_of(sink.maps)]
    return sink.rank > 0 and reduce(gcd, lengths, 0) == sink.rank


def can_be_colored(maps: Maps, descent: Descent) -> bool:
    """Some coloring has at most the total rank, because each sink's rank is its period."""
    return (
        descends(maps, descent)
        and no_repeats([v for sink in descent.sinks for v in states_in(sink)])
        and all(has_period(sink) for sink in descent.sinks)
    )


def list_keeps_apart(maps: Maps, listed: PairList, sets: Table) -> bool:
    """The list has all pairs within the sets, none of equal states, and no color leads out."""
    left = listed.left
    right = listed.right
    pairs = {(left[i], right[i]) for i in range(len(left))}
    return all(
        p == q or (p, q) in pairs or (q, p) in pairs for each in sets for p in each for q in each
    ) and all(
        left[i] != right[i]
        and ((m[left[i]], m[right[i]]) in pairs or (m[right[i]], m[left[i]]) in pairs)
        for m in maps
        for i in range(len(left))
    )


def marks_keep_apart(maps: Maps, marked: Table, sets: Table) -> bool:
    """The same, for the pairs that have a positive entry in a square table."""
    return all(p == q or marked[p][q] > 0 for each in sets for p in each for q in each) and all(
        marked[p][q] == 0 or (p != q and marked[m[p]][m[q]] > 0)
        for m in maps
        for p in states_of(maps)
        for q in states_of(maps)
    )


def are_deadlocked(maps: Maps, sets: Table, deadlocks: Deadlocks) -> bool:
    """No word merges two states of one set, because none merges their classes in a quotient.

    A state whose class is no state of the quotient is left out. The others must not lead to it.
    """
    classes = deadlocks.classes
    quotient = deadlocks.quotient
    size = len(quotient[0])
    images = [[classes[v] for v in each] for each in sets]
    return (
        is_automaton(quotient)
        and len(quotient) == len(maps)
        and all(v < len(maps[0]) and classes[v] < size for each in sets for v in each)
        and all(no_repeats(each) for each in images)
        and all(
            classes[v] >= size or classes[maps[c][v]] == quotient[c][classes[v]]
            for c in range(len(maps))
            for v in states_of(maps)
        )
        and (
            all(no_repeats(m) for m in quotient)
            or any(list_keeps_apart(quotient, listed, images) for listed in deadlocks.listed)
            or any(marks_keep_apart(quotient, marked, images) for marked in deadlocks.marked)
        )
    )
