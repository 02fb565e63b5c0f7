"""The commands of the first hour and of the README print what these pages show."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from oracles import EXAMPLES, ROOT

pytestmark = pytest.mark.slow


def is_shown(shown, printed):
    pattern = "".join(
        "(?:.*\n)*" if x == "..." else re.escape(f"{x}\n") for x in shown.splitlines()
    )
    return bool(re.fullmatch(pattern, re.sub(" +\n", "\n", printed)))


@pytest.mark.parametrize("page", ["docs/first-hour.md", "README.md"])
def test_each_command_prints_what_is_shown(tmp_path, page):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    settings = {"cwd": tmp_path, "env": os.environ | {"PATH": path, "COLUMNS": "200"}}
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    commands = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks), re.MULTILINE)
    for command, shown in commands:
        done = subprocess.run(
            f"{command} 2>&1", shell=True, capture_output=True, text=True, **settings
        )
        assert done.returncode in (0, 1) and is_shown(shown, done.stdout), (command, done.stdout)
    assert len(commands) >= 3


def test_other_output_is_noticed():
    assert is_shown("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not is_shown("a\n...\nd\n", "a\nd\ne\n")
    assert not is_shown("", "a\n")
