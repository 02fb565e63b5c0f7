"""Part of `make mistakes`: which mistakes a default run catches in solvers unlike our own.

It needs a JDK and a C++ compiler.
"""

import re
import subprocess
import tempfile
from pathlib import Path

from roadverify import run_program
from roadverify.conformance.runner import shrinking

GUESSER = Path(__file__).with_name("Guesser.java")
WANDERER = Path(__file__).with_name("wanderer.cpp")


def report(source, command, max_n, folder):
    mistakes = dict.fromkeys(re.findall(r'has\("([^"]+)"\)', source.read_text()))
    for mistake in ["none", *mistakes]:
        run = run_program([*command, mistake], format="text", max_n=max_n, seed=1, save=folder)
        found = "undecided" if run.ended else "passes"
        found = f"caught by {run.failures[0]['case']}" if run.failures else found
        print(f"{source.name}, {mistake}: {found}", flush=True)


if __name__ == "__main__":
    shrinking.SECONDS = 0
    with tempfile.TemporaryDirectory() as folder:
        # Both solvers need time that grows with the square, so each states a limit.
        wanderer = f"{folder}/wanderer"
        subprocess.run(["c++", "-O2", "-std=c++17", "-w", "-o", wanderer, WANDERER], check=True)
        report(WANDERER, [wanderer], 5000, folder)
        subprocess.run(["javac", "-d", folder, GUESSER], check=True)
        report(GUESSER, ["java", "-cp", folder, "Guesser"], 2100, folder)
