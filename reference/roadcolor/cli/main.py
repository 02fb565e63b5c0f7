"""`roadcolor` and its subcommands."""

import click

from roadcolor.cli.convert import convert
from roadcolor.cli.show import draw, explain
from roadcolor.cli.solve import solve
from roadverify.cli.options import version_option


@click.group(commands=[solve, explain, draw, convert])
@version_option
def main() -> None:
    """Find synchronizing colorings by Trahtman's algorithm, and show how."""
