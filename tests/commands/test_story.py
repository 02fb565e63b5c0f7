"""The story says only what is true of the graph, and states a lemma where it first names it."""

import re
from dataclasses import replace
from random import Random

import pytest

import oracles
import roadcolor
from faults import pools
from oracles import EXAMPLES, ROOT
from roadcolor.show.story.scenes import LEMMAS, TERMS
from roadverify import analyze, families, read
from story_claims import CLAIMS, plain, verdicts


def stories():
    random = Random(0)
    names = ["six", "pairs", "flip-b", "flip-c", "double-flip", "open-cycle"]
    graphs = [read(EXAMPLES / f"{name}.json").successors for name in names]
    graphs += [[[3, 5], [7, 0], [0, 4], [6, 7], [2, 1], [4, 6], [5, 2], [1, 3]]]  # Unequal cycles.
    graphs += [families.loopless(4 + seed % 4, seed=seed) for seed in range(60)]
    for draw in (pools.cover, pools.tied, pools.of_any_kind):
        graphs += [rows for _ in range(250) if len(rows := draw(2, random)) <= 8]
    for number, rows in enumerate(graphs):
        yield rows, roadcolor.explanation(rows, min_rank=number % 2 == 0).scenes


@pytest.mark.sweep
def test_every_sentence_is_true_and_every_kind_of_sentence_occurs():
    seen = set()
    for rows, scenes in stories():
        for sentence, pattern, is_true in verdicts(scenes):
            assert is_true, (rows, sentence)
            seen.add(pattern)
    assert set(CLAIMS) - seen == set()


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("A and B differ only", "What is on a cycle is in both. A and B differ only"),
        ("for 2 steps", "for 3 steps"),
        ("have 3 vertices each", "have 2 vertices each"),
        ("at 0.", "at 4."),
    ],
)
def test_a_false_or_unknown_sentence_is_noticed(right, wrong):
    scenes = roadcolor.explanation(EXAMPLES / "six.json").scenes
    spoiled = [replace(scene, text=plain(scene.text).replace(right, wrong)) for scene in scenes]
    assert all(is_true for _, _, is_true in verdicts(scenes))
    assert not all(is_true for _, _, is_true in verdicts(spoiled))


@pytest.mark.parametrize(
    "path", [*EXAMPLES.glob("*.json"), *EXAMPLES.glob("*.dot")], ids=lambda p: p.name
)
def test_a_lemma_is_stated_where_it_is_first_named_and_no_name_comes_from_the_code(path):
    stated = []
    for scene in roadcolor.explanation(path, pad=True).scenes:
        stated += [lemma for lemma, _ in scene.lemmas]
        said = " ".join([scene.title, scene.text, *(f"{c.lemma} {c.claim}" for c in scene.checks)])
        assert set(re.findall(r"(?:Lemma|Theorem) \d+", said)) <= set(stated)
        assert not re.search("[a-z][A-Z_]|Lemmas", said)
    assert len(stated) == len(set(stated)) > 0


def test_every_lemma_of_the_story_has_a_written_proof():
    proofs = (ROOT / "proofs_notes" / "lemmas.md").read_text("utf-8")
    assert set(LEMMAS) == set(re.findall(r"## ((?:Lemma|Theorem) \d+)", proofs))


def test_an_f_clique_is_a_largest_set_as_for_analyze_and_need_not_be_an_image():
    rows = [[0], [1], [0], [3]]
    assert TERMS["F-clique"].startswith("An F-clique is a largest set of vertices of which no two")
    assert analyze(rows).f_cliques == sorted(map(sorted, oracles.f_cliques(rows)))
    assert [1, 2, 3] in analyze(rows).f_cliques


def last_words(graph, **flags):
    return plain(roadcolor.explanation(graph, **flags).scenes[-1].text)


def test_it_says_when_solve_writes_another_coloring():
    assert "keeps the colors of the file" in last_words({"transitions": families.cerny(5)})
    assert "for a shorter word" in last_words(EXAMPLES / "town.csv", wait=True, goal="Hospital")
    assert "another one" not in last_words(EXAMPLES / "six.json")


def test_colors_with_spaces_stand_apart():
    said = last_words({"colors": ["turn left", "go on"], "transitions": families.circulant(3)})
    assert re.search(r'word is( "(turn left|go on)"){2,}\.', said)


def test_a_goal(run):
    said = run("roadcolor", "explain", EXAMPLES / "town.csv", "--wait", "--goal", "Park")
    assert "All tokens end on Park." in " ".join(said.out.split())
    assert run("roadcolor", "explain", EXAMPLES / "town.csv", "--wait", "--goal", "Moon").code == 2
    outside = run("roadcolor", "explain", "-", "--goal", 0, stdin={"successors": [[1], [1]]})
    assert (outside.code, outside.out) == (1, "")


def test_the_story_says_how_the_word_comes_to_the_goal():
    told = roadcolor.explanation(EXAMPLES / "town.csv", wait=True, goal="Hospital")
    goal = told.question.vertices.index("Hospital")
    first, *_, onwards, last = told.scenes
    assert first.tags == onwards.tags == last.tags == {goal: "goal"}
    assert "Hospital" in first.text and onwards.title == "On to the goal"
    used, word = int(re.search(r"after (\d+) letter", onwards.text)[1]), last.game.word
    ends = set(range(9))
    for color in word[:used]:
        assert len(ends) > 1
        ends = {told.answer.transitions[v][color] for v in ends}
    assert ends == set(onwards.marked)


def test_two_long_cycles_do_not_read_the_same():
    scenes = roadcolor.explanation(families.wielandt(40)).scenes
    (text,) = (scene.text for scene in scenes if scene.title == "Lemma 10: two cycles")
    first, second = re.match(r"The cycles (.*? more) and (.*? more) share", text).groups()
    assert first.split(" → ")[:2] != second.split(" → ")[:2]


def test_a_lemma_that_is_not_used_is_not_stated():
    scenes = roadcolor.explanation(EXAMPLES / "six.json").scenes
    stated = [scene.title for scene in scenes if "Lemma 10" in dict(scene.lemmas)]
    assert set(stated) <= {"Lemma 10: two cycles"}
