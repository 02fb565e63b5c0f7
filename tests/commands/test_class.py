"""Setting exercises, and marking many answers to one graph."""

import json
from fractions import Fraction

import networkx
import pytest

import oracles
from roadverify import InputError, check, count_colorings, families, read

GRAPH = {"successors": [[1, 2], [2, 2], [0, 1]]}
RIGHT = {"transitions": [[1, 2], [2, 2], [1, 0]], "word": [1, 0]}
FROM_ONE = "2 3  2 3  3 3  2 1"
ANSWERS = [
    ("", "unreadable"),
    (RIGHT, "synchronizing"),
    ({"transitions": RIGHT["transitions"]}, "wrong-claim"),
    ('{"transitions": [[1, 2],\n[2', "unreadable"),
    (RIGHT | {"word": [0]}, "wrong-claim"),
    ({"transitions": [[1, 2], [2, 2], [0, 0]]}, "wrong-graph"),
    (GRAPH, "unreadable"),
    ({"impossible": True}, "wrong-claim"),
]


def test_each_input_gets_one_line_and_the_verdicts_are_counted(run, save):
    paths = [save(answer, f"{number}.json") for number, (answer, _) in enumerate(ANSWERS)]
    arguments = [*(path.name for path in paths), "missing.json", "--graph", save(GRAPH), "--require-word"]  # fmt: skip
    verdicts = [*(verdict for _, verdict in ANSWERS), "unreadable"]
    found = run("verify", *arguments)
    *lines, last = found.out.splitlines()
    assert [line.split(": ")[:2] for line in lines] == list(map(list, zip(arguments, verdicts, strict=False)))  # fmt: skip
    assert "The word leaves 2 vertices" in lines[4] and "cannot be read" in lines[-1]
    assert last == "9 inputs: 4 unreadable, 3 wrong-claim, 1 synchronizing, 1 wrong-graph"
    as_json = run("verify", *arguments, "--json")
    assert [line["verdict"] for line in as_json.lines] == verdicts
    assert found.code == as_json.code == 2


def test_the_answers_of_one_file_are_counted_too_and_a_lone_one_is_not(run):
    found = run("verify", "-", stdin=f"{json.dumps(RIGHT)}\n" * 2)
    assert (found.code, found.out.splitlines()[2:]) == (0, ["2 inputs: 2 synchronizing"])
    assert "input" not in run("verify", "-", stdin=RIGHT).out.replace("standard input", "")


@pytest.mark.parametrize(
    ("answer", "keywords", "verdict"),
    [
        (RIGHT, {}, "synchronizing"),
        ({"transitions": [[0]], "word": []}, {}, "synchronizing"),
        (RIGHT["transitions"], {}, "wrong-claim"),
        (RIGHT["transitions"], {"word": "1 0"}, "wrong-claim"),
        ({"transitions": [[1], [0]], "rank": 2}, {}, "wrong-claim"),
        ({"transitions": [[1, None], [1, 0]]}, {"careful": True}, "wrong-claim"),
        ([[1, 0], [0, 1]], {}, "not-synchronizing"),
        ({"successors": [[1], [0]], "impossible": True}, {}, "impossible"),
    ],
)
def test_a_word_can_be_required(answer, keywords, verdict):
    report = check(answer, require_word=True, **keywords)
    assert report.verdict == verdict
    assert (report.certificate is None) == (verdict == "wrong-claim")


@pytest.mark.parametrize(
    ("answer", "flags", "graph", "first"),
    [
        (FROM_ONE, ["--first-state", 1], GRAPH, 0),
        ({"transitions": [[2, 3], [3, 3], [2, 1]]}, ["--first-state", 1], GRAPH, 0),
        (FROM_ONE, ["--first-state", 1], "digraph {2 -> 0; 2 -> 1; 0 -> 1 -> 2; 0 -> 2; 1 -> 2}", 0),
        ("from,to,color\n3,2,a\n3,1,b\n1,2,a\n1,3,b\n2,3,a\n2,3,b\n", [], GRAPH, 0),
        (RIGHT, [], {"successors": [[2, 3], [3, 3], [1, 2]]}, 1),
        (RIGHT, [], "digraph {3 -> 1; 3 -> 2; 1 -> 2 -> 3; 1 -> 3; 2 -> 3}", 1),
        (RIGHT | {"vertices": ["0", "1", "2"]}, [], {"successors": [[2, 3], [3, 3], [1, 2]]}, 1),
    ],
)  # fmt: skip
def test_the_graph_may_count_otherwise(run, save, answer, flags, graph, first):
    arguments = [save(answer, "answer"), "--graph", save(graph, "graph"), *flags]
    assert run("verify", *arguments).code in (1, 2)
    assert run("verify", *arguments, "--graph-first-state", first).code == 0


def test_a_wrong_edge_is_named_as_the_answer_counts(run, save):
    answer = read(save("2 3  2 3  3 3  2 3", "answer"), first_state=1)
    report = check(answer, save(GRAPH), graph_first_state=0)
    assert report.message == "An edge from '3' to '1' was lost."
    assert check(answer, GRAPH, graph_first_state=2).verdict == "unreadable"
    assert run("verify", save(RIGHT), "--graph-first-state", 0).code == 2


@pytest.mark.parametrize(("n", "d"), [(5, 2), (6, 2), (7, 2), (11, 2), (6, 3)])
def test_exercises_differ_and_many_of_their_colorings_fail(n, d):
    graphs = [families.unlucky(n, d, seed) for seed in range(40)]
    assert len({str(list(map(sorted, rows))) for rows in graphs}) == len(graphs)
    assert graphs[7] == families.unlucky(n, d, seed=7)
    for rows in graphs:
        assert [len(row) for row in rows] == [d] * n and oracles.sinks(rows) == {frozenset(range(n))}  # fmt: skip
        found = count_colorings(rows)
        assert oracles.rank(rows) > 1
        assert 0 < Fraction(found.synchronizing, found.colorings) <= Fraction(3, 4)


def test_exercises_of_any_size(run):
    assert [len(families.unlucky(n, seed=-n)) for n in (2, 3, 4, 5000)] == [2, 3, 4, 5000]
    found = run("roadverify", "family", "unlucky", 6, "--seed", 3)
    assert found.json["successors"] == families.unlucky(6, seed=3)
    with pytest.raises(InputError, match="at least 2"):
        families.unlucky(1)


def test_an_undirected_graph_is_told_what_to_do():
    triangle = networkx.cycle_graph(3)
    assert "to_directed()" in check(None, triangle).message
    assert check(None, triangle.to_directed()).verdict == "wrong-claim"
