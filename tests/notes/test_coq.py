"""The Python against the programs that are proved in Coq. `make coq` builds them and runs this."""

import os
import shutil
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

import roadcolor
from oracles import ROOT
from roadverify import check, strategies
from roadverify.conformance.protocol import Protocol

PROVED = ROOT / "build" / "coq" / "proved"

pytestmark = pytest.mark.skipif(
    not os.environ.get("ROADCOLOR_REQUIRE_COQ"), reason="needs Coq; `make coq` runs it"
)


def proved_check(graph, table):
    text = "".join(map(Protocol(format="text").question, (graph, table)))
    done = subprocess.run(
        [PROVED, "check-graph"], input=text, capture_output=True, text=True, check=True
    )
    return {"true\n": True, "false\n": False}[done.stdout]


@pytest.mark.parametrize(
    ("flags", "mode"),
    [
        (["--role", "checker", "--max-n", 20], "check"),
        (["--agw-only", "--max-n", 4], "solve"),
        (["--agw-only", "--max-n", 8, "--quick"], "solve"),
    ],
)
def test_the_proved_programs_conform(run, flags, mode):
    found = run(
        "roadverify",
        "program",
        "--format",
        "text",
        "--seed",
        1,
        "--timeout",
        300,
        *flags,
        "--",
        PROVED,
        mode,
    )
    assert found.code == 0, found.out


@given(strategies.automata(), st.data())
def test_the_verifier_agrees_with_the_proved_checker(graph, data):
    table = [
        list(data.draw(st.permutations(row))) if data.draw(st.booleans()) else row.copy()
        for row in graph
    ]
    if data.draw(st.integers(0, 3)) == 0:
        table[-1][0] = data.draw(st.integers(0, len(graph)))
    assert check(table, graph).ok == proved_check(graph, table)


@given(strategies.agw_graphs(max_size=16))
def test_the_proved_checker_accepts_our_colorings(graph):
    assert proved_check(graph, roadcolor.solve(graph).transitions)


@pytest.mark.parametrize("hole", ["Admitted.", "Hypothesis hole : False. by case: hole. Qed."])
def test_the_build_fails_on_a_hole(tmp_path, hole):
    source = shutil.copytree(ROOT / "proofs_notes" / "coq", tmp_path / "coq")
    text = (source / "Main.v").read_text()
    (source / "Main.v").write_text(text.replace("exact: checkP. Qed.", hole))
    done = subprocess.run(
        ["make", "-C", source, f"OUT={tmp_path / 'out'}"], capture_output=True, text=True
    )
    assert done.returncode != 0
    assert "Admitted." in done.stdout or "hole : False" in done.stdout
