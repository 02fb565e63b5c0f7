"""A write that fails is never taken for a verdict."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from roadverify import families

pytestmark = pytest.mark.slow


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "right.json").write_text('{"transitions": [[0]]}')
    (tmp_path / "big.json").write_text(json.dumps({"successors": families.circulant(3000, 2)}))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def call(command):
        options = {"cwd": tmp_path, "env": os.environ | {"PATH": path}, "text": True}
        return subprocess.run(["bash", "-c", command], capture_output=True, **options)

    return call


@pytest.mark.parametrize("buffering", ["PYTHONUNBUFFERED=1", "PYTHONUNBUFFERED="])
@pytest.mark.parametrize(
    "command",
    [
        "ulimit -f 4; roadcolor solve big.json > out.json",
        "verify right.json >/dev/full 2>&1",
        "verify right.json >&-",
        "verify - <&-",
        "verify missing.json 2>&-",
    ],
)
def test_a_failed_stream_exits_2(shell, buffering, command):
    found = shell(f"export {buffering}; {command}")
    assert (found.returncode, "Traceback" in found.stderr) == (2, False)


def test_a_closed_pipe_exits_141(shell):
    assert shell("set -o pipefail; verify right.json | true").returncode == 141


def test_padding_is_refused_before_it_is_built(run, tmp_path):
    rows = [[0] * 30_000] + [[0]] * 29_999
    (tmp_path / "wide.json").write_text(json.dumps({"successors": rows}))
    found = run("roadcolor", "solve", "wide.json", "--pad")
    assert (found.code, "past the limit" in found.err) == (2, True)


@pytest.mark.parametrize("output", ["g.html", "./g.html", "x.svg", "x.json"])
def test_explain_writes_only_a_new_page(run, tmp_path, output):
    (tmp_path / "g.html").write_text('{"successors": [[0]]}')
    assert run("roadcolor", "explain", "g.html", "-o", output).code == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ['{"successors": [[0]]}']
