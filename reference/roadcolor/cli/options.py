"""Options that the solver's commands share."""

from collections.abc import Iterator
from contextlib import contextmanager

import click

from roadcolor import InvalidGraph
from roadverify import Document, InputError
from roadverify.cli.terminal import about

pad_option = click.option("--pad", is_flag=True, help="Even out-degrees by repeating edges.")
wait_option = click.option(
    "--wait", is_flag=True, help="Allow staying put: even out-degrees and end a period by loops."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse: find a coloring of the least rank."
)


@contextmanager
def about_graph(name: str, graph: Document) -> Iterator[None]:
    """Print how a graph was read, and put the name of its file before any fault of it."""
    with about(name, graph.notes):
        try:
            yield
        except InvalidGraph as error:
            message = str(error)
            raise InputError(f"--{message}" if message.startswith("goal:") else message) from None
