"""Options that several commands share."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any

import click
from click import Option

from roadverify.defaults import SECONDS
from roadverify.files import LABELS, READERS, WRITERS, ReadOptions

Command = Callable[..., int]

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
version_option = click.version_option(package_name="roadcolor")
formats = click.Choice(list(READERS))
_FORMAT_HELP = f"The format, if it is not recognized: {', '.join(READERS)}."
certificate_option = click.option(
    "--certificate", metavar="OUT", help="Also write the certificate that the answer rests on."
)
to_option = click.option(
    "--to",
    type=click.Choice(list(WRITERS)),
    help="The format to write. Default: by suffix, or JSON.",
)
output_option = click.option(
    "-o", "--output", metavar="FILE", help="Write here, not to standard output."
)
careful_option = click.option(
    "--careful", is_flag=True, help="For a partial automaton: use only transitions that are given."
)


def seconds(text: str) -> float:
    if not 0 < float(text) <= 10**6:
        raise ValueError(f"{text} is not between 0 and 1,000,000 seconds")
    return float(text)


def seconds_or_zero(text: str) -> float:
    """The type of an option that is a time, or 0 for none."""
    return float(text) and seconds(text)


def timeout_option(purpose: str, default: float = SECONDS) -> Callable[[Command], Command]:
    return click.option("--timeout", type=seconds, default=default, show_default=True, help=purpose)


def graph_options(command: Command) -> Command:
    """Add the flags that name the graph which an answer must color."""
    for option in (
        click.option("--wait", is_flag=True, help="Let the answer add self-loops to GRAPH."),
        click.option("--pad", is_flag=True, help="Let the answer repeat edges of GRAPH."),
        click.option("--graph-from", type=formats, metavar="FORMAT", help="The format of GRAPH."),
        click.option("--graph", metavar="GRAPH", help="The answer must have this graph's edges."),
    ):
        command = option(command)
    return command


def _columns(context: click.Context, option: click.Parameter, text: str | None) -> tuple[str, ...]:
    return tuple(column.strip() for column in text.split(",")) if text else ()


_READING_FLAGS = [
    Option(["--from", "format"], type=formats, metavar="FORMAT", help=_FORMAT_HELP),
    Option(
        ["--first-state"],
        type=click.IntRange(0, 1),
        default=0,
        help="The number of the first state in a table of numbers (default 0).",
    ),
    Option(
        ["--repeated-edges"],
        type=click.Choice(["keep", "merge"]),
        help="What to do with repeated edges in a `strict` DOT file.",
    ),
    Option(
        ["--complete"],
        type=click.Choice(["loop", "sink"]),
        help="Add missing transitions as loops, or into a new state.",
    ),
    Option(["--labels"], type=click.Choice(LABELS), help="How an edge's label names letters."),
    Option(
        ["--columns"],
        metavar="SOURCE,TARGET[,LETTER]",
        callback=_columns,
        help="The file lists edges in these columns, by header or by number from 1.",
    ),
    Option(["--ignore-columns"], metavar="A,B", callback=_columns, help="Leave out these columns."),
    Option(["--label-key"], metavar="KEY", help="The attribute with an edge's letter, or none."),
    Option(["--name-key"], metavar="KEY", help="The attribute with a vertex's name."),
    Option(["--two-way"], is_flag=True, help="Read each edge in both directions."),
    Option(
        ["--one-way-key"], metavar="KEY", help="The attribute that says which edges are one-way."
    ),
    Option(["--unweighted"], is_flag=True, help="Read each nonzero matrix entry as one edge."),
    Option(["--encoding"], metavar="NAME", help="The encoding of the text, such as cp1251."),
    Option(["--delimiter"], metavar="CHARACTER", help="The character between cells, or `tab`."),
]


class ReadsFiles(click.Command):
    """A command with the flags that say how to read a file. It receives them as `options`."""

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        return [*super().get_params(ctx), *_READING_FLAGS]

    def invoke(self, ctx: click.Context) -> Any:
        given = {field.name: ctx.params.pop(field.name) for field in fields(ReadOptions)}
        ctx.params["options"] = ReadOptions(**given)
        return super().invoke(ctx)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, flags in (
            ("Options", super().get_params(ctx)),
            ("Reading files (a message names the flag if one is needed)", _READING_FLAGS),
        ):
            with formatter.section(heading):
                formatter.write_dl([line for each in flags if (line := each.get_help_record(ctx))])
