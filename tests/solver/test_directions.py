"""Colorings that are chosen for a short word, against brute force and against what walks allow."""

from itertools import islice, permutations
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
import roadverify
from benchmarks.directions import in_the_sink, streets, walks_allow
from certificate_samples import finished, without
from hard_families import torus, two_cycles, wide_ring
from roadcolor.directions import by_sat
from roadcolor.directions.colorings import all_colorings
from roadcolor.directions.formulas import Formula
from roadverify import families, strategies
from roadverify.research.census.enumeration import agw_graphs, shards
from roadverify.solutions.words import clauses_named

TOWN = oracles.EXAMPLES / "town.csv"


def all_agw(n, d):
    return [list(map(list, rows)) for prefix in shards(n, d) for rows in agw_graphs(prefix, n, d)]


@pytest.mark.parametrize(("n", "d"), [(1, 2), (2, 2), (3, 2), (2, 3), pytest.param(4, 2, marks=pytest.mark.slow), pytest.param(3, 3, marks=pytest.mark.slow)])  # fmt: skip
def test_the_best_coloring_of_every_small_graph(n, d):
    for rows in all_agw(n, d):
        for goal in (None, n - 1):
            found = roadcolor.solve(rows, shortest=True, goal=goal)
            assert found.shortest and found.lower_bound == len(found.word)
            assert found.certified_bound <= len(found.word) == oracles.best_length(rows, goal)


def by_the_sat_solver(rows, goal, length):
    return finished(by_sat.directions_for(Formula(rows, len(rows[0]), goal, length, clauses_named)))


@pytest.mark.parametrize("goal", [None, 0])
def test_both_exact_searches_agree(goal):
    for rows in islice(all_agw(4, 2) + all_agw(3, 3), 0, None, 12):
        best = oracles.best_length(rows, goal)
        table, word = by_the_sat_solver(rows, goal, best)
        assert by_the_sat_solver(rows, goal, best - 1) is None and len(word) == best
        assert roadverify.check({"transitions": table.tolist(), "word": word}, rows)
        assert (
            min(oracles.shortest_careful(x, goal) or 99 for x in all_colorings(rows, len(rows[0])))
            == best
        )


@pytest.mark.parametrize("n", [3, 5, 9, 14])
def test_wielandts_graph(n):
    assert len(roadcolor.solve(families.wielandt(n), shortest=True).word) == n * n - 3 * n + 3


def test_the_sat_solver_settles_what_is_too_large_to_enumerate():
    found = roadcolor.solve(rows := families.loopless(30), shortest=True)
    assert found.shortest and found.certified_bound < len(found.word)
    assert by_the_sat_solver(rows, None, len(found.word) - 1) is None


@given(strategies.graphs(max_size=12, max_degree=4), st.booleans(), st.data())
def test_a_chosen_coloring_is_never_worse_than_the_theorems(rows, wait, data):
    goal = data.draw(st.none() | st.integers(0, len(rows) - 1))

    def length(method):
        try:
            found = roadcolor.solve(rows, goal=goal, word=True, wait=wait, method=method)
        except roadcolor.UnreachableGoal:
            return -2
        assert roadverify.check(found, rows, wait=wait, ask_z3=False)
        return len(found.word) if found.ok else -1

    chosen, plain = length("auto"), length("paper")
    assert 0 <= chosen <= plain or chosen == plain


@pytest.mark.parametrize("one_way", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_streets(one_way, seed):
    goal = Random(seed).randrange(625)
    found = roadcolor.solve(streets(25, 3, one_way, seed), goal=goal, pad=True)
    assert found.lower_bound <= len(found.word) <= 1.25 * walks_allow(found.transitions, goal) + 5


def test_a_loop_at_the_goal_gives_one_color():
    found = roadcolor.solve(streets(40), goal=0, wait=True)
    assert (found.word, found.lower_bound, found.shortest) == ([0] * 78, 78, True)
    assert roadverify.find_word(found.transitions).length <= 78


@pytest.mark.parametrize(
    ("rows", "factor"),
    [(families.loopless(3000), 3.5), (families.kautz(192), 1.25), (families.circulant(120), 2)],
    ids=["random", "kautz", "circulant"],
)
def test_families(rows, factor):
    goal = in_the_sink(rows := families.shuffled(rows, 1))
    assert len(roadcolor.solve(rows, goal=goal).word) <= factor * walks_allow(rows, goal)


@pytest.mark.parametrize("degree", [2, 1000])
def test_the_degree_of_parallel_edges_changes_nothing(degree):
    found = roadcolor.solve(wide_ring(5, degree), goal=1)
    assert (len(found.word), found.shortest) == (17, True)


def test_colorings_come_one_by_one_however_many_there_are():
    rows = [[0] * 500 + [1] * 500] * 2
    first, second = islice(all_colorings(rows, 1000), 2)
    assert first == rows != second and list(map(sorted, second)) == rows


@given(strategies.graphs(max_size=3, max_degree=4))
def test_each_coloring_comes_once_but_for_the_order_at_one_vertex(rows):
    counts = [len(set(permutations(row))) for row in rows]
    found = [str(table) for table in all_colorings(rows, len(rows[0]))]
    assert len(found) == len(set(found)) == prod(counts) // max(counts)


def test_a_named_method_and_labels_that_synchronize_keep_their_coloring():
    rows = families.loopless(30)
    assert roadcolor.solve(rows, word=True, method="paper").transitions == roadcolor.solve(rows).transitions  # fmt: skip
    cerny = {"transitions": families.cerny(5)}
    assert roadcolor.solve(cerny, goal=0).transitions == cerny["transitions"]
    assert len(roadcolor.solve(cerny, shortest=True).word) == 4


def test_the_town(run):
    found = run("roadcolor", "solve", TOWN, "--goal", "Hospital", "--wait")
    said = " ".join(found.err.split())
    assert len(found.json["word"]) == 4 and "fewer than 4 steps" in said
    assert said.index("Follow the colors") < said.index("Hill Road") < said.index("added 12 loops")


def test_at_the_timeout_both_bounds_are_given(run):
    graph = {"successors": families.loopless(300)}
    found = run("roadcolor", "solve", "-", "--shortest", "--timeout", 0.01, stdin=graph)
    assert found.code == 3 and f" to {len(found.json['word'])} letters" in found.err
    assert roadverify.check(found.json, graph)


def test_a_map_whose_streets_leave_it(run, save):
    file = save("from,to,street\na,b,Elm\nb,c,Ash\nc,a,Oak\nb,a,Elm\nc,out,Far\nout,out,Ring\na,x,Lane\n", "map.csv")  # fmt: skip
    assert "--reaching 'a'" in run("roadcolor", "solve", file, "--goal", "a", "--pad").err
    assert "--reaching 'a'" in run("roadcolor", "solve", file, "--goal", "a", "--wait").err
    cut = run("roadcolor", "convert", file, "--reaching", "a", "-o", "part.json")
    assert "left out 3 edges and 2 vertices" in cut.err
    found = run("roadcolor", "solve", "part.json", "--goal", "a", "--pad")
    assert found.code == 0 and sorted(found.json["edge_names"][1]) == ["Ash", "Elm"]


def test_trimming_keeps_letters_and_outputs():
    value = {"transitions": [[1, 2], [2, 0], [2, 2]], "machine": {"start": [1], "outputs": [[0, 1, "x"], [1, 1, "y"]]}}  # fmt: skip
    part = roadverify.reaching(value, 0)
    assert part.partial_table() == [[1, None], [None, 0]]
    assert (part.machine.start, part.machine.outputs) == ((1,), {(1, 1): "y"})


def test_word_does_not_miss_the_files_own():
    rows = families.random(40, seed=3)
    best = roadverify.find_word(rows, shortest=True).word
    with without("growing the sets that end at one state"):
        assert len(best) < roadverify.find_word(rows).length
        assert roadverify.find_word({"transitions": rows, "word": best}).word == best
    assert roadverify.find_word({"transitions": rows, "word": [0, 7]}).ok


@pytest.mark.sweep
def test_two_long_cycles_get_their_word_from_a_narrow_pair_search():
    assert len(roadcolor.solve(two_cycles(350), goal=0).word) < 351**2


@pytest.mark.slow
@pytest.mark.parametrize("rows", [families.circulant(1500), torus(1500)], ids=["ring", "torus"])
@pytest.mark.sweep
def test_graphs_without_short_cycles(rows):
    assert len(roadcolor.solve(rows, goal=0).word) < 6 * len(rows)
