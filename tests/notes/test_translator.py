"""The translator refuses what is outside its subset. These tests need no Coq."""

import subprocess
import sys

import pytest

from oracles import ROOT

TRANSLATOR = ROOT / "proofs_notes" / "coq" / "translate.py"


def translate(folder):
    return subprocess.run(
        [sys.executable, "-I", "-S", TRANSLATOR, folder], capture_output=True, text=True
    )


def rule(body, parameters="x: int, row: list[int]"):
    return f"def f({parameters}) -> bool:\n    {body}"


@pytest.mark.parametrize(
    ("source", "line"),
    [
        (rule("return x - 1 < x"), 2),
        (rule("return row[-1] < x"), 2),
        (rule("return x // 2 < x"), 2),
        (rule("return 0 < x < 2"), 2),
        (rule("return x is x"), 2),
        (rule("return True"), 2),
        (rule("return x < 0.5"), 2),
        (rule("return len(row[1:]) < x"), 2),
        (rule("return min(row) < x"), 2),
        (rule("return len(range(1, x)) < x"), 2),
        (rule("return len(sorted(row, reverse=x)) < x"), 2),
        (rule("return f(x, row)"), 2),
        (rule("return row.pop() < x"), 2),
        (rule("return (y := x) < 1"), 2),
        (rule("return all(x > 0 for x in row)"), 2),
        (rule("return all(len > 0 for len in row)"), 2),
        (rule("return all(p < q for p, q in row)"), 2),
        (rule("each = (v for v in row)\n    return x < 1"), 2),
        (rule("x = 1\n    return x < 1"), 2),
        (rule("y = 1\n    y = 2\n    return x < y"), 3),
        (rule("if x < 1:\n        return x < 2\n    return x < 3"), 2),
        (rule("row[0] = 1\n    return x < 1"), 2),
        (rule("return x < 1\n    return x < 2"), 2),
        (rule("return x < 1", "x: int = 0"), 1),
        (rule("return x < 1", "x: int, *rest: int"), 1),
        (rule("return all < 1", "all: int"), 1),
        (rule("return x < 1", "x: float"), 1),
        ("@cache\n" + rule("return x < 1"), 2),
        (rule("return x < 1").replace("def f", "def len"), 1),
        (rule("return x < 1").replace("def f", "def gcd"), 1),
        (rule("return x < 1") + "\n" + rule("return x < 2"), 3),
        ("K = True", 1),
        ("K = 1 + 1", 1),
        ("K = 1\nK = 2", 2),
        ("class A(NamedTuple):\n    x: int\n" + rule("return A(x=x)"), 4),
        ("# coding: utf-7\n" + rule("return x < 1"), 1),
        ("#!python\n# vim: set fileencoding=latin-1 :\n" + rule("return x < 1"), 2),
        ("import os", 1),
        ("from math import lcm as gcd", 1),
        ("from operator import reduce", 1),
        ("from .other import *", 1),
        ("class A:\n    x: int", 1),
        ("class A(NamedTuple):\n    x: int = 0", 2),
        ("class A(NamedTuple):\n    def __eq__(self): ...", 2),
        ("print(1)", 1),
    ],
)
def test_what_is_refused_by_file_and_line(tmp_path, source, line):
    (tmp_path / "rules.py").write_text(source + "\n")
    done = translate(tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith(f"{tmp_path / 'rules.py'}:{line}: ")


@pytest.mark.parametrize("name", ["rules/__init__.py", "rules.so", "rules.pyc"])
def test_whatever_could_shadow_a_module_is_refused(tmp_path, name):
    (tmp_path / "rules.py").write_text(rule("return x < 1"))
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).touch()
    done = translate(tmp_path)
    assert (done.returncode, done.stdout) == (1, "") and "shadow" in done.stderr


def test_a_rule_is_translated(tmp_path):
    (tmp_path / "rules.py").write_text(rule("return all(v < x for v in row)"))
    assert "(every row' (fun v' => (v' < x')))" in translate(tmp_path).stdout


def test_the_kernel_keeps_to_the_subset():
    done = translate(ROOT / "verifier" / "roadverify" / "kernel" / "rules")
    assert done.stderr == "" and "Definition py_proves_synchronizing" in done.stdout
