"""Whatever a command can do, Python can, and `roadcolor` offers every command."""

import dataclasses
import inspect
import json
import pickle
import runpy
import subprocess
import sys

import pytest

import roadcolor
import roadverify
from oracles import EXAMPLES
from roadverify.errors import Undecided

SIX = EXAMPLES / "six.json"


def test_the_notebook(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    found = runpy.run_path(str(EXAMPLES / "notebook.py"))
    said = capsys.readouterr().out.splitlines()
    assert said[2:4] == ["synchronizing", "not-synchronizing"] and said[-1].endswith("is at a")
    assert set(found["answer"].letters) <= {"red", "blue"}
    assert roadverify.check("ring.dot", found["ring"]).ok
    assert "Hospital" in (tmp_path / "signs.svg").read_text("utf-8")
    assert "Hill Road" in (tmp_path / "signs.json").read_text("utf-8")


@pytest.mark.parametrize("package", [roadcolor, roadverify])
def test_each_public_function_has_an_example(package):
    functions = filter(inspect.isfunction, (getattr(package, name) for name in package.__all__))
    assert [each.__name__ for each in functions if ">>>" not in each.__doc__] == []


def test_a_path_serves_as_a_graph():
    assert (
        roadcolor.solve(SIX) == roadcolor.solve(str(SIX)) == roadcolor.solve(roadverify.read(SIX))
    )
    with pytest.raises(roadcolor.InvalidGraph, match="cannot be read"):
        roadcolor.solve("absent.json")
    with pytest.raises(roadverify.InputError, match="format must be one of"):
        roadverify.read(SIX, format="yaml")


def test_a_loss_in_writing_is_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="only JSON can hold the word"):
        roadverify.write(roadcolor.solve(SIX, word=True), tmp_path / "six.dot")


def test_the_word_and_the_certificate_are_fields():
    first, second = (roadcolor.solve(SIX, goal=goal, method="paper") for goal in (0, 1))
    assert first.transitions == second.transitions and first != second
    assert "word=[" in repr(first) and dataclasses.asdict(first)["certificate"]["end"] == 0
    assert pickle.loads(pickle.dumps(first)).certificate == first.certificate
    assert dataclasses.replace(first, word=second.word).certificate is None
    assert dataclasses.replace(first, transitions=[[0]]).certificate is None


def test_results_are_short_to_print():
    rows = roadverify.families.periodic(2000)
    answer = roadcolor.solve(roadverify.families.loopless(2000))
    results = [answer, roadcolor.solve(rows), roadverify.check(answer), answer.as_document()]
    assert max(len(repr(each)) for each in results) < 600
    assert (results[0].ok, results[1].ok) == (True, False)


def test_a_missing_word_does_not_lose_the_coloring(monkeypatch):
    unlucky = roadverify.FoundWord(**vars(roadverify.check([[0]])), powers="0^9", length=9)
    monkeypatch.setattr("roadverify.solutions.words.word_of", lambda *_, **__: unlucky)
    with pytest.raises(Undecided) as raised:
        roadcolor.solve(SIX, goal=0, method="paper")
    assert isinstance(raised.value, roadcolor.NoWordFound)
    assert roadverify.check(raised.value.coloring, SIX)


def test_it_is_said_when_no_solver_ran():
    automaton = {"transitions": roadverify.families.cerny(4)}
    kept = roadcolor.solve(automaton, method="paper", checks="full")
    assert kept.method is None and "no solver ran" in kept.notes[-1]
    assert roadcolor.solve(automaton, method="paper", recolor=True).method == "paper"


def test_the_questions(tmp_path):
    assert roadverify.count_colorings(SIX) == (64, 42)
    assert roadverify.confirm_impossible(SIX).result == "sat"
    assert not roadverify.confirm_impossible(SIX)
    assert roadverify.run_census(2, 2, state=tmp_path).graphs == 2


def test_one_door(run):
    shown = run("roadcolor", "--help").out
    for name in ("solve", "verify", "recheck", "word", "program", "census", "draw", "roadverify"):
        assert name in shown
    assert "..." not in shown.partition("\n")[2]
    assert run("roadcolor", "verify", "-", stdin={"transitions": [[0]]}).code == 0
    assert "roadcolor draw" in run("roadcolor", "solve", SIX, "-o", "six.svg").err
    assert "{'p'}, {'q'}" in run("roadcolor", "solve", "-", stdin="digraph {p->q->p}").err


def test_the_verifier_does_not_load_the_solver():
    code = "import sys, roadverify.cli.main as m; m.main(['--help'], standalone_mode=False); assert 'roadcolor' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize(
    "colors",
    [["turn left", "turn"], ["ACK(V, 1)", "a,b"], ['"a', 'a" b'], ["", "\n"], ['"a"', "a"]],
)
def test_verify_takes_what_word_prints(run, save, colors):
    file = save({"colors": colors, "transitions": roadverify.families.cerny(3)})
    word = run("roadverify", "word", file).out.rstrip("\n")
    judged = run("verify", file, "--word", word, "--json")
    assert judged.json["evidence"]["word"] == run("roadverify", "word", file, "--json").json["word"]


def test_word_has_one_shape_and_takes_several_files(run, save):
    good = save("digraph { p -> q [label=go]; q -> q [label=go] }", "good.dot")
    bad = save({"transitions": [[1], [0]]})
    found = run("roadverify", "word", good, bad, "absent", "--json")
    first, second, third = found.lines
    assert first.keys() == second.keys() == third.keys() - {"error"} and found.code == 2
    assert (first["letters"], first["end_name"], first["file"]) == (["go"], "q", str(good))
    assert [x["verdict"] for x in found.lines] == [
        "synchronizing",
        "not-synchronizing",
        "unreadable",
    ]
    assert json.dumps(second["word"]) == "null"
