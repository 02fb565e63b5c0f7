"""The preliminary steps: CheckSinkSCC and FindGCDofCycles (Theorem 3)."""

from math import gcd

from roadcolor import lemmas
from roadcolor.paper.graph import Rows, incoming, numbered, search
from roadcolor.paper.results import Sink


def check_sink_scc(G: Rows) -> Rows:
    """CheckSinkSCC: the strongly connected components that no edge leaves.

    Search backwards from each vertex that has not been met. The last such start lies in a sink.
    So when the starts are searched from again, last first, only those in sinks start anew.
    """
    backwards = incoming(G)
    starts = new_starts(backwards, list(range(len(G))))
    starts = new_starts(backwards, list(reversed(starts)))
    sinks = sorted([sorted(search(G, [v])) for v in starts], key=lambda F: F[0])
    lemmas.are_the_sinks(G, sinks)
    return sinks


def new_starts(G: Rows, candidates: list[int]) -> list[int]:
    """The candidates that no search from an earlier one meets."""
    return [v for v, origin in search(G, candidates).items() if v == origin]


def find_gcd_of_cycles(G: Rows, F: list[int]) -> Rows:
    """FindGCDofCycles: the cyclic classes of the sink `F`. There are as many as the gcd."""
    d: dict[int, int] = {}
    for q, r in search(G, [F[0]]).items():
        d[q] = 0 if q == r else d[r] + 1
    D = [abs(d[r] + 1 - d[q]) for r in F for q in G[r]]
    classes: Rows = [[] for _ in range(gcd(*D))]
    for r in F:
        classes[d[r] % len(classes)].append(r)
    lemmas.are_the_cyclic_classes(G, classes)
    return classes


def sink_of(G: Rows, F: list[int], classes: Rows) -> Sink:
    """The sink as a graph of its own."""
    number = numbered(F)
    return Sink(F, [[number[target] for target in G[v]] for v in F], classes)
