"""The last stage: the answer is read from its certificate, and gets the question's names."""

from dataclasses import replace
from typing import TypeVar

from roadcolor.answers import Coloring, NoWordFound, Refusal
from roadcolor.pipeline.certifying import Certified
from roadcolor.pipeline.remarks import advice_to_trim, remarks
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.errors import Interrupted
from roadverify.files import Document, carried_over, extras_as_json

A = TypeVar("A", Coloring, Refusal)


def answer(task: Task, found: Certified) -> Coloring | Refusal:
    """Raises `NoWordFound`, with the coloring, if a word was wanted and none can be written."""
    if found.is_a_refusal:
        return _refusal(task, found)
    coloring = _coloring(task, found)
    if found.why_no_word:
        raise NoWordFound(f"the coloring synchronizes, but {found.why_no_word}", coloring)
    if task.budget.is_interrupted:
        raise Interrupted(coloring)
    return coloring


def _coloring(task: Task, found: Certified) -> Coloring:
    table, rank = found.certificate["transitions"], found.rank
    document = carried_over(task.question, Document(table, True, rank=None if rank == 1 else rank))
    notes = []
    if found.method is None:
        notes.append("no solver ran; --recolor (in Python, recolor=True) runs one")
    if rank > 1 and task.settings.wants_a_word:
        notes.append(f"no word was added: at rank {rank} there is no reset word")
    word = bound = limit = None
    if "length" in found.certificate:
        word = list(found.certificate["word"])
        bound = max(found.certificate["length"], found.searched_bound)
        reached = found.certificate["length"] if task.settings.prove_shortest else bound
        if task.budget.is_interrupted or (task.settings.shortest and reached < len(word)):
            limit = task.budget.limit
    coloring = Coloring(
        list(map(list.copy, table)),
        rank,
        word=word,
        colors=document.color_names(),
        lower_bound=bound,
        certified_bound=found.certificate.get("length"),
        shortest=word is not None and bound == len(word),
        method=found.method,
        rounds=found.rounds,
        limit=limit,
        goal=None if word is None else task.goal,
        notes=tuple(notes),
    )
    return _completed(coloring, task, found, document)


def _refusal(task: Task, found: Certified) -> Refusal:
    rows, reason = found.certificate["successors"], found.certificate["reason"]
    notes = []
    if not reason["cyclic"] and task.goal is not None:
        notes.append(advice_to_trim(task.question, task.goal))
    document = carried_over(task.question, Document(rows))
    rows, parts = list(map(list.copy, rows)), list(map(list.copy, reason["parts"]))
    refusal = Refusal(rows, "several-sinks", sinks=parts, notes=tuple(notes))
    if reason["cyclic"]:
        refusal = Refusal(rows, "periodic", classes=parts)
    return _completed(refusal, task, found, document)


def _completed(bare: A, task: Task, found: Certified, document: Document) -> A:
    """The answer with what both kinds have. Only a proof has rows that are packed."""
    question: Document = task.question
    extras = solutions.as_json_data(extras_as_json(document))
    notes = (*question.notes, *remarks(question, document, task.settings.wait), *bare.notes)
    whole = replace(bare, vertices=question.keys or question.vertices, notes=notes, **extras)
    proof = solutions.as_json_data(found.certificate["proof"])
    object.__setattr__(whole, "certificate", {**found.certificate, "proof": proof})
    return whole
