"""`roadcolor solve`."""

import json
import sys
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass

import click

from roadcolor.answers import Coloring, Refusal
from roadcolor.api import Checks, Settings, answer_for, solve_document, with_word
from roadcolor.cli.convert import output_option, to_option, write
from roadcolor.errors import InvalidGraph, UnreachableGoal
from roadcolor.show.remarks import remarks
from roadcolor.solving import Method
from roadverify.cli.options import certificate_option, reads_files
from roadverify.cli.terminal import progress, tell
from roadverify.errors import InputError, Undecided
from roadverify.files import (
    MAX_BYTES,
    Document,
    Json,
    ReadOptions,
    deliver,
    format_for,
    label,
    read_all,
    read_bytes,
    render,
    require_other_file,
)
from roadverify.solutions import as_text

pad_option = click.option("--pad", is_flag=True, help="Even out-degrees by repeating edges.")
wait_option = click.option(
    "--wait", is_flag=True, help="Allow staying put: even out-degrees and end a period by loops."
)
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse: find a coloring of the least rank."
)


@dataclass(frozen=True)
class _Outcome:
    """What is written for one graph. There is no `answer` if its goal cannot be reached."""

    answer: Document | None
    code: int
    certificate: Json | None
    rounds: list[Json] | None = None


@dataclass(frozen=True)
class _Request:
    settings: Settings
    word: bool
    goal: str | None

    def answer(self, question: Document, where: str) -> _Outcome:
        tell(where, question.notes)
        code = 0
        try:
            end = None if self.goal is None else question.index_of(self.goal, "--goal")
            found = solve_document(question, self.settings)
        except (InputError, InvalidGraph) as error:
            raise InputError(f"{where}: {error}") from None
        if isinstance(found, Refusal):
            code = 1
        elif found.rank > 1 and self.word and end is None:
            tell(where, [f"no word was added: at rank {found.rank} there is no reset word"])
        elif self.word or end is not None:
            try:
                found = with_word(found, question, self.settings, end)
            except UnreachableGoal as reason:
                tell(where, [str(reason)])
                return _Outcome(None, 1, reason.certificate)
            except Undecided as limit:
                tell(where, [f"no word was added: {limit}"])
                code = 3
        answer = answer_for(question, found)
        tell(where, remarks(question, answer, self.settings.wait))
        if isinstance(found, Refusal):
            hint = " --wait allows staying put." if found.classes else ""
            tell(where, [f"{found} --min-rank finds the best coloring that it has.{hint}"])
        rounds = found.rounds if isinstance(found, Coloring) else None
        return _Outcome(answer, code, found.accepted, rounds)


@click.command()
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
@click.option("--word", is_flag=True, help="Add a reset word to the answer.")
@click.option("--goal", metavar="VERTEX", help="Add a word that leads from everywhere to VERTEX.")
@certificate_option
@click.option("--lines", is_flag=True, help="Answer each line of the input as it arrives.")
@click.option("--rounds", is_flag=True, help="Add the rounds, for `roadverify program` to check.")
@reads_files
def solve(
    graph: str,
    output: str | None,
    to: str | None,
    method: Method,
    checks: Checks,
    pad: bool,
    wait: bool,
    min_rank: bool,
    word: bool,
    goal: str | None,
    certificate: str | None,
    lines: bool,
    rounds: bool,
    options: ReadOptions,
) -> int:
    """Find a synchronizing coloring of GRAPH, or say why there is none (exit 1)."""
    name = format_for(output, to)
    request = _Request(Settings(checks, pad, min_rank, None, method, wait, rounds), word, goal)
    if (lines or rounds) and name not in ("json", "jsonl"):
        raise InputError("--lines and --rounds write JSON only")
    require_other_file(certificate, "--certificate", graph, output)
    if certificate == "-" and output in (None, "-"):
        raise InputError("the answer and its certificate cannot both go to standard output")
    documents = [] if lines else read_all(graph, options)
    if certificate and len(documents) != 1:
        raise InputError("--certificate takes one graph, since a certificate is about one table")
    if lines:
        return _answer_lines(graph, output, options, request)

    outcomes = []
    for number, document in enumerate(documents, 1):
        where = f"{label(graph)} #{number}" if len(documents) > 1 else label(graph)
        with progress(f"solving {where}"):
            outcomes.append(request.answer(document, where))
    if certificate and outcomes[0].certificate:
        deliver(as_text(outcomes[0].certificate), certificate)
    answers = [outcome.answer for outcome in outcomes if outcome.answer]
    if len(answers) < len(outcomes):
        tell(output or "output", ["nothing was written, because the goal cannot be reached"])
    elif any(answer.impossible for answer in answers) and name not in ("json", "jsonl"):
        tell(output or "output", ["nothing was written, because only JSON can hold a refusal"])
    elif rounds:
        deliver("".join(map(_as_line, outcomes)), output)
    else:
        write(answers, name, output)
    if goal is not None:
        from roadcolor.show.directions import print_directions

        for answer in answers:
            print_directions(answer, goal)
    return max(outcome.code for outcome in outcomes)


def _as_line(outcome: _Outcome) -> str:
    if outcome.answer is None:
        return json.dumps({"error": "the goal cannot be reached"}) + "\n"
    text = render([outcome.answer], "json")[0]
    return (
        json.dumps(json.loads(text) | {"rounds": outcome.rounds}) + "\n" if outcome.rounds else text
    )


def _answer_lines(path: str, output: str | None, options: ReadOptions, request: _Request) -> int:
    """A line that cannot be used gets an object with "error", so that the lines stay in step."""
    code = 0
    texts = []
    for number, data in enumerate(_lines(path), 1):
        if not data.strip():
            continue
        where = f"{label(path)}, line {number}"
        try:
            item, *others = read_bytes(data, options)
            if isinstance(item, InputError) or others:
                raise InputError(f"{where}: {'more than one graph' if others else item}")
            outcome = request.answer(item, where)
            text, code = _as_line(outcome), max(code, outcome.code == 1)
        except InputError as error:
            tell("roadcolor", [str(error)])
            text, code = json.dumps({"error": str(error)}) + "\n", 2
        if output is None:
            deliver(text, None)
        else:
            texts.append(text)
    if output is not None:
        deliver("".join(texts), output)
    return code


def _lines(path: str) -> Iterable[bytes]:
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        while data := file.readline(MAX_BYTES):
            yield data
