"""`recheck`, the kernel as one file and road-check, against each other and against brute force."""

import json
import os
import subprocess
from collections import Counter
from random import Random

import pytest

import questions
import roadverify
from certificate_samples import no_coloring
from oracles import ROOT

pytestmark = pytest.mark.skipif(
    not os.environ.get("ROADCOLOR_REQUIRE_COQ"), reason="needs Coq; `make coq` runs it"
)
CERTIFICATE = {"format": "road-certificate/1", "verdict": "synchronizing", "transitions": [[1], [1]], "word": [0], "end": 1, "vertices": ["a", "7"], "proof": {}}  # fmt: skip


@pytest.fixture
def checkers(run, capfd, monkeypatch):
    """Gives the exit code and the text of each of the three."""
    exec(roadverify.kernel_source(), one_file := {"__name__": "kernel"})
    monkeypatch.setattr("gc.disable", lambda: None)

    def ask(*arguments):
        first = run("roadverify", "recheck", *arguments)
        try:
            code = one_file["main"](list(map(str, arguments)))
        except SystemExit as stop:
            code = stop.code
        second = "".join(capfd.readouterr())
        third = subprocess.run([ROOT / "build" / "road-check", *arguments], capture_output=True, text=True)  # fmt: skip
        return [first.code, code, third.returncode], [first.out + first.err, second, third.stdout + third.stderr]  # fmt: skip

    return ask


@pytest.mark.parametrize("seed", range(8))
def test_all_agree_on_true_and_false_questions(checkers, save, tmp_path, seed):
    random, seen = Random(seed), Counter()
    while seen.total() < 600:
        cases = list(questions.honest_cases(random))
        for certificate, home in cases:
            path = save(certificate, "certificate.json")
            once = questions.changed(home, certificate, random)
            twice = questions.changed(once, certificate, random)
            other = questions.changed(random.choice(cases)[1], certificate, random)
            for asked in (home, once, twice, other):
                codes, texts = checkers(path, *questions.flags_of(asked, tmp_path, random))
                is_true = questions.is_true(asked)
                allowed = [0] if asked is home else [0, 1] if is_true else [1]
                assert codes in [[code] * 3 for code in allowed], (asked, certificate, texts)
                assert is_true or asked is not home
                if codes[0] == 0 and asked.names != questions.NAMES[-1]:
                    assert texts[1].startswith(texts[2])
                seen[is_true, codes[0]] += 1
    assert min(seen[True, 0], seen[False, 1]) > 60


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ('{"edges": [["a", 7], [7, 7]]}', 0),
        ('{"edges": [["a", 7, "red"], [7, "7", "red"]], "colors": null}', 0),
        ('{"format": "road-coloring/1", "vertices": [7, "\\u0061"], "successors": [[0], [0]]}', 0),
        ('{"vertices": ["a", "7"], "transitions": [[null, 1], [1]], "positions": [[0.5, 1e3], [0, -1]]}', 0),
        ('{"vertices": ["a", "7"], "successors": [[1], [0]]}', 1),
        ('{"vertices": ["a", "b"], "successors": [[1], [1]]}', 1),
        ('{"successors": [[1], [1]]}', 1),
        ('{"vertices": ["a", "a"], "successors": [[1], [1]]}', 2),
        ('{"vertices": ["a"], "successors": [[1], [1]]}', 2),
        ('{"vertices": ["a", "7"], "successors": [[1], [2]]}', 2),
        ('{"vertices": ["a", "7"], "transitions": [[1], [2]]}', 2),
        ('{"vertices": ["a", "7"], "successors": [[1], [null]]}', 2),
        ('{"vertices": ["a", "7"], "edges": [["a", "b"]]}', 2),
        ('{"edges": [["a"]]}', 2),
        ('{"edges": []}', 2),
        ('{"successors": []}', 2),
        ('{"successors": [[0]], "edges": [[0, 0]]}', 2),
        ('{"successors": [[0]], "successors": [[0]]}', 2),
        ('{"format": "road-coloring/2", "successors": [[0]]}', 2),
        ('{"vertice": ["a", "7"], "successors": [[1], [1]]}', 2),
    ],
)  # fmt: skip
def test_all_read_a_graph_alike(checkers, save, text, code):
    assert checkers(save(CERTIFICATE, "c.json"), "--graph", save(text))[0] == [code] * 3


@pytest.mark.parametrize(
    ("flags", "table", "code"),
    [
        ("--goal 7", None, 0),
        ("--goal a", None, 1),
        ("--goal 1", None, 2),
        ("--goal 1", {"transitions": [[1], [1]]}, 0),
        ("--goal a --goal 7", None, 0),
        ("--colors 1", None, 0),
        ("--colors 2", None, 1),
        ("--colors 0", None, 2),
        ("--colors two", None, 2),
        ("--colors 4294967296", None, 2),
        ("--require best", None, 2),
        ("--require", None, 2),
        ("--requir synchronizing", None, 2),
        ("--pad=yes", None, 2),
        ("--graph nowhere.json", None, 2),
        ("c.json", None, 2),
        ("", {"transitions": [[1], [1]], "colors": ["r", "b"]}, 1),
        ("", {"successors": [[1], [1]]}, 2),
        ("", {"edges": [["a", 7], [7, 7]]}, 2),
        ("", {"edges": [["a", 7, 0], ["a", 7, 0], [7, 7, 0]]}, 2),
    ],
)
def test_all_take_flags_alike(checkers, save, flags, table, code):
    files = ["--table", save(table)] if table else []
    assert checkers(save(CERTIFICATE, "c.json"), *files, *flags.split())[0] == [code] * 3


RING = [[1, 1], [2, 2], [0, 1]]
LABELLED = {"transitions": RING, "colors": ["é", "turn  left"]}
STREETS = {"edges": [[0, 1, "a"], [0, 1, "b"], [1, 2, "c"], [1, 2, "a"], [2, 0, "a"], [2, 1, "b"]]}


@pytest.mark.parametrize(
    ("graph", "word", "codes"),
    [
        *(({"successors": RING}, word, [0] * 3) for word in ("0 1 1", "011", " 0,1 , 1", "01\t1", "b a a", "baa", "go on, turn,turn")),
        *(({"successors": RING}, word, [1] * 3) for word in ("1 0 0", "0 1", "0 1 1 1", "", "a b c", "0 1 10 2", "go on, go  on, go on")),
        *(({"successors": RING}, word, [2] * 3) for word in ("0 a a", "0,,1", "0 01 2", "a,b,", "0 1 99999999999")),
        ({"successors": RING}, 'go "turn left" "turn left"', [0, 2, 2]),
        ({"successors": RING}, "é ü ü", [0, 0, 2]),
        ({"successors": RING, "colors": ["a", "b"]}, "b a a", [0] * 3),
        ({"transitions": RING}, "0 1 1", [0] * 3),
        ({"transitions": RING}, "a b b", [2] * 3),
        ({"transitions": RING, "colors": ["é", "ü"]}, "éüü", [0] * 3),
        ({"transitions": RING, "colors": ["1", "0"]}, "1 0 0", [0] * 3),
        (LABELLED, "é, turn  left, turn  left", [0] * 3),
        (LABELLED, "turn  left, é, é", [1] * 3),
        (LABELLED, "0 1 1", [2] * 3),
        (STREETS, "c a a", [0] * 3),
        ({"edges": [[v, t, "yx"[c]] for v, row in enumerate(RING) for c, t in enumerate(row)]}, "y x x", [0] * 3),
    ],
)  # fmt: skip
def test_all_read_a_word_alike(checkers, save, graph, word, codes):
    path = save(no_coloring(RING, "0 1 1", goal=0), "c.json")
    flags = ["--graph", save(graph), "--goal", "0", "--require", "no-coloring-for-word"]
    assert checkers(path, *flags, "--with-word", word)[0] == codes
    assert checkers(path, *flags)[0] == [2] * 3


@pytest.mark.parametrize(
    ("right", "other", "code"),
    [
        ('{"format"', '\ufeff{"format"', 0),
        ('"word": [0]', '"w\\u006Frd" :\t[ -0 ]\r\n', 0),
        ('{"format"', '/* a comment */ {"format"', 2),
        ('"word"', "word", 2),
        ("[0]", "[0,]", 2),
        ("[0]", "[00]", 2),
        ("[0]", "[NaN]", 2),
        ('"a"', '"a\n"', 2),
        ("{}", '{"word": {"products": [], "products": [], "letters": [0]}}', 2),
    ],
)
def test_all_read_json_alike(checkers, save, right, other, code):
    assert checkers(save(json.dumps(CERTIFICATE).replace(right, other)))[0] == [code] * 3


@pytest.mark.parametrize("text", ["digraph { a -> 7 -> 7 }", "[[1], [1]]", '{"nodes": [], "edges": []}'])  # fmt: skip
def test_the_small_checkers_say_what_they_read(checkers, save, text):
    codes, texts = checkers(save(CERTIFICATE, "c.json"), "--graph", save(text, "graph"))
    assert codes[1:] == [2, 2] and all("road-coloring/1" in each for each in texts[1:])


@pytest.mark.parametrize(
    ("name", "shown"),
    [("home", "home"), ("São João", '"São João"'), ("東京", '"東京"'), ('"\x1b[2J', '"\\"\\u001b[2J"'), ("\u202e", '"\\u202e"')],
)  # fmt: skip
def test_all_name_the_goal_as_the_user_does(checkers, save, name, shown):
    codes, texts = checkers(save(CERTIFICATE | {"vertices": ["a", name]}), "--goal", name)
    assert codes == [0, 0, 0]
    assert all(f"leads to state {shown}." in " ".join(text.split()) for text in texts)
