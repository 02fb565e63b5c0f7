"""Each method, forced on small automata, agrees with the subset search."""

from functools import reduce
from math import inf
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from certificate_samples import as_if_large, by_collapse, finished, gives_up
from hard_families import bit_words, doubled, permutations_only, product_of, two_sinks
from roadverify import check, families, pairs, strategies
from roadverify.budget import Budget
from roadverify.conformance.cases.vectors import times_parity
from roadverify.kernel.rules.ranks import classes_merge
from roadverify.kernel.rules.records import Family
from roadverify.search import arrays, by_pairs, collapse, costs, powers, scores_numpy
from roadverify.search.arrays import filled, maps_of, row
from roadverify.search.findings import SynchronizationProof
from roadverify.search.powers import with_products
from roadverify.search.scores import NEVER, search_pairs
from roadverify.search.sets import shrinking_word
from roadverify.search.sinks import find_sinks
from roadverify.search.stability import equal_targets, one_tree

automata = strategies.automata(max_size=9) | strategies.automata(max_size=4).map(times_parity)


def image(maps, word):
    return {reduce(lambda state, letter: maps[letter][state], word, v) for v in range(len(maps[0]))}


def assert_true(rows, report):
    assert report.ok == (oracles.rank(rows) == 1)
    assert report.ok or oracles.rank(rows, report.evidence["pair"]) == 2


def test_the_pair_search_on_every_small_automaton():
    for rows in oracles.small_automata():
        assert_true(rows, check(rows, method="pairs"))


@given(automata, st.booleans())
def test_the_pair_search_with_words_and_lists_or_with_ranks_and_marks(rows, in_python):
    assert_true(rows, check(rows, method="pairs"))
    with (
        as_if_large(),
        mock.patch.multiple(by_pairs, greedy_word=gives_up, follow_a_pair=gives_up),
        mock.patch.object(costs, "is_python_quicker", return_value=in_python),
    ):
        assert_true(rows, check(rows, method="pairs"))


@given(automata)
def test_the_textbook_finds_the_lengths_of_shortest_merging_words(rows):
    merges = pairs.search_pairs(rows)
    for p, q in oracles.all_pairs(len(rows)):
        assert (q in merges.distance[p]) == (oracles.rank(rows, {p, q}) == 1)
        if q in merges.distance[p]:
            after = [merges.distance[s].get(t, inf) for s, t in zip(rows[p], rows[q], strict=True)]
            assert merges.distance[p][q] - 1 == after[merges.first_letter[p][q]] == min(after)


@given(automata | strategies.automata(min_size=20, max_size=50))
def test_the_scores_are_the_textbooks_table_and_give_its_word(rows):
    merges, scores, d = pairs.search_pairs(rows), search_pairs(maps_of(rows)), len(rows[0])
    for p, q in oracles.all_pairs(len(rows)):
        textbook = merges.distance[p].get(q), merges.first_letter[p].get(q)
        assert textbook == ((None, None) if scores[p][q] == NEVER else divmod(scores[p][q], d))
    with as_if_large():
        by_search = check(rows, method="pairs")
    assert by_search == check(rows, method="pairs")


@given(automata, st.integers(1, 9), st.integers(1, 9), st.booleans())
def test_the_pair_search_in_arrays_finds_the_same_deadlocks(rows, wide, piece, skips_ahead):
    with mock.patch.multiple(
        scores_numpy, _WIDE=wide, _PAIRS_PER_PIECE=piece, _PAIRS_BETWEEN_RUNS=len(rows)
    ):
        scores = finished(scores_numpy.search_pairs(maps_of(rows), skips_ahead))
    never = [(p, q) for p, q in oracles.all_pairs(len(rows)) if scores[p][q] == NEVER]
    assert sorted(never) == pairs.decide(rows).deadlocks
    assert list(by_pairs.deadlock_marks(scores)) == list(by_pairs.deadlock_marks(search_pairs(maps_of(rows))))  # fmt: skip
    word = finished(by_pairs.greedy_word(maps_of(rows), scores))
    assert len(image(maps_of(rows), word)) == oracles.rank(rows)
    assert classes_merge(maps_of(rows), by_pairs.pair_order(filled(0, len(rows)), scores)) == (oracles.rank(rows) == 1)  # fmt: skip


@given(automata)
def test_the_word_method(rows):
    word = finished(shrinking_word(maps_of(rows), None, Budget()))
    assert isinstance(word, Family) == (oracles.rank(rows) > 1)
    assert isinstance(word, Family) or len(image(maps_of(rows), word)) == 1


@given(automata)
def test_the_powers_method_always_answers_on_small_automata(rows):
    maps = maps_of(rows)
    found = finished(powers.of_random_words(maps, powers.any_two, Budget()))
    if oracles.rank(rows) == 1:
        products, letters = found.evidence
        assert len(image(with_products(maps, products), letters)) == 1
    else:
        assert oracles.rank(rows, found.pair) == 2


@given(automata)
def test_the_collapse_method_always_answers_on_small_automata(rows):
    sinks = find_sinks(maps_of(rows)).each
    assert {frozenset(sink.states) for sink in sinks} == oracles.sinks(rows)
    for sink in sinks:
        own = list(zip(*sink.maps, strict=True))
        with mock.patch.object(by_pairs, "decide_by_pairs", gives_up):
            found = finished(collapse.collapse(collapse.Quotient.of(sink), Budget()))
        assert isinstance(found, SynchronizationProof) == (oracles.rank(own) == sink.period)
        assert isinstance(found, SynchronizationProof) or oracles.rank(own, found.pair) == 2


@given(automata, st.booleans())
def test_the_route_for_large_automata_with_and_without_numpy(rows, with_numpy):
    threshold = 1 if with_numpy else 10**9
    with mock.patch.multiple(arrays, LONG_FOR_NUMPY=threshold, _LONG_FOR_SCIPY=threshold):
        assert_true(rows, by_collapse(rows))
        least = find_sinks(maps_of(rows)).least_rank
        assert by_collapse({"transitions": rows, "rank": least}).ok == (oracles.rank(rows) == least)


@given(st.integers(1, 7).flatmap(lambda n: st.lists(st.integers(0, n - 1), min_size=n, max_size=n)))
def test_one_tree_is_found_exactly_if_there_is_one(chosen):
    assert bool(one_tree([row(chosen)], [0])) == (len(oracles.maximal_roots(chosen)) == 1)


def test_equal_rows_follow_a_long_zip_in_one_round():
    assert len(equal_targets(maps_of(families.flower(1000))).left) == 499
    assert equal_targets(maps_of(families.circulant(5))) is None


@pytest.mark.parametrize(
    ("rows", "verdict", "method"),
    [
        (lambda: families.random(2000), "synchronizing", "word"),
        (lambda: families.random(30_000), "synchronizing", "word"),
        (lambda: families.cerny(30_000), "synchronizing", "word"),
        (lambda: families.wielandt(100_000), "synchronizing", "collapse"),
        (lambda: families.flower(30_000), "synchronizing", "collapse"),
        (lambda: product_of(families.random(170, seed=1), families.random(170, seed=2)), "synchronizing", None),
        (lambda: product_of(families.cerny(154), families.cerny(155)), "synchronizing", "word"),
        (lambda: product_of(families.cerny(101), families.wielandt(230)), "synchronizing", None),
        (lambda: families.periodic(30_000), "not-synchronizing", "structure"),
        (lambda: two_sinks(15_000), "not-synchronizing", "structure"),
        (lambda: permutations_only(30_000), "not-synchronizing", "collapse"),
        (lambda: times_parity(families.random(15_000)), "not-synchronizing", "collapse"),
        (lambda: times_parity(families.cerny(12_000)), "not-synchronizing", None),
        (lambda: [[(v + 1) % 24_000, v | 1] for v in range(24_000)], "not-synchronizing", "collapse"),
        (lambda: doubled(families.random(12_000)), "not-synchronizing", None),
        (lambda: doubled(families.loopless(12_000)), "not-synchronizing", None),
        (lambda: bit_words(14), "not-synchronizing", "collapse"),
        *((lambda n=n, k=k: [[(v + 1) % n, k * v % n] for v in range(n)], "not-synchronizing", "collapse") for n, k in [(10_000, 2), (15_000, 6), (36_000, 2)]),
    ],
)  # fmt: skip
@pytest.mark.sweep
def test_large_automata_are_settled(rows, verdict, method):
    report = check(rows())
    assert report.verdict == verdict
    assert method in (None, report.method)
    assert ("pair" in report.evidence) == (verdict == "not-synchronizing")


def test_the_evidence_of_a_collapse_counts_its_rounds():
    assert by_collapse(families.cerny(4)).evidence == {"kind": "collapse", "rounds": 1}


@pytest.mark.slow
def test_a_word_that_is_too_long_gives_way_to_ranks():
    report = check(families.cerny(400), method="pairs")
    assert (report.verdict, report.evidence) == ("synchronizing", {"kind": "pairs", "pairs": 79800})


@pytest.mark.sweep
def test_limits_give_undecided(monkeypatch):
    assert "limit of 2,000 MB" in check(families.cerny(20_000), method="pairs").message
    monkeypatch.setattr(collapse, "_next_round", gives_up)
    monkeypatch.setattr(collapse, "of_random_words", gives_up)
    report = check(families.cerny(20_000))
    assert (report.verdict, report.certificate) == ("undecided", None)
