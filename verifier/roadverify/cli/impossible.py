"""`roadverify impossible`."""

import click

from roadverify.cli.options import json_option, reads_files, seconds
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.errors import InputError, InternalError, Undecided
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.reading import label, read_one
from roadverify.files.writing import deliver, render, require_other_file
from roadverify.verdicts.judging import judge_document


@click.command()
@click.argument("graph")
@click.option("--smt2", metavar="FILE", help="Also write the query in SMT-LIB.")
@click.option("--timeout", type=seconds, default=120, show_default=True)
@json_option
@reads_files
def impossible(
    graph: str, smt2: str | None, timeout: float, as_json: bool, options: ReadOptions
) -> int:
    """Have z3 decide that no coloring of GRAPH synchronizes.

    Exits 0 on unsat, 1 with a coloring on sat, and 3 at a limit.
    """
    from roadverify.smt import encoding, query

    require_other_file(smt2, "--smt2", graph)
    document = read_one(graph, options)
    tell(label(graph), document.notes)
    try:
        document.even_rows()
    except InputError as error:
        raise InputError(f"{label(graph)}: {error}") from None
    rows = document.successors
    with progress("asking z3"):
        try:
            query.require_small(rows)
            if smt2:
                deliver(encoding.script(rows), smt2)
            answer = query.ask(rows, timeout)
        except Undecided as limit:
            answer = query.Answer("unknown", limit=str(limit))

    found: dict[str, object] = {"result": answer.result, "states": document.size}
    if answer.transitions is not None:
        coloring = Document(answer.transitions, colored=True, vertices=document.vertices)
        report = judge_document(coloring, document, method="pairs")
        if not report.ok:
            raise InternalError(f"z3's coloring fails the pair search: {report.message}")
        found |= {"transitions": answer.transitions, "vertices": document.vertex_names()}
        if not as_json:
            tell(label(graph), [f"sat: z3 found this coloring. {report.message}"])
            deliver(render([coloring], "json")[0], None)
    elif answer.limit:
        found["limit"] = answer.limit
        tell(label(graph), [f"unknown: {answer.limit}"])
    elif not as_json:
        line(f"{label(graph)}: ", ("unsat", "bold green"), ": no coloring synchronizes")
        line("  z3's answer has no certificate. `roadcolor solve --certificate` gives one.")
    if as_json:
        print_json(found)
    return {"unsat": 0, "sat": 1, "unknown": 3}[answer.result]
