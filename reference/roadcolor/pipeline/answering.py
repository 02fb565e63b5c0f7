"""The last stage: the answer is read from its certificate, and gets the question's names."""

from collections.abc import Hashable
from typing import TypedDict

from roadcolor.answers import Coloring, NoWordFound, Refusal
from roadcolor.pipeline.certifying import Certified
from roadcolor.pipeline.remarks import advice_to_trim, remarks
from roadcolor.pipeline.settings import Task
from roadverify import solutions
from roadverify.errors import Interrupted
from roadverify.files import Document, Json, carried_over, extras_as_json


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
    word = bound = None
    if "length" in found.certificate:
        word = list(found.certificate["word"])
        bound = max(found.certificate["length"], found.searched_bound)
    return Coloring(
        list(map(list.copy, table)),
        rank,
        word=word,
        colors=document.color_names(),
        lower_bound=bound,
        certified_bound=found.certificate.get("length"),
        shortest=word is not None and bound == len(word),
        method=found.method,
        rounds=found.rounds,
        limit=found.limit,
        **_shared_fields(task, found, document, notes),
    )


def _refusal(task: Task, found: Certified) -> Refusal:
    rows, reason = found.certificate["successors"], found.certificate["reason"]
    notes = []
    if not reason["cyclic"] and task.goal is not None:
        notes.append(advice_to_trim(task.question, task.goal))
    fields = _shared_fields(task, found, carried_over(task.question, Document(rows)), notes)
    rows, parts = list(map(list.copy, rows)), list(map(list.copy, reason["parts"]))
    if reason["cyclic"]:
        return Refusal(rows, "periodic", classes=parts, **fields)
    return Refusal(rows, "several-sinks", sinks=parts, **fields)


class _SharedFields(TypedDict):
    vertices: tuple[Hashable, ...] | None
    certificate: Json
    notes: tuple[str, ...]
    edge_names: list[list[str]] | None
    machine: Json | None
    positions: list[list[float]] | None
    names: list[str] | None
    projection: str | None


def _shared_fields(
    task: Task, found: Certified, document: Document, notes: list[str]
) -> _SharedFields:
    """The fields that both kinds of answer have. Only a proof has rows that are packed."""
    question = task.question
    extras = extras_as_json(document, is_table=False)
    certificate = found.certificate
    proof = solutions.as_json_data(certificate["proof"])
    return {
        "vertices": question.keys or question.vertices,
        "certificate": {**certificate, "proof": proof},
        "notes": (*question.notes, *remarks(question, document, task.settings.wait), *notes),
        "edge_names": extras.get("edge_names"),
        "names": document.names and document.names.copy(),
        "projection": document.projection,
        "machine": extras.get("machine"),
        "positions": document.positions and list(map(list.copy, document.positions)),
    }
