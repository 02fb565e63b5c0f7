"""`judge`, the one way from a certificate to a verdict, and the words for what it has shown."""

from typing import Any, NamedTuple

from .decoding import decode
from .kinds import KINDS
from .rules.records import Certificate, Graph, Parts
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
    try:
        accepted = kind.rule(certificate)
    except (IndexError, ValueError, ZeroDivisionError):
        accepted = False  # A rule has read past the end of a list, or has met an empty one.
    if not accepted:
        raise Rejected(f"the certificate does not prove that {statement}")
    table = certificate.table
    return Proved(kind.verdict, statement, len(table), max(map(len, table), default=0))


def shows_shortest(value: dict[str, Any]) -> bool:
    """Whether a certificate that was accepted shows that no word is shorter than its own."""
    in_its_table = value.get("claim") == "shortest" and value["verdict"] != "wrong-claim"
    return in_its_table or shows_best_coloring(value)


def shows_best_coloring(value: dict[str, Any]) -> bool:
    """Whether a certificate that was accepted shows that no coloring has a shorter word."""
    return "word" in value and value.get("length") == len(value["word"])


def statement_of(c: Certificate) -> str:
    """What the certificate claims to prove."""
    end = f"state {c.end[0]}" if c.end else "one state"
    bound = "".join(f"{each:,}" for each in c.length)
    length = f"{len(c.word[0]):,}" if c.word else bound
    effect = f"leads to {end}" if c.end else f"leaves {c.rank} of the states"
    # If the table may add edges to the given graph, there are two graphs to tell apart.
    apart_from = "".join(map(extra_edges, c.graph))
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
        bound=bound,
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
    names = " and ".join(name for name in allowed if allowed[name])
    return f", apart from {names}" if names else ""
