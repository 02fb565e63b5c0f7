"""Options that the solver's commands share."""

import click

pad_option = click.option("--pad", is_flag=True, help="Repeat edges until out-degrees are equal.")
wait_option = click.option(
    "--wait", is_flag=True, help="Add self-loops, which mean: stay where you are."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse; leave as few vertices as possible."
)
