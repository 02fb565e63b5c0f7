import json
from xml.etree import ElementTree

import pytest

import oracles
from oracles import EXAMPLES
from roadverify import check, families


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
        ("two-bunches.json", ["Lemma 3: two bunches", "All edges of a2 and of b3"]),
        ("two-cycles.csv", ["Lemma 9: a stable pair", "not tested: Lemma 6"]),
        ("six.json", ["It fails", "Lemma 8: flip a", "have 3 vertices each", "checked Lemma 2"]),
        ("pairs.json", ["Lemma 10: two cycles", "have 2 vertices each", "the merge spreads"]),
        ("flip-b.json", ["Lemma 8: flip b", "Round 3", "Theorem 1: lift the colors"]),
        ("flip-c.json", ["Lemma 8: flip c", "though some may exist"]),
        ("double-flip.json", ["Lemma 8: flip b and a"]),
        ("open-cycle.json", ["Lemma 7: open a cycle", "differ in just the pair"]),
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
    said = " ".join(found.out.split())
    for phrase in (
        "2 sinks",
        "class 1 is {4}",
        "Outside the sink",
        "A word that leaves 3 vertices",
    ):
        assert phrase in said


@pytest.mark.parametrize("name", ["six", "pairs", "flip-b", "flip-c", "double-flip", "open-cycle"])
def test_these_examples_need_the_theorem(name):
    rows = json.loads((EXAMPLES / f"{name}.json").read_text())["successors"]
    fails = [not check(list(map(list, coloring))) for coloring in oracles.colorings(rows)]
    assert not check(rows)
    assert 4 * sum(fails) >= len(fails)


def test_padding_is_shown_and_not_ticked_as_exact(run):
    said = run("roadcolor", "explain", "-", "--pad", stdin={"successors": [[0, 1], [0]]}).out
    assert "The added edges" in said
    assert "exactly the edges" not in said
    assert "go back up" not in said


def test_a_large_picture_joins_parallel_edges_and_has_a_legend(run):
    letters = [f"A_LONG_MESSAGE_{number}" for number in range(10)]
    table = [[(v + c % 2) % 8 for c in range(10)] for v in range(8)]
    svg = run("roadcolor", "draw", "-", stdin={"colors": letters, "transitions": table}).out
    assert svg.count('class="edge"') == 16
    assert all(f"{number}: {name}" in texts(svg) for number, name in enumerate(letters, 1))


def test_a_picture_of_many_edges_has_no_text_but_vertices_and_a_legend(run):
    svg = run("roadcolor", "draw", "-", stdin={"transitions": families.circulant(40)}).out
    assert len(texts(svg)) == 40 + 2 * 2
