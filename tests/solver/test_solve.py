from collections import Counter

import networkx
import numpy
import pytest
from hypothesis import given, target

import oracles
import roadcolor
import roadverify
from hard_families import HARD
from roadcolor import steps
from roadverify import families, strategies


def steps_of(rows, **settings):
    record = []
    answer = roadcolor.solve(rows, steps=record, **settings)
    assert roadverify.check(answer, rows, ask_z3=False).ok
    return record


def passes_over_the_graph(rows):
    """The work of a run, in multiples of the graph's size: one for each round and flip."""
    size = work = 0
    for step in steps_of(rows, checks="linear", min_rank=True):
        size = len(step.rows) if isinstance(step, steps.RoundStarted) else size
        work += size * isinstance(step, steps.RoundStarted | steps.Flipped)
    return work / len(rows)


@pytest.mark.parametrize(
    ("n", "d", "agw"),
    [(1, 1, 1), (3, 1, 0), (1, 2, 1), (2, 2, 3), (3, 2, 60), (4, 2, 2208), (2, 3, 8), (3, 3, 478)],
)
def test_every_small_graph(n, d, agw):
    found = 0
    for rows in families.all_graphs(n, d):
        answer = roadcolor.solve(rows, checks="full")
        verdict = roadverify.check(answer, rows, ask_z3=False).verdict
        colored = isinstance(answer, roadcolor.Coloring)
        assert verdict == ("synchronizing" if colored else "impossible")
        found += colored and oracles.sinks(rows) == {frozenset(range(n))}
    assert found == agw


@pytest.mark.parametrize(("n", "d"), [(4, 1), (2, 2), (3, 2), (2, 3)])
def test_min_rank_is_the_least_of_all_colorings(n, d):
    for rows in families.all_graphs(n, d):
        answer = roadcolor.solve(rows, min_rank=True)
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


@given(strategies.agw_graphs(min_size=10, max_size=60, max_degree=2))
def test_hunting_for_slow_graphs(rows):
    passes = passes_over_the_graph(rows)
    target(passes)
    assert passes <= len(rows)


@pytest.mark.parametrize("name", [*HARD, *families.FAMILIES])
@pytest.mark.parametrize("seed", [None, 1])
def test_families_take_few_passes(name, seed):
    rows = (HARD | families.FAMILIES)[name](1000)
    assert passes_over_the_graph(rows if seed is None else families.shuffled(rows, seed)) <= 12


@pytest.mark.parametrize(
    ("rows", "kinds"),
    [
        ([[1, 1], [0, 1]], ["LoopColored"]),
        ([[1, 1], [0, 2], [3, 0], [1, 4], [1, 1]], ["TwoBunches"]),
        ([[1, 1], [0, 2], [0, 3], [0, 0]], ["TwoCycles"]),
        ([[1, 1], [2, 0], [3, 0], [0, 1]], ["open"]),
        ([[1, 1], [0, 2], [0, 3], [1, 0]], ["a"]),
        ([[1, 1], [2, 0], [0, 3], [1, 4], [2, 1]], ["b"]),
        ([[1, 1], [3, 2], [0, 3], [0, 4], [1, 0]], ["b and a"]),
        ([[1, 1], [2, 0], [3, 0], [1, 4], [2, 1]], ["c"]),
        ([[1, 1], [3, 2], [1, 0], [2, 4], [2, 5], [3, 1]], ["a, at the other trees"]),
    ],
)
def test_each_way_to_a_stable_pair_is_really_taken(rows, kinds):
    ways = steps.LoopColored | steps.TwoBunches | steps.TwoCycles | steps.Flipped
    taken = [getattr(s, "kind", type(s).__name__) for s in steps_of(rows) if isinstance(s, ways)]
    assert taken == kinds


def checked(rows, checks):
    record = steps_of(rows, checks=checks)
    return Counter(step.lemma for step in record if isinstance(step, steps.Checked))


def test_which_checks_run():
    small, large = families.circulant(40), families.circulant(41)
    linear = Counter({"Lemma 7": 1, "Lemma 9": 1, "Theorem 1": 2, "Theorem 2": 1})
    full = linear + Counter(["Lemma 1", "Lemma 2", "Lemma 6", "Theorem 2", *["Theorem 1"] * 2])
    assert checked(small, "linear") == checked(large, "auto") == linear
    assert checked(small, "auto") == checked(large, "full") == full
    assert checked([[1], [0]], "linear") == checked([[0], [1]], "linear") == {"Theorem 3": 1}
    assert checked(families.flower(6), "linear")["Lemma 3"]
    assert checked([[1, 1], [0, 2], [0, 3], [0, 0]], "linear")["Lemma 10"]
    assert checked([[1, 1], [0, 2], [0, 3], [1, 0]], "linear")["Lemma 8"]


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
        ("01", "must be a list"),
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
        ([[0.0]], "0.0 is not a vertex"),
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
    graphs, forest, quotient, lifted, previous = [], None, None, [], None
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
            case steps.Merged(class_of, quotient, twins):
                assert twins is (previous == steps.RoundStarted)
                for vertex, row in enumerate(graphs[-1]):
                    assert sorted(class_of[t] for t in row) == sorted(quotient[class_of[vertex]])
            case steps.Lifted(number, coloring):
                assert list(map(sorted, coloring)) == list(map(sorted, graphs[number]))
                lifted.append(number)
            case _:
                assert step.lemma and step.claim
        previous = type(step)
    assert lifted == list(range(len(graphs)))[::-1]


def test_bad_checks():
    with pytest.raises(ValueError, match="checks must be"):
        roadcolor.solve([[0]], checks="all")
    with pytest.raises(roadcolor.InvalidGraph, match="5000 vertices"):
        roadcolor.solve([[0]] * 5001, checks="full")
    assert roadcolor.solve([[v] for v in range(5000)], checks="full").reason == "several-sinks"


def test_jupyter_shows_a_picture_unless_it_is_too_large():
    assert roadcolor.solve(oracles.EIGHT)._repr_svg_().count('class="edge"') == 16
    assert roadcolor.solve(families.cerny(500))._repr_svg_() is None
    assert "class 1" in roadcolor.solve([[1], [0]])._repr_svg_()
