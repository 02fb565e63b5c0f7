"""Choose among the methods. What comes back has been through the kernel."""

from typing import Literal

from roadverify.errors import Undecided
from roadverify.kernel.collapse import Chain
from roadverify.kernel.direct import judge
from roadverify.kernel.evidence import Columns, Finding, Parts, Rejected, Word
from roadverify.kernel.sinks import Sink, sinks_at
from roadverify.search import pairs
from roadverify.search.collapse import collapse
from roadverify.search.structure import likely_anchor, sink_anchors
from roadverify.search.words import reset_word

Method = Literal["auto", "pairs"]

_WORD_FIRST = 20_000


def decide(columns: Columns, method: Method = "auto") -> tuple[Finding, str]:
    """Whether the automaton synchronizes, and the name of the method that showed it."""
    if method == "pairs" or pairs.is_quick(columns):
        return judge(columns, pairs.pair_evidence(columns)), "pairs"
    try:
        chain, sink = Chain.start(columns, likely_anchor(columns))
    except Rejected:
        anchors = sink_anchors(columns)
        if len(anchors) > 1:
            return judge(columns, _sinks_apart(sinks_at(columns, anchors))), "structure"
        chain, sink = Chain.start(columns, anchors[0])
    if len(sink.classes) > 1:
        return judge(columns, _classes_apart(sink)), "structure"

    word_first = len(columns[0]) <= _WORD_FIRST
    if word_first and (word := reset_word(columns)) is not None:
        return judge(columns, Word(word)), "word"
    chain, finding = collapse(chain)
    if finding:
        return finding, "collapse"
    if not word_first and (word := reset_word(columns)) is not None:
        return judge(columns, Word(word)), "word"
    try:
        return chain.conclude(pairs.pair_evidence(chain.columns)), "collapse"
    except Undecided as limit:
        raise Undecided(f"no reset word was found, the collapse stalled, and {limit}") from None


def find_sinks(columns: Columns) -> list[Sink]:
    """The sinks of the automaton's graph, checked."""
    return sinks_at(columns, sink_anchors(columns))


def obstacle(columns: Columns) -> Parts | None:
    """Why no coloring of this automaton's graph synchronizes; None if some coloring does."""
    sinks = find_sinks(columns)
    if len(sinks) > 1:
        return _sinks_apart(sinks)
    return _classes_apart(sinks[0]) if len(sinks[0].classes) > 1 else None


def _sinks_apart(sinks: list[Sink]) -> Parts:
    return Parts(sorted(sorted(sink.states) for sink in sinks), cyclic=False)


def _classes_apart(sink: Sink) -> Parts:
    classes = [sorted(sink.states[state] for state in states) for states in sink.classes]
    first = classes.index(min(classes))
    return Parts(classes[first:] + classes[:first], cyclic=True)
