"""`roadcolor convert`."""

import click

import roadverify
from roadverify.cli.options import ReadsFiles, output_option, reads_files, to_option
from roadverify.cli.outputs import require_output, save
from roadverify.cli.terminal import about, tell
from roadverify.files import ReadOptions, format_for, label, read_all


@click.command(cls=ReadsFiles)
@click.argument("file")
@click.option("--reaching", metavar="VERTEX", help="Keep only what can reach VERTEX.")
@to_option
@output_option
@reads_files
def convert(
    file: str, reaching: str | None, to: str | None, output: str | None, options: ReadOptions
) -> int:
    """Rewrite a graph or a coloring in another format."""
    name = format_for(output, to)
    require_output(output, "-o")
    documents = read_all(file, options)
    if reaching is not None:
        with about(label(file)):
            documents = [roadverify.reaching(document, reaching) for document in documents]
    for document in documents:
        tell(label(file), document.notes)
    save(documents, name, output)
    return 0
