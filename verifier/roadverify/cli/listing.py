"""`roadverify graphs` and `roadverify colorings`."""

import sys

import click

import roadverify
from roadverify import Document, ReadOptions
from roadverify.cli.loop import Input, Inputs, Output, Result, run
from roadverify.cli.options import ReadsFiles, reads_files
from roadverify.files import carried_over, render


@click.command()
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1))
def graphs(n: int, d: int) -> int:
    """List the graphs of N vertices and degree D.

    These are the strongly connected, aperiodic ones, up to isomorphism. Each is a line of JSON.
    """
    for rows in roadverify.all_agw_graphs(n, d):
        sys.stdout.write(_as_json(Document(rows)))
    return 0


@click.command(cls=ReadsFiles)
@click.argument("graph")
@reads_files
def colorings(graph: str, options: ReadOptions) -> int:
    """List the colorings of GRAPH.

    Each different table is a line of JSON. GRAPH may hold several graphs.
    """
    return run(_colorings_of, "listing", Inputs([graph], options), Output("json"))


def _colorings_of(given: Input) -> Result:
    graph = given.document
    tables = roadverify.all_colorings(graph)
    answers = (carried_over(graph, Document(table, colored=True)) for table in tables)
    return Result(0, map(_as_json, answers), graph.notes)


def _as_json(document: Document) -> str:
    return render([document], "json")[0]
