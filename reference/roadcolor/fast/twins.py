"""Lemma 3, widened: vertices with the same successors can be colored alike, and are then stable.

Two bunches into one vertex are the simplest such *twins*. Merging twins often makes twins of their
predecessors. The paper would spend a round on each; a worklist takes them all in one.
"""

from array import array

import numpy as np

from roadcolor.fast.arrays import Array, packed, sparse, unpacked
from roadcolor.fast.congruence import Joins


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
