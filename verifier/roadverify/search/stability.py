"""The parts of one round of a collapse: a stable pair, its congruence, and the quotient by that.

A *congruence* puts the states into classes, so that each color leads a class into one class. If two
states are stable, so are all that the smallest congruence with that pair puts into one class.
"""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from roadverify.kernel.rules.records import Links, Tree
from roadverify.search.arrays import (
    Maps,
    Row,
    breadth_first,
    composed,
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
    """How a congruence was built. Join `i` united the classes of `left[i]` and `right[i]`.

    That pair is the image of the pair of join `cause[i]` under `color[i]`, unless it is its own
    cause. `roots` has one state of each class.
    """

    left: Row
    right: Row
    cause: Row
    color: Row
    roots: Row


def one_tree(
    maps: Maps, word: Sequence[int], among: Sequence[int] = ()
) -> tuple[Tree, tuple[int, int]] | None:
    """The stable pair of Lemma 9 with its evidence, if the word's map has just one maximal tree.

    The graph of a map is cycles with trees hanging from them, and a state's *level* is its distance
    to a cycle. Let all states of the highest level have one root. Then the root's predecessor on
    the path from such a state, and its predecessor on the cycle, are a stable pair. Of several such
    pairs, it prefers one with a state `among` the given ones. This takes O(n) steps for each
    letter.

    >>> one_tree([row([1, 0, 0])], [0])[1]
    (2, 1)
    """
    after = composed([maps[color] for color in word])
    size, cyclic = len(after), on_cycles(after)
    if len(cyclic) == size:
        return None
    states = identity(size)
    trees = breadth_first(size, after, states, cyclic)
    level, deepest = trees.distance, trees.order[-1]
    highest = row(takewhile(lambda state: level[state] == level[deepest], reversed(trees.order)))
    if len(set(take(trees.origin, highest))) > 1:
        return None

    # `entry[v]` is the state of level 1 on the path from v, or on a cycle the predecessor of v.
    lowest = row(takewhile(lambda state: level[state] == 1, trees.order[len(cyclic) :]))
    entry = breadth_first(size, after, states, cyclic + lowest).origin
    for state in cyclic:
        entry[after[state]] = state
    deepest = next((state for state in highest if entry[state] in among), deepest)
    tree = Tree(list(word), level, entry, deepest)
    return tree, (entry[deepest], entry[trees.origin[deepest]])


def congruence(maps: Maps, p: int, q: int) -> Joins:
    """The smallest congruence in which two different states have one class.

    When two states are joined, their targets under each color must be joined too. The classes are
    kept by Rem's union-find, so this takes nearly O(nd) steps. The loop also visits the joins that
    it adds.

    >>> list(congruence([row([2, 3, 2, 3])], 0, 1).roots)
    [0, 2]
    """
    parent = identity(len(maps[0]))
    parent[max(p, q)] = min(p, q)
    left, right, causes, colors = row([p]), row([q]), row([0]), row([0])
    numbered_maps = list(enumerate(maps))
    for cause, p in enumerate(left):
        q = right[cause]
        for color, color_map in numbered_maps:
            # Climb from both states, and hang the one with the larger parent below the other's.
            s, t = color_map[p], color_map[q]
            while (above := parent[s]) != (other := parent[t]):
                if above < other:
                    s, t, above, other = t, s, other, above
                parent[s] = other
                if above == s:
                    left.append(color_map[p])
                    right.append(color_map[q])
                    causes.append(cause)
                    colors.append(color)
                    break
                s = above
    roots = row([state for state, above in enumerate(parent) if state == above])
    return Joins(left, right, causes, colors, roots)


def equal_targets(maps: Maps) -> Joins | None:
    """Join states that have equal targets, and then those that get equal targets by that (Lemma 3).

    A state that has absorbed another is never merged away, so that each state is one link from its
    root. Two such states therefore stay apart. After a join, the states with an edge into the lost
    one have a new target, so they are looked at again.

    >>> list(equal_targets([row([1, 2, 2])]).roots)
    [2]
    """
    size = len(maps[0])
    state_with = dict(zip(zip(*maps, strict=True), range(size), strict=True))
    if len(state_with) == size:
        return None
    waiting = bytearray([True]) * size
    for state in state_with.values():
        waiting[state] = False
    pending = row(filter(waiting.__getitem__, range(size)))
    sources = [grouped(size, color_map) for color_map in maps]
    merged_into, has_absorbed = identity(size), bytearray(size)
    left, right = row(), row()
    for state in pending:
        waiting[state] = False
        targets = tuple([merged_into[color_map[state]] for color_map in maps])
        kept = merged_into[state_with.setdefault(targets, state)]
        lost = state
        if has_absorbed[lost]:
            kept, lost = lost, kept
        if kept == lost or has_absorbed[lost] or merged_into[lost] != lost:
            continue
        merged_into[lost], has_absorbed[kept] = kept, True
        left.append(kept)
        right.append(lost)
        for first, entering in sources:
            for source in entering[first[lost] : first[lost + 1]]:
                if merged_into[source] == source and not waiting[source]:
                    waiting[source] = True
                    pending.append(source)
    roots = row([state for state, kept in enumerate(merged_into) if state == kept])
    return Joins(left, right, identity(len(left)), filled(0, len(left)), roots)


def links_of(size: int, joins: Joins) -> tuple[Links, Row]:
    """The joins as a certificate has them, and the root of each state.

    The joins are the edges of a forest. `join_of[v]` is the one that leads from `v` towards its
    root, and `source[v]` is the state whose join has caused that one.
    """
    count = len(joins.left)
    forest = breadth_first(size, joins.left + joins.right, joins.right + joins.left, joins.roots)
    join_of = take(identity(count) * 2, forest.edge)  # Each join is an edge in both directions.
    linked = forest.order[len(joins.roots) :]
    state_of_join = scatter(count, take(join_of, linked), linked)
    source, color = take(state_of_join, take(joins.cause, join_of)), take(joins.color, join_of)
    links = Links(forest.parent, forest.distance, join_of, source, color)
    return links, forest.origin


def quotient_by(maps: Maps, labels: Sequence[int]) -> tuple[Row, Row, list[Row]]:
    """Number the classes of equal labels by their least states.

    Returns the class of each state, a state of each class, and the maps of the quotient.
    """
    classes = numbered(labels)
    members = scatter(max(classes) + 1, classes, identity(len(classes)))
    return classes, members, [take(classes, take(color_map, members)) for color_map in maps]
