"""No claim is overlooked, whatever the shape of the JSON and however its key is misspelt."""

import json

import pytest

import roadverify
from reading import read_bytes
from roadverify import ReadOptions
from roadverify.files.document import CLAIMS

ANSWERS = {
    "rows": {"transitions": [[1], [1]]},
    "foreign rows": {"states": 2, "transitions": [[1], [1]]},
    "edges": {"edges": [["p", "q", "a"], ["q", "q", "a"]]},
    "nested": {"transitions": {"p": {"a": "q"}, "q": {"a": "q"}}},
    "triples": {"alphabet": ["a"], "transitions": [["p", "a", "q"], ["q", "a", "q"]]},
    "objects": {"transitions": [{"from": v, "input": "a", "to": "q"} for v in "pq"]},
    "node-link": {"nodes": ["p", "q"], "links": [{"source": v, "target": "q", "label": "a"} for v in "pq"]},
    "matrix": {"matrix": [[0, 1], [1, 0]], "impossible": True},
}  # fmt: skip
FALSE = {"word": [], "goal": 0, "shortest": True, "length": 9, "lower_bound": 9, "rank": 2, "impossible": True}  # fmt: skip
every_shape = pytest.mark.parametrize("answer", ANSWERS.values(), ids=ANSWERS)


def read(value):
    (found,) = read_bytes(json.dumps(value).encode(), ReadOptions())
    return found


@every_shape
@pytest.mark.parametrize(
    ("key", "meant"),
    [
        *((claim.title(), claim) for claim in CLAIMS),
        *((claim[0] + claim[2] + claim[1] + claim[3:], claim) for claim in CLAIMS),
        ("reset_word", "word"),
        ("syncWord", "word"),
        ("word length", "length"),
        ("lowerBound", "lower_bound"),
        ("bound", "lower_bound"),
        ("is_shortest", "shortest"),
        ("coloring", "transitions"),
        ("colouring", "transitions"),
    ],
)
def test_a_near_miss_is_an_error(answer, key, meant):
    assert f'did you mean "{meant}"?' in str(read(answer | {key: 1}))


@every_shape
@pytest.mark.parametrize("claim", CLAIMS)
def test_a_false_claim_never_passes(answer, claim):
    right = answer if "matrix" in answer else answer | {"word": [0, 0]}
    assert roadverify.check(read(right))
    report = roadverify.check(read(right | {claim: FALSE[claim]}))
    if "matrix" in answer and claim in ("impossible", "length", "lower_bound"):
        assert claim == "impossible" or claim in report.uncertified
    else:
        assert not report.ok


@every_shape
@pytest.mark.parametrize("key", ["name", "author", "time", "position", "password", "description"])
def test_other_keys_get_a_note(answer, key):
    assert f"ignored the unknown key {key!r}" in read(answer | {key: "x"}).notes


@pytest.mark.parametrize("key", ["goal", "lengths", "shortest_path", "max_rank"])
def test_a_mere_graph_may_have_such_keys(key):
    assert read({"successors": [[0]], key: "x"}).notes == (f"ignored the unknown key {key!r}",)


def test_a_misspelt_shape_gets_the_hint():
    assert 'did you mean "transitions"?' in str(read({"coloring": [[0]]}))
