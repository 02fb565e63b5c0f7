"""`roadcolor`, which offers every command."""

import click

from roadverify.cli.main import CHECKING, FAMILY, STUDYING, VERIFY, Menu
from roadverify.cli.options import version_option

_SECTIONS = {
    "Color a graph": {"solve": "roadcolor.cli.solve:solve"},
    "Check an answer or a program": {"verify": VERIFY, **CHECKING},
    "See it": {"explain": "roadcolor.cli.show:explain", "draw": "roadcolor.cli.show:draw"},
    "Study automata and graphs": STUDYING,
    "Get files": {"convert": "roadcolor.cli.show:convert", **FAMILY},
}


@click.group(cls=Menu, sections=_SECTIONS, aliases={"check": "verify"})
@version_option
def main() -> None:
    """Find synchronizing colorings by Trahtman's algorithm, check them, and show how.

    The programs `verify` and `roadverify` offer the checking and studying commands alone, and
    never load the solver.
    """
