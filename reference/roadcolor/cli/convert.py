"""`roadcolor convert`."""

import click

from roadverify.cli.options import output_option, reads_files, to_option
from roadverify.cli.outputs import save
from roadverify.cli.terminal import tell
from roadverify.files import ReadOptions, format_for, label, read_all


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
    save(documents, name, output)
    return 0
