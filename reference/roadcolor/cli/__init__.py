"""The command `roadcolor`. It reads and writes files through the verifier's formats.

Each command parses its flags, calls a public function, and prints. Read `solve.py` first.
"""

from roadverify.cli.guard import run


def roadcolor() -> None:
    run("roadcolor", "roadcolor.cli.main", "main")
