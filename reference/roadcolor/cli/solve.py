"""`roadcolor solve`."""

import json
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import replace

import click

from roadcolor.answers import Refusal
from roadcolor.cli.convert import output_option, to_option, write
from roadcolor.show.documents import answer_document, solve_document
from roadcolor.solver import Checks
from roadverify.cli.options import reads_files
from roadverify.cli.terminal import progress, tell
from roadverify.document import Document
from roadverify.errors import InputError, Undecided
from roadverify.formats.limits import MAX_BYTES, ReadOptions
from roadverify.formats.reading import label, read_all, read_bytes
from roadverify.formats.writing import deliver, format_for, render
from roadverify.phrases import counted

pad_option = click.option("--pad", is_flag=True, help="Even out-degrees by repeating edges.")
min_rank_option = click.option(
    "--min-rank", is_flag=True, help="Never refuse: find a coloring of the least rank."
)

_PADDED_NAMED = 10


@click.command()
@click.argument("graph")
@output_option
@to_option
@click.option(
    "--checks",
    type=click.Choice(["auto", "linear", "full"]),
    default="auto",
    help="`full` adds the checks that visit all pairs; `auto` does so on small graphs.",
)
@pad_option
@min_rank_option
@click.option("--word", is_flag=True, help="Add a reset word to the answer.")
@click.option("--lines", is_flag=True, help="Answer each line of the input as it arrives.")
@reads_files
def solve(
    graph: str,
    output: str | None,
    to: str | None,
    checks: Checks,
    pad: bool,
    min_rank: bool,
    word: bool,
    lines: bool,
    options: ReadOptions,
) -> int:
    """Find a synchronizing coloring of GRAPH, or say why there is none (exit 1)."""
    name = format_for(output, to)

    def answer(document: Document, where: str) -> Document:
        tell(where, document.notes)
        try:
            with nullcontext() if lines else progress(f"solving {where}"):
                found = solve_document(document, checks=checks, pad=pad, min_rank=min_rank)
                written = answer_document(found, document)
                written = _with_word(written, where) if word and written.colored else written
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
        tell(where, remarks(document, written))
        if isinstance(found, Refusal):
            tell(where, [f"{found} --min-rank finds the best coloring that it has."])
        return written

    if lines:
        if name not in ("json", "jsonl"):
            raise InputError("--lines writes JSON only")
        return _answer_lines(graph, output, options, answer)
    documents = read_all(graph, options)
    numbers = [f" #{n + 1}" * (len(documents) > 1) for n in range(len(documents))]
    answers = [answer(d, label(graph) + n) for d, n in zip(documents, numbers, strict=True)]
    refused = any(document.impossible for document in answers)
    if refused and name not in ("json", "jsonl"):
        tell(output or "output", ["nothing was written, because only JSON can hold a refusal"])
    else:
        write(answers, name, output)
    wordless = word and any(a.colored and a.word is None and a.rank is None for a in answers)
    return 3 if wordless else int(refused)


def remarks(question: Document, answer: Document) -> list[str]:
    """What `--pad` added, and how much of a labelled automaton changed."""
    found = []
    if sum(map(len, question.successors)) != sum(map(len, answer.successors)):
        added = [
            f"{question.vertex(v)!r} -> {question.vertex(target)!r}"
            for v, (old, new) in enumerate(zip(question.successors, answer.successors, strict=True))
            for target in (Counter(new) - Counter(old)).elements()
        ]
        listed = ", ".join(added[:_PADDED_NAMED]) + ", ..." * (len(added) > _PADDED_NAMED)
        found.append(f"--pad added {counted(len(added), 'edge')}: {listed}")
    if question.colored and answer.colored:
        if (before := question.table()) is not None:
            changed = sum(old != new for old, new in zip(before, answer.successors, strict=True))
            found.append(f"recolored {changed:,} of {counted(question.size, 'state')}")
        else:
            found.append("the labels were not a coloring, so only the edges were used")
    return found


def _with_word(coloring: Document, where: str) -> Document:
    from roadverify.kernel.direct import judge
    from roadverify.kernel.evidence import Word
    from roadverify.search.shortest import short_word

    if coloring.rank is not None:
        tell(where, [f"no word was added: at rank {coloring.rank} there is no reset word"])
        return coloring
    try:
        letters = short_word(coloring.columns())
    except Undecided as limit:
        tell(where, [f"no word was added: {limit}"])
        return coloring
    judge(coloring.columns(), Word(letters))
    return replace(coloring, word=letters)


def _answer_lines(
    path: str, output: str | None, options: ReadOptions, answer: Callable[[Document, str], Document]
) -> int:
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
            written = answer(item, where)
            text, code = render([written], "json")[0], max(code, bool(written.impossible))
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
