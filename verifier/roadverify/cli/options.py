"""Options that several commands share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from roadverify.formats.limits import ReadOptions
from roadverify.formats.reading import READERS

Command = Callable[..., int]

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
version_option = click.version_option(package_name="roadcolor")
formats = click.Choice(list(READERS))


def seconds(text: str) -> float:
    """The type of an option that is a time."""
    if not 0 < float(text) <= 10**6:
        raise ValueError(f"{text} is not between 0 and 1,000,000 seconds")
    return float(text)


def reads_files(command: Command) -> Command:
    """Add the flags that say how to read a file. The command receives them as `options`."""

    @click.option("--from", "source_format", type=formats, help="The format, if not recognized.")
    @click.option(
        "--first-state",
        type=click.IntRange(0, 1),
        default=0,
        help="The number of the first state in a table of numbers (default 0).",
    )
    @click.option(
        "--repeated-edges",
        type=click.Choice(["keep", "merge"]),
        help="What to do with repeated edges in a `strict` DOT file.",
    )
    @click.option(
        "--complete",
        type=click.Choice(["loop", "sink"]),
        help="Add missing transitions as loops, or into a new state.",
    )
    @wraps(command)
    def with_options(**given: Any) -> int:
        keys = ("source_format", "first_state", "repeated_edges", "complete")
        return command(options=ReadOptions(*[given.pop(key) for key in keys]), **given)

    return with_options
