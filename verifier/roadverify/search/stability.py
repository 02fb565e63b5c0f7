"""Stable pairs, the classes that they generate, and the fields of a round that show it."""

from collections.abc import Sequence
from functools import reduce
from itertools import takewhile
from typing import NamedTuple

from roadverify.kernel.rules.records import Links, Tree
from roadverify.search.arrays import (
    Maps,
    Row,
    breadth_first,
    filled,
    grouped,
    identity,
    numbered,
    on_cycles,
    row,
    scatter,
    take,
)


class Joins(NamedTuple):
    """Pairs `left[i]`, `right[i]`, each of which joins two classes, in the order of their finding.

    Pair `i` may be the image of pair `cause[i]` under `color[i]`. Each class has one of `roots`.
    """

    left: Row
    right: Row
    cause: Row
    color: Row
    roots: Row


def one_tree(
    maps: Maps, word: Sequence[int], among: Sequence[int] = ()
) -> tuple[Tree, tuple[int, int]] | None:
    """If the word's map has one maximal tree: a certificate's `tree`, and the pair of Lemma 9.

    Of several such pairs, one is preferred whose state in the tree is `among` the given ones.
    """
    after = reduce(lambda first, second: take(second, first), [maps[c] for c in word])
    size, cyclic = len(after), on_cycles(after)
    if len(cyclic) == size:
        return None
    states = identity(size)
    trees = breadth_first(size, after, states, cyclic)
    level, deepest = trees.distance, trees.order[-1]
    highest = row(takewhile(lambda state: level[state] == level[deepest], reversed(trees.order)))
    if len(set(take(trees.origin, highest))) > 1:
        return None

    # A state enters its root from the state of level 1 below it, or else along its cycle.
    lowest = row(takewhile(lambda state: level[state] == 1, trees.order[len(cyclic) :]))
    entry = breadth_first(size, after, states, cyclic + lowest).origin
    for state in cyclic:
        entry[after[state]] = state
    deepest = next((state for state in highest if entry[state] in among), deepest)
    tree = Tree(list(word), level, entry, deepest)
    return tree, (entry[deepest], entry[trees.origin[deepest]])


def congruence(maps: Maps, p: int, q: int) -> Joins:
    """The smallest congruence that holds two different states, by Rem's union-find."""
    parent = identity(len(maps[0]))
    parent[max(p, q)] = min(p, q)
    left, right, causes, colors = row([p]), row([q]), row([0]), row([0])
    steps = list(enumerate(maps))
    for cause, p in enumerate(left):
        q = right[cause]
        for color, step in steps:
            # Climb from both states, and hang the one with the larger parent below the other's.
            s, t = step[p], step[q]
            while (above := parent[s]) != (other := parent[t]):
                if above < other:
                    s, t, above, other = t, s, other, above
                parent[s] = other
                if above == s:
                    left.append(step[p])
                    right.append(step[q])
                    causes.append(cause)
                    colors.append(color)
                    break
                s = above
    roots = row([state for state, above in enumerate(parent) if state == above])
    return Joins(left, right, causes, colors, roots)


def equal_rows(maps: Maps) -> Joins | None:
    """States with equal rows, and then those whose rows become equal when these are merged.

    A state that has taken in another is not merged away, so that one link leads to each root.
    """
    size = len(maps[0])
    owner = dict(zip(zip(*maps, strict=True), range(size), strict=True))
    if len(owner) == size:
        return None
    waiting = bytearray([True]) * size
    for state in owner.values():
        waiting[state] = False
    pending = row(filter(waiting.__getitem__, range(size)))
    sources = [grouped(size, step) for step in maps]
    name, is_root = identity(size), bytearray(size)
    left, right = row(), row()
    for state in pending:
        waiting[state] = False
        kept = name[owner.setdefault(tuple([name[step[state]] for step in maps]), state)]
        lost = state
        if is_root[lost]:
            kept, lost = lost, kept
        if kept == lost or is_root[lost] or name[lost] != lost:
            continue
        name[lost], is_root[kept] = kept, True
        left.append(kept)
        right.append(lost)
        for first, entering in sources:
            for source in entering[first[lost] : first[lost + 1]]:
                if name[source] == source and not waiting[source]:
                    waiting[source] = True
                    pending.append(source)
    roots = row([state for state, kept in enumerate(name) if state == kept])
    return Joins(left, right, identity(len(left)), filled(0, len(left)), roots)


def links_of(size: int, joins: Joins) -> tuple[Links, Row]:
    """A certificate's `links`, and the root of each state. Each link points to that root."""
    count = len(joins.left)
    forest = breadth_first(size, joins.left + joins.right, joins.right + joins.left, joins.roots)
    time = take(identity(count) * 2, forest.edge)
    linked = forest.order[len(joins.roots) :]
    owner = scatter(count, take(time, linked), linked)
    source, color = take(owner, take(joins.cause, time)), take(joins.color, time)
    links = Links(forest.parent, forest.distance, time, source, color)
    return links, forest.origin


def quotient_by(maps: Maps, labels: Sequence[int]) -> tuple[Row, Row, list[Row]]:
    """Number the classes of equal labels by their least states.

    Returns the class of each state, a state of each class, and the maps of the quotient.
    """
    classes = numbered(labels)
    members = scatter(max(classes) + 1, classes, identity(len(classes)))
    return classes, members, [take(classes, take(step, members)) for step in maps]
