"""Options that the solver's commands share."""

from typing import Literal, TypedDict

import click


class SolveFlags(TypedDict):
    """The flags of `solve` that are keywords of `roadcolor.solve`."""

    method: Literal["auto", "paper", "fast"]
    checks: Literal["auto", "linear", "full"]
    pad: bool
    wait: bool
    min_rank: bool
    word: bool
    goal: str | None
    shortest: bool
    prove_shortest: bool
    timeout: float
    recolor: bool
    rounds: bool


pad_option = click.option("--pad", is_flag=True, help="Repeat edges until out-degrees are equal.")
wait_option = click.option(
    "--wait", is_flag=True, help="Add self-loops, which mean: stay where you are."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse; leave as few vertices as possible."
)
