"""`roadcolor explain` and `roadcolor draw`."""

from pathlib import Path

import click

from roadcolor.api import Settings, answer_for, solve_document
from roadcolor.cli.solve import min_rank_option, pad_option, wait_option
from roadcolor.drawing import picture
from roadcolor.errors import InvalidGraph, RoadColorError
from roadcolor.show.remarks import remarks
from roadcolor.steps import Step
from roadverify.cli.options import reads_files
from roadverify.cli.terminal import tell
from roadverify.errors import InputError
from roadverify.files import ReadOptions, deliver, label, read_one, require_other_file
from roadverify.solutions import analyze_document, judge_document

MAX_EXPLAINED = 2000


@click.command()
@click.argument("graph")
@click.option("-o", "--output", metavar="PAGE.html", help="Write a page instead of printing.")
@pad_option
@wait_option
@min_rank_option
@reads_files
def explain(
    graph: str, output: str | None, pad: bool, wait: bool, min_rank: bool, options: ReadOptions
) -> int:
    """Show how GRAPH is colored, lemma by lemma. Exits 1 if it cannot be."""
    from roadcolor.show import page, story, terminal

    require_other_file(output, "-o", graph)
    if Path(output or "").suffix.lower() not in ("", ".html", ".htm", ".xhtml"):
        raise InputError(
            f"{output}: a page's name must end in .html; `roadcolor draw` writes pictures"
        )
    question = read_one(graph, options)
    record: list[Step] = []
    try:
        if output:
            page.require_small(question)
        if question.size > MAX_EXPLAINED:
            raise InputError(f"explain is limited to {MAX_EXPLAINED:,} vertices; solve is not")
        found = solve_document(
            question, Settings(pad=pad, wait=wait, min_rank=min_rank, steps=record)
        )
    except (InputError, InvalidGraph) as error:
        raise InputError(f"{label(graph)}: {error}") from None
    answer = answer_for(question, found)
    tell(label(graph), [*question.notes, *remarks(question, answer, wait)])
    report = judge_document(answer, question, padded=pad, waiting=wait)
    if not report.ok:
        raise RoadColorError(f"the verifier does not accept the answer: {report.message}")
    word = analyze_document(answer, 0, 0).word if answer.rank else report.evidence.get("word")
    colors = story.names_of_colors(question, answer)
    scenes = story.tell(question, record, found, answer, word, colors, wait)
    if output:
        deliver(page.page(Path(label(graph)).name, scenes, colors, report), output)
    else:
        terminal.print_scenes(scenes, colors, report)
    return int(answer.impossible is not None)


@click.command()
@click.argument("file")
@click.option(
    "-o", "--output", metavar="PICTURE", help=".svg, .png or .pdf; default: SVG to stdout."
)
@reads_files
def draw(file: str, output: str | None, options: ReadOptions) -> int:
    """Draw a graph, a coloring or a refusal."""
    kind = Path(output or "").suffix.lower().lstrip(".") or "svg"
    if kind not in picture.FORMATS:
        raise InputError(f"{output}: a picture's name must end in .svg, .png or .pdf")
    require_other_file(output, "-o", file)
    document = read_one(file, options)
    tell(label(file), document.notes)
    try:
        drawn = picture.picture(document, kind)
    except InputError as error:
        raise InputError(f"{label(file)}: {error}") from None
    deliver(drawn, output)
    return 0
