"""How an answer differs from its question, beyond the colors."""

from collections import Counter

from roadverify.files import Document, added_edges
from roadverify.flags import either
from roadverify.text import counted, some

_EDGES_NAMED = 4


def advice_to_trim(question: Document, goal: int) -> str:
    """How to drop the vertices from which the goal cannot be reached."""
    name = repr(question.vertex(goal))
    how = either(f"`roadcolor convert --reaching {name}`", f"roadverify.reaching(graph, {name})")
    return f"{how} keeps the vertices that can reach the goal"


def remarks(question: Document, answer: Document, waiting: bool) -> list[str]:
    """What was added or dropped, and how much of a labelled automaton changed."""
    found = list(answer.notes)
    added = added_edges(question, answer)
    if repeats := [(v, t) for v, t in added if v != t or not waiting]:
        listed = (f"{question.shown(v)!r} -> {question.shown(t)!r}" for v, t in repeats)
        found.append(f"--pad added {counted(len(repeats), 'edge')}: {some(listed, _EDGES_NAMED)}")
    if loops := Counter(v for v, t in added if v == t and waiting):
        listed = (repr(question.shown(v)) + (f" ({k})" if k > 1 else "") for v, k in loops.items())
        found.append(
            f"--wait added {counted(loops.total(), 'loop')}, at {some(listed, _EDGES_NAMED)}"
        )
    if not (question.colored and answer.colored):
        return found
    if (before := question.table()) is None:
        return [*found, "the labels were not a coloring, so only the edges were used"]
    changed = sum(old != new for old, new in zip(before, answer.successors, strict=True))
    if not changed and answer.rank is None:
        states = counted(question.size, "state")
        return [*found, f"it synchronizes already, and is unchanged: recolored 0 of {states}"]
    found.append(f"recolored {changed:,} of {counted(question.size, 'state')}")
    if changed and question.machine.features():
        kept = some(question.machine.features())
        found.append(f"the {kept} stay where they were, but the machine now reads other words")
    return found
