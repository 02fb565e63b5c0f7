"""`roadverify family`."""

from inspect import signature

import click

from roadverify import families
from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import require_size
from roadverify.files.writing import WRITERS, deliver, format_for, render


@click.command()
@click.argument("name", type=click.Choice(list(families.FAMILIES)))
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1), default=2)
@click.option("--seed", type=int, default=0, help="For random edges and for --shuffle.")
@click.option("--shuffle", is_flag=True, help="Renumber the vertices and reorder each row.")
@click.option("--colored", is_flag=True, help="Write the rows as a coloring, not as a graph.")
@click.option("--to", type=click.Choice(list(WRITERS)))
@click.option("-o", "--output", metavar="FILE")
def family(
    name: str,
    n: int,
    d: int,
    seed: int,
    shuffle: bool,
    colored: bool,
    to: str | None,
    output: str | None,
) -> int:
    """Write the graph of a named family with N vertices and out-degree D (default 2)."""
    build = families.FAMILIES[name]
    takes = signature(build).parameters
    if d != 2 and "d" not in takes:
        raise InputError(f"the family {name} has out-degree 2 only")
    require_size(n, n * d)
    rows = build(n, **{key: value for key, value in {"d": d, "seed": seed}.items() if key in takes})
    rows = families.shuffled(rows, seed) if shuffle else rows
    deliver(render([Document(rows, colored)], format_for(output, to))[0], output)
    return 0
