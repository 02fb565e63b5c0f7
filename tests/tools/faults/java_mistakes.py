"""Part of `make mistakes`: which mistakes of Guesser.java a default run catches. It needs a JDK."""

import re
import subprocess
import tempfile
from pathlib import Path

from roadverify import run_program
from roadverify.conformance.runner import shrinking

SOURCE = Path(__file__).with_name("Guesser.java")
MISTAKES = list(dict.fromkeys(re.findall(r'has\("([-\w]+)"\)', SOURCE.read_text())))
LARGEST = 2100  # Its table of all pairs grows with the square.

if __name__ == "__main__":
    shrinking.SECONDS = 0
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["javac", "-d", folder, SOURCE], check=True)
        for mistake in ["none", *MISTAKES]:
            command = ["java", "-cp", folder, "Guesser", mistake]
            run = run_program(command, format="text", max_n=LARGEST, seed=1, save=folder)
            found = f"caught by {run.failures[0]['case']}" if run.failures else "passes"
            print(f"{mistake}: {found}", flush=True)
