"""The preliminary steps: CheckSinkSCC and FindGCDofCycles (Theorem 3)."""

from math import gcd

from roadcolor import lemmas
from roadcolor.paper.graph import Rows, incoming, search
from roadcolor.paper.records import Sink


def check_sink_scc(G: Rows) -> Rows:
    """CheckSinkSCC: the strongly connected components that no edge leaves.

    Search backwards from each vertex that has not been met. The last such start lies in a sink.
    So when the starts are searched from again, last first, only those in sinks start anew.
    """
    backwards = incoming(G)
    starts = list(range(len(G)))
    for _ in range(2):
        candidates, starts = starts, []
        met: dict[int, int] = {}
        for v in candidates:
            if v not in met:
                search(backwards, v, met)
                starts.append(v)
        starts.reverse()
    sinks = sorted(sorted(search(G, v)) for v in starts)
    lemmas.are_the_sinks(G, sinks)
    return sinks


def find_gcd_of_cycles(G: Rows, F: list[int]) -> Rows:
    """FindGCDofCycles: the cyclic classes of the sink `F`. There are as many as the gcd."""
    d = {F[0]: 0}
    for q, r in search(G, F[0]).items():
        d.setdefault(q, d[r] + 1)
    D = {d[q] - 1 - d[r] for r in F for q in G[r]}
    classes: Rows = [[] for _ in range(gcd(*D))]
    for r in F:
        classes[d[r] % len(classes)].append(r)
    lemmas.are_the_cyclic_classes(G, classes)
    return classes


def sink_of(G: Rows, F: list[int], classes: Rows) -> Sink:
    """The sink as a graph of its own."""
    number = {v: index for index, v in enumerate(F)}
    return Sink(F, [[number[target] for target in G[v]] for v in F], classes)
