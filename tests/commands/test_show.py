from xml.etree import ElementTree

import pytest

from oracles import EXAMPLES
from roadverify import families


def texts(svg):
    return [(node.text or "").strip() for node in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_pictures(run, tmp_path, suffix, start):
    assert run("roadcolor", "draw", EXAMPLES / "eight.json", "-o", f"out.{suffix}").code == 0
    assert (tmp_path / f"out.{suffix}").read_bytes().startswith(start)


def test_a_picture_has_every_edge_with_its_label_and_names_stay_text(run):
    names = ["<b>x</b>", "a\\Nb&amp;", '"', "<script>"]
    coloring = {"vertices": names[:2], "colors": names[2:], "transitions": [[1, 1], [1, 0]]}
    svg = run("roadcolor", "draw", "-", stdin=coloring).out
    assert sorted(texts(svg)) == sorted(names + names[2:])
    assert svg.count("stroke-dasharray") == 2


def test_a_refusal_is_drawn_with_its_classes_or_sinks(run):
    for rows, label in (([[1], [0]], "class 1"), ([[0], [1]], "sink 1")):
        refusal = run("roadcolor", "solve", "-", stdin={"successors": rows}).out
        assert label in texts(run("roadcolor", "draw", "-", stdin=refusal).out)


def test_limits_come_with_advice(run):
    large = {"successors": families.cerny(3000)}
    assert "graphml" in run("roadcolor", "draw", "-", stdin=large).err
    assert "terminal" in run("roadcolor", "explain", "-", "-o", "page.html", stdin=large).err
    assert run("roadcolor", "explain", "-", stdin=large).code == 2
    assert run("roadcolor", "draw", EXAMPLES / "eight.json", "-o", "out.gif").code == 2


@pytest.mark.parametrize(
    ("example", "phrases"),
    [
        ("loop.dot", ["park has a loop"]),
        ("two-bunches.json", ["Lemma 3: two bunches", "All edges of a2 and of b3", "twins"]),
        ("two-cycles.csv", ["Lemma 10: two cycles", "Lemma 9: a stable pair", "checked Lemma 6"]),
        ("flips.json", ["Lemma 8: flip c", "Theorem 1: merge"]),
        ("eight.json", ["Lemma 7: open a cycle"]),
        ("rounds.json", ["Round 4", "Theorem 1: lift the colors"]),
        ("periodic.dot", ["Theorem 3: no coloring", "class 0 is {a, c, e}"]),
    ],
)
def test_the_examples_show_every_step(run, example, phrases):
    found = run("roadcolor", "explain", EXAMPLES / example)
    assert found.code == (example == "periodic.dot")
    assert [phrase for phrase in phrases if phrase not in " ".join(found.out.split())] == []


def test_several_sinks_with_min_rank(run):
    rows = [[1, 2], [2, 2], [0, 1], [4, 4], [3, 3], [0, 3]]
    found = run("roadcolor", "explain", "-", "--min-rank", stdin={"successors": rows})
    assert "rank 3" in found.out
