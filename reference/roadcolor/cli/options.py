"""Options that the solver's commands share."""

import click

pad_option = click.option("--pad", is_flag=True, help="Repeat edges until out-degrees are equal.")
wait_option = click.option(
    "--wait", is_flag=True, help="Add self-loops, so that one may stay in place."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse: find a coloring of the least rank."
)
