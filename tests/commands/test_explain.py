import json

import pytest

import oracles
from oracles import EXAMPLES
from roadverify import check, families


def told(run, *arguments, stdin=""):
    found = run("roadcolor", "explain", *arguments, stdin=stdin)
    assert found.code == 0
    return " ".join(found.out.split())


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
        ("flip-c.json", ["Lemma 8: flip c", "can spare the flips"]),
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
    said = told(run, "-", "--min-rank", stdin={"successors": rows})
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


def test_waiting_shows_its_loops(run):
    said = told(run, EXAMPLES / "town.csv", "--wait")
    assert "--wait has added 12 loops" in said
    assert "--pad" not in said
    assert "exactly the edges" not in said


def test_padding_and_waiting_are_told_apart(run):
    said = told(run, "-", "--pad", "--wait", stdin={"successors": [[1, 2], [2], []]})
    assert "--pad has repeated 1 edge: 1 → 2" in said
    assert "--wait has added 2 loops, at {2}" in said


def test_no_definition_uses_a_term_that_comes_later(run):
    said = told(run, EXAMPLES / "open-cycle.json")
    assert said.index("The level of a vertex") < said.index("A tree is all vertices")
    assert said.index("Classes are a congruence if") < said.index("the classes are a congruence")


def test_a_lift_names_the_vertices_whose_colors_change(run):
    assert "That changes the colors at {2, 4, 5}." in told(run, EXAMPLES / "pairs.json")
