"""`roadverify recheck` and `roadverify kernel`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import roadverify
from roadverify import InputError, ReadOptions
from roadverify.api.certificates import REQUIRABLE
from roadverify.cli.options import ReadsFiles, graph_options, json_option
from roadverify.cli.outputs import require_output
from roadverify.cli.terminal import line, print_json, progress, tell
from roadverify.files import label, read_one, write_atomically
from roadverify.files.saving import write_all_atomically


@click.command(cls=ReadsFiles)
@click.argument("certificate")
@graph_options
@click.option("--table", metavar="FILE", help="Require that it is about this colored table.")
@click.option(
    "--require",
    type=click.Choice(REQUIRABLE),
    metavar="WHAT",
    help="Exit 1 unless it proves this: a verdict such as synchronizing, or shortest, or "
    "best-coloring.",
)
@click.option("--goal", metavar="VERTEX", help="Ask only about the words that end at VERTEX.")
@click.option(
    "--colors",
    type=click.IntRange(1),
    metavar="D",
    help="Ask about colorings with D colors. For best-coloring the default is the largest "
    "out-degree, and with --wait every number.",
)
@click.option("--with-word", metavar="'a b a'", help="Ask only about this word.")
@click.option("--coq", metavar="FILE.v", help="Also write a Coq file that proves the statement.")
@click.option("--dimacs", metavar="FILE", help="Also write its SAT formula, as DIMACS.")
@click.option("--lrat", metavar="FILE", help="Also write the UNSAT proof of that, as LRAT.")
@click.option(
    "--max-work", type=click.IntRange(1), metavar="N", help="Let the check move N single states."
)
@json_option
def recheck(
    certificate: str,
    graph: str | None,
    graph_from: str | None,
    table: str | None,
    coq: str | None,
    dimacs: str | None,
    lrat: str | None,
    as_json: bool,
    options: ReadOptions,
    **question: Any,
) -> int:
    """Check a certificate, with no search.

    It prints the statement that the certificate proves. The flags ask your question, such as
    --graph GRAPH --require best-coloring. Exits 0 if the statement is proved and answers the
    question; 1 if not; 2 if a file or a flag cannot be used.
    """
    if [certificate, graph, table].count("-") > 1:
        raise InputError("standard input can be read only once")
    taken = [certificate, graph, table]
    for flag, path in (("--coq", coq), ("--dimacs", dimacs), ("--lrat", lrat)):
        require_output(path, flag, *taken, printing=True)
        taken.append(path)
    document = automaton = None
    if graph is not None:
        document = read_one(graph, replace(options, format=graph_from or options.format))
        tell(label(graph), document.notes)
    if table is not None:
        automaton = read_one(table, options)
        tell(label(table), automaton.notes)
    with progress(f"checking {label(certificate)}"):
        found = roadverify.recheck(Path(certificate), document, table=automaton, **question)
    if found.certificate:
        outputs = [(roadverify.coq_source(found.certificate), coq)] if coq else []
        if dimacs or lrat:
            clauses, proof = roadverify.dimacs_and_lrat(found.certificate)
            outputs += [(text, path) for text, path in ((clauses, dimacs), (proof, lrat)) if path]
        write_all_atomically(outputs)
    tell(label(certificate), found.notes)
    if found.exit_code == 2:
        tell(label(certificate), [found.message])
    if as_json:
        print_json({"file": certificate, **found.as_json()})
    elif found.exit_code != 2:
        first, *others = found.message.splitlines()
        line(f"{label(certificate)}: ", (first, "bold green" if found else "bold red"))
        for text in others:
            line(f"  {text}")
    return found.exit_code


@click.command("kernel")
@click.option("-o", "--output", metavar="FILE.py", help="Write here, not to standard output.")
def write_kernel(output: str | None) -> int:
    """Write the certificate checker as one Python file.

    `python -I -S FILE.py CERTIFICATE` then rechecks a certificate.
    """
    require_output(output, "-o")
    write_atomically(roadverify.kernel_source(), output)
    return 0
