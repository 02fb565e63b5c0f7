"""Run the rule of a certificate, and put what it has shown into words."""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from .decoding import Names, decode
from .kinds import KINDS
from .rules.records import Certificate, Graph, Parts
from .rules.verdicts import covers_all_answers


class Proved(NamedTuple):
    """What an accepted certificate shows."""

    verdict: str
    """The verdict of its kind."""
    statement: str
    """The sentence of its kind, in which states have their names."""
    states: int
    """The number of rows of its table."""
    colors: int
    """The length of the rows. Under "wrong-graph" they may differ, and it is the longest."""
    end: int | None
    """The state at which the words of the statement end, if it names one."""
    lower_bound: int | None
    """No answer to the given graph that has as many colors has a word of fewer letters."""
    best_coloring: bool
    """Whether the given word has just `lower_bound` letters."""
    shortest: bool
    """Whether that holds, or the statement says that the table has no shorter word."""

    def __str__(self) -> str:
        colors = "" if self.verdict == "wrong-graph" else f", colors: {self.colors:,}"
        size = f"states: {self.states:,}{colors}"
        return f"accepted: {self.verdict} ({size})\nIt is proved that {self.statement}."


class Rejected(Exception):
    """The certificate has the right form, but does not prove its statement."""

    def __init__(self, certificate: Certificate, message: str) -> None:
        super().__init__(message)
        self.certificate = certificate


def accept(value: Any) -> Certificate:
    """The record of a certificate whose statement is true. Raises `NoCertificate` or `Rejected`."""
    certificate = decode(value)
    proved_by(certificate, value.get("vertices"))
    return certificate


def proved_by(c: Certificate, names: Names) -> Proved:
    kind, statement = KINDS[c.kind], statement_of(c, names)
    if not holds(kind.rule, c):
        raise Rejected(c, f"the certificate does not prove that {statement}")
    has_a_bound = c.length and (kind.claim == "all-answers" or holds(covers_all_answers, c))
    bound = c.length[0] if has_a_bound else None
    is_best = any(len(word) == bound for word in c.word)
    return Proved(
        kind.verdict,
        statement,
        states=len(c.table),
        colors=colors_of(c),
        end=c.end[0] if c.end else None,
        lower_bound=bound,
        best_coloring=is_best,
        shortest=is_best or kind.also == "shortest",
    )


def holds(rule: Callable[..., bool], *records: object) -> bool:
    """A rule that reads past the end of a list, or meets an empty one, does not hold."""
    try:
        return rule(*records)
    except (IndexError, ValueError, ZeroDivisionError):
        return False


def colors_of(c: Certificate) -> int:
    return max(map(len, c.table), default=0)


def statement_of(c: Certificate, names: Names = None) -> str:
    """What the certificate claims to prove."""
    end = f"state {name_of(c.end[0], names)}" if c.end else "one state"
    length = "".join(f"{len(word):,}" for word in c.word)
    effect = f"leads to {end}" if c.end else f"leaves {c.rank} of the states"
    # If the table may add edges to the given graph, there are two graphs to tell apart.
    extras = "".join(map(extra_edges, c.graph))
    apart_from = f", apart from {extras}" if extras else ""
    its_graph = "the table's own graph" if apart_from else "its graph"
    has_edges = f"the table has the vertices and edges of the given graph{apart_from}"
    pair = " and ".join(name_of(state, names) for pair in c.pair for state in pair)
    and_ends = f" and ends at {end}" if c.end else ""
    by_word = f"; the given word, of length {length}, {effect}" if c.word else ""
    the_graph = its_graph if apart_from else "the graph"
    of_the_graph = f" of {its_graph}" if apart_from else ""
    colors = so_many(colors_of(c), "color")
    which_colors = "any number of colors" if any(graph.waiting for graph in c.graph) else colors
    shorter = "".join(a_shorter_word(c, bound) for bound in c.length)
    return KINDS[c.kind].sentence.format(
        rank=c.rank,
        end=end,
        length=length,
        a_shorter_word=shorter,
        nor_a_shorter_word=shorter and f", nor does {shorter}",
        colors=colors,
        which_colors=which_colors,
        whichever=f", whichever {extras} it has," if extras else "",
        pair=pair,
        and_ends=and_ends,
        by_word=by_word,
        least_rank="".join(least_rank(parts, its_graph) for parts in c.proof.parts),
        apart_from=apart_from,
        its_graph=its_graph,
        the_graph=the_graph,
        of_the_graph=of_the_graph,
        and_graph=f"; and {has_edges}" if c.graph else "",
        nor_any_other="; adding such edges in any other way does not help" if apart_from else "",
    )


def name_of(state: int, names: Names) -> str:
    """A name is quoted unless it is one plain word, so that it cannot change the sentence."""
    name = names[state] if names and state < len(names) else str(state)
    is_plain = name.isascii() and name.isalnum()
    return name if is_plain else json.dumps(name, ensure_ascii=not name.isprintable())


def least_rank(parts: Parts, graph: str) -> str:
    return f"; the best coloring of {graph} has rank {len(parts.members)}"


def extra_edges(graph: Graph) -> str:
    allowed = {"repeated edges": graph.padded, "added loops": graph.waiting}
    return " and ".join(name for name in allowed if allowed[name])


def a_shorter_word(c: Certificate, bound: int) -> str:
    if any(len(word) == bound for word in c.word):
        return "a shorter word"
    return f"a word of fewer than {so_many(bound, 'letter')}"


def so_many(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
