"""The commands `verify` and `roadverify`."""

from roadverify.cli.guard import run


def verify() -> None:
    """The entry point of `verify`."""
    run("verify", "roadverify.cli.check", "check")


def roadverify() -> None:
    """The entry point of `roadverify`."""
    run("roadverify", "roadverify.cli.main", "main")
