"""What we are measured against. Usage: python -m benchmarks.peers NAME FILE"""

import json
import sys


def load(rows):
    """Only reading."""


def networkx(rows):
    import networkx as nx

    graph = nx.MultiDiGraph()
    graph.add_edges_from((v, target) for v, row in enumerate(rows) for target in row)
    assert nx.is_strongly_connected(graph) and nx.is_aperiodic(graph)


def symbolic_dynamics(rows):
    import networkx as nx
    import symbolic_dynamics as sd

    graph = nx.MultiDiGraph()
    graph.add_edges_from(
        (v, target, {"label": str(c)}) for v, row in enumerate(rows) for c, target in enumerate(row)
    )
    assert sd.find_synchronizing_word(graph) is not None


def plain_pairs(rows):
    """Backward search from the diagonal, with a byte a pair, and no evidence."""
    n = len(rows)
    sources = [[[] for _ in rows] for _ in rows[0]]
    for v, row in enumerate(rows):
        for into, target in zip(sources, row, strict=True):
            into[target].append(v)
    seen = [bytearray(n) for _ in rows]
    frontier = [(v, v) for v in range(n)]
    for v in range(n):
        seen[v][v] = 1
    while frontier:
        reached, frontier = frontier, []
        for p, q in reached:
            for into in sources:
                for s in into[p]:
                    for t in into[q]:
                        if not seen[s][t]:
                            seen[s][t] = seen[t][s] = 1
                            frontier.append((s, t))
    assert all(map(all, seen))


if __name__ == "__main__":
    with open(sys.argv[2]) as file:
        value = json.load(file)
    globals()[sys.argv[1]](value.get("transitions") or value.get("successors"))
