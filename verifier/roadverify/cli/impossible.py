"""`roadverify impossible`."""

import click

import roadverify
from roadverify import Document, ReadOptions
from roadverify.cli.options import ReadsFiles, json_option, timeout_option
from roadverify.cli.outputs import require_output
from roadverify.cli.terminal import about, line, print_json, progress, tell
from roadverify.defaults import Z3_SECONDS
from roadverify.files import carried_over, label, read_one, render, write_atomically


@click.command(cls=ReadsFiles)
@click.argument("graph")
@click.option("--smt2", metavar="FILE", help="Also write the query in SMT-LIB.")
@timeout_option("The time limit of z3, in seconds.", Z3_SECONDS)
@json_option
def impossible(
    graph: str, smt2: str | None, timeout: float, as_json: bool, options: ReadOptions
) -> int:
    """Have z3 decide that no coloring of GRAPH synchronizes.

    Exits 0 on unsat, 1 with a coloring on sat, and 3 at a limit.
    """
    require_output(smt2, "--smt2", graph, printing=True)
    document = read_one(graph, options)
    with about(label(graph), document.notes), progress("asking z3"):
        found = roadverify.confirm_impossible(document, timeout=timeout, smt2=smt2)
    if found.limit or (found.transitions and not as_json):
        tell(label(graph), [f"{found.result}: {found.message}"])
    if as_json:
        print_json(found.as_json())
    elif found.transitions:
        coloring = carried_over(document, Document(found.transitions, colored=True))
        write_atomically(render([coloring], "json")[0], None)
    elif found.ok:
        line(f"{label(graph)}: ", ("unsat", "bold green"), f": {found.message}")
        line("  z3's answer has no certificate. `roadcolor solve --certificate` gives one.")
    return {"unsat": 0, "sat": 1, "unknown": 3}[found.result]
