"""The check that keeps a generated file of Coq to imports and plain definitions."""

import shutil
import subprocess

import pytest

from oracles import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("sh"), reason="needs a shell, as the build does")
PLAIN = """From mathcomp Require Import -(coercions) all_ssreflect.
From RoadColoring Require Import Python.
Record py_A := make_A { A_x : nat; A_rows : (seq (nat * nat)) }.
Definition py_f (a : py_A) : nat :=
  (A_x a, 0).1.
"""


def exit_code(path):
    script = ROOT / "proofs_notes" / "coq" / "only-definitions"
    return subprocess.run(["sh", script, path], capture_output=True).returncode


def test_plain_definitions_pass(save):
    assert exit_code(save(PLAIN)) == 0
    assert exit_code(save(PLAIN).with_name("missing.v")) != 0


@pytest.mark.parametrize(
    "more",
    [
        'Extract Constant py_f => "fun _ -> 0".',
        'Definition py_g := 0. Extract Constant py_g => "1".',
        'Definition py_g := 0.\tExtract Constant py_g => "1".\n',
        'Definition py_g := 0.\rExtract Constant py_g => "1".\n',
        'Definition py_g := 0 (* . Definition py_h := *). (* *) Extract Constant py_g => "1".\n',
        "Definition py_g := 0. Axiom py_h : False",
        "Definition py_g : nat. exact 0. Defined.\n",
        "Definition is_graph := true.\n",
        "#[export] Definition py_g := 0.\n",
        "Unset Guard Checking.\n",
        'Notation "a <= b" := true.\n',
        "From RoadColoring Require Import Python Other.\n",
        "From RoadColoring Require Export Python.\n",
        "Record py_B := make_B { B_x :> nat }.\n",
        "Record py_B := make_B { size : nat }.\n",
        "Definition py_g := 0.\0 Axiom py_h : False.\n",
    ],
)
def test_any_other_command_is_refused(save, more):
    assert exit_code(save(PLAIN + more)) == 1
