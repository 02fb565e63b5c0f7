"""Carry the names and the other parts of a question over to a coloring of its graph."""

from dataclasses import replace

from roadverify.files.document import Document, Machine, Rows


def carried_over(question: Document, answer: Document) -> Document:
    """The answer with the question's names, positions, alphabet, start states and accepting states.

    An output stays with its edge, whichever color that has now. The notes say what is dropped.
    """
    answer = replace(answer, vertices=question.vertices, positions=question.positions)
    if question.edge_names:
        names = _moved(question.successors, question.edge_names, answer.successors)
        answer = replace(answer, edge_names=names)
    machine, degree = question.machine, len(answer.successors[0])
    if answer.colored and question.colors and len(question.colors) == degree:
        answer = replace(answer, colors=question.colors)
    if not machine.outputs:
        return replace(answer, machine=machine)
    if answer.colored and (table := question.table()) and len(table[0]) == degree:
        old = [[machine.outputs.get((v, c), "") for c in range(degree)] for v in range(len(table))]
        new = _moved(table, old, answer.successors)
        outputs = {(v, c): text for v, row in enumerate(new) for c, text in enumerate(row) if text}
        return replace(answer, machine=replace(machine, outputs=outputs))
    kept = Machine(machine.start, machine.accepting, {}, machine.state_outputs)
    return replace(answer, machine=kept).noting(
        "the outputs were dropped, since the edges have no letters to keep"
    )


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
