"""`roadcolor solve`: for one graph, for several, or for each line as it arrives."""

import sys
from collections.abc import Iterable
from contextlib import nullcontext, suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

import click

from roadcolor.cli.options import min_rank_option, pad_option, wait_option
from roadcolor.cli.outcomes import (
    INTERRUPTED,
    Flags,
    Outcome,
    as_line,
    outcome_of,
    report,
    searches,
)
from roadverify import Document, InputError, ReadOptions
from roadverify.cli.options import (
    ReadsFiles,
    certificate_option,
    output_option,
    reads_files,
    timeout_option,
    to_option,
)
from roadverify.cli.outputs import require_output, save, save_certificate
from roadverify.cli.terminal import progress, tell
from roadverify.files import (
    MAX_BYTES,
    deliver,
    format_for,
    label,
    read_all,
    read_bytes,
    read_stream,
)

_JSON = ("json", "jsonl")


@click.command(cls=ReadsFiles)
@click.argument("graph")
@output_option
@to_option
@click.option(
    "--method",
    type=click.Choice(["auto", "paper", "fast"]),
    default="auto",
    help="`paper` is the reference, and `fast` is for large graphs.",
)
@click.option(
    "--checks",
    type=click.Choice(["auto", "linear", "full"]),
    default="auto",
    help="`full` adds the checks that visit all pairs; `auto` does so on small graphs.",
)
@pad_option
@wait_option
@min_rank_option
@click.option("--word", is_flag=True, help="Choose the coloring for a short reset word.")
@click.option("--goal", metavar="VERTEX", help="Choose the coloring for a short word to VERTEX.")
@click.option("--shortest", is_flag=True, help="Find the coloring with the shortest word of all.")
@click.option(
    "--prove-shortest", is_flag=True, help="The same, and certify that no coloring does better."
)
@timeout_option("For --shortest, which then exits 3 with the best so far.")
@click.option("--recolor", is_flag=True, help="Run the solver even if the labels synchronize.")
@certificate_option
@click.option("--lines", is_flag=True, help="Answer each line of the input as it arrives.")
@click.option("--rounds", is_flag=True, help="Add the rounds, for `roadverify program` to check.")
@reads_files
def solve(
    graph: str,
    output: str | None,
    to: str | None,
    certificate: str | None,
    lines: bool,
    options: ReadOptions,
    **flags: Any,
) -> int:
    """Find a synchronizing coloring, or say why there is none.

    Exits 1 if there is none. Ctrl-C in the search of --shortest keeps the best so far.
    """
    name = _format_to_write(output, to, lines or flags["rounds"])
    require_output(output, "-o")
    is_printed = output in (None, "-")
    require_output(certificate, "--certificate", graph, output, printing=is_printed)
    if certificate == "-" and is_printed:
        raise InputError("the answer and its certificate cannot both go to standard output")
    if lines and not certificate:
        return _answer_lines(graph, output, options, flags)
    if searches(flags) and name in _JSON and is_printed and not certificate:
        return _answer_a_stream(graph, options, flags)
    documents = [] if lines else read_all(graph, options)
    if certificate and len(documents) != 1:
        raise InputError("--certificate takes one graph, since a certificate is about one table")
    return _answer_all(documents, label(graph), name, output, certificate, flags)


def _format_to_write(output: str | None, to: str | None, needs_json: bool) -> str:
    if not to:
        _refuse_a_picture(output)
    name = format_for(output, to)
    if needs_json and name not in _JSON:
        raise InputError("--lines and --rounds write JSON only")
    return name


def _refuse_a_picture(output: str | None) -> None:
    suffix = Path(output or "").suffix.lower()
    if suffix in (".svg", ".png", ".pdf", ".html"):
        other = "explain GRAPH" if suffix == ".html" else "solve GRAPH | roadcolor draw -"
        raise InputError(
            f"{output}: solve cannot write {suffix} files; use `roadcolor {other} -o {output}`"
        )


def _answer_all(
    documents: list[Document],
    source: str,
    name: str,
    output: str | None,
    certificate: str | None,
    flags: Flags,
) -> int:
    """Save the answers together, and only then speak of them, since standard error may fail."""
    outcomes = []
    for number, document in enumerate(documents, 1):
        where = f"{source} #{number}" if len(documents) > 1 else source
        with progress(f"solving {where}"):
            outcomes.append(outcome_of(document, where, flags))
        if outcomes[-1].code == INTERRUPTED:
            break
    _write_answers(outcomes, name, output, flags)
    if certificate and outcomes[0].certificate:
        save_certificate(outcomes[0].certificate, certificate)
    for outcome in outcomes:
        report(outcome, flags)
    return max(outcome.code for outcome in outcomes)


def _write_answers(outcomes: list[Outcome], name: str, output: str | None, flags: Flags) -> None:
    answers = [each.answer.as_document() for each in outcomes if each.answer is not None]
    if len(answers) < len(outcomes):
        tell(output or "output", ["nothing was written, because the goal cannot be reached"])
    elif name in _JSON:
        deliver("".join(as_line(outcome, flags) for outcome in outcomes), output)
    elif any(answer.impossible for answer in answers):
        tell(output or "output", ["nothing was written, because only JSON can hold a refusal"])
    else:
        save(answers, name, output)


def _answer_a_stream(path: str, options: ReadOptions, flags: Flags) -> int:
    """Of several graphs, each is answered at once, and its directions are not spelled out."""
    items, code = read_stream(path, options), 0
    first = list(islice(items, 2))
    if not first[1:]:
        return _answer_all(
            [_readable(first[0], label(path))], label(path), "json", None, None, flags
        )
    for number, item in enumerate(chain(first, items), 1):
        where = f"{label(path)} #{number}"
        try:
            with progress(f"solving {where}"):
                outcome = outcome_of(_readable(item, where), where, flags)
        except InputError as error:
            outcome = Outcome(item, "roadcolor", None, 2, None, str(error))
        deliver(as_line(outcome, flags), None)
        tell(outcome.where, [outcome.remark] if outcome.remark else [])
        code = max(code, outcome.code)
        if code == INTERRUPTED:
            break
    return code


def _readable(item: Document | InputError, where: str) -> Document:
    if isinstance(item, InputError):
        raise InputError(f"{where}: {item}")
    return item


def _answer_lines(path: str, output: str | None, options: ReadOptions, flags: Flags) -> int:
    """A line that cannot be used gets an object with "error", so that the lines stay in step."""
    code = 0
    texts = []
    for number, data in enumerate(_lines(path), 1):
        if not data.strip():
            continue
        outcome = _outcome_of_a_line(data, f"{label(path)}, line {number}", options, flags)
        if output is None:
            deliver(as_line(outcome, flags), None)
        else:
            texts.append(as_line(outcome, flags))
        with suppress(OSError):  # As in `tell`, the stream fails again when the command ends.
            report(outcome, flags)
        code = max(code, 0 if outcome.code == 3 else outcome.code)
        if code == INTERRUPTED:
            break
    if output is not None:
        deliver("".join(texts), output)
    return code


def _outcome_of_a_line(data: bytes, where: str, options: ReadOptions, flags: Flags) -> Outcome:
    item, *others = read_bytes(data, options)
    try:
        if others:
            raise InputError(f"{where}: more than one graph")
        return outcome_of(_readable(item, where), where, flags)
    except InputError as error:
        return Outcome(item, "roadcolor", None, 2, None, str(error))


def _lines(path: str) -> Iterable[bytes]:
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        while data := file.readline(MAX_BYTES):
            yield data
