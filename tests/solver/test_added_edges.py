"""Under --pad and --wait, words and bounds are about the user's own graph."""

import json
from functools import cache
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
import roadverify
from benchmarks.directions import corridor, streets
from certificate_samples import gives_up, samples
from roadcolor.pipeline import planning
from roadverify import families
from sentences import is_true

TOWN = oracles.EXAMPLES / "town.csv"
FIVE = [[1, 3, 2], [2, 3], [1], [1, 4, 0], [2, 0]]
ELEVEN = [[10, 6, 1], [10, 2, 7], [3], [4], [6, 5], [6], [7], [8], [9], [2, 10], [3, 0]]
FLAGS = [{"pad": True}, {"wait": True}, {"pad": True, "wait": True}]


def ring(n):
    return [[(v + 1) % n, (v - 1) % n] for v in range(n)]


def uneven(random, size, degree):
    return [random.choices(range(size), k=random.randint(1, degree)) for _ in range(size)]


def attempt(graph, **flags):
    """The coloring, or None if there is no word."""
    try:
        return roadcolor.solve(graph, **flags) or None
    except (roadcolor.UnreachableGoal, roadcolor.InvalidGraph):
        return None


@cache
def small_cases(seed):
    """Graphs with their flags, of which a brute force can try all answers."""
    random, cases = Random(seed), []
    while len(cases) < 250:
        graph, flags = uneven(random, random.randint(2, 5), 3), random.choice([FLAGS[0], *FLAGS])
        goal = random.choice([None, random.randrange(len(graph))])
        found = attempt(graph, goal=goal, word=True, **flags)
        colors = len(found.colors) if found else max(map(len, graph))
        rows = (oracles.answer_rows(x, v, colors, "pad" in flags, "wait" in flags) for v, x in enumerate(graph))  # fmt: skip
        if prod(map(len, rows)) <= 1500:
            cases.append((graph, goal, flags, oracles.best_answer_length(graph, colors, goal, **flags)))  # fmt: skip
    return cases


@pytest.mark.parametrize("seed", [0, *(pytest.param(k, marks=pytest.mark.slow) for k in range(1, 10))])  # fmt: skip
@pytest.mark.sweep
def test_shortest_agrees_with_a_brute_force_over_all_paddings_and_loops(seed, monkeypatch):
    if seed % 2:  # The SAT solver then settles what would otherwise be enumerated.
        monkeypatch.setattr(planning.Planner, "_all_colorings", gives_up)
    for graph, goal, flags, best in small_cases(seed):
        found = attempt(graph, goal=goal, prove_shortest=True, **flags)
        assert (found and len(found.word)) == best, (graph, goal, flags)
        if found:
            assert roadverify.check(found, graph, **flags)
            asked = {"require": "best-coloring", "goal": goal, "colors": len(found.transitions[0])}
            assert roadverify.recheck(found.certificate, graph, **asked, **flags)


@given(st.integers(0, 10**6), st.integers(2, 9), st.booleans())
def test_one_more_flag_never_lengthens_the_shortest_word(seed, size, has_goal):
    graph = uneven(Random(seed), size, 3)

    def length(**flags):
        found = attempt(graph, goal=0 if has_goal else None, shortest=True, **flags)
        return len(found.word) if found else 10**6

    assert length() >= max(length(pad=True), length(wait=True))
    assert min(length(pad=True), length(wait=True)) >= length(pad=True, wait=True)


@pytest.mark.parametrize(
    ("graph", "flags", "letters", "colors"),
    [
        (ring(9), {"goal": 0, "wait": True}, 4, 3),
        (ring(9), {"word": True, "wait": True}, 4, 3),
        (families.wielandt(12), {"goal": 0, "wait": True}, 11, 3),
        ({"transitions": ring(9)}, {"goal": 0, "wait": True}, 4, 3),
        (corridor(101), {"word": True, "wait": True}, 50, 3),
        (corridor(101), {"goal": 0, "wait": True, "pad": True}, 100, 2),
        (streets(41), {"word": True, "wait": True}, 40, 5),
        (FIVE, {"goal": 0, "pad": True}, 3, 3),
        (ELEVEN, {"goal": 0, "pad": True, "prove_shortest": True}, 8, 3),
    ],
)
def test_the_best_word_is_found_and_certified(graph, flags, letters, colors):
    found = roadcolor.solve(graph, **flags)
    assert (len(found.word), len(found.colors)) == (letters, colors)
    assert roadverify.recheck(found.certificate).best_coloring


def test_the_town_needs_four_steps_under_both_flags(run):
    flags = ["--pad", "--wait"]
    found = run("roadcolor", "solve", TOWN, "--goal", "Hospital", *flags, "--prove-shortest", "--certificate", "c.json")  # fmt: skip
    assert len(found.json["word"]) == 4 and "no coloring with 4 colors" in " ".join(
        found.err.split()
    )
    checked = run("roadverify", "recheck", "c.json", "--graph", TOWN, *flags, "--json").json
    assert checked["best_coloring"] and "given graph with 4 colors" in checked["statement"]


@pytest.mark.parametrize("method", ["paper", "fast"])
def test_a_named_solver_colors_the_graph_with_the_goals_loop(method):
    found = roadcolor.solve(ring(9), goal=0, wait=True, method=method)
    looped = [[*row, v] for v, row in enumerate(ring(9))]
    assert found.transitions == roadcolor.solve(looped, method=method).transitions
    assert (found.method, found.certified_bound) == (method, 4)


def test_a_color_for_the_loop_costs_no_letter_and_no_output():
    machine = {"outputs": [[0, 0, "x"], [1, 1, "y"]]}
    mealy = {"transitions": [[1, 1], [2, 0], [0, 0]], "colors": ["a", "2"], "machine": machine}
    found = roadcolor.solve(mealy, goal=1, wait=True)
    assert found.colors == ("a", "2", "3")
    assert sorted(text for *_, text in found.machine["outputs"]) == ["x", "y"]


def test_on_a_large_graph_the_best_center_may_have_a_weaker_certified_bound():
    found = roadcolor.solve(ring(1001), shortest=True, wait=True)
    assert found.shortest and found.certified_bound < found.lower_bound == 500
    assert roadcolor.solve(ring(1001), prove_shortest=True, wait=True).certified_bound == 500


def test_the_plans_choose_the_padding_of_a_large_graph():
    graph = [[v + 1] for v in range(399)] + [[0]]
    random = Random(0)
    for row in graph:
        row += random.sample(range(400), random.choice([1, 1, 1, 3]))
    fixed = [(row * 4)[:4] for row in graph]
    lengths = [[len(roadcolor.solve(x, goal=goal, pad=True).word) for goal in range(4)] for x in (graph, fixed)]  # fmt: skip
    assert sum(lengths[0]) < sum(lengths[1])


def as_stored(graph, table, goal, **allowed):
    """What road-certificate/3 says of a graph whose added edges were fixed first."""
    return roadcolor.solve(table, goal=goal, prove_shortest=True).certificate | {"graph": {"successors": graph, **allowed}}  # fmt: skip


def test_a_stored_bound_counts_only_if_it_covers_all_that_the_flags_allow(run, save):
    stored = as_stored(FIVE, [(row * 3)[:3] for row in FIVE], 0, padded=True)
    for flags in ([], ["--graph", save({"successors": FIVE}), "--pad"]):
        found = run("roadverify", "recheck", save(stored, "c.json"), *flags, "--json")
        assert found.code == 0 and "does not cover" in found.err
        assert [found.json[key] for key in ("lower_bound", "best_coloring", "shortest")] == [None, False, False]  # fmt: skip
    one_padding = [[1], [2], [0, 1]]
    stored = as_stored(one_padding, [[1, 1], [2, 2], [0, 1]], None, padded=True)
    assert roadverify.recheck(stored, one_padding, pad=True).best_coloring
    assert not roadverify.recheck(stored, one_padding, pad=True, wait=True).best_coloring


def test_a_proof_for_repeats_is_no_proof_for_loops():
    certificate = roadcolor.solve(ELEVEN, goal=0, pad=True, prove_shortest=True).certificate
    checked = roadverify.recheck(certificate, ELEVEN, pad=True, wait=True)
    assert checked and not checked.best_coloring and checked.lower_bound is None
    assert not roadverify.recheck(certificate | {"graph": certificate["graph"] | {"waiting": True}})


def test_a_proof_holds_for_the_same_graph_in_another_order():
    certificate = roadcolor.solve(ELEVEN, pad=True, prove_shortest=True).certificate
    assert "padding" in certificate["proof"]
    other = {str(v): list(map(str, ELEVEN[v][::-1])) for v in reversed(range(11))}
    assert roadverify.recheck(certificate, other, pad=True).best_coloring


@pytest.mark.slow
def test_no_proof_serves_a_graph_that_has_a_shorter_word():
    random, rejected = Random(0), 0
    for graph, goal, flags, best in small_cases(0):
        if best is None:
            continue
        right = roadcolor.solve(graph, goal=goal, prove_shortest=True, **flags).certificate
        fewer = [random.sample(row, random.randint(1, len(row))) for row in graph]
        allowed = {"successors": fewer, "padded": True, "waiting": random.random() < 0.3}
        altered = json.loads(json.dumps(right | {"graph": allowed}))
        if "padding" in altered["proof"] and random.random() < 0.5:
            altered["proof"]["padding"]["edges"] = fewer
        assert not roadverify.recheck(right | {"length": best + 1})
        if roadverify.recheck(altered):
            assert len(right["transitions"][0]) > 3 or is_true(altered)
        else:
            rejected += 1
    assert rejected > 20


def test_the_samples_have_each_kind_of_evidence():
    names = ("best-padding", "padded-walks", "padded-without-choice", "waiting")
    parts = [set(samples()[name]["proof"]) for name in names]
    assert parts == [{"refutation", "padding"}, {"walks"}, {"refutation"}, {"distances"}]
