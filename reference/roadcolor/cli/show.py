"""A graph in another form: `roadcolor explain`, `draw` and `convert`."""

from pathlib import Path
from typing import Any

import click

import roadcolor
import roadverify
from roadcolor.api import require_page
from roadcolor.cli.solve import min_rank_option, pad_option, said_of, wait_option
from roadverify.cli.loop import Input, Inputs, Output, Result, run
from roadverify.cli.options import ReadsFiles, output_option, to_option
from roadverify.cli.outputs import require_output
from roadverify.cli.terminal import about, tell
from roadverify.files import ReadOptions, format_for, label, read_one, render, write_atomically


@click.command(cls=ReadsFiles)
@click.argument("graph")
@click.option("-o", "--output", metavar="PAGE.html", help="Write a page instead of printing.")
@pad_option
@wait_option
@min_rank_option
@click.option("--goal", metavar="VERTEX", help="End with a word that leads everybody to VERTEX.")
def explain(graph: str, output: str | None, options: ReadOptions, **flags: Any) -> int:
    """Show how GRAPH is colored, lemma by lemma.

    Exits 1 if it cannot be colored, or if the goal cannot be reached.
    """
    require_output(output, "-o", graph)
    question = read_one(graph, options)
    with about(label(graph), question.notes):
        if output:
            require_page(question, output)
        try:
            told = roadcolor.explanation(question, **flags)
        except roadcolor.UnreachableGoal as error:
            tell(label(graph), [str(error)])
            return 1
        page = output and told.html(Path(label(graph)).name)
    code, remarks = said_of(told.answer)
    tell(label(graph), told.answer.notes[len(question.notes) :])
    if page:
        write_atomically(page, output)
        tell(label(graph), remarks)
    else:
        told.print()
    return code


@click.command(cls=ReadsFiles)
@click.argument("file")
@click.option(
    "-o", "--output", metavar="PICTURE", help=".svg, .png, .pdf or .html; default: SVG to stdout."
)
def draw(file: str, output: str | None, options: ReadOptions) -> int:
    """Draw a graph, a coloring or a refusal, as a picture or as a web page."""
    require_output(output, "-o", file)
    document = read_one(file, options)
    with about(label(file), document.notes):
        roadcolor.draw(document, output or "-")
    return 0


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
