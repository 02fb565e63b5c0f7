"""The command `roadcolor`. It reads and writes files through the verifier's formats."""

from roadverify.cli.guard import run


def roadcolor() -> None:
    """The entry point."""
    run("roadcolor", "roadcolor.cli.main", "main")
