"""The certificate that no coloring has a shorter word, against brute force."""

import json
import subprocess
import sys
from itertools import islice
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
import roadverify
from benchmarks.directions import ring_with_chords, streets, walks_allow
from certificate_samples import bound_alone, damaged, finished
from hard_families import two_cycles
from roadcolor.directions import by_sat
from roadcolor.directions.formulas import Formula
from roadverify import families, strategies
from roadverify.kernel.rules import clauses
from roadverify.kernel.rules.records import Facts, Lemmas
from roadverify.solutions.words import clauses_named
from sentences import is_true


@given(strategies.agw_graphs(max_size=5, max_degree=3), st.data())
def test_the_certificate_states_the_optimum(rows, data):
    goal = data.draw(st.none() | st.integers(0, len(rows) - 1))
    found = roadcolor.solve(rows, goal=goal, prove_shortest=True)
    checked = roadverify.recheck(json.loads(json.dumps(found.certificate)), rows)
    assert checked.best_coloring and checked.shortest and found.limit is None
    assert checked.lower_bound == found.certified_bound == len(found.word)
    if len(rows) * len(rows[0]) <= 12:
        assert len(found.word) == oracles.best_length(rows, goal)


@pytest.mark.parametrize("goal", [None, 0])
@pytest.mark.parametrize("seed", range(4))
def test_a_refutation_fails_for_another_graph_or_length_unless_that_is_true_too(seed, goal):
    random, rows = Random(seed), families.shuffled(families.wielandt(4), seed)
    best = oracles.best_length(rows, goal)
    facts, lemmas = finished(by_sat.refutation_of(Formula(rows, 2, goal, best - 1, clauses_named)))
    facts = {family: facts[family] for family in Facts._fields}
    refutation = {"length": best - 1, "facts": facts, "lemmas": lemmas}
    right = bound_alone(rows, goal, best, {"refutation": refutation})
    assert roadverify.recheck(right).lower_bound == best
    longer = right | {"length": best + 1, "proof": {"refutation": refutation | {"length": best}}}
    assert roadverify.recheck(longer).part.startswith("proof.refutation.lemmas")
    assert roadverify.recheck(right | {"length": best + 1}).part.startswith("proof.refutation")
    rejected = 0
    for _ in range(60):
        other = [row.copy() for row in rows]
        other[random.randrange(4)][random.randrange(2)] = random.randrange(4)
        altered = right | {"successors": other}
        is_accepted = roadverify.recheck(altered).accepted
        assert not is_accepted or is_true(altered)
        rejected += not is_accepted
    assert rejected > 20


def test_a_lemma_cannot_rest_on_itself_or_on_a_later_one():
    assert not clauses.are_refuted([], Lemmas([[]], [[]], [[]], [0]))
    assert not clauses.are_refuted([], Lemmas([[], []], [[], []], [[], []], [1, 0]))
    assert not clauses.are_refuted([[[], [1, 2]], [[1], []]], Lemmas([[]], [[]], [[0]], [1]))
    assert clauses.are_refuted([[[], [1]], [[1], []]], Lemmas([[]], [[]], [[0]], [1]))


@pytest.mark.slow
def test_no_damage_to_a_real_refutation_proves_a_false_bound():
    certificate = roadcolor.solve([[1, 2], [2, 3], [3, 3], [0, 0]], prove_shortest=True).certificate
    assert "refutation" in certificate["proof"]
    copies = list(islice(damaged(certificate), 0, None, 3))
    accepted = [each for each in copies if roadverify.recheck(each)]
    assert len(accepted) < len(copies) / 2 and all(map(is_true, accepted))


def test_the_one_file_kernel_rechecks_wielandts_optimum(run, tmp_path):
    graph = {"successors": families.wielandt(8)}
    assert run("roadcolor", "solve", "-", "--prove-shortest", "--certificate", "c.json", stdin=graph).code == 0  # fmt: skip
    run("roadverify", "kernel", "-o", "kernel.py")
    command = [sys.executable, "-I", "-S", "kernel.py", "c.json", "--json"]
    alone = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    ours = run("roadverify", "recheck", "c.json", "--json").json
    assert (alone["lower_bound"], alone["best_coloring"]) == (43, True)
    assert (ours["lower_bound"], ours["best_coloring"]) == (43, True)


@pytest.mark.parametrize("flags", [{"goal": 0}, {"shortest": True}, {"word": True}])
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_certificate_holds_the_word_its_goal_and_the_bound_that_is_called_checked(
    flags, method
):
    if method == "paper" and "shortest" in flags:
        flags = {"goal": 1, "wait": True}
    found = roadcolor.solve(families.wielandt(6), method=method, **flags)
    checked = roadverify.recheck(found.certificate)
    assert found.certificate["word"] == found.word and checked.end == flags.get("goal")
    assert checked.lower_bound == found.certified_bound > 0


def test_at_a_limit_the_certificate_has_the_bound_that_is_proved(run):
    graph = {"successors": families.loopless(300)}
    found = run("roadcolor", "solve", "-", "--prove-shortest", "--timeout", 0.01, "--certificate", "c.json", stdin=graph)  # fmt: skip
    checked = run("roadverify", "recheck", "c.json", "--json").json
    assert found.code == 3 and "time limit" in found.err
    assert 0 < checked["lower_bound"] < len(found.json["word"]) and not checked["best_coloring"]


@pytest.mark.parametrize("size", [4, 12])
def test_a_long_chain_of_hints_is_cut_into_lemmas(size):
    found = roadcolor.solve(two_cycles(size), prove_shortest=True)
    hints = found.certificate["proof"]["refutation"]["lemmas"]["hints"]
    assert max(map(len, hints)) < 250
    assert roadverify.recheck(found.certificate).lower_bound == len(found.word) == size**2


def test_a_refutation_that_asks_for_too_much_work_is_refused():
    certificate = roadcolor.solve(families.wielandt(6), prove_shortest=True).certificate
    assert "--max-work" in roadverify.recheck(certificate, max_work=500).message


@pytest.mark.parametrize(
    ("rows", "goal"),
    [
        (streets(12, 1), 7),
        (streets(9, 2, one_way=True), 40),
        ([[(v + 1) % 41, (v - 1) % 41] for v in range(41)], 0),
        (ring_with_chords(100), 0),
        (ring_with_chords(100, seed=1), 50),
        (families.wielandt(30), 3),
    ],
)
def test_the_plain_bound_is_the_least_length_that_all_walks_can_have(rows, goal):
    found = roadcolor.solve(rows, goal=goal, pad=True)
    assert found.certified_bound == walks_allow(found.transitions, goal)


@given(strategies.agw_graphs(max_size=12, max_degree=3))
def test_the_plain_bound_of_any_small_graph(rows):
    certificate = roadcolor.solve(rows, goal=0, method="paper").certificate
    assert roadverify.recheck(certificate).lower_bound == walks_allow(rows, 0)
    assert not roadverify.recheck(certificate | {"length": certificate["length"] + 1})
