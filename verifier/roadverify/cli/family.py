"""`roadverify family`."""

import click

from roadverify import families
from roadverify.cli.options import output_option, to_option
from roadverify.cli.outputs import require_output
from roadverify.files import format_for, render, write_atomically
from roadverify.files.document import Document
from roadverify.files.limits import require_size


@click.command()
@click.argument("name", type=click.Choice(list(families.NAMED)))
@click.argument("n", type=click.IntRange(1))
@click.argument("d", type=click.IntRange(1), default=2)
@click.option("--seed", type=int, default=0, help="The seed of random edges and of --shuffle.")
@click.option("--shuffle", is_flag=True, help="Renumber the vertices and reorder each row.")
@click.option("--colored", is_flag=True, help="Write the rows as a coloring, not as a graph.")
@to_option
@output_option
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
    """Write a graph of a named family.

    It has N vertices and out-degree D, which is 2, or the family's own, unless you give it.
    """
    require_output(output, "-o")
    require_size(n, n * d)
    rows = families.named(name, n, d, seed, shuffle)
    write_atomically(render([Document(rows, colored)], format_for(output, to))[0], output)
    return 0
