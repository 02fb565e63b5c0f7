"""`roadverify` and its subcommands."""

import click

from roadverify.cli.analyze import analyze
from roadverify.cli.census import census, count
from roadverify.cli.certificates import recheck, write_kernel
from roadverify.cli.check import check
from roadverify.cli.family import family
from roadverify.cli.impossible import impossible
from roadverify.cli.options import version_option
from roadverify.cli.program import program
from roadverify.cli.word import word


@click.group(
    commands=[
        check,
        recheck,
        write_kernel,
        impossible,
        word,
        analyze,
        program,
        count,
        census,
        family,
    ]
)
@version_option
def main() -> None:
    """Judge road colorings, and the programs that find them."""
