import json

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from reading import read_bytes
from roadverify import check, strategies
from roadverify.files import ReadOptions
from roadverify.judging import judge_document

GRAPH = [[1, 2], [2, 2], [0, 1]]
GOOD = [[1, 2], [2, 2], [1, 0]]
SWAP = [[1, 1], [0, 0]]


def periodic(classes, **more):
    return {"reason": "periodic", "classes": classes, **more}


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        (GOOD, "synchronizing"),
        ([[0]], "synchronizing"),
        (SWAP, "not-synchronizing"),
        ([[0, 1], [0]], "not-a-coloring"),
        ([[0, None], [0, 0]], "not-a-coloring"),
        ({"edges": [["a", "a", "x"], ["a", "a", "x"]]}, "not-a-coloring"),
        ({"edges": [["a", "a", "x"], ["a", "a"]]}, "not-a-coloring"),
        ({"transitions": [[0]], "colors": ["x", "y"]}, "not-a-coloring"),
        ({"transitions": GOOD, "word": [1, 0, 1]}, "synchronizing"),
        ({"transitions": GOOD, "word": [1, 1, 1]}, "wrong-claim"),
        ({"transitions": [[0, 1], [0, 0]], "word": [0]}, "synchronizing"),
        ({"transitions": [[0, 1], [0, 0]], "word": []}, "wrong-claim"),
        ({"transitions": [[1, 0], [0, 0]], "word": [-1]}, "wrong-claim"),
        ({"transitions": [[0, 1], [0, 0]], "word": [2]}, "wrong-claim"),
        ({"transitions": GOOD, "rank": 1}, "synchronizing"),
        ({"transitions": GOOD, "rank": 0}, "wrong-claim"),
        ({"transitions": GOOD, "rank": 2}, "wrong-claim"),
        ({"transitions": GOOD, "impossible": True}, "wrong-claim"),
        ({"transitions": GOOD, "impossible": False}, "synchronizing"),
        ({"transitions": SWAP, "rank": 1}, "wrong-claim"),
        ({"transitions": SWAP, "rank": 2}, "minimal-rank"),
        ({"transitions": SWAP, "rank": 2, "impossible": True, "word": []}, "minimal-rank"),
        ({"transitions": [[1], [0], [0]], "rank": 2, "word": []}, "wrong-claim"),
        ({"successors": SWAP, "impossible": True}, "impossible"),
        ({"successors": SWAP, "impossible": periodic([[1], [0]], period=2)}, "impossible"),
        ({"successors": SWAP, "impossible": periodic([[1], [0]], period=3)}, "wrong-claim"),
        ({"successors": SWAP, "impossible": periodic([[0, 1]])}, "wrong-claim"),
        ({"successors": SWAP, "impossible": {"reason": "several-sinks", "sinks": [[0], [1]]}}, "wrong-claim"),
        ({"successors": GRAPH, "impossible": True}, "wrong-claim"),
        ({"successors": SWAP, "impossible": True, "word": [0]}, "unreadable"),
        ({"successors": [[0], [1, 1]], "impossible": True}, "unreadable"),
        ({"successors": GRAPH}, "unreadable"),
        ([[2]], "unreadable"),
        ([[True], [0]], "unreadable"),
        (None, "unreadable"),
        ({"p": {"a": "q", "b": "p"}, "q": {"b": "p", "a": "q"}}, "synchronizing"),
        (networkx.MultiDiGraph([(0, 1, {"color": "a"}), (1, 0, {"color": "a"})]), "not-synchronizing"),
    ],
)  # fmt: skip
def test_verdicts(answer, verdict):
    report = check(answer)
    assert report.verdict == verdict
    assert bool(report) == report.ok == (verdict in ("synchronizing", "impossible", "minimal-rank"))


@pytest.mark.slow
def test_every_rank_claim_on_every_small_automaton():
    for rows in [*oracles.all_automata(4, 1), *oracles.all_automata(3, 2)]:
        for claimed in (1, 2, 3):
            true = claimed == oracles.rank(rows) == oracles.least_rank(rows)
            assert check({"transitions": rows, "rank": claimed}).ok == true


def test_a_periodic_coloring_above_its_period_is_caught_with_a_pair():
    rows = [[2, 3], [3, 2], [0, 1], [1, 0]]
    report = check({"transitions": rows, "rank": 2})
    assert report.verdict == "wrong-claim"
    assert set(report.evidence["pair"]) in ({0, 1}, {2, 3})


def test_every_bare_refusal_of_a_small_graph():
    for rows in oracles.all_graphs(3, 2):
        assert check({"impossible": True}, rows, ask_z3=False).ok == (oracles.least_rank(rows) > 1)


def test_the_graph_is_matched_by_name():
    graph = {"b": ["a", "a"], "a": ["a", "b"]}
    named = {"vertices": ["a", "b"], "transitions": [[0, 1], [0, 0]]}
    assert check(named, graph).ok
    assert check(named | {"vertices": ["b", "a"]}, graph).verdict == "wrong-graph"
    assert check(named | {"vertices": ["a", "c"]}, graph).evidence["vertex"] == "b"
    assert check([[0]], [[0], [0]]).verdict == "wrong-graph"
    assert (
        check({"successors": SWAP, "impossible": True}, [[1, 1], [0, 1]]).verdict == "wrong-graph"
    )


def test_an_unknown_method_is_an_error():
    with pytest.raises(ValueError, match="method"):
        check(GOOD, method="guess")


def test_names_that_are_numbers_are_still_names():
    graph = {"1": ["0", "1"], "0": ["1", "1"]}
    other = [["0", "1", "a"], ["0", "0", "b"], ["1", "0", "a"], ["1", "0", "b"]]
    right = [["1", "0", "a"], ["1", "1", "b"], ["0", "1", "a"], ["0", "1", "b"]]
    assert check({"edges": other}, graph).verdict == "wrong-graph"
    assert check({"edges": right}, graph).verdict == "synchronizing"


@given(strategies.automata(max_size=4), st.data())
def test_check_and_the_command_agree(rows, data):
    def spelled(table, colored):
        names = data.draw(
            st.permutations(["0", "1", "2", "3"][: len(table)])
            | st.just(list("abcd")[: len(table)])
        )
        if data.draw(st.booleans()):
            return {"vertices": names, "transitions" if colored else "successors": table}
        edges = [
            [names[v], names[t], str(c)][: 2 + colored]
            for v, row in enumerate(table)
            for c, t in enumerate(row)
        ]
        return {"edges": data.draw(st.permutations(edges))}

    answer, graph = spelled(rows, True), spelled(rows, False)
    (as_read,), (graph_as_read,) = (
        read_bytes(json.dumps(x).encode(), ReadOptions()) for x in (answer, graph)
    )
    by_command = judge_document(as_read, graph_as_read)
    assert check(answer, graph) == by_command
    if "vertices" in graph:
        as_dict = {
            name: [graph["vertices"][t] for t in row]
            for name, row in zip(graph["vertices"], rows, strict=True)
        }
        assert check(answer, as_dict).verdict == by_command.verdict


def test_only_what_was_shown_is_printed():
    sets = check(
        {
            "successors": [[0], [1], [2]],
            "impossible": {"reason": "several-sinks", "sinks": [[0], [1, 2]]},
        }
    )
    assert sets.ok and "sinks" not in sets.message
    cycle = [[1], [2], [3], [0]]
    halves = check({"successors": cycle, "impossible": periodic([[0, 2], [1, 3]])})
    assert (halves.ok, halves.evidence["period"]) == (True, 4)
    assert (
        "period"
        not in check(
            {"successors": [*cycle, [4]], "impossible": periodic([[0, 2], [1, 3]])}
        ).evidence
    )
