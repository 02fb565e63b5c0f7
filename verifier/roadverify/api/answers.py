"""What an answer takes over from its question, and which edges it has added."""

from collections import Counter
from dataclasses import replace
from itertools import count, islice

from roadverify.files.document import Document, Machine, Rows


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
        answer = replace(answer, colors=with_more_colors(question.colors, degree))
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


def with_more_colors(names: tuple[str, ...], degree: int) -> tuple[str, ...]:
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
