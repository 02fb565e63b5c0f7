"""`roadverify graphs` and `roadverify colorings`."""

import sys

import click

import roadverify
from roadverify import Document, InputError, ReadOptions
from roadverify.cli.options import ReadsFiles, reads_files
from roadverify.cli.terminal import about
from roadverify.files import carried_over, label, read_stream, render


@click.command()
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1))
def graphs(n: int, d: int) -> int:
    """List the graphs of N vertices and degree D.

    They are the AGW graphs, each once up to isomorphism, and each a line of JSON.
    """
    for rows in roadverify.all_agw_graphs(n, d):
        _write(Document(rows))
    return 0


@click.command(cls=ReadsFiles)
@click.argument("graph")
@reads_files
def colorings(graph: str, options: ReadOptions) -> int:
    """List the colorings of GRAPH.

    Each different table is a line of JSON. GRAPH may hold several graphs.
    """
    for item in read_stream(graph, options):
        if isinstance(item, InputError):
            raise InputError(f"{label(graph)}: {item}")
        with about(label(graph), item.notes):
            for table in roadverify.all_colorings(item):
                _write(carried_over(item, Document(table, colored=True)))
    return 0


def _write(document: Document) -> None:
    sys.stdout.write(render([document], "json")[0])
