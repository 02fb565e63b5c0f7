"""The commands `verify` and `roadverify`.

Each parses its flags, calls a public function, prints, and returns its exit code. Read `check.py`
first. `guard.py` turns every exception into an exit code.
"""

from roadverify.cli.guard import run


def verify() -> None:
    run("verify", "roadverify.cli.check", "check")


def roadverify() -> None:
    run("roadverify", "roadverify.cli.main", "main")
