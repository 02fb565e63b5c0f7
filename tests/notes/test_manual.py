"""Every command that the manual shows is run, and prints what the page shows."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from oracles import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
RUN_ELSEWHERE = {
    r"pip install": ".ci/check-install",
    r"build/road-check": "tests/notes/test_checker.py",
    r"coqc": "tests/notes/test_coq.py",
    r"dask |.*--scheduler": "tests/verifier/research/test_census.py",
}
"""These need a package index, Coq or a cluster."""


def is_shown(shown, printed):
    """Three dots stand for any lines, or for any text within a line."""
    pattern = "".join(
        "(?:.*\n)*" if x == "..." else ".*".join(map(re.escape, x.split("..."))) + "\n"
        for x in shown.splitlines()
    )
    return bool(re.fullmatch(pattern, re.sub(" +\n", "\n", printed)))


def commands_of(page, folder):
    """Each command, with the output that is shown, or None if it only has to succeed."""
    blocks = re.findall(r"```(console|sh|python)\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    for number, (kind, text) in enumerate(blocks):
        if kind == "console":
            yield from re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE)
        elif kind == "python":
            (folder / f"test_{number}.py").write_text(text)
            yield f"{'pytest' if 'def test_' in text else 'python'} test_{number}.py", None
        else:
            for line in text.splitlines():
                if target := re.match(r"make (\w+)", line):  # It needs a checkout of its own.
                    yield f"grep ^{target[1]}: {shlex.quote(str(ROOT / 'Makefile'))}", None
                elif not any(re.match(start, line) for start in RUN_ELSEWHERE):
                    yield line, None


@pytest.mark.sweep
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_command_prints_what_is_shown(tmp_path, page):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    settings = {"cwd": tmp_path, "env": os.environ | {"PATH": path, "COLUMNS": "200"}}
    for command, shown in commands_of(page, tmp_path):
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **settings)  # fmt: skip
        if shown is None:
            assert done.returncode == 0, (command, done.stdout)
        else:
            assert done.returncode in (0, 1, 2) and is_shown(shown, done.stdout), (command, done.stdout)  # fmt: skip


def test_the_commands_of_a_page_are_found(tmp_path):
    found = [command for command, _ in commands_of(PAGES[0], tmp_path)]
    assert {"grep", "cat", "verify", "roadverify", "pytest"} <= {x.split()[0] for x in found}
    assert all((ROOT / other).exists() for other in RUN_ELSEWHERE.values())


def test_other_output_is_noticed():
    assert is_shown("a\n...\nd ... f\n", "a\nb\nc\nd e f\n")
    assert not is_shown("a\n...\nd\n", "a\nd\ne\n")
    assert not is_shown("a ... c\n", "a b\nb c\n")
    assert not is_shown("", "a\n")
