"""`roadcolor convert`."""

from collections.abc import Sequence

import click

from roadverify.cli.options import reads_files
from roadverify.cli.terminal import tell
from roadverify.files import (
    WRITERS,
    Document,
    ReadOptions,
    deliver,
    format_for,
    label,
    read_all,
    render,
)

to_option = click.option(
    "--to", type=click.Choice(list(WRITERS)), help="The format; else by FILE's suffix; else JSON."
)
output_option = click.option("-o", "--output", metavar="FILE", help="Default: standard output.")


@click.command()
@click.argument("file")
@to_option
@output_option
@reads_files
def convert(file: str, to: str | None, output: str | None, options: ReadOptions) -> int:
    """Rewrite a graph or a coloring in another format."""
    name = format_for(output, to)
    documents = read_all(file, options)
    for document in documents:
        tell(label(file), document.notes)
    write(documents, name, output)
    return 0


def write(documents: Sequence[Document], name: str, output: str | None) -> None:
    """Write the documents, and say what the format could not hold."""
    text, losses = render(documents, name)
    deliver(text, output)
    tell(output or "output", losses)
