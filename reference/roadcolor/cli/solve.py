"""`roadcolor solve`."""

import json
import sys
from collections.abc import Iterable
from contextlib import nullcontext, suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import click

import roadcolor
from roadcolor import Coloring, NoWordFound, Refusal, UnreachableGoal
from roadcolor.cli.options import min_rank_option, pad_option, wait_option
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
from roadverify.cli.terminal import about, progress, tell
from roadverify.errors import Interrupted
from roadverify.files import (
    MAX_BYTES,
    Json,
    as_input,
    deliver,
    format_for,
    label,
    read_all,
    read_bytes,
    read_stream,
    render,
)

_INTERRUPTED = 130  # A shell gives this exit code to a program that Ctrl-C has ended.


class _Outcome(NamedTuple):
    """What is written and said of one graph. It has no `answer` if its goal cannot be reached."""

    where: str
    answer: Coloring | Refusal | None
    code: int
    certificate: Json | None
    remark: str | None = None


def _answer(question: Document, where: str, flags: dict[str, Any]) -> _Outcome:
    try:
        with about(where, question.notes):
            answer = roadcolor.solve(question, **flags)
    except UnreachableGoal as reason:
        return _Outcome(where, None, 1, reason.certificate, str(reason))
    except NoWordFound as limit:
        remark = f"no word was added: {limit}"
        return _Outcome(where, limit.coloring, 3, limit.coloring.certificate, remark)
    except Interrupted as interrupt:
        return _stopped(where, interrupt.best, _INTERRUPTED)
    if isinstance(answer, Refusal):
        hint = " --wait allows staying put." if answer.classes else ""
        remark = f"{answer} --min-rank finds the best coloring that it has.{hint}"
        return _Outcome(where, answer, 1, answer.certificate, remark)
    if answer.limit:
        return _stopped(where, answer, 3)
    return _Outcome(where, answer, 0, answer.certificate)


def _stopped(where: str, best: Coloring, code: int) -> _Outcome:
    length = len(best.word or [])
    bounds = f"{length}" if best.shortest else f"{best.lower_bound} to {length}"
    remark = f"{best.limit}; the shortest word of all has {bounds} letters"
    return _Outcome(where, best, code, best.certificate, remark)


def _report(outcome: _Outcome, flags: dict[str, Any]) -> None:
    """Say what was found. This comes after it is saved, since standard error may fail."""
    answer = outcome.answer
    if isinstance(answer, Coloring) and answer.word is not None:
        from roadcolor.cli.directions import print_directions

        print_directions(answer, flags["goal"], flags["pad"] or flags["wait"])
    tell(outcome.where, [outcome.remark] if outcome.remark else [])
    tell(outcome.where, () if answer is None else answer.notes)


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
    if not to:
        _refuse_a_picture(output)
    name = format_for(output, to)
    if (lines or flags["rounds"]) and name not in ("json", "jsonl"):
        raise InputError("--lines and --rounds write JSON only")
    require_output(output, "-o")
    require_output(certificate, "--certificate", graph, output, printing=output in (None, "-"))
    if certificate == "-" and output in (None, "-"):
        raise InputError("the answer and its certificate cannot both go to standard output")
    searches = flags["shortest"] or flags["prove_shortest"]
    may_stream = searches and name in ("json", "jsonl") and output in (None, "-")
    documents = []
    if may_stream and not (lines or certificate):
        items = read_stream(graph, options)
        first = list(islice(items, 2))
        if first[1:]:
            return _answer_a_stream(chain(first, items), label(graph), flags)
        documents = [_readable(item, label(graph)) for item in first]
    elif not lines:
        documents = read_all(graph, options)
    if certificate and len(documents) != 1:
        raise InputError("--certificate takes one graph, since a certificate is about one table")
    if lines:
        return _answer_lines(graph, output, options, flags)

    outcomes = []
    for number, document in enumerate(documents, 1):
        where = f"{label(graph)} #{number}" if len(documents) > 1 else label(graph)
        with progress(f"solving {where}"):
            outcomes.append(_answer(document, where, flags))
        if outcomes[-1].code == _INTERRUPTED:
            break
    _write_answers(outcomes, name, output, flags["rounds"])
    if certificate and outcomes[0].certificate:
        save_certificate(outcomes[0].certificate, certificate)
    for outcome in outcomes:
        _report(outcome, flags)
    return max(outcome.code for outcome in outcomes)


def _readable(item: Document | InputError, where: str) -> Document:
    if isinstance(item, InputError):
        raise InputError(f"{where}: {item}")
    return item


def _answer_a_stream(
    items: Iterable[Document | InputError], name: str, flags: dict[str, Any]
) -> int:
    """Each answer is written at once, with its input. The directions are not spelled out."""
    code = 0
    for number, item in enumerate(items, 1):
        where = f"{name} #{number}"
        try:
            outcome = _answer(_readable(item, where), where, flags)
        except InputError as error:
            outcome = _Outcome("roadcolor", None, 2, None, str(error))
        deliver(_with_its_input(outcome, item), None)
        tell(outcome.where, [outcome.remark] if outcome.remark else [])
        code = max(code, outcome.code)
        if code == _INTERRUPTED:
            break
    return code


def _with_its_input(outcome: _Outcome, item: Document | InputError) -> str:
    answer = outcome.answer
    value = {"error": outcome.remark} if answer is None else json.loads(_as_line(outcome))
    if isinstance(answer, Coloring) and answer.word is not None:
        value |= {"length": len(answer.word), "lower_bound": answer.lower_bound}
    return json.dumps(value | {"input": as_input(item)}) + "\n"


def _refuse_a_picture(output: str | None) -> None:
    suffix = Path(output or "").suffix.lower()
    if suffix in (".svg", ".png", ".pdf", ".html"):
        other = "explain GRAPH" if suffix == ".html" else "solve GRAPH | roadcolor draw -"
        raise InputError(
            f"{output}: solve cannot write {suffix} files; use `roadcolor {other} -o {output}`"
        )


def _write_answers(outcomes: list[_Outcome], name: str, output: str | None, rounds: bool) -> None:
    answers = [each.answer.as_document() for each in outcomes if each.answer is not None]
    if len(answers) < len(outcomes):
        tell(output or "output", ["nothing was written, because the goal cannot be reached"])
    elif any(answer.impossible for answer in answers) and name not in ("json", "jsonl"):
        tell(output or "output", ["nothing was written, because only JSON can hold a refusal"])
    elif rounds:
        deliver("".join(map(_as_line, outcomes)), output)
    else:
        save(answers, name, output)


def _as_line(outcome: _Outcome) -> str:
    if outcome.answer is None:
        return json.dumps({"error": "the goal cannot be reached"}) + "\n"
    text = render([outcome.answer.as_document()], "json")[0]
    rounds = outcome.answer.rounds if isinstance(outcome.answer, Coloring) else None
    return json.dumps(json.loads(text) | {"rounds": rounds}) + "\n" if rounds else text


def _answer_lines(
    path: str, output: str | None, options: ReadOptions, flags: dict[str, Any]
) -> int:
    """A line that cannot be used gets an object with "error", so that the lines stay in step."""
    code = 0
    texts = []
    for number, data in enumerate(_lines(path), 1):
        if not data.strip():
            continue
        where = f"{label(path)}, line {number}"
        outcome = None
        try:
            item, *others = read_bytes(data, options)
            if isinstance(item, InputError) or others:
                raise InputError(f"{where}: {'more than one graph' if others else item}")
            outcome = _answer(item, where, flags)
            searches = flags["shortest"] or flags["prove_shortest"]
            text = _with_its_input(outcome, item) if searches else _as_line(outcome)
            code = max(code, outcome.code == 1)
        except InputError as error:
            tell("roadcolor", [str(error)])
            text, code = json.dumps({"error": str(error)}) + "\n", 2
        if output is None:
            deliver(text, None)
        else:
            texts.append(text)
        if outcome:
            with suppress(OSError):  # As in `tell`, the stream fails again when the command ends.
                _report(outcome, flags)
        if outcome and outcome.code == _INTERRUPTED:
            code = _INTERRUPTED
            break
    if output is not None:
        deliver("".join(texts), output)
    return code


def _lines(path: str) -> Iterable[bytes]:
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        while data := file.readline(MAX_BYTES):
            yield data
