"""`roadcolor convert`."""

import click

import roadverify
from roadverify.cli.loop import Input, Inputs, Output, Result, run
from roadverify.cli.options import ReadsFiles, output_option, to_option
from roadverify.files import ReadOptions, format_for, render


@click.command(cls=ReadsFiles)
@click.argument("file")
@click.option("--reaching", metavar="VERTEX", help="Keep only what can reach VERTEX.")
@to_option
@output_option
def convert(
    file: str, reaching: str | None, to: str | None, output: str | None, options: ReadOptions
) -> int:
    """Rewrite a graph or a coloring in another format."""
    name = format_for(output, to)

    def rewrite(given: Input) -> Result:
        document = given.document
        if reaching is not None:
            document = roadverify.reaching(document, reaching)
        text, losses = render([document], name)
        return Result(0, [text], [*document.notes, *losses])

    return run(rewrite, "converting", Inputs([file], options), Output(name, output))
