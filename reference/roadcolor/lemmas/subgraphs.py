"""Each statement of the paper as a check of its hypotheses and its conclusion on one instance.

A check that takes `Pairs` is a full check; the others take linear time and always run. Each returns
a record of what it established, or raises `LemmaViolation`. proofs_notes/ proves the statements.
"""

from collections import Counter
from itertools import pairwise

from roadcolor.deadlocks import Clique, Pairs
from roadcolor.errors import LemmaViolation
from roadcolor.feasibility import find_sinks
from roadcolor.graph import Pair, Rows, is_bunch
from roadcolor.spanning import Forest
from roadcolor.steps import Checked


class _Check:
    def __init__(self, lemma: str, **instance: object) -> None:
        self.lemma = lemma
        self.instance = instance

    def require(self, holds: bool, failure: str) -> None:
        if not holds:
            raise LemmaViolation(self.lemma, failure, self.instance)

    def require_spanning(self, rows: Rows, forest: Forest) -> None:
        real = all(target in row for row, target in zip(rows, forest.chosen, strict=True))
        self.require(real, "the spanning subgraph has an edge that the graph lacks")

    def passed(self, claim: str) -> Checked:
        return Checked(self.lemma, claim)


def lemma_1(pairs: Pairs) -> Checked:
    """In a strongly connected automaton, F-cliques map to F-cliques and cover all states."""
    check = _Check("Lemma 1", rows=pairs.rows)
    check.require(len(pairs.clique_of) == len(pairs.rows), "some state is in no F-clique")
    colors = range(len(pairs.rows[0]))
    images = {pairs.image(clique, c) for clique in set(pairs.clique_of.values()) for c in colors}
    check.require(all(map(pairs.is_f_clique, images)), "an image is not an F-clique")
    return check.passed("every vertex is in an F-clique, and their images are F-cliques")


def lemma_2(pairs: Pairs, first: Clique, second: Clique, pair: Pair) -> Checked:
    """If two F-cliques differ in one state each, these two states are a stable pair."""
    check = _Check("Lemma 2", rows=pairs.rows, first=first, second=second, pair=pair)
    check.require(pairs.is_f_clique(first) and pairs.is_f_clique(second), "not two F-cliques")
    check.require(first ^ second == set(pair), "the F-cliques do not differ in just the pair")
    check.require(pairs.is_stable(*pair), "the pair is not stable")
    return check.passed("two F-cliques differ in just this pair, and it is stable")


def lemma_3(rows: Rows, pair: Pair) -> Checked:
    """The origins of two bunches into one vertex are a stable pair, whatever the coloring."""
    check = _Check("Lemma 3", rows=rows, pair=pair)
    p, q = pair
    check.require(p != q and is_bunch(rows[p]), "not two origins of bunches")
    check.require(rows[p] == rows[q], "some color does not merge the pair")
    return check.passed("every color merges the pair")


def lemma_3_twins(first: list[int], second: list[int]) -> None:
    """Lemma 3 for any two equal rows: every color merges their vertices, so these are stable."""
    if first != second:
        raise LemmaViolation("Lemma 3", "the rows differ", {"first": first, "second": second})


def lemma_6(pairs: Pairs, forest: Forest) -> Checked:
    """No F-clique holds two vertices of the highest level of one tree of color 0."""
    check = _Check("Lemma 6", rows=pairs.rows, chosen=forest.chosen)
    deepest = set(forest.deepest)
    for clique in set(pairs.clique_of.values()):
        roots = [forest.root[vertex] for vertex in clique & deepest]
        check.require(len(set(roots)) == len(roots), "an F-clique holds two deepest vertices")
    return check.passed("no F-clique holds two deepest vertices of the tree")


def lemma_7(rows: Rows, before: Forest, after: Forest) -> Checked:
    """One flip turns a union of cycles into a spanning subgraph with one maximal tree."""
    check = _Check("Lemma 7", rows=rows, before=before.chosen, after=after.chosen)
    check.require(before.height == 0, "the spanning subgraph is not a union of cycles")
    check.require_spanning(rows, after)
    check.require(after.has_one_maximal_tree, "the flip did not leave one maximal tree")
    return check.passed("the flip left exactly one tree")


def lemma_8(rows: Rows, before: Forest, after: Forest) -> Checked:
    """If maximal trees tie, a flip leaves one maximal tree or puts more vertices on cycles."""
    check = _Check("Lemma 8", rows=rows, before=before.chosen, after=after.chosen)
    check.require(before.height > 0 and not before.has_one_maximal_tree, "no trees tie")
    check.require_spanning(rows, after)
    if after.has_one_maximal_tree:
        return check.passed("the flip left one maximal tree")
    check.require(after.on_cycles > before.on_cycles, "the flip gained nothing")
    return check.passed("the flip put more vertices on cycles")


def lemma_9(rows: Rows, forest: Forest, pair: Pair) -> Checked:
    """If color 0 has one maximal tree, a deepest vertex and the cycle enter its root by a pair."""
    check = _Check("Lemma 9", rows=rows, pair=pair)
    check.require([row[0] for row in rows] == forest.chosen, "the subgraph is not color 0")
    check.require(forest.has_one_maximal_tree, "there is not exactly one maximal tree")
    in_tree, on_cycle = pair
    vertex = forest.deepest[0]
    for _ in range(forest.height - 1):
        vertex = rows[vertex][0]
    check.require(in_tree == vertex, "the tree vertex is not below the deepest vertex")
    enters = forest.level[on_cycle] == 0 and rows[on_cycle][0] == rows[in_tree][0]
    check.require(enters, "the cycle vertex is not the one before the root")
    return check.passed("one tree is maximal, and the pair enters its root")


def lemma_10(rows: Rows, path: list[int], cycles: Rows, forest: Forest) -> Checked:
    """Two cycles that share only `path` give one maximal tree, rooted at the start of `path`.

    Each cycle is listed from that start. Inside the path there may be no edge but its bunches.
    """
    check = _Check("Lemma 10", rows=rows, path=path, cycles=cycles, chosen=forest.chosen)
    first, second = cycles
    for cycle in cycles:
        closed = all(q in rows[p] for p, q in pairwise([*cycle, cycle[0]]))
        check.require(closed and cycle[: len(path)] == path, "not a cycle through the path")
    check.require(first != second, "the cycles differ only by parallel edges")
    check.require(set(first) & set(second) == set(path), "the cycles meet off the path")
    inner = set(path[1:])
    entering = sum(target in inner for row in rows for target in row)
    bunches = all(is_bunch(rows[vertex]) for vertex in path[:-1])
    check.require(bunches and entering == len(inner) * len(rows[0]), "the path is not of bunches")
    check.require_spanning(rows, forest)
    check.require(set(forest.root) in (set(first), set(second)), "there is another cycle")
    rooted = forest.has_one_maximal_tree and forest.root[forest.deepest[0]] == path[0]
    check.require(rooted, "there is not one maximal tree at the start of the path")
    return check.passed("cutting one of the two cycles left one maximal tree")


def theorem_1_congruence(rows: Rows, class_of: list[int], quotient: Rows) -> Checked:
    """Each color maps classes into classes, as `quotient` says."""
    check = _Check("Theorem 1", rows=rows, class_of=class_of, quotient=quotient)
    agree = all([class_of[t] for t in row] == quotient[class_of[v]] for v, row in enumerate(rows))
    check.require(agree, "the classes are not a congruence")
    return check.passed("the classes are a congruence")


def theorem_1_stability(pairs: Pairs, class_of: list[int]) -> Checked:
    """The congruence that a stable pair generates joins only stable pairs."""
    check = _Check("Theorem 1", rows=pairs.rows, class_of=class_of)
    first: dict[int, int] = {}
    stable = all(pairs.is_stable(v, first.setdefault(c, v)) for v, c in enumerate(class_of))
    check.require(stable, "a class holds a pair that is not stable")
    return check.passed("the vertices of each class are stable with each other")


def theorem_1_quotient(size: int, period: int, quotient: Rows) -> Checked:
    """The quotient is smaller, strongly connected, and of the same period."""
    check = _Check("Theorem 1", size=size, period=period, quotient=quotient)
    check.require(len(quotient) < size, "nothing was merged")
    sink = find_sinks(quotient)[0]
    check.require(len(sink.vertices) == len(quotient), "the quotient is not strongly connected")
    check.require(sink.period == period, "the period changed")
    return check.passed("the quotient is smaller and strongly connected, with the same period")


def theorem_1_lifting(lifted: Pairs, rank: int) -> Checked:
    """A coloring lifted from the quotient has the quotient's rank."""
    check = _Check("Theorem 1", rows=lifted.rows, rank=rank)
    check.require(lifted.rank == rank, "the lifted coloring has another rank")
    return check.passed(f"the lifted coloring has rank {rank}")


def theorem_2_edges(graph: Rows, coloring: Rows) -> Checked:
    """The answer colors the edges of the graph, and no others."""
    check = _Check("Theorem 2", graph=graph, coloring=coloring)
    rows = zip(graph, coloring, strict=True)
    same = all(old == new or old == new[::-1] or Counter(old) == Counter(new) for old, new in rows)
    check.require(same, "the coloring has other edges than the graph")
    return check.passed("the coloring has exactly the edges of the graph")


def theorem_2_rank(coloring: Pairs, rank: int) -> Checked:
    """The answer has the promised rank; at rank 1 it synchronizes."""
    check = _Check("Theorem 2", coloring=coloring.rows, rank=rank)
    check.require(coloring.rank == rank, "the coloring does not have the promised rank")
    return check.passed("the coloring synchronizes" if rank == 1 else f"the rank is {rank}")


def theorem_3(rows: Rows, parts: Rows, shift: int) -> Checked:
    """No coloring synchronizes if every edge from part `i` ends in part `i + shift`, cyclically.

    Cyclic classes have shift 1, and sinks have shift 0.
    """
    check = _Check("Theorem 3", rows=rows, parts=parts, shift=shift)
    part_of = {vertex: index for index, part in enumerate(parts) for vertex in part}
    disjoint = len(part_of) == sum(map(len, parts))
    check.require(len(parts) > 1 and all(parts) and disjoint, "not two or more disjoint parts")
    kept = all(
        part_of.get(target) == (index + shift) % len(parts)
        for vertex, index in part_of.items()
        for target in rows[vertex]
    )
    check.require(kept, "an edge does not respect the parts")
    return check.passed("every edge keeps the parts apart")
