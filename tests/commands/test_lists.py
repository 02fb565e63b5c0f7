"""The lists of graphs and of colorings, the streams that answer them, and the known automata."""

import json
import subprocess
import sys
from itertools import islice, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
import roadverify
from roadverify import families, strategies

CENSUS = {(1, 2): 1, (2, 2): 2, (3, 2): 12, (4, 2): 100, (5, 2): 1220, (2, 3): 5, (3, 3): 85}


@pytest.mark.parametrize(("n", "d"), [*CENSUS, pytest.param(6, 2, marks=pytest.mark.slow)])
@pytest.mark.sweep
def test_the_graphs_are_those_of_the_census(run, tmp_path, n, d):
    graphs = run("roadverify", "graphs", n, d)
    census = roadverify.run_census(n, d, state=tmp_path)
    assert len(graphs.lines) == census.graphs == CENSUS.get((n, d), 19_064)
    assert [each["successors"] for each in graphs.lines] == list(roadverify.all_agw_graphs(n, d))
    counts = run("roadverify", "count", "-", "--json", stdin=graphs.out).lines
    assert [each["input"] for each in counts] == graphs.lines
    assert sum(each["ratio"] == 1 for each in counts) == census.totally_synchronizing


@given(strategies.graphs(max_size=4, max_degree=3))
def test_each_different_table_comes_once(rows):
    tables = [tuple(map(tuple, table)) for table in roadverify.all_colorings(rows)]
    assert tables == sorted(set(product(*map(permutations, rows))))


def test_the_lists_begin_at_once_and_refuse_at_once():
    assert len(list(islice(roadverify.all_colorings([list(range(20))] * 20), 3))) == 3
    assert len(next(roadverify.all_agw_graphs(12, 2))) == 12
    for call in (
        lambda: roadverify.all_agw_graphs(0, 2),
        lambda: roadverify.all_colorings([[0], []]),
    ):
        with pytest.raises(roadverify.InputError):
            call()


def test_colorings_keep_the_names(run):
    graph = {"vertices": ["a", "b"], "successors": [[0, 1], [0, 0]], "edge_names": [["x", "y"], ["z", "z"]]}  # fmt: skip
    first, second = run("roadverify", "colorings", "-", stdin=graph).lines
    assert first["vertices"] == ["a", "b"] and second["edge_names"][0] == ["y", "x"]


@pytest.mark.parametrize("command", ["count - --json", "word - --shortest --json", "solve - --shortest"])  # fmt: skip
def test_each_input_gets_its_line_whatever_is_wrong_with_another(run, command):
    good = [{"format": "road-coloring/1", "transitions": families.cerny(n)} for n in (3, 4)]
    lines = [json.dumps(good[0]), '{"transitions": [[7]]}', json.dumps(good[1], indent=1)]
    found = run("roadcolor", *command.split(), stdin="\n".join(lines) + "\n")
    assert found.code == 2 and "line 2" in found.err
    assert [each["input"] for each in found.lines] == [good[0], None, good[1]]


@pytest.mark.parametrize("command", ["count - --json", "word - --json", "solve - --shortest"])
def test_an_answer_does_not_wait_for_the_end_of_the_stream(command):
    start = [sys.executable, "-c", "from roadcolor.cli import roadcolor; roadcolor()"]
    with subprocess.Popen([*start, *command.split()], stdin=-1, stdout=-1, stderr=-3) as child:
        child.stdin.write(b'{"transitions": [[0, 1], [0, 0]]}\n' * 2)
        child.stdin.flush()
        assert json.loads(child.stdout.readline())["input"]["transitions"] == [[0, 1], [0, 0]]
        child.stdin.close()
        assert len(child.stdout.readlines()) == 1


def test_the_answers_of_a_stream_are_answers_for_verify(run):
    best = run("roadcolor", "solve", "-", "--shortest", stdin=run("roadverify", "graphs", 3, 2).out)
    assert all(
        x["length"] == oracles.best_length(x["input"]["successors"], None) for x in best.lines
    )
    checked = run("verify", "-", stdin=best.out)
    assert checked.code == 0 and "unknown key" not in checked.out + checked.err


@given(strategies.graphs(max_size=8, max_degree=3), st.data())
def test_the_shortest_word_of_few_states(rows, data):
    goal = data.draw(st.none() | st.integers(0, len(rows) - 1))
    lengths = [k for left, k in oracles.images(rows).items() if len(left) == 1 and goal in (None, *left)]  # fmt: skip
    found = roadverify.find_word({"transitions": rows}, shortest=True, goal=goal)
    assert found.length == min(lengths, default=None) and roadverify.recheck(found.certificate)


@pytest.mark.parametrize(
    ("name", "sizes", "threshold"),
    [
        ("kari", [6], lambda n: 25),
        ("roman", [5], lambda n: 16),
        ("wielandt", range(4, 15), lambda n: n * n - 3 * n + 3),
        ("d-prime", range(4, 15), lambda n: n * n - 3 * n + 4),
        ("d-double-prime", range(4, 15), lambda n: n * n - 3 * n + 2),
        ("h-series", range(4, 15), lambda n: n * n - 4 * n + 6),
    ],
)
def test_the_published_reset_thresholds(run, name, sizes, threshold):
    for n in sizes:
        automaton = run("roadverify", "family", name, n, "--colored").json
        assert roadverify.find_word(automaton, prove_shortest=True).length == threshold(n)


@pytest.mark.parametrize("arguments", ["kari 7", "roman 5 4", "cerny 4 3", "h-series 3"])
def test_a_size_that_a_family_does_not_have(run, arguments):
    assert run("roadverify", "family", *arguments.split()).code == 2
