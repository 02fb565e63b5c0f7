"""Write documents as text. An answer first takes over the names and other parts of its question."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import count, islice

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document, Json, Machine, Rows
from roadverify.files.formats import WRITERS, Format
from roadverify.kernel.decoding import in_usual_order

_SINGULAR = ("projection", "order of the colors")
_CLAIMS_IN_WORDS = {"impossible": "refusal", "shortest": "claim that the word is shortest"}


def render(documents: Sequence[Document], name: str) -> tuple[str, list[str]]:
    """The text, and a sentence for each thing that the format cannot hold."""
    chosen = WRITERS[name]
    if len(documents) > 1 and not chosen.holds_several:
        raise InputError(f"a {name} file holds one graph, and there are {len(documents)}")
    writer = import_module(f"roadverify.files.{chosen.writer}")
    texts, losses = [], []
    for document in map(Document.by_color, documents):
        text, lost = writer.write(document)
        texts.append(text)
        losses += lost
        if chosen.writer != WRITERS["json"].writer:
            losses += _losses(document, chosen)
    return "".join(texts), list(dict.fromkeys(losses))


def _losses(document: Document, chosen: Format) -> Iterator[str]:
    for claim in document.claims():
        yield f"only JSON can hold the {_CLAIMS_IN_WORDS.get(claim, claim)}"
    numbers = dict.fromkeys(color for _, _, color in document.edges())
    used = dict.fromkeys(document.color(number) for number in numbers if number != NO_COLOR)
    in_order = [color for color in document.color_names() if color in used]
    parts = {
        "names of edges": document.edge_names,
        "names of vertices": document.names,
        "positions": document.positions,
        "projection": document.projection,
        "order of the colors": in_usual_order(used) != in_order,
        "colors that no edge has": set(document.colors or ()).difference(used),
    }
    for name in document.machine.features() + [name for name in parts if parts[name]]:
        if name not in chosen.holds:
            verb, it = ("was", "it") if name in _SINGULAR else ("were", "them")
            yield f"the {name} {verb} dropped; JSON holds {it}"


def as_input(item: Document | InputError | None) -> Json | None:
    """The input in our own format, for the key "input". One that cannot be read has None."""
    return json.loads(render([item], "json")[0]) if isinstance(item, Document) else None


def carried_over(question: Document, answer: Document) -> Document:
    """The answer with the question's names, positions, alphabet, start states and accepting states.

    An output stays with its edge, whichever color that has now. The notes say what is dropped.
    """
    answer = replace(answer, vertices=question.vertices, positions=question.positions)
    answer = replace(answer, names=question.names, projection=question.projection)
    if question.edge_names:
        names = _moved(question.successors, question.edge_names, answer.successors)
        answer = replace(answer, edge_names=names)
    machine, degree = question.machine, len(answer.successors[0])
    table = question.table() if answer.colored else None
    if answer.colored and question.colors and (table or len(question.colors) == degree):
        answer = replace(answer, colors=_with_more_colors(question.colors, degree))
    if not machine.outputs:
        return replace(answer, machine=machine)
    if table:
        colors = range(question.color_count)
        old = [[machine.outputs.get((v, c), "") for c in colors] for v in range(len(table))]
        new = _moved(table, old, answer.successors)
        outputs = {(v, c): text for v, row in enumerate(new) for c, text in enumerate(row) if text}
        return replace(answer, machine=replace(machine, outputs=outputs))
    kept = Machine(machine.start, machine.accepting, {}, machine.state_outputs)
    return replace(answer, machine=kept).noting(
        "the outputs were dropped, since the edges have no letters to keep"
    )


def _with_more_colors(names: tuple[str, ...], degree: int) -> tuple[str, ...]:
    """A color that was added for a loop gets a number that is no name yet."""
    unused = (name for name in map(str, count(len(names))) if name not in names)
    return (*names, *islice(unused, degree - len(names)))


def _moved(before: Rows, texts: list[list[str]], after: Rows) -> list[list[str]]:
    """Each edge's text, in the new order. A repeated edge shares it, and an added loop has none."""
    moved = []
    for old, found, new in zip(before, texts, after, strict=True):
        by_target: dict[int, list[str]] = {}
        for target, text in zip(old, found, strict=True):
            by_target.setdefault(target, []).append(text)
        waiting = {target: iter(each) for target, each in by_target.items()}
        moved.append([next(waiting[t], by_target[t][0]) if t in waiting else "" for t in new])
    return moved


def added_edges(question: Document, answer: Document) -> list[tuple[int, int]]:
    """The edges that the answer has added, under --pad or --wait."""
    if sum(map(len, question.successors)) == sum(map(len, answer.successors)):
        return []
    rows = enumerate(zip(question.successors, answer.successors, strict=True))
    return [(v, t) for v, (old, new) in rows for t in (Counter(new) - Counter(old)).elements()]
