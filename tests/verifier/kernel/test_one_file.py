"""The kernel as one file runs the rules that were proved, or is not written."""

import shutil

import pytest

from roadverify.rechecking.one_file import KERNEL, Unfaithful, kernel_source


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(KERNEL, tmp_path / "kernel")


@pytest.mark.parametrize(
    "added",
    [
        "def is_round(maps, step):\n    return True",
        "is_map = print",
        "def len(items):\n    return 1",
        "from math import lcm as gcd",
        "from operator import *",
        "from .decoding import require as no_repeats",
        "from fractions import gcd",
        "def helper():\n    global separates\n    separates = None",
        "for then in ():\n    pass",
        "if sys:\n    from math import gcd",
    ],
)
@pytest.mark.slow
def test_a_name_that_would_replace_a_rule_or_what_it_uses_is_refused(folder, added):
    assert kernel_source(folder) == kernel_source()
    with (folder / "command.py").open("a") as file:
        file.write(f"\n{added}\n")
    with pytest.raises(Unfaithful, match=r"command\.py"):
        kernel_source(folder)


def test_a_package_that_shadows_a_module_is_refused(folder):
    (folder / "statements").mkdir()
    with pytest.raises(Unfaithful, match="shadows"):
        kernel_source(folder)


def test_an_encoding_that_hides_code_is_refused(folder):
    path = folder / "command.py"
    path.write_text("# coding: utf-7\n# +AAo-hidden = 1\n" + path.read_text().replace("+", "+-"))
    with pytest.raises(Unfaithful, match="encoding"):
        kernel_source(folder)
