from unittest import mock

import pytest
from hypothesis import given

import oracles
from certificate_samples import RANK_3, without
from hard_families import doubled
from roadcolor import lemmas
from roadverify import analyze, families, strategies
from roadverify.conformance.cases.vectors import times_parity
from roadverify.search import costs
from sentences import is_true, left_by


@given(strategies.automata(max_size=7) | strategies.automata(max_size=4).map(times_parity))
def test_the_analysis_agrees_with_the_lemmas_and_with_brute_force(rows):
    found, by_lemmas = analyze(rows), lemmas.Pairs(rows)
    assert found.rank == by_lemmas.rank == oracles.rank(rows) == len(left_by(rows, found.word))
    everything = list(map(list, oracles.all_pairs(len(rows))))
    assert found.deadlocks == [pair for pair in everything if by_lemmas.is_deadlock(*pair)]
    assert found.deadlock_count == len(found.deadlocks)
    assert (found.f_cliques, found.f_cliques_complete) == (oracles.f_cliques(rows), True)
    class_of = {v: k for k, members in enumerate(found.stable_classes) for v in members}
    for p, q in everything:
        assert (
            (class_of[p] == class_of[q])
            == by_lemmas.is_stable(p, q)
            == oracles.is_stable(rows, p, q)
        )
    assert all(
        [class_of[t] for t in row] == found.quotient[class_of[v]] for v, row in enumerate(rows)
    )
    assert {frozenset(sink["states"]) for sink in found.sinks} == oracles.sinks(rows)
    assert is_true(found.certificate)
    with mock.patch.object(costs, "is_python_quicker", return_value=False):
        assert analyze(rows).stable_classes == found.stable_classes
    with without("merging close pairs"):
        by_powers = analyze(rows)
    assert (by_powers.rank, by_powers.f_cliques) == (found.rank, found.f_cliques)


def test_the_lists_stop_at_the_stated_number():
    for limit, complete in ((1, False), (2, True)):
        found = analyze(RANK_3, cliques=limit, pairs=limit)
        assert (len(found.f_cliques), found.f_cliques_complete) == (limit, complete)
        assert (len(found.deadlocks), found.deadlock_count) == (limit, 5)


@pytest.mark.slow
def test_a_word_of_least_rank_that_is_too_long_comes_as_powers():
    found = analyze(times_parity(families.cerny(401)))
    assert (found.rank, found.word, len(found.stable_classes)) == (2, None, 2)
    assert "^" in found.powers


@pytest.mark.slow
@pytest.mark.parametrize("family", [families.cerny, families.wielandt])
def test_a_cover_of_a_slow_automaton_has_its_word_as_powers(family):
    found = analyze(doubled(family(500)))
    assert (found.rank, found.word) == (2, None) and "^" in found.powers


def test_the_command(run, tmp_path):
    named = {"vertices": ["[b]a", "b", "c", "d"], "transitions": RANK_3}
    found = run("roadverify", "analyze", "-", "-o", "q.dot", "--certificate", "c.json", stdin=named)
    assert found.code == 0 and "rank 3" in found.out and "{[b]a, b, d}" in found.out
    assert run("roadverify", "recheck", "c.json").code == 0
    assert run("roadverify", "analyze", "q.dot", "--json").json["stable_classes"] == [[0], [1], [2]]
    assert (
        run("roadverify", "analyze", "-", "--to", "table", stdin=named).out
        == "2 3\n1 1\n2 0\n0 2\n"
    )
    assert run("roadverify", "analyze", "-", stdin={"successors": RANK_3}).code == 2
    with pytest.raises(ValueError, match="no edge of color"):
        analyze([[0, None]])
