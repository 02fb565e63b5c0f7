"""`judge`, the one way from a certificate to a verdict, and the words for what it has shown."""

from typing import Any, NamedTuple

from .decoding import KINDS, decode
from .rules.records import Certificate, Graph
from .rules.verdicts import WRONG_GRAPH, accepts

# In the order of KINDS. Each sentence is a theorem of proofs_notes/coq/Main.v.
SENTENCES = [
    "some word leads from every state to one state",
    "no word merges the states {pair}, so the table does not synchronize",
    "no coloring of the graph synchronizes",
    "the table has rank {rank}, and no coloring of its graph has a lower rank",
    "the given word is no word of the table's colors that leaves {rank} of its states{end}",
    "{rank} is not both the rank of the table and the least rank of a coloring of its graph",
    "some coloring of the graph synchronizes",
    "the reason that the refusal gives is false",
    "a shorter word than the given one leaves {rank} of the states",
    "the table has rank {rank}, the listed sets never merge, and the classes are stable",
    "no word of any coloring of the graph leads from every state{end}",
    "the table colors the graph",
    "the table does not have the vertices and edges of the given graph{extra}",
    "a word that uses only given transitions leads from every state{end}",
    "no word that uses only given transitions leads from every state to one state",
]


class Rejected(Exception):
    """The certificate has the right form, but does not prove its statement."""


class Proved(NamedTuple):
    """What an accepted certificate shows. States are named by their indices."""

    verdict: str
    statement: str
    states: int
    colors: int

    def __str__(self) -> str:
        size = f"states: {self.states:,}, colors: {self.colors:,}"
        return f"accepted: {self.verdict} ({size})\nIt is proved that {self.statement}."


def judge(value: Any) -> Proved:
    """Check a certificate that is given as JSON data. Raises `NoCertificate` or `Rejected`."""
    certificate = decode(value)
    statement = statement_of(certificate)
    try:
        accepted = accepts(certificate)
    except (IndexError, ValueError, ZeroDivisionError):
        accepted = False  # A rule has read past the end of a list, or has met an empty one.
    if not accepted:
        raise Rejected(f"the certificate does not prove that {statement}")
    table = certificate.table
    return Proved(
        KINDS[certificate.kind][0], statement, len(table), max(map(len, table), default=0)
    )


def statement_of(c: Certificate) -> str:
    """What the certificate claims to prove."""
    pair = " and ".join(str(state) for pair in c.pair for state in pair[:2])
    end = f" to state {c.end[0]}" if c.end else ""
    extra = "".join(map(extra_edges, c.graph))
    sentence = SENTENCES[c.kind].format(pair=pair, rank=c.rank, end=end, extra=extra)
    verdict = KINDS[c.kind][0]
    if verdict == "carefully-synchronizing" and not c.end:
        sentence += " to one state"
    if c.word and verdict in ("synchronizing", "minimal-rank", "analysis"):
        leaves = f"leads{end}" if c.end else f"leaves {c.rank} of the states"
        sentence += f"; the given word, of length {len(c.word[0]):,}, {leaves}"
    if c.graph and c.kind != WRONG_GRAPH:
        colors = f"the table has the vertices and edges of the given graph{extra}"
        return colors if verdict == "colors-graph" else f"{sentence}; and {colors}"
    return sentence


def extra_edges(graph: Graph) -> str:
    allowed = {"repeated edges": graph.padded, "added loops": graph.waiting}
    names = " and ".join(name for name in allowed if allowed[name])
    return f", apart from {names}" if names else ""
