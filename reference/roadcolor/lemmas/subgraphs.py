"""Spanning subgraphs: Definition 4, and Lemmas 7, 8 and 10. Vertex `v` keeps its edge to `R[v]`."""

from itertools import pairwise

from roadcolor.lemmas.checking import Check, Checked
from roadcolor.lemmas.definitions import Rows, trees_of


def definition_4(R: list[int], level: list[int], root: list[int], deepest: list[int]) -> Checked:
    """These are the levels, the roots and the deepest vertices of the subgraph."""
    check = Check("Definition 4", subgraph=R, level=level, root=root, deepest=deepest)
    trees = trees_of(R)
    check.require(level == trees.level, "a level is wrong")
    check.require(root == trees.root, "a root is wrong")
    check.require(deepest == trees.deepest, "these are not the deepest vertices")
    return check.passed("the levels and roots are right", told=False)


def lemma_7(rows: Rows, before: list[int], after: list[int]) -> Checked:
    """One flip turns a union of cycles into a spanning subgraph with one maximal tree."""
    check = Check("Lemma 7", rows=rows, before=before, after=after)
    check.require(len(set(before)) == len(rows), "the spanning subgraph is not a union of cycles")
    _require_flips(check, rows, before, after, at_most=1)
    check.require(len(trees_of(after).maximal) == 1, "the flip did not leave one maximal tree")
    return check.passed("the flip left exactly one tree")


def lemma_8(rows: Rows, before: list[int], after: list[int]) -> Checked:
    """If maximal trees tie and no two bunches meet, one or two flips end the tie or grow cycles."""
    check = Check("Lemma 8", rows=rows, before=before, after=after)
    old, new = trees_of(before), trees_of(after)
    check.require(len(old.maximal) > 1, "no trees tie")
    ends = [row[0] for row in rows if min(row) == max(row)]
    check.require(len(set(ends)) == len(ends), "a vertex has two incoming bunches")
    _require_flips(check, rows, before, after, at_most=2)
    if len(new.maximal) == 1:
        return check.passed("the flip left one maximal tree")
    check.require(len(new.on_cycles) > len(old.on_cycles), "the flip gained nothing")
    return check.passed("the flip put more vertices on cycles")


def lemma_10(rows: Rows, path: list[int], cycles: Rows, R: list[int]) -> Checked:
    """Two cycles that share only `path` give one maximal tree, rooted at the start of `path`.

    Each cycle is listed from that start. Inside the path there may be no edge but its bunches.
    """
    check = Check("Lemma 10", rows=rows, path=path, cycles=cycles, subgraph=R)
    first, second = cycles
    for cycle in cycles:
        closed = all(q in rows[p] for p, q in pairwise([*cycle, cycle[0]]))
        check.require(closed and cycle[: len(path)] == path, "not a cycle through the path")
    check.require(first != second, "the cycles differ only by parallel edges")
    check.require(set(first) & set(second) == set(path), "the cycles meet off the path")
    inner = set(path[1:])
    entering = sum(target in inner for row in rows for target in row)
    bunches = all(set(rows[p]) == {q} for p, q in pairwise(path))
    check.require(bunches and entering == len(inner) * len(rows[0]), "the path is not of bunches")
    _require_flips(check, rows, R, R, at_most=0)
    trees = trees_of(R)
    check.require(trees.on_cycles in (set(first), set(second)), "there is another cycle")
    check.require(trees.maximal == {path[0]}, "there is not one maximal tree at the path's start")
    return check.passed("cutting one of the two cycles left one maximal tree")


def _require_flips(
    check: Check, rows: Rows, before: list[int], after: list[int], at_most: int
) -> None:
    real = all(old in row and new in row for row, old, new in zip(rows, before, after, strict=True))
    check.require(real, "the spanning subgraph has an edge that the graph lacks")
    changed = sum(old != new for old, new in zip(before, after, strict=True))
    check.require(changed <= at_most, "too many edges were flipped")
