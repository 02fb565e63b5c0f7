"""Each role passes a right program and names the step of a wrong one."""

import json
import shlex
import sys
from collections import Counter
from pathlib import Path
from random import Random

import pytest

import roadcolor
from faults import derive
from roadverify import check, find_word
from roadverify.conformance.cases import shapes
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.questions import Question
from roadverify.testing import assert_conforms, assert_solves

pytestmark = pytest.mark.slow

KNOWN = json.loads(Path(derive.__file__).with_name("known.json").read_text())
QUICK = [case.question for case in cases_for(Scope(max_n=12, max_degree=9), 3, quick=True)]
DEFAULT = [case.question for case in cases_for(Scope(max_n=12, max_degree=9), 3, quick=False)]


def first_round(rows):
    return derive.solver(f"({derive.CHOICES[0]})")(rows)["rounds"][0]


def stable_pair(rows):
    found = roadcolor.solve(rows).transitions
    return found, (0, 1)


def closure(rows, pair):
    classes, waiting = list(range(len(rows))), [pair]
    while waiting:
        p, q = waiting.pop()
        if classes[p] != classes[q]:
            gone, kept = classes[p], classes[q]
            classes = [kept if each == gone else each for each in classes]
            waiting += zip(rows[p], rows[q], strict=True)
    return [sorted(set(classes)).index(each) for each in classes]


def lifted(rows, classes, quotient, members=None):
    met, table = Counter(), []
    for row, k in zip(rows, classes, strict=True):
        met[k] += 1
        left = list(row)
        order = quotient[k] if met[k] <= (members or met[k]) else [classes[t] for t in row]
        table.append([left.pop([classes[t] for t in left].index(wanted)) for wanted in order])
    return table


def by_sorting(rows, classes, quotient):
    """It has the right quotient, but orders parallel edges of the quotient by their targets."""
    return lifted(list(map(sorted, rows)), classes, quotient)


RIGHT = {
    "lift": lifted,
    "tree": lambda rows: first_round(rows)["transitions"],
    "stable-pair": stable_pair,
    "quotient": closure,
    "word": find_word,
    "shortest": lambda rows: find_word(rows, shortest=True),
    "min-rank": lambda rows: roadcolor.solve(rows, min_rank=True).transitions,
}
WRONG = [
    ("lift", lambda rows, classes, quotient: rows, "the given quotient"),
    ("lift", lambda *given: lifted(*given, members=2), "no one permutation"),
    ("lift", by_sorting, "no one permutation"),
    ("tree", lambda rows: rows, "maximal tree|cycles"),
    ("stable-pair", lambda rows: (rows, (0, 1)), "stable"),
    ("quotient", lambda rows, pair: [0] * len(rows), "not the smallest"),
    ("quotient", lambda rows, pair: list(range(len(rows))), "pair"),
    ("word", lambda rows: None, "found no reset word"),
    ("word", lambda rows: [0], "The word leaves"),
    ("shortest", lambda rows: (found := find_word(rows)) and [*found.word, 0], "shorter|shortest"),
    ("min-rank", lambda rows: rows, "The rank is above"),
]


@pytest.mark.parametrize("role", RIGHT)
@pytest.mark.sweep
def test_a_right_function_conforms(role):
    assert assert_conforms(RIGHT[role], role, quick=True, max_n=20, max_degree=17) is None


@pytest.mark.parametrize(("role", "function", "said"), WRONG)
def test_a_wrong_function_is_told_why(role, function, said):
    with pytest.raises(AssertionError, match=said):
        assert_conforms(function, role, quick=True, max_n=20, max_degree=17)


@pytest.mark.parametrize("choices", derive.CHOICES, ids=str)
def test_every_legal_choice_passes_with_its_rounds(choices):
    assert assert_solves(derive.solver(f"({choices})"), quick=True, max_n=12, max_degree=9) is None


@pytest.mark.parametrize("mistake", [name for name, marks in KNOWN.items() if marks.strip()])
@pytest.mark.sweep
def test_every_solver_known_to_be_wrong_is_caught(mistake):
    for choices, mark in zip(derive.CHOICES, KNOWN[mistake], strict=True):
        solve = derive.solver(f"{mistake} ({choices})") if mark != " " else None
        if solve:
            assert any(ROLES["solver"].failure(asked, solve(asked.rows)) for asked in QUICK)
        if mark == "F":
            finals = ((asked, derive.without_rounds(solve(asked.rows))) for asked in DEFAULT)
            assert any(ROLES["solver"].failure(*final) for final in finals)


def test_a_wrong_lifting_is_named(run, tmp_path):
    rows = [[1, 2], [2, 0], [0, 1]]
    (tmp_path / "graph.json").write_text(json.dumps({"successors": rows}))
    answer = run("roadcolor", "solve", "graph.json", "--rounds").json | {"transitions": rows}
    answer.pop("word", None)
    assert "lifting is wrong" in ROLES["solver"].failure(Question(rows), answer).message


@pytest.mark.parametrize("method", ["paper", "fast"])
@pytest.mark.sweep
def test_our_rounds_conform(run, method):
    solver = ("roadcolor", "solve", "-", "--lines", "--rounds", "--method", method)
    found = run("roadverify", "program", "--quick", "--max-n", 130, "--", *solver)
    assert found.code == 0
    assert "round" in found.out + found.err


@pytest.mark.sweep
def test_a_failed_role_is_replayed_and_exported(run, tmp_path):
    code = "import sys\nfor line in sys.stdin: print('{\"word\": null}', flush=True)"
    flags = ("roadverify", "program", "--quick", "--role", "word")
    (failure,) = run(*flags, "--json", "--", sys.executable, "-c", code).json["failures"]
    assert run(*shlex.split(failure["replay"])).code == 1
    assert run(*flags, "--export", "out").code == 0
    assert (tmp_path / "out" / "word.jsonl").exists()


def test_a_coloring_that_is_no_lifting_fails_though_it_synchronizes(run):
    rows = shapes.large_classes(4, Random(1))
    answer = run("roadcolor", "solve", "-", "--rounds", stdin={"successors": rows}).json
    assert ROLES["solver"].failure(Question(rows), answer) is None
    answer["transitions"][0].reverse()
    assert check(answer["transitions"]).ok
    assert "lifting is wrong" in ROLES["solver"].failure(Question(rows), answer).message


def test_a_coloring_alone_is_no_step(run):
    code = """import json, sys, roadcolor
for line in sys.stdin:
    table = {'transitions': roadcolor.solve(json.loads(line)['successors']).transitions}
    print(json.dumps(table | {'rounds': [table]}), flush=True)"""
    flags = ("--quick", "--agw-only", "--max-n", 3, "--json")
    found = run("roadverify", "program", *flags, "--", sys.executable, "-c", code)
    assert (found.code, found.json["with_rounds"]) == (0, 0)
    assert "Not shown: that the steps are right" in found.out


@pytest.mark.parametrize("speech", ["json", "text"])
def test_the_role_lift_is_spoken_and_replayed(run, speech):
    code = """import json, sys
for line in sys.stdin:
    words = line.split()
    print(line.strip() if line[0] == '{' else ' '.join(words[: 2 + int(words[0]) * int(words[1])]), flush=True)"""
    flags = ("--role", "lift", "--quick", "--format", speech, "--json")
    (failure,) = run("roadverify", "program", *flags, "--", sys.executable, "-c", code).json[
        "failures"
    ]
    assert (failure["evidence"]["kind"], len(failure["classes"])) == (
        "quotient",
        len(failure["graph"]),
    )
    assert run(*shlex.split(failure["replay"])).code == 1
