"""Whatever the harness or `check` takes as an answer, `verify --graph` takes too."""

import json

import pytest

import roadverify
from roadverify.conformance.questions import Question
from roadverify.conformance.runner.protocol import Protocol

RING, LOOPED = [[1, 1], [0, 0]], [[0, 1], [0, 0]]
NAMED = {"vertices": ["p", "q"], "successors": LOOPED}
PERIODIC = {"reason": "periodic", "classes": [[0], [1]]}


def verdicts(run, save, text, graph, *flags):
    found = run("verify", save(text, "answer"), "--graph", save(graph), "--json", *flags)
    return [line["verdict"] for line in found.lines]


@pytest.mark.parametrize("graph", [{"successors": RING}, {"successors": LOOPED}, NAMED])
@pytest.mark.parametrize(
    "answer",
    [
        None,
        {"impossible": True},
        {"impossible": True, "transitions": None, "rounds": []},
        {"format": "road-coloring/1", "impossible": PERIODIC},
        {"transitions": LOOPED, "impossible": False},
        {"transitions": {"p": {"a": "q", "b": "p"}, "q": {"a": "p", "b": "p"}}},
        {"p": ["q", "p"], "q": ["p", "p"]},
        LOOPED,
        RING,
    ],
)
def test_verify_agrees_with_check(run, save, answer, graph):
    wanted = roadverify.check(answer, graph).verdict
    assert wanted != "unreadable"
    assert verdicts(run, save, json.dumps(answer), graph) == [wanted]
    assert roadverify.check(save(json.dumps(answer), "answer"), graph).verdict == wanted


@pytest.mark.parametrize("rows", [RING, LOOPED])
@pytest.mark.parametrize("text", ["none", "NONE\n", "2 2\n0 1\n0 0", "0 1\n0 0\n", "1 1 0 0"])
def test_verify_agrees_with_the_harness(run, save, text, rows):
    answer = Protocol("solver", "text").answer(Question(rows), text.encode())
    assert verdicts(run, save, text, {"successors": rows}) == [
        roadverify.check(answer, rows).verdict
    ]


@pytest.mark.parametrize(
    "text",
    [
        '{"impossible": true}\n{"transitions": [[0, 1], [0, 0]]}\n{"impossible": true}\n',
        "null\n[[0, 1], [0, 0]]\nnull\n",
        "none\n2 2 0 1 0 0\nnone\n",
    ],
)
def test_each_answer_of_a_stream_meets_its_own_graph(run, save, text):
    graphs = [{"successors": rows} for rows in (RING, LOOPED, LOOPED)]
    wanted = ["impossible", "synchronizing", "wrong-claim"]
    assert verdicts(run, save, text, "\n".join(map(json.dumps, graphs))) == wanted
    assert [x.verdict for x in roadverify.check_all(save(text, "answer"), graphs)] == wanted


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('{"impossible": true}', "--graph"),
        ("none", "--graph"),
        ("[[0, 1], [0, 0]]", "--from"),
    ],
)
def test_without_its_graph_it_is_unreadable(run, text, said):
    found = run("verify", "-", stdin=text)
    assert found.code == 2 and said in found.err


@pytest.mark.parametrize("text", ["0 1 0", "0 1 0 2", "[[0, 1, 0], [0, 0, 0], [1, 1, 1]]"])
def test_numbers_that_do_not_fit_the_graph_stay_unreadable(run, save, text):
    assert verdicts(run, save, text, NAMED) == ["unreadable"]


def test_a_refusal_alone_keeps_its_claims(run, save):
    false = {"impossible": {"reason": "several-sinks", "sinks": [[0], [1]]}}
    assert verdicts(run, save, json.dumps(false), {"successors": RING}) == ["wrong-claim"]
    assert verdicts(run, save, '{"impossible": true, "wrod": []}', NAMED) == ["unreadable"]


def test_in_a_file_a_row_is_the_vertex_of_its_number(run, save):
    graph = {"vertices": ["1", "0"], "successors": [[1, 1], [0, 1]]}
    assert verdicts(run, save, json.dumps({"transitions": LOOPED}), graph) == ["synchronizing"]
