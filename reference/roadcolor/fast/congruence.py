"""The classes of a round, with the reason for each join: a pair's smallest congruence, or *twins*.

Twins are vertices with the same successors. They can be colored alike, and are then stable, which
widens Lemma 3. Merging twins often makes twins of their predecessors. The paper would spend a round
on each, and a worklist takes them all in one.
"""

from array import array
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

from roadcolor.fast.arrays import Array, packed, sparse, unpacked
from roadcolor.paper.graph import Pair

_WIDE = 200  # Join in bulk once the waiting pairs number 1/200 of the vertices.
# With fewer pairs, the calls of numpy cost more than a loop in Python.
_FEWEST_FOR_A_SWEEP = 1000


class Joins(NamedTuple):
    """Pair `i` joins the classes of `left[i]` and `right[i]`.

    It is the image of pair `cause[i]` under `color[i]`, unless it is the first or a pair of twins.
    `roots` has a vertex of each class.
    """

    left: "array[int]"
    right: "array[int]"
    cause: "array[int]"
    color: "array[int]"
    roots: "array[int]"


def smallest_congruence(table: Array, pair: Pair) -> Joins:
    """Whenever two classes are joined, so are their successors under each color.

    A plain loop follows one pair at a time, which suits long thin graphs. While many pairs wait,
    a sweep takes them all at once.
    """
    size = len(table)
    left, right = array("I", pair[:1]), array("I", pair[1:])
    joins = Joins(left, right, cause=array("I", [0]), color=array("I", [0]), roots=array("I"))
    parent = np.arange(size, dtype=np.int32)
    parent[pair[0]] = pair[1]
    columns = [packed(column) for column in table.T]
    wide, done = max(size // _WIDE, _FEWEST_FOR_A_SWEEP), 0
    while done < len(joins.left):
        if len(joins.left) - done < wide:
            done = _one_by_one(columns, parent.data, joins, done, wide)
        else:
            waiting = range(done, len(joins.left))
            parent, done = _sweep(table, _flattened(parent), joins, waiting), waiting.stop
    return joins._replace(roots=packed(np.flatnonzero(parent == np.arange(size))))


def classes_of(size: int, joins: Joins) -> tuple[Array, Array]:
    """The class of each vertex, and a vertex of each class."""
    ends = unpacked(joins.left), unpacked(joins.right)
    graph = coo_array((np.ones(len(joins.left)), ends), shape=(size, size))
    class_of = connected_components(graph, directed=False)[1]
    roots = unpacked(joins.roots)
    return class_of, roots[np.argsort(class_of[roots])]


def _one_by_one(
    columns: "list[array[int]]", parent: memoryview, joins: Joins, done: int, wide: int
) -> int:
    """Union-find with path halving. Returns the number of pairs whose successors are joined."""
    left, right = joins.left, joins.right
    steps = list(enumerate(columns))
    while 0 < len(left) - done < wide:
        p, q = left[done], right[done]
        for color, column in steps:
            s, t = column[p], column[q]
            while s != (above := parent[s]):
                parent[s] = s = parent[above]
            while t != (above := parent[t]):
                parent[t] = t = parent[above]
            if s != t:
                parent[t] = s
                left.append(column[p])
                right.append(column[q])
                joins.cause.append(done)
                joins.color.append(color)
        done += 1
    return done


def _sweep(table: Array, root: Array, joins: Joins, waiting: range) -> Array:
    """Join a spanning forest of the successors of all waiting pairs. Returns the new roots."""
    size, degree = table.shape
    left = table[unpacked(joins.left[waiting.start :])].ravel()
    right = table[unpacked(joins.right[waiting.start :])].ravel()
    low, high = np.minimum(root[left], root[right]), np.maximum(root[left], root[right])
    useful = np.flatnonzero(low != high)
    useful = useful[np.unique(low[useful] * np.int64(size) + high[useful], return_index=True)[1]]
    # Each edge's weight is its place, so that the forest tells which edges it has kept.
    graph = coo_array((useful + 1.0, (low[useful], high[useful])), shape=(size, size))
    forest = minimum_spanning_tree(graph.tocsr())
    kept = forest.data.astype(np.int64) - 1
    joins.left.extend(packed(left[kept]))
    joins.right.extend(packed(right[kept]))
    joins.cause.extend(packed(waiting.start + kept // degree))
    joins.color.extend(packed(kept % degree))
    count, component = connected_components(forest, directed=False)
    leader = np.empty(count, dtype=np.int32)
    leader[component] = np.arange(size)
    return leader[component[root]]


def _flattened(parent: Array) -> Array:
    while not np.array_equal(above := parent[parent], parent):
        parent = above
    return parent


def merge_twins(table: Array) -> tuple[Array, Joins] | None:
    """The coloring in which twins are colored alike, and their joins. None if there are no twins.

    A vertex that has taken in another is not merged away in the same round. So the class of each
    vertex is known by one look-up, here and in the kernel.
    """
    size, degree = table.shape
    pending = packed(_may_have_twins(table))
    if not pending:
        return None
    entering = sparse(table).T.tocsr()
    first, origins = packed(entering.indptr), packed(entering.indices)
    targets, name = packed(table.ravel()), packed(np.arange(size))
    waiting, is_root = bytearray(size), bytearray(size)
    np.frombuffer(waiting, dtype=np.bool_)[unpacked(pending)] = True
    owner: dict[tuple[int, ...], int] = {}
    left, right = array("I"), array("I")

    def row_of(v: int) -> list[int]:
        return [name[target] for target in targets[v * degree : (v + 1) * degree]]

    for v in pending:
        waiting[v] = False
        kept, lost = name[owner.setdefault(tuple(sorted(row_of(v))), v)], v
        if is_root[lost]:
            kept, lost = lost, kept
        if kept == lost or is_root[lost] or name[lost] != lost:
            continue
        if (model := row_of(kept)) != row_of(lost):
            places = slice(lost * degree, (lost + 1) * degree)
            targets[places] = _ordered_like(model, targets[places], name)
        # Only a vertex with an edge to one of the two can have become a twin.
        for end in (lost,) if is_root[kept] else (lost, kept):
            for origin in origins[first[end] : first[end + 1]]:
                if name[origin] == origin and not waiting[origin]:
                    waiting[origin] = True
                    pending.append(origin)
        name[lost], is_root[kept] = kept, True
        left.append(kept)
        right.append(lost)
    if not left:
        return None
    roots = packed(np.flatnonzero(unpacked(name) == np.arange(size)))
    joins = Joins(left, right, packed(np.arange(len(left))), array("I", [0]) * len(left), roots)
    return unpacked(targets).reshape(size, degree), joins


def _may_have_twins(table: Array) -> Array:
    """The vertices whose rows have the same checksum as another row."""
    weights = np.random.PCG64(0).random_raw(len(table))
    checksum = weights[table].sum(axis=1)
    order = np.argsort(checksum)
    same = np.flatnonzero(np.diff(checksum[order]) == 0)
    suspect = np.zeros(len(table), dtype=np.bool_)
    suspect[order[same]] = suspect[order[same + 1]] = True
    return np.flatnonzero(suspect)


def _ordered_like(model: list[int], row: "array[int]", name: "array[int]") -> "array[int]":
    """The row, in an order in which the names of its targets are `model`."""
    by_name: dict[int, list[int]] = {}
    for target in row:
        by_name.setdefault(name[target], []).append(target)
    return array("I", [by_name[wanted].pop() for wanted in model])
