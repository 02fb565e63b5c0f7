"""`solve --with-word`, against brute force."""

import json
from collections import Counter
from random import Random

import pytest

import oracles
import roadcolor
from certificate_samples import WIELANDT, no_coloring
from oracles import EXAMPLES
from roadcolor import InvalidGraph, NoColoringForWord, UnreachableGoal, solve
from roadcolor.directions import by_sat
from roadverify import Undecided, check, families, read, recheck

SIX = EXAMPLES / "six.json"
NONE = "no-coloring-for-word"
FLAGS = [{}, {"pad": True}, {"wait": True}, {"pad": True, "wait": True}]


def tiny_case(random, flags):
    size, degree = random.randint(1, 5), random.choice([1, 2, 2, 2, 3])
    size = min(size, 4) if flags or degree == 3 else size
    least = 0 if flags.get("wait") else 1 if flags else degree
    graph = [random.choices(range(size), k=random.choice([degree, random.randint(least, degree)])) for _ in range(size)]  # fmt: skip
    if random.random() < 0.7:  # Most graphs without a ring have a word of one or two letters.
        graph = [[(v + 1) % size, *row[1:]] for v, row in enumerate(graph)]
    letters = random.sample(range(degree + bool(flags)), min(degree, random.choice([1, 2, 2])))
    word = random.choices(letters, k=random.randint(0, size + 2))
    return graph, word, random.choice([None, random.randrange(size)])


def agrees_with_brute_force(graph, word, goal, flags):
    """Returns the kind of answer."""
    widths = oracles.colors_to_try(graph, word, flags.get("wait"))
    good = next((d for d in widths if oracles.resets_an_answer(graph, d, word, goal, **flags)), 0)
    question = flags | {"goal": goal, "with_word": word}
    try:
        answer = solve(graph, **question)
    except NoColoringForWord as none:
        assert not good and recheck(none.certificate, graph, require=NONE, **question)
        assert solve(graph, goal=goal, word=True, **flags)
        return "too short" if "too short" in str(none) else "refuted"
    except UnreachableGoal:
        answer = None
    if not answer:
        assert not good
        return "no word at all"
    assert answer.word == word and oracles.resets(answer.transitions, word, goal)
    assert len(answer.colors) == good and check(answer, graph, **flags)
    assert recheck(answer.certificate, graph, require="synchronizing", **question)
    return "colored"


@pytest.mark.parametrize("flags", FLAGS, ids=str)
@pytest.mark.parametrize("count", [150, pytest.param(2000, marks=pytest.mark.sweep)])
def test_it_agrees_with_brute_force(flags, count):
    random, seen = Random(count), Counter()
    for _ in range(count):
        seen[agrees_with_brute_force(*tiny_case(random, flags), flags)] += 1
    assert min(seen["colored"], seen["too short"]) >= count // 100
    assert seen["refuted"] == 0 if "wait" in flags else seen["refuted"] >= count // 100


@pytest.mark.parametrize(
    ("typed", "word", "colors"),
    [
        ("0 1 1", [0, 1, 1], "0 1"),
        ("100", [1, 0, 0], "0 1"),
        ("1, 0,0", [1, 0, 0], "0 1"),
        ([1, 0, 0], [1, 0, 0], "0 1"),
        ("b a a", [0, 1, 1], "b a"),
        ("baa", [0, 1, 1], "b a"),
        ("red blue blue", [0, 1, 1], "red blue"),
        (("x", "y", "y"), [0, 1, 1], "x y"),
    ],
)
def test_the_letters_of_a_graph_without_colors(typed, word, colors):
    answer = solve(SIX, with_word=typed)
    assert (answer.word, answer.colors) == (word, tuple(colors.split()))
    assert check(answer, SIX, word=typed) and recheck(answer.certificate, SIX, with_word=typed)
    assert recheck(answer.certificate, table=answer, with_word=typed)


def test_names_with_spaces_and_colors_that_the_word_leaves_out():
    assert solve(SIX, with_word='go "turn left" "turn left"').colors == ("go", "turn left")
    assert solve(SIX, with_word="go, turn left, turn left").colors == ("go", "turn left")
    assert solve([[0, 1], [0, 1]], with_word="go go").colors == ("go", "1")


def test_labels_name_the_colors_and_a_coloring_that_works_is_kept():
    automaton = {"transitions": solve(SIX, with_word="1 0 0").transitions, "colors": ["a", "b"]}
    kept = solve(automaton, with_word="b a a")
    assert (kept.transitions, kept.method, kept.word) == (automaton["transitions"], None, [1, 0, 0])
    other = solve(automaton, with_word="abb", recolor=True)
    assert (other.colors, other.word, other.method) == (("a", "b"), [0, 1, 1], "directions")
    assert recheck(kept.certificate, automaton, with_word="baa")
    assert not recheck(kept.certificate, automaton, with_word="abb")
    with pytest.raises(InvalidGraph, match="'c' is not one of the colors"):
        solve(automaton, with_word="a c")


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"with_word": "0 2"}, "needs 3 colors, and the graph has out-degree 2"),
        ({"with_word": "a b c"}, "needs 3 colors"),
        ({"with_word": "a 0"}, "all names, or all numbers"),
        ({"with_word": "a,,b"}, "all names, or all numbers"),
        ({"with_word": "0 900000000", "pad": True}, "limit"),
        ({"with_word": 11}, "a string or a list"),
        ({"with_word": {0, 1}}, "a string or a list"),
        ({"with_word": True}, "a string or a list"),
        ({"with_word": "0", "shortest": True}, "chooses the coloring for that word"),
        ({"with_word": "0", "min_rank": True}, "chooses the coloring for that word"),
        ({"with_word": "0", "method": "paper"}, "chooses the coloring for that word"),
    ],
)
def test_a_bad_question_is_refused(keywords, message):
    with pytest.raises(InvalidGraph, match=message):
        solve(SIX, **keywords)


def test_a_graph_without_any_word_gets_its_usual_refusal():
    for graph in ([[1, 1], [0, 0]], [[1, 2], [1, 1], [2, 2]]):
        assert solve(graph, with_word="0 1") == solve(graph)
    with pytest.raises(UnreachableGoal):
        solve([[1, 1], [1, 1]], with_word="0 1", goal=0)


def test_a_short_word_is_told_the_bound():
    bound = solve(families.wielandt(9), goal=0).certified_bound
    with pytest.raises(
        NoColoringForWord, match=f"too short: it has 3 letters, .* at least {bound}"
    ):
        solve(families.wielandt(9), goal=0, with_word="0 1 0")


def test_a_long_word_is_settled_by_its_end():
    word = Random(0).choices([0, 1], k=50_000)
    answer = solve(families.loopless(300), with_word=word, goal=7)
    assert (answer.word, answer.end, answer.length) == (word, 7, 50_000)


def test_a_large_formula_goes_to_the_other_solver(monkeypatch):
    monkeypatch.setattr(by_sat, "_MOST_CLAUSES_FOR_GLUCOSE", 0)
    random = Random(1)
    seen = {agrees_with_brute_force(*tiny_case(random, FLAGS[1]), FLAGS[1]) for _ in range(100)}
    assert seen >= {"colored", "refuted"}


def test_waiting_is_settled_by_distances_at_any_size():
    ring = [[(v + 1) % 150, (v - 1) % 150] for v in range(150)]
    word = Random(0).choices("abc", k=75)
    assert check(solve(ring, with_word=word, wait=True), ring, wait=True, word=word)
    with pytest.raises(NoColoringForWord, match="at least 75") as none:
        solve(ring, with_word=word[1:], wait=True)
    assert recheck(none.value.certificate, ring, wait=True, with_word=word[1:], require=NONE)


def test_the_time_limit_holds(run, save):
    graph, word = families.loopless(1000), Random(0).choices("01", k=14)
    with pytest.raises(Undecided, match="time limit"):
        solve(graph, with_word=word, timeout=0.3)
    found = run("roadcolor", "solve", save({"successors": graph}), "--with-word", " ".join(word), "--timeout", 0.3)  # fmt: skip
    assert (found.code, found.out) == (3, "")


def test_none_is_never_called_impossible(run, save, tmp_path):
    graph = save({"successors": WIELANDT})
    flags = ["--with-word", "0 0 0", "--certificate", "c.json", "-o", "answer.json"]
    found = run("roadcolor", "solve", graph, *flags)
    assert found.code == 1 and not (tmp_path / "answer.json").exists()
    checked = run(
        "roadverify", "recheck", "c.json", "--graph", graph, *flags[:2], "--require", NONE
    )
    assert checked.code == 0
    assert run("roadverify", "recheck", "c.json", "--require", "impossible").code == 1
    both = f"{json.dumps({'successors': WIELANDT})}\n{json.dumps({'successors': [[0]]})}"
    stream = run("roadcolor", "solve", "-", *flags[:2], stdin=both)
    assert stream.lines[0]["verdict"] == NONE and stream.lines[1]["word"] == [0, 0, 0]
    for text in (found.out, found.err, checked.out, stream.out, (tmp_path / "c.json").read_text()):
        assert "impossible" not in text and "synchroniz" not in text


@pytest.mark.parametrize(
    ("other", "code"),
    [
        ({}, 0),
        ({"with_word": "x x x"}, 0),
        ({"with_word": "1 1 1"}, 1),
        ({"with_word": "0 0 0 0"}, 1),
        ({"with_word": None}, 2),
        ({"goal": None}, 1),
        ({"goal": 2}, 1),
        ({"colors": 3}, 1),
        ({"wait": True}, 1),
        ({"graph": families.cerny(3)}, 1),
    ],
)
def test_a_certificate_passes_only_for_its_own_question(other, code):
    question = {"graph": WIELANDT, "goal": 1, "with_word": "0 0 0", "require": NONE}
    found = recheck(no_coloring(WIELANDT, "0 0 0", goal=1), **question | other)
    assert found.exit_code == code


def test_more_colors_than_were_asked_for_are_another_question():
    certificate = no_coloring([[1], [2], [0, 1]], "0 0", pad=True)
    wider = certificate | {"successors": [[*row, row[0]] for row in certificate["successors"]]}
    question = {"graph": [[1], [2], [0, 1]], "pad": True, "with_word": "0 0", "require": NONE}
    assert recheck(certificate, **question) and not recheck(wider, **question)


def test_a_reset_word_answers_only_for_itself():
    for certificate in (solve(SIX).certificate, solve(SIX, with_word="0 1 0 0").certificate):
        assert recheck(certificate, SIX, require="synchronizing")
        assert not recheck(certificate, SIX, require="synchronizing", with_word="0 1 1")


def test_a_coloring_knows_where_its_word_ends():
    answer = solve(read(SIX), word=True)
    assert oracles.resets(answer.transitions, answer.word, answer.end)
    assert answer.length == len(answer.word)
    assert (roadcolor.solve(SIX).end, roadcolor.solve(SIX).length) == (None, None)
