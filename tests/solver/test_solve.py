from collections import Counter, deque
from dataclasses import replace

import networkx
import numpy
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadcolor
import roadverify
from hard_families import HARD
from roadcolor import steps
from roadverify import families, strategies
from sentences import left_by


def steps_of(rows, **settings):
    record = []
    answer = roadcolor.solve(rows, steps=record, **settings)
    assert roadverify.check(answer, rows, ask_z3=False).ok
    return record


@pytest.mark.parametrize(
    ("n", "d", "agw"),
    [
        (1, 1, 1),
        (3, 1, 0),
        (1, 2, 1),
        (2, 2, 3),
        (3, 2, 60),
        (2, 3, 8),
        (3, 3, 478),
        pytest.param(4, 2, 2208, marks=pytest.mark.sweep),
    ],
)
@pytest.mark.parametrize("method", ["paper", "fast"])
@pytest.mark.slow
def test_every_small_graph(n, d, agw, method):
    found = 0
    for rows in oracles.all_graphs(n, d):
        answer = roadcolor.solve(rows, checks="full", method=method)
        verdict = roadverify.check(answer, rows, ask_z3=False).verdict
        colored = isinstance(answer, roadcolor.Coloring)
        assert verdict == ("synchronizing" if colored else "impossible")
        found += colored and oracles.sinks(rows) == {frozenset(range(n))}
    assert found == agw


@pytest.mark.parametrize(("n", "d"), [(4, 1), (2, 2), (3, 2), (2, 3)])
@pytest.mark.parametrize("method", ["paper", "fast"])
def test_min_rank_is_the_least_of_all_colorings(n, d, method):
    for rows in oracles.all_graphs(n, d):
        answer = roadcolor.solve(rows, min_rank=True, method=method)
        assert answer.rank == oracles.rank(answer.transitions) == oracles.least_rank(rows)


@given(strategies.graphs(max_size=6, max_degree=2))
def test_min_rank_on_larger_graphs(rows):
    answer = roadcolor.solve(rows, min_rank=True)
    assert answer.rank == oracles.rank(answer.transitions) == oracles.least_rank(rows)
    assert roadverify.check(answer, rows).ok


@given(strategies.graphs(max_size=30, max_degree=4))
def test_fuzzed_graphs_are_answered_the_same_way_twice_and_left_unchanged(rows):
    before = [row.copy() for row in rows]
    answer = roadcolor.solve(rows, checks="full")
    assert roadverify.check(answer, before, ask_z3=False).ok
    assert answer == roadcolor.solve(rows, checks="linear")
    assert rows == before


@pytest.mark.slow
def test_each_way_to_a_stable_pair_is_really_taken():
    ways = steps.LoopColored | steps.TwoBunches | steps.TwoCycles | steps.Flipped
    graphs = [
        families.shuffled(families.loopless(5 + seed % 3, seed=seed), seed) for seed in range(1500)
    ]
    taken = {
        getattr(s, "kind", type(s).__name__)
        for rows in graphs
        for s in steps_of(rows, checks="linear")
        if isinstance(s, ways)
    }
    assert taken == {"LoopColored", "TwoBunches", "TwoCycles", "open", "a", "b", "b and a", "c"}


def checked(rows, checks):
    record = steps_of(rows, checks=checks)
    return Counter(step.lemma for step in record if isinstance(step, steps.Checked))


def test_which_checks_run():
    small, large = families.wielandt(40), families.wielandt(41)
    linear = Counter({"Lemma 10": 1, "Lemma 9": 1, "Theorem 1": 2, "Theorem 2": 1})
    full = linear + Counter(["Lemma 1", "Lemma 2", "Lemma 6", "Theorem 2", *["Theorem 1"] * 2])
    assert checked(small, "linear") == checked(large, "auto") == linear
    assert checked(small, "auto") == checked(large, "full") == full
    assert "Lemma 1" not in checked(families.circulant(40, 39), "auto")
    assert checked([[1], [0]], "linear") == checked([[0], [1]], "linear") == {"Theorem 3": 1}


def test_refusals_say_why():
    periodic = roadcolor.solve([[0, 1], [2, 2], [1, 1]])
    assert (periodic.reason, periodic.period, periodic.classes) == ("periodic", 2, [[1], [2]])
    assert "period 2" in str(periodic)
    split = roadcolor.solve([[1, 2], [1, 1], [2, 2]])
    assert (split.reason, split.period, split.sinks) == ("several-sinks", None, [[1], [2]])
    assert "2 sinks" in str(split)


def test_padding_repeats_edges():
    answer = roadcolor.solve([[1], [0, 1, 1], [0, 1]], pad=True)
    assert list(map(sorted, answer.transitions)) == [[1, 1, 1], [0, 1, 1], [0, 0, 1]]


@pytest.mark.parametrize(
    "graph",
    [
        ((1, 2), (2, 2), (0, 1)),
        numpy.array([[1, 2], [2, 2], [0, 1]]),
        [numpy.array(row, dtype=numpy.uint8) for row in ([1, 2], [2, 2], [0, 1])],
        {2: {0, 1}, 0: [1, 2], 1: (2, 2)},
        {"2": ["1", "0"], "1": ["0", "0"], "0": ["2", "1"]},
        {"a": ["b", "c"], "b": ["c", "c"], "c": ["a", "b"]},
        networkx.MultiDiGraph(
            [(5, (1, 2)), (5, "c"), *[((1, 2), "c")] * 2, ("c", 5), ("c", (1, 2))]
        ),
    ],
)
def test_python_values(graph):
    answer = roadcolor.solve(graph)
    assert list(map(sorted, answer.transitions)) == [[1, 2], [2, 2], [0, 1]]
    assert roadverify.check(answer, graph).ok
    assert roadverify.check(answer.transitions, graph=graph).ok
    assert roadverify.check([[1, 2], [2, 2], [2, 1]], graph).verdict == "wrong-graph"


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([], "no vertices"),
        (b"01", "must be a list"),
        (None, "must be a list"),
        ([[0], 0], "row 1 must be a list"),
        ([[0], []], "no edge leaves vertex 1"),
        ([[0, 1], [0], [1, 2]], "vertex 0 has 2 outgoing edges, but vertex 1 has 1;"),
        ({"a": ["a"], "b": ["a", "b"]}, "vertex 'a' has 1"),
        ([[0, 0]] * 20 + [[0]] * 11, "and 3 more"),
        ([[0, 0]] * 20 + [[0]] * 9, "27 has 1, and 1 more"),
        ([[0, 0]] * 20 + [[0]] * 8, "27 has 1;"),
        ({"a": "a"}, "successors of 'a' must be a list, not str"),
        ({"a": []}, "no edge leaves vertex 'a'"),
        (
            {"a": ["a"], "b": ["a"], "c": ["a", "a"]},
            "vertex 'a' has 1 outgoing edges, but vertex 'c'",
        ),
        (numpy.array(3), "must be a list, not int"),
        ({0, 1}, "a graph must be a list, not set"),
        ([{0: 0}], "row 0 must be a list"),
        ([[1]], r"row 0: 1 is not a vertex \(0 to 0\)"),
        ([[-1]], "-1 is not a vertex"),
        ([[True], [0]], "row 0: True is not a vertex"),
        ([[0.5]], "0.5 is not a vertex"),
        ({"a": ["b"]}, "'b', which is not a vertex"),
        ({"a": [[]]}, "not a vertex"),
        (networkx.Graph([(0, 1)]), "undirected"),
    ],
)
def test_bad_graphs(graph, message):
    with pytest.raises(roadcolor.InvalidGraph, match=message):
        roadcolor.solve(graph)


def test_names_are_kept():
    assert roadcolor.solve({"a": ["a"]}).vertices == ("a",)
    assert roadcolor.solve({0: [0]}).vertices is None
    assert roadcolor.solve([{0}]).transitions == [[0]]
    assert roadcolor.solve({"a": ["a"], "b": ["b"]}).vertices == ("a", "b")
    swap = roadcolor.solve({"a": ["b"], "b": ["a"]})
    assert (swap.vertices, swap.successors) == (("a", "b"), [[1], [0]])


@pytest.mark.parametrize(
    "rows",
    [
        [[1, 1], [0, 1]],
        [[1, 2], [0, 2], [3, 4], [0, 2], [1, 2]],
        [[1, 1], [2, 0], [3, 0], [0, 1]],
        families.flower(8),
        *(families.shuffled(HARD[name](40), seed) for name in HARD for seed in (0, 1)),
    ],
)
def test_the_record_tells_what_happened(rows):
    graphs, forest, quotient, lifted = [], None, None, []
    for step in steps_of(rows, checks="linear", min_rank=True):
        match step:
            case steps.SinkEntered(sink):
                quotient = sink.rows
            case steps.RoundStarted(graph):
                assert graph == quotient
                graphs.append(graph)
            case steps.LoopColored(vertex, forest):
                assert set(forest.root) == {vertex}
            case steps.TwoBunches((p, q), end):
                assert {*graphs[-1][p], *graphs[-1][q]} == {end}
            case steps.TwoCycles(path, (first, second), forest):
                assert set(first) & set(second) == set(path) and forest.has_one_maximal_tree
            case steps.Spanned(forest):
                assert all(map(list.__contains__, graphs[-1], forest.chosen))
            case steps.Flipped(kind, new_edges, after):
                assert kind and forest.flipped(new_edges) == after
                forest = after
            case steps.PairAtRoot((p, q), final):
                assert final == forest and forest.chosen[p] == forest.chosen[q]
            case steps.Merged(class_of, quotient):
                for vertex, row in enumerate(graphs[-1]):
                    assert sorted(class_of[t] for t in row) == sorted(quotient[class_of[vertex]])
            case steps.Lifted(number, coloring):
                assert list(map(sorted, coloring)) == list(map(sorted, graphs[number]))
                lifted.append(number)
            case _:
                assert step.lemma and step.claim
    assert lifted == list(range(len(graphs)))[::-1]


@pytest.mark.slow
def test_bad_checks():
    with pytest.raises(ValueError, match="checks must be"):
        roadcolor.solve([[0]], checks="all")
    with pytest.raises(ValueError, match="method must be"):
        roadcolor.solve([[0]], method="slow")
    with pytest.raises(ValueError, match="records steps"):
        roadcolor.solve([[0]], method="fast", steps=[])
    with pytest.raises(roadcolor.InvalidGraph, match="5000 vertices"):
        roadcolor.solve([[0]] * 5001, checks="full")
    assert roadcolor.solve([[v] for v in range(5000)], checks="full").reason == "several-sinks"


def test_jupyter_shows_a_picture_unless_it_is_too_large():
    assert roadcolor.solve(oracles.EIGHT)._repr_svg_().count('class="edge"') == 16
    assert roadcolor.solve(families.cerny(500))._repr_svg_() is None
    assert "class 1" in roadcolor.solve([[1], [0]])._repr_svg_()


@pytest.mark.parametrize(
    "graph",
    [
        {0.5: [1.5, 0.5], 1.5: [0.5, 0.5]},
        {False: [True, False], True: [False, False]},
        {True: ["x", True], "x": [1, 1.0]},
        {1: ["1", 1], "1": [1, 1]},
        {0.0: [1.0, 0], 1.0: [0, 0]},
        {"edges": ["links", "edges"], "links": ["edges", "edges"]},
        {"transitions": ("impossible",), "impossible": ("transitions",)},
        {"successors": {"successors"}},
        {(0, 1): [(0, 1), None], None: [(0, 1), (0, 1)]},
        [{0, 1}, {1, 0}],
        [range(2), deque([0, 0])],
        networkx.MultiDiGraph([(0.5, True), (True, 0.5)]),
        scipy.sparse.csr_array([[1, 1], [2, 0]]),
        {"edges": [["a", "b"], ["b", "b"]]},
    ],
    ids=range(14),
)
def test_check_takes_all_that_solve_takes(graph):
    answer = roadcolor.solve(graph)
    assert roadverify.check(answer, graph).ok
    assert roadverify.recheck(answer.certificate, graph).ok


def test_padding_and_waiting_must_be_allowed():
    graph = {"a": ["b"], "b": ["a", "c"], "c": ["a"]}
    for flag, other in (("pad", "wait"), ("wait", "pad")):
        answer = roadcolor.solve(graph, **{flag: True})
        assert roadverify.check(answer, graph, **{flag: True}).ok
        assert roadverify.check(answer, graph, **{other: True}).verdict == "wrong-graph"
        assert roadverify.check(answer, graph).verdict == "wrong-graph"
    with pytest.raises(roadcolor.InvalidGraph, match="past the limit"):
        roadcolor.solve([[0] * 30_000, *[[0]] * 29_999], pad=True)


@given(strategies.graphs(max_size=7), st.integers(0, 6), st.booleans(), st.booleans())
def test_a_word_to_a_goal(rows, goal, wait, pad):
    goal, sinks = goal % len(rows), oracles.sinks(rows)
    try:
        answer = roadcolor.solve(rows, goal=goal, wait=wait, pad=pad)
    except roadcolor.UnreachableGoal as reason:
        assert goal not in set().union(*sinks)
        assert roadverify.recheck(reason.certificate).verdict == "unreachable"
        return
    assert roadverify.check(answer, rows, wait=wait, pad=pad, ask_z3=False).ok
    if isinstance(answer, roadcolor.Refusal):
        assert len(sinks) > 1 or not wait
    else:
        assert left_by(answer.transitions, answer.word) == {goal} == {answer.certificate["end"]}


def test_waiting_gives_a_dead_end_its_loop_and_a_higher_rank_has_no_goal():
    assert roadcolor.solve({"a": ["b"], "b": []}, wait=True, goal="b").transitions == [[1], [1]]
    with pytest.raises(roadcolor.UnreachableGoal, match="rank 2"):
        roadcolor.solve([[1], [0]], min_rank=True, goal=0)
    with pytest.raises(roadcolor.InvalidGraph, match="no vertex 'c'"):
        roadcolor.solve([[0]], goal="c")


def test_a_labelled_automaton_that_synchronizes_comes_back_unchanged():
    rows = families.shuffled(families.random(30, seed=1), 2)
    answer = roadcolor.solve({"transitions": rows})
    assert answer.transitions == rows != roadcolor.solve(rows).transitions
    assert roadverify.recheck(answer.certificate).verdict == "synchronizing"
    assert replace(answer, transitions=[[0]]).certificate is None
