"""Options that the solver's commands share."""

import click

pad_option = click.option("--pad", is_flag=True, help="Even out-degrees by repeating edges.")
wait_option = click.option(
    "--wait", is_flag=True, help="Allow staying put: even out-degrees and end a period by loops."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse: find a coloring of the least rank."
)
