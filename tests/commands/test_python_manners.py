"""What a Python programmer expects of the answers, the errors and the help."""

import inspect
import json
import re
import subprocess
import sys
from functools import partial

import pytest

import roadcolor
import roadverify
from roadverify import families, strategies, testing

PERIODIC = [[1, 1], [0, 0]]


def test_a_refusal_is_false():
    assert roadcolor.solve([[0]]) and not roadcolor.solve(PERIODIC)


@pytest.mark.slow
def test_mypy_knows_the_answer_after_ok(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "use.py").write_text(
        "import roadcolor\nanswer = roadcolor.solve([[0]])\n"
        "print(answer.transitions if answer.ok else answer.reason)\n"
        "print(answer.transitions if answer else answer.reason)\n"
        "print(answer.reason if answer.ok else None)\n"
    )
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", "use.py"]
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert re.findall(r"use.py:(\d): error", said) == ["5"]


def test_a_repr_shows_the_verdict_whole():
    assert "verdict='not-synchronizing'" in repr(roadverify.check(PERIODIC))
    assert "verdict='not-synchronizing'" in repr(roadverify.find_word(PERIODIC))
    assert "verdict='unreadable'" in repr(roadverify.find_word([[7]]))


def test_a_found_word_has_the_keys_of_its_json():
    found = roadverify.find_word(families.cerny(3))
    assert [key for key in found.as_json() if not hasattr(found, key)] == []


@pytest.mark.parametrize("call", [roadcolor.solve, roadverify.analyze, roadcolor.draw])
def test_one_except_catches_a_bad_table(call):
    with pytest.raises(roadverify.InputError):
        call([[7]])


@pytest.mark.parametrize(
    ("call", "keyword"),
    [
        (lambda: roadcolor.solve([[0, 1], [0]]), "pad=True"),
        (lambda: roadcolor.solve([[1], []]), "wait=True"),
        (lambda: roadcolor.solve([[0]], goal=5), "goal: "),
        (lambda: roadcolor.solve([[1], [], [2]], goal=2), "roadverify.reaching"),
        (lambda: roadcolor.solve([[0]], shortest=True, rounds=True), "shortest=True"),
        (lambda: roadverify.analyze([[0, None]]), "complete='loop'"),
        (lambda: roadverify.reaching([[0]], 5), "vertex: "),
        (lambda: roadverify.write([[0]], "x.png"), "to names"),
    ],
)
def test_an_error_names_keywords(call, keyword):
    with pytest.raises(roadverify.InputError) as raised:
        call()
    assert keyword in str(raised.value) and "--" not in str(raised.value)


def test_an_optional_key_may_be_null():
    nulls = dict.fromkeys(["word", "rank", "vertices", "colors", "impossible", "successors"])
    assert roadverify.check({"transitions": [[0]]} | nulls).verdict == "synchronizing"


def test_each_public_function_has_an_example_that_needs_no_pytest():
    names = {module: module.__all__ for module in (roadcolor, roadverify, strategies, testing)}
    values = [getattr(module, name) for module in names for name in names[module]]
    values += [*families.FAMILIES.values(), families.shuffled]
    texts = {each.__name__: each.__doc__ for each in values if inspect.isfunction(each)}
    assert [name for name, text in texts.items() if ">>>" not in text or "getfixture" in text] == []


def test_a_run_of_letters_cannot_be_read_as_a_repeated_word(run):
    assert (
        "\n0, 0\n"
        in run("roadcolor", "solve", "-", "--word", stdin={"successors": [[0], [0], [1]]}).err
    )
    path = {"successors": [[max(v - 1, 0)] for v in range(6)]}
    assert "\n[5 times: 0]\n" in run("roadcolor", "solve", "-", "--word", stdin=path).err


def test_the_reading_flags_have_a_group_of_their_own(run):
    own, _, reading = run("roadcolor", "solve", "--help").out.partition("Reading files")
    assert "--goal" in own and "--from" not in own and "--two-way" in reading


ROWS = [[1, 1], [0, 1]]


@pytest.mark.parametrize(
    ("command", "given", "function"),
    [
        ("roadcolor solve --shortest --goal 1", {"successors": ROWS, "vertices": ["0", "1"], "names": ["p", "q"]}, partial(roadcolor.solve, shortest=True, goal="1")),
        ("roadcolor solve --rounds", {"successors": families.flower(6)}, partial(roadcolor.solve, rounds=True)),
        ("roadcolor solve --shortest", {"successors": [[1], [0]]}, partial(roadcolor.solve, shortest=True)),
        ("roadverify check --json", {"transitions": ROWS}, roadverify.check),
        ("roadverify word --json --shortest", {"transitions": ROWS}, partial(roadverify.find_word, shortest=True)),
        ("roadverify analyze --json", {"transitions": ROWS}, roadverify.analyze),
        ("roadverify count --json", {"successors": ROWS, "author": "x"}, roadverify.count_colorings),
        ("roadverify impossible --json", {"successors": [[1], [0]], "author": "x"}, roadverify.confirm_impossible),
        ("roadverify recheck --json", roadverify.check(ROWS).certificate, roadverify.recheck),
    ],
)  # fmt: skip
def test_each_result_has_the_keys_of_its_json_as_attributes(run, save, command, given, function):
    path = str(save(given))
    printed, result = run(*command.split(), path).json, function(path)
    assert json.loads(json.dumps({key: getattr(result, key) for key in printed})) == printed


def test_each_report_of_a_file_has_its_number(save):
    path = save('{"transitions": [[0]]}\n' * 2)
    assert [(x.file, x.number) for x in roadverify.check_all(path)] == [(str(path), 1), (str(path), 2)]  # fmt: skip
