"""Each method, forced on small automata, agrees with the subset search or says nothing."""

from contextlib import suppress
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from oracles import columns
from roadverify import check, families, strategies
from roadverify.conformance.vectors import times_parity
from roadverify.kernel.collapse import Chain, replay
from roadverify.kernel.direct import judge
from roadverify.kernel.evidence import Collapse, EqualRows, PairRanks, Rejected, Word
from roadverify.search import decide, pairs
from roadverify.search.collapse import collapse, equal_rows
from roadverify.search.pairs_dense import rank_pairs_by_sweeps
from roadverify.search.pairs_sparse import rank_pairs_with_scipy
from roadverify.search.shortest import short_word, shortest_word
from roadverify.search.structure import sink_anchors
from roadverify.search.words import reset_word

automata = strategies.automata(max_size=9) | strategies.automata(max_size=4).map(times_parity)


def assert_true(rows, finding):
    assert (finding.apart is None) == (oracles.rank(rows) == 1)
    assert finding.apart is None or oracles.rank(rows, finding.apart) == 2


def test_the_pair_search_on_every_small_automaton():
    for rows in oracles.small_automata():
        assert_true(rows, decide.decide(columns(rows), "pairs")[0])


@given(automata)
def test_the_pair_search(rows):
    assert_true(rows, decide.decide(columns(rows), "pairs")[0])


@given(automata)
def test_the_pair_search_with_scipy(rows):
    ranks, deadlock = rank_pairs_with_scipy(columns(rows), pairs.NEVER)
    for p, q in oracles.all_pairs(len(rows)):
        assert (ranks[p][q] == pairs.NEVER) == (oracles.rank(rows, {p, q}) == 2)
    assert oracles.rank(rows, deadlock) == 2 if deadlock else judge(columns(rows), PairRanks(ranks))


@given(automata)
def test_the_sweeps_give_the_distances_of_the_plain_search_or_nothing(rows):
    if swept := rank_pairs_by_sweeps(columns(rows), pairs.NEVER):
        assert (list(map(list, swept[0])), swept[1]) == pairs.rank_pairs_plainly(columns(rows))


def test_the_sweeps_finish_where_words_are_short_and_give_way_where_they_are_long():
    for rows in (families.random(300), times_parity(families.random(150))):
        ranks, deadlock = rank_pairs_by_sweeps(columns(rows), pairs.NEVER)
        assert (list(map(list, ranks)), deadlock) == pairs.rank_pairs_plainly(columns(rows))
    for n in (12, 300):
        assert rank_pairs_by_sweeps(columns(families.cerny(n)), pairs.NEVER) is None
    assert decide.decide(columns(families.cerny(300)), "pairs")[0].apart is None


@given(automata)
def test_the_word_method(rows):
    word = reset_word(columns(rows))
    assert (word is not None) == (oracles.rank(rows) == 1)
    assert word is None or judge(columns(rows), Word(word))


@given(automata)
def test_the_collapse_method(rows):
    anchors = sink_anchors(columns(rows))
    assert len(anchors) == len(oracles.sinks(rows))
    with suppress(Rejected):
        chain, _ = Chain.start(columns(rows), anchors[0])
        assert len(anchors) == 1
    if len(anchors) == 1 and (finding := collapse(chain, finish_by_pairs=False)[1]):
        assert_true(rows, finding)
        assert replay(columns(rows), finding.evidence) == finding


@given(automata | st.integers(1, 48).map(families.kautz))
def test_no_equal_rows_are_left(rows):
    chain = Chain(0, (), tuple(range(len(rows))), columns(rows))
    quotient = chain.then(EqualRows(equal_rows(chain.columns)))
    assert len(set(zip(*quotient.columns, strict=True))) == len(quotient.states)


@given(automata)
def test_the_route_for_large_automata(rows):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pairs, "_QUICK_WORK", 0)
        patch.setattr(decide, "_WORD_FIRST", 0)
        assert_true(rows, decide.decide(columns(rows))[0])


def permutations_only(n):
    return list(map(list, zip(*(Random(seed).sample(range(n), n) for seed in (1, 2)), strict=True)))


def two_sinks(n):
    return families.cerny(n) + [[t + n for t in row] for row in families.cerny(n)]


def product_of_two(n):
    first, second = families.random(n, seed=1), families.random(n, seed=2)
    return [[s * n + t for s, t in zip(a, b, strict=True)] for a in first for b in second]


@pytest.mark.parametrize(
    ("rows", "verdict", "method"),
    [
        (lambda: families.random(2000), "synchronizing", "word"),
        (lambda: families.random(30_000), "synchronizing", "collapse"),
        (lambda: families.cerny(30_000), "synchronizing", "collapse"),
        (lambda: families.wielandt(30_000), "synchronizing", "collapse"),
        (lambda: families.flower(30_000), "synchronizing", "collapse"),
        (lambda: product_of_two(170), "synchronizing", None),
        (lambda: families.periodic(30_000), "not-synchronizing", "structure"),
        (lambda: two_sinks(15_000), "not-synchronizing", "structure"),
        (lambda: permutations_only(30_000), "not-synchronizing", "collapse"),
        (lambda: times_parity(families.random(15_000)), "not-synchronizing", "collapse"),
    ],
)
def test_large_automata_are_settled(rows, verdict, method):
    report = check(rows())
    assert report.verdict == verdict
    assert method in (None, report.method)
    assert ("pair" in report.evidence) == (verdict == "not-synchronizing")


def test_a_chain_is_found_in_full_and_replays():
    table = columns(families.shuffled(families.flower(900)))
    finding, _ = decide.decide(table)
    assert isinstance(finding.evidence, Collapse)
    assert replay(table, finding.evidence) == finding


def test_a_word_that_is_too_long_gives_way_to_ranks():
    report = check(families.cerny(400), method="pairs")
    assert (report.verdict, report.evidence) == ("synchronizing", {"kind": "pairs", "pairs": 79800})


def test_limits_give_undecided(monkeypatch):
    assert "limit is 3 GB" in check(families.cerny(20_000), method="pairs").message
    monkeypatch.setattr(decide, "collapse", lambda chain: (chain, None))
    assert check(families.cerny(20_000)).verdict == "undecided"


@given(automata)
def test_shortest_words(rows):
    if (length := oracles.shortest_reset(rows)) is not None:
        padded = [*short_word(columns(rows)), 0, 0]
        bounds = shortest_word(columns(rows), padded, 60, 1000)
        assert (len(bounds.word), bounds.lower, bounds.limit) == (length, length, None)
        assert judge(columns(rows), Word(bounds.word))


@pytest.mark.parametrize(
    ("rows", "length"),
    [
        (oracles.EIGHT, 7),
        (oracles.KARI, 25),
        (oracles.FIVE_STATES, 16),
        (families.cerny(50), 49**2),
        (families.wielandt(20), 20**2 - 3 * 20 + 3),
    ],
)
def test_known_shortest_words(run, rows, length):
    found = run("roadverify", "word", "-", "--shortest", "--json", stdin={"transitions": rows})
    assert (found.code, found.json["length"]) == (0, length)
    assert check({"transitions": rows, "word": found.json["word"]}).ok


def test_short_words_of_random_automata():
    assert len(short_word(columns(families.random(1000)))) <= 150
