"""`judge`, the one way from a certificate to a verdict, and the words for what it has shown."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .decoding import decode
from .kinds import KINDS
from .rules.records import Certificate, Graph, Parts
from .rules.verdicts import bounds_all_answers
from .work import require_little_work


class Rejected(Exception):
    """The certificate has the right form, but does not prove its statement."""


class Proved(NamedTuple):
    """What an accepted certificate shows."""

    verdict: str
    """The verdict of its kind."""
    statement: str
    """The sentence of its kind, in which states are named by their indices."""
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


def judge(value: Any, limited: bool = False, max_work: int | None = None) -> Proved:
    """Check a certificate that is given as JSON data. Raises `NoCertificate` or `Rejected`.

    One that comes from elsewhere is `limited` to `max_work`, or else to the default of work.py.
    """
    certificate = decode(value)
    if limited:
        require_little_work(certificate, max_work)
    kind, statement = KINDS[certificate.kind], statement_of(certificate)
    if not holds(kind.rule, certificate):
        raise Rejected(f"the certificate does not prove that {statement}")
    bound = bound_for_all_answers(certificate)
    is_best = any(len(word) == bound for word in certificate.word)
    is_shortest_in_its_table = kind.claim == "shortest" and kind.verdict != "wrong-claim"
    return Proved(
        kind.verdict,
        statement,
        states=len(certificate.table),
        colors=colors_of(certificate),
        end=certificate.end[0] if certificate.end else None,
        lower_bound=bound,
        best_coloring=is_best,
        shortest=is_best or is_shortest_in_its_table,
    )


def holds(rule: Callable[[Certificate], bool], c: Certificate) -> bool:
    """A rule that reads past the end of a list, or meets an empty one, does not hold."""
    try:
        return rule(c)
    except (IndexError, ValueError, ZeroDivisionError):
        return False


def bound_for_all_answers(c: Certificate) -> int | None:
    """The `length` of an accepted certificate, unless other added edges might beat it."""
    if not c.length:
        return None
    may_add_edges = any(graph.padded or graph.waiting for graph in c.graph)
    if may_add_edges and KINDS[c.kind].claim != "all-answers" and not holds(bounds_all_answers, c):
        return None
    return c.length[0]


def colors_of(c: Certificate) -> int:
    return max(map(len, c.table), default=0)


def statement_of(c: Certificate) -> str:
    """What the certificate claims to prove."""
    end = f"state {c.end[0]}" if c.end else "one state"
    length = "".join(f"{len(word):,}" for word in c.word)
    effect = f"leads to {end}" if c.end else f"leaves {c.rank} of the states"
    # If the table may add edges to the given graph, there are two graphs to tell apart.
    extras = "".join(map(extra_edges, c.graph))
    apart_from = f", apart from {extras}" if extras else ""
    its_graph = "the table's own graph" if apart_from else "its graph"
    has_edges = f"the table has the vertices and edges of the given graph{apart_from}"
    pair = " and ".join(str(state) for pair in c.pair for state in pair)
    and_ends = f" and ends at {end}" if c.end else ""
    by_word = f"; the given word, of length {length}, {effect}" if c.word else ""
    the_graph = its_graph if apart_from else "the graph"
    of_the_graph = f" of {its_graph}" if apart_from else ""
    return KINDS[c.kind].sentence.format(
        rank=c.rank,
        end=end,
        length=length,
        a_shorter_word="".join(a_shorter_word(c, bound) for bound in c.length),
        colors=so_many(colors_of(c), "color"),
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
