from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from oracles import columns
from roadverify import families, strategies
from roadverify.kernel.collapse import Chain, replay
from roadverify.kernel.evidence import (
    AnyPair,
    Collapse,
    Deadlock,
    EqualRows,
    OneTree,
    Permutations,
    Rejected,
    Word,
)
from roadverify.kernel.sinks import sinks_at


def rows_of(part):
    return list(map(list, zip(*part.columns, strict=True)))


def whole(rows):
    """A chain on the automaton as it is numbered."""
    return Chain(0, (), tuple(range(len(rows))), columns(rows))


def attempt(chain, step):
    try:
        return chain.then(step)
    except Rejected as rejection:
        assert "None" not in str(rejection)
        return None


def test_anchors_pass_exactly_if_there_is_one_in_each_sink():
    for rows in [*oracles.all_automata(3, 1), *oracles.all_automata(3, 2)]:
        true_sinks = oracles.sinks(rows)
        for anchors in [a for k in (1, 2, 3) for a in product(range(-1, 4), repeat=k)][:70]:
            one_each = all(sum(a in sink for a in anchors) == 1 for sink in true_sinks)
            if one_each and len(anchors) == len(true_sinks):
                assert {frozenset(s.states) for s in sinks_at(columns(rows), anchors)} == true_sinks
            else:
                with pytest.raises(Rejected, match=r"^(?!.*None)"):
                    sinks_at(columns(rows), anchors)


@given(
    strategies.graphs(max_size=6, max_degree=2)
    | strategies.periodic_graphs(max_size=7, max_degree=2)
)
def test_classes_and_folding(rows):
    for sink in sinks_at(columns(rows), list(map(min, oracles.sinks(rows)))):
        own = rows_of(sink)
        assert [[sink.states[t] for t in row] for row in own] == [rows[v] for v in sink.states]
        period = len(sink.classes)
        assert period == oracles.least_rank(own)
        class_of = {v: i for i, states in enumerate(sink.classes) for v in states}
        assert all(class_of[t] == (class_of[v] + 1) % period for v, r in enumerate(own) for t in r)
        assert class_of[0] == 0
        folded = list(zip(*sink.folded(), strict=True))
        assert (oracles.rank(folded) == 1) == (oracles.rank(own) == period)
        assert {class_of[row[-1]] for row in folded} == {0}
        assert len(folded[0]) == len(own[0]) + (period > 1)


def test_one_tree_passes_exactly_with_one_maximal_tree():
    for chosen in product(range(5), repeat=5):
        after = attempt(whole([[t] for t in chosen]), OneTree([0]))
        assert bool(after) == (len(oracles.maximal_roots(chosen)) == 1)
        assert not after or len(after.states) == 4


@given(strategies.automata(max_size=8), st.lists(st.integers(0, 2), min_size=1, max_size=4))
def test_one_tree_keeps_the_rank(rows, word):
    sink = min(oracles.sinks(rows), key=min)
    rows = rows_of(sinks_at(columns(rows), sorted(map(min, oracles.sinks(rows))))[0])
    chosen = list(range(len(sink)))
    word = [letter % len(rows[0]) for letter in word]
    for letter in word:
        chosen = [rows[v][letter] for v in chosen]
    after = attempt(whole(rows), OneTree(word))
    assert bool(after) == (len(oracles.maximal_roots(chosen)) == 1)
    assert not after or oracles.rank(rows_of(after)) == oracles.rank(rows)


def test_one_tree_takes_the_child_below_the_deepest_state():
    rows = [[4, 1], [4, 3], [4, 1], [2, 1], [0, 3]]
    assert oracles.rank(rows_of(whole(rows).then(OneTree([0])))) == oracles.rank(rows) > 1


@given(strategies.automata(min_size=2, max_size=9), st.data())
def test_any_pair_takes_the_smallest_congruence(rows, data):
    pair = data.draw(st.tuples(*[st.integers(0, len(rows) - 1)] * 2))
    least = list(range(len(rows)))
    for states in oracles.images(rows, pair):
        joined = {least[v] for v in states}
        least = [min(joined) if leader in joined else leader for leader in least]
    after = whole(rows).then(AnyPair(pair))
    assert list(after.states) == sorted(set(least))
    assert rows_of(after) == [[after.states.index(least[t]) for t in rows[v]] for v in after.states]


def test_equal_rows_are_checked_in_order():
    chain = whole([[2, 2], [3, 3], [4, 4], [4, 4], [0, 1]])
    assert chain.then(EqualRows([(2, 3), (0, 1)])).states == (0, 2, 4)
    assert attempt(chain, EqualRows([(0, 1), (2, 3)])) is None
    assert attempt(whole([[0, 1], [0, 0]]), EqualRows([(0, 1)])) is None


@pytest.mark.parametrize(
    "step",
    [
        OneTree([]),
        OneTree([-1]),
        OneTree([2]),
        AnyPair((0, 3)),
        AnyPair((-1, 0)),
        EqualRows([(2, -1)]),
        EqualRows([(3, 3)]),
    ],
)
def test_steps_out_of_range(step):
    assert attempt(whole(families.cerny(3)), step) is None


def test_a_recorded_chain_replays_and_a_tampered_one_does_not():
    table = columns([*families.cerny(6), [0, 0]])
    true = Collapse(0, (OneTree([1]),), Word(()))
    assert replay(table, true).apart is None
    assert replay(table, true).evidence == true
    for change in (
        {"anchor": 6},
        {"steps": ()},
        {"steps": (OneTree([0]),)},
        {"steps": (AnyPair((0, 1)),)},
        {"steps": (OneTree([1]), AnyPair((0, 0)))},
        {"ending": Permutations()},
    ):
        with pytest.raises(Rejected, match=r"^(?!.*None)"):
            replay(table, replace(true, **change))


def test_no_carries_back_to_the_first_states():
    rows = [[1, 1], [3, 2], [3, 1], [2, 3]]
    for ending, apart in ((Permutations(), (3, 2)), (Deadlock((1, 0)), (2, 3))):
        found = replay(columns(rows), Collapse(3, (AnyPair((1, 2)),), ending))
        assert (found.apart, found.evidence.ending) == (apart, ending)
        assert oracles.rank(rows, apart) == 2
