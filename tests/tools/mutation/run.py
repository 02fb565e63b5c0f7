"""`make mutate`: mutmut on the kernel, in a copy under build/.

It fails if a mutant survives that survivors.toml does not explain.
"""

import ast
import json
import os
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from difflib import ndiff
from pathlib import Path

ROOT = Path(__file__).parents[3]
WORK = ROOT / "build" / "mutation"
# By mutmut's exit code. Any other code counts as a survivor.
DEATHS = dict.fromkeys((1, 3), "killed") | dict.fromkeys((-24, 24, 36, 152, 255), "timed out")
SETTINGS = """
[tool.mutmut]
source_paths = ["src"]
only_mutate = ["src/roadverify/kernel/*"]
also_copy = ["examples"]
pytest_add_cli_args_test_selection = ["tests/verifier/kernel"]
timeout_multiplier = 2.0
# The wording of messages is left alone.
disable_mutation_types = ["string.wrap", "string.lower", "string.upper"]

[tool.pytest.ini_options]
# Left out are two tests that read source text, and the two that judge by brute force.
addopts = [
    "--import-mode=importlib", "-p", "no:cacheprovider",
    "-k", "not test_one_file and not is_audited and not no_damage and not no_alteration",
]
markers = ["slow"]
pythonpath = ["tests/support", "tests/tools"]
"""


def stage():
    shutil.rmtree(WORK, ignore_errors=True)
    copies = {"reference": "src", "verifier": "src", "tests": "tests", "examples": "examples"}
    for source, target in copies.items():
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / source, WORK / target, dirs_exist_ok=True, ignore=ignore)
    (WORK / "pyproject.toml").write_text(SETTINGS)


def mutants():
    """For each mutant: its function, mutmut's exit code, and the lines that it changes."""
    for meta in sorted((WORK / "mutants").rglob("*.py.meta")):
        tree = ast.parse(meta.with_suffix("").read_text())
        bodies = {
            node.name: [
                *map(ast.unparse, node.args.defaults),
                *(line for part in node.body for line in ast.unparse(part).splitlines()),
            ]
            for node in ast.walk(tree)
            if isinstance(node, ast.FunctionDef)
        }
        for key, code in json.loads(meta.read_text())["exit_code_by_key"].items():
            module, _, name = key.rpartition(".")
            function = name.rpartition("__mutmut_")[0]
            difference = (
                ndiff(bodies[f"{function}__mutmut_orig"], bodies[name])
                if code not in DEATHS
                else []
            )
            change = [" ".join(line.split()) for line in difference if line[0] in "+-"]
            yield f"{module}.{function[2:].replace('ǁ', '.')}", code, change


def main():
    if "--report" not in sys.argv:
        stage()
        cores = os.environ.get("JOBS") or str(len(os.sched_getaffinity(0)))
        subprocess.run(
            [Path(sys.executable).parent / "mutmut", "run", "--max-children", cores],
            cwd=WORK,
            check=True,
            stdout=subprocess.DEVNULL,
        )
    explained = tomllib.loads((Path(__file__).parent / "survivors.toml").read_text())
    tally = Counter()
    for function, code, change in mutants():
        package = "rules" if ".rules." in function else "the rest of the kernel"
        fate = DEATHS.get(code)
        if fate is None:
            added = " ".join(line[2:] for line in change if line[0] == "+")
            listed = (
                kind
                for kind, group in explained.items()
                if added in group["mutants"].get(function, [])
            )
            fate = next(listed, "UNEXPLAINED")
            if fate == "UNEXPLAINED":
                print(function, *change, sep="\n    ")
        tally[package, fate] += 1
    for (package, fate), count in sorted(tally.items()):
        print(f"{package}: {count} {fate}")
    return any(fate == "UNEXPLAINED" for _, fate in tally)


if __name__ == "__main__":
    sys.exit(main())
