"""Graphs on which Lemma 8 needs one of its rare flips, whatever a program chooses."""

from itertools import product

from roadcolor.paper.spanning import find_parameters
from roadverify.conformance.judges.roles import needs_a_tree
from roadverify.research.census.enumeration import agw_graphs
from roadverify.search.arrays import maps_of
from roadverify.search.scores import synchronizes

KEPT = 2


def helpful_flips(graph, chosen, forests):
    """Which of the flips a, b and c help, under any choice of p and of the edge a."""
    forest, found = forests[chosen], set()
    for p in forest.deepest:
        b, c = forest.last_before_root(p), forest.cycle_predecessor(forest.root[p])
        flips = [("a", a, p) for a, row in enumerate(graph) if p in row]
        flips += [(kind, v, t) for kind, v in (("b", b), ("c", c)) for t in graph[v]]
        for kind, v, target in flips:
            after = forests[(*chosen[:v], target, *chosen[v + 1 :])]
            if after.has_one_maximal_tree or after.on_cycles > forest.on_cycles:
                found.add(kind)
    return found


def forced(size):
    """For each rare flip, colorings whose color 0 needs it, with the share of subgraphs that do."""
    found = {"b": [], "c": [], "b and a": []}
    for graph in agw_graphs((), size, 2):
        if any(v in row for v, row in enumerate(graph)) or not needs_a_tree(graph):
            continue
        forests = {chosen: find_parameters(list(chosen)) for chosen in product(*map(set, graph))}
        needs = {kind: [] for kind in found}
        for chosen, forest in forests.items():
            if forest.height and not forest.has_one_maximal_tree:
                helpful = helpful_flips(graph, chosen, forests)
                if "a" not in helpful and len(helpful) < 2:
                    needs[min(helpful, default="b and a")].append(chosen)
        for kind, subgraphs in needs.items():
            tables = [
                [[t, sum(row) - t] for t, row in zip(s, graph, strict=True)] for s in subgraphs
            ]
            if tables:
                stuck = [rows for rows in tables if not synchronizes(maps_of(rows))]
                found[kind].append((bool(stuck), len(tables) / len(forests), (stuck or tables)[0]))
    return {kind: sorted(each, reverse=True)[:KEPT] for kind, each in found.items()}
