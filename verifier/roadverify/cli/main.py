"""`roadverify` and its subcommands."""

import click

from roadverify.cli.menu import Menu
from roadverify.cli.options import version_option

CHECKING = {
    "recheck": "roadverify.cli.certificates:recheck",
    "kernel": "roadverify.cli.certificates:write_kernel",
    "impossible": "roadverify.cli.impossible:impossible",
    "program": "roadverify.cli.program:program",
}
STUDYING = {
    "word": "roadverify.cli.word:word",
    "analyze": "roadverify.cli.analyze:analyze",
    "count": "roadverify.cli.census:count",
    "census": "roadverify.cli.census:census",
    "graphs": "roadverify.cli.listing:graphs",
    "colorings": "roadverify.cli.listing:colorings",
}
FAMILY = {"family": "roadverify.cli.family:family"}
VERIFY = "roadverify.cli.check:check"

_SECTIONS = {
    "Check an answer or a program": {"check": VERIFY, **CHECKING},
    "Study automata and graphs": STUDYING | FAMILY,
}


@click.group(cls=Menu, sections=_SECTIONS, aliases={"verify": "check"})
@version_option
def main() -> None:
    """Judge road colorings, and the programs that find them."""
