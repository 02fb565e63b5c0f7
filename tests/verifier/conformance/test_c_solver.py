"""The solver in C conforms, and each mistake that is planted in it has a graph that shows it."""

import json
import shutil
import subprocess
from functools import cache

import pytest

from faults.c_mistakes import MISTAKES, WITNESSES, built
from oracles import BIN
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.conformance.judges.roles import ROLES
from roadverify.conformance.runner.harness import Conversation, Harness
from roadverify.conformance.runner.protocol import Protocol

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler"),
]


@cache
def cases():
    return cases_for(Scope(), 1, quick=False)


@pytest.mark.sweep
def test_the_unspoiled_solver_conforms(tmp_path):
    command = [BIN / "roadverify", "program", "--json", "--seed", "1", "--save", tmp_path]
    run = subprocess.run([*command, "--", built(tmp_path), "--rounds"], capture_output=True)
    found = json.loads(run.stdout)
    assert (run.returncode, found["failures"], found["ended"]) == (0, [], {})
    assert found["reached"]["vertices"] > 2**16 and found["with_rounds"] > 1000


@pytest.mark.parametrize("mistake", MISTAKES)
@pytest.mark.sweep
def test_a_default_run_has_a_witness(mistake, tmp_path):
    harness = Harness(
        Conversation([str(built(tmp_path, mistake)), "--rounds"], Protocol(), False, 2, 5)
    )
    named = [case for case in cases() if case.name == WITNESSES[mistake]]
    named = cases()[:60] if "never reset" in mistake else named  # It needs the graphs before it.
    is_large = ROLES["solver"].is_large
    try:
        failures = ((case, harness.attempt(case.question)) for case in named)
        assert any(
            found and not (is_large(case.rows) and found.kind == "hang") for case, found in failures
        )
    finally:
        harness.restart()
