"""A mistake in a procedure is caught by that procedure's own check, before any other."""

import inspect
from importlib import import_module

import pytest

import oracles
import roadcolor
from faults.planting import replaced
from roadcolor import LemmaViolation, lemmas
from roadverify import families

GRAPHS = [
    *oracles.all_graphs(3, 2),
    *(families.shuffled(families.loopless(5 + seed % 3, seed=seed), seed) for seed in range(600)),
    families.flower(8),
]
MISTAKES = [
    ("sinks.check_sink_scc", "list(reversed(starts))", "starts", "CheckSinkSCC"),
    ("sinks.find_gcd_of_cycles", "gcd(*D)", "1", "FindGCDofCycles"),
    ("spanning.find_parameters", "root[chosen[u]]", "chosen[u]", "Definition 4"),
    ("stable_pairs.find_loop_coloring", "paint(G, R)", "G", "FindLoopColoring"),
    ("stable_pairs.find_two_incoming_bunches", "is_bunch(row)", "row", "Lemma 3"),
    ("stable_pairs.maximal_tree_to_stable_pair", "R.last_before_root(p)", "p", "Lemma 9"),
    ("flips.open_a_cycle", "another_target(G[v], R.chosen[v])", "R.chosen[v]", "Lemma 7"),
    ("flips.break_the_tie", "{b: v, a: p}", "{b: v}", "Lemma 8"),
    ("flips.break_the_tie", "r2 > L", "r2 >= L", "Lemma 8"),
    ("two_cycles.two_cycles_with_intersection", "Ru.flipped({p1: u})", "Ru", "Lemma 10"),
    (
        "quotients.smallest_congruence",
        "zip(A[p], A[q], strict=True)",
        "[]",
        "Theorem 1: the classes are not a congruence",
    ),
    (
        "quotients.lift",
        "orders[round_.class_of[v]]",
        "range(len(row))",
        "Theorem 1: the lifted coloring has another quotient",
    ),
]


def plant(monkeypatch, place, right, wrong):
    module, name = place.split(".")
    function = getattr(import_module(f"roadcolor.paper.{module}"), name)
    space = dict(function.__globals__)
    exec(replaced(inspect.getsource(function), right, wrong), space)
    monkeypatch.setattr(function, "__code__", space[name].__code__)


@pytest.mark.parametrize(("place", "right", "wrong", "fires"), MISTAKES)
@pytest.mark.slow
def test_the_own_check_fires_first(monkeypatch, place, right, wrong, fires):
    plant(monkeypatch, place, right, wrong)
    failures = []
    for rows in GRAPHS:
        try:
            roadcolor.solve(rows, checks="linear", min_rank=True)
        except LemmaViolation as violation:
            failures.append(str(violation))
    assert failures and all(failure.startswith(fires) for failure in failures)


@pytest.mark.parametrize("size", [40, 41, 300])
def test_without_lifting_and_without_its_check_the_kernel_still_refuses(monkeypatch, size):
    plant(
        monkeypatch,
        "main.color_sink",
        "Solved(A, rounds, list(reversed(orders)))",
        "Solved(sink.rows, rounds, orders[::-1])",
    )
    monkeypatch.setattr(lemmas, "theorem_2_rank", lambda *_: None)
    with pytest.raises(LemmaViolation, match="The kernel"):
        roadcolor.solve(families.circulant(size))
