"""Read the answer from its certificate, and add the graph's names and some notes."""

from collections import Counter
from dataclasses import replace
from typing import TypeVar

from roadcolor.answers import Coloring, NoColoringForWord, NoWordFound, Refusal
from roadcolor.pipeline.task import Aim, Outcome, Task, advice_to_trim
from roadverify.api.answers import added_edges, carried_over, with_more_colors
from roadverify.errors import Interrupted
from roadverify.files import Document, extras_as_json
from roadverify.flags import flag
from roadverify.text import as_json_data, counted, some

Answer = TypeVar("Answer", Coloring, Refusal)

_EDGES_NAMED = 4


def answer(task: Task, found: Outcome) -> Coloring | Refusal:
    """Raises `NoWordFound` or `Interrupted`, each with the coloring, if a search fell short.

    `NoColoringForWord` is raised too, since a `Refusal` would say that nothing synchronizes.
    """
    if found.accepted.record.reason:
        return _refusal(task, found)
    if found.accepted.written["verdict"] == "no-coloring-for-word":
        raise NoColoringForWord(_why_the_word_fails(task, found), found.accepted.as_json())
    coloring = _coloring(task, found)
    if found.why_no_word:
        raise NoWordFound(f"the coloring synchronizes, but {found.why_no_word}", coloring)
    if task.budget.is_interrupted:
        raise Interrupted(coloring)
    return coloring


def _why_the_word_fails(task: Task, found: Outcome) -> str:
    record = found.accepted.record
    end = "one vertex" if task.goal is None else repr(task.graph.shown(task.goal))
    said = "In no coloring"
    if task.wait:
        said += ", however edges and colors are added,"
    elif task.pad:
        said += f" with {counted(len(record.table[0]), 'color')}, however edges are repeated,"
    said += f" does this word lead from every vertex to {end}"
    if record.length:
        said += (
            f". It is too short: it has {counted(len(record.word[0]), 'letter')}, "
            f"and any such word has at least {record.length[0]:,}"
        )
    return f"{said}. Some other word does, and {flag('--word', True)} finds one."


def _coloring(task: Task, found: Outcome) -> Coloring:
    record = found.accepted.record
    table, rank = list(map(list, record.table)), record.rank
    document = carried_over(task.graph, Document(table, True, rank=None if rank == 1 else rank))
    if task.word is not None:
        document = replace(document, colors=with_more_colors(task.letters, len(table[0])))
    notes = []
    if found.method is None:
        notes.append("no solver ran; --recolor (in Python, recolor=True) runs one")
    if rank > 1 and task.aim >= Aim.WORD:
        notes.append(f"no word was added: at rank {rank} there is no reset word")
    coloring = Coloring(
        table,
        rank,
        colors=document.color_names(),
        method=found.method,
        rounds=found.rounds,
        notes=tuple(notes),
    )
    if record.length:  # That is the certified lower bound, which comes with every wanted word.
        word, certified = list(record.word[0]), record.length[0]
        bound = max(certified, found.searched_bound)
        reached = certified if task.aim == Aim.PROVED_SHORTEST_WORD else bound
        fell_short = task.aim >= Aim.SHORTEST_WORD and reached < len(word)
        coloring = replace(
            coloring,
            word=word,
            goal=task.goal,
            lower_bound=bound,
            certified_bound=certified,
            shortest=bound == len(word),
            limit=task.budget.limit if fell_short or task.budget.is_interrupted else None,
        )
    return _completed(coloring, task, found, document)


def _refusal(task: Task, found: Outcome) -> Refusal:
    record = found.accepted.record
    rows, (reason,) = list(map(list, record.table)), record.reason
    parts = list(map(list, reason.parts))
    if reason.cyclic:
        refusal = Refusal(rows, "periodic", classes=parts)
    else:
        notes = () if task.goal is None else (advice_to_trim(task.graph, task.goal),)
        refusal = Refusal(rows, "several-sinks", sinks=parts, notes=notes)
    return _completed(refusal, task, found, carried_over(task.graph, Document(rows)))


def _completed(bare: Answer, task: Task, found: Outcome, document: Document) -> Answer:
    """Add what colorings and refusals both have: names, positions, notes and the certificate."""
    graph: Document = task.graph
    extras = as_json_data(extras_as_json(document))
    notes = (*graph.notes, *_changes(graph, document, task.wait), *bare.notes)
    whole = replace(bare, vertices=graph.keys or graph.vertices, notes=notes, **extras)
    written = found.accepted.written
    # No constructor takes these two, so that a changed copy of an answer loses them.
    object.__setattr__(whole, "certificate", written | {"proof": as_json_data(written["proof"])})
    object.__setattr__(whole, "_graph", graph)
    return whole


def _changes(graph: Document, answer: Document, waiting: bool) -> list[str]:
    """Notes on what the answer has added or dropped, and on how much it recolored."""
    found = list(answer.notes)
    added = added_edges(graph, answer)
    if repeats := [(v, t) for v, t in added if v != t or not waiting]:
        listed = (f"{graph.shown(v)!r} -> {graph.shown(t)!r}" for v, t in repeats)
        found.append(f"--pad added {counted(len(repeats), 'edge')}: {some(listed, _EDGES_NAMED)}")
    if loops := Counter(v for v, t in added if v == t and waiting):
        listed = (repr(graph.shown(v)) + (f" ({k})" if k > 1 else "") for v, k in loops.items())
        found.append(
            f"--wait added {counted(loops.total(), 'loop')}, at {some(listed, _EDGES_NAMED)}"
        )
    if not (graph.colored and answer.colored):
        return found
    if (before := graph.table()) is None:
        return [*found, "the labels were not a coloring, so only the edges were used"]
    changed = sum(old != new for old, new in zip(before, answer.successors, strict=True))
    if not changed and answer.rank is None:
        states = counted(graph.size, "state")
        return [*found, f"it synchronizes already, and is unchanged: recolored 0 of {states}"]
    found.append(f"recolored {changed:,} of {counted(graph.size, 'state')}")
    if changed and graph.machine.features():
        kept = some(graph.machine.features())
        found.append(f"the {kept} stay where they were, but the machine now reads other words")
    return found
