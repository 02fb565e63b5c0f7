"""Stable pairs (Lemmas 3 and 9), and the round that merges them (Theorem 1)."""

from functools import reduce

from .automata import is_automaton, is_homomorphism, is_map, no_repeats, states_of, then
from .records import Links, Maps, Recoloring, Round, Row, Table, Tree


def are_levels(after: Row, level: Row, entry: Row) -> bool:
    """Each state reaches a cycle in `level` steps, and enters its root from `entry`.

    A state on a cycle is its own root, so its entry is the state before it on the cycle.
    """
    return all(
        after[entry[v]] == v and level[entry[v]] == 0 and level[after[v]] == 0
        if level[v] == 0
        else level[v] == level[after[v]] + 1
        and entry[v] == (v if level[v] == 1 else entry[after[v]])
        for v in range(len(after))
    )


def is_only_maximal_tree(after: Row, tree: Tree) -> bool:
    """No state is higher than `deepest`, and all that are as high have the same root."""
    level = tree.level
    height = level[tree.deepest]
    root = after[tree.entry[tree.deepest]]
    return (
        tree.deepest < len(after)
        and height > 0
        and max(tree.entry) < len(after)
        and are_levels(after, level, tree.entry)
        and all(
            level[v] < height or (level[v] == height and after[tree.entry[v]] == root)
            for v in range(len(after))
        )
    )


def pairs_at_root(maps: Maps, tree: Tree) -> Table:
    """Lemma 9: the pair that enters the root, if the word's map has one maximal tree."""
    after = reduce(then, [maps[c] for c in tree.word], states_of(maps))
    below = tree.entry[tree.deepest]
    return (
        [[below, tree.entry[after[below]]]]
        if all(c < len(maps) for c in tree.word) and is_only_maximal_tree(after, tree)
        else []
    )


def is_same_pair(p: int, q: int, s: int, t: int) -> bool:
    """The pairs p, q and s, t are equal but for their order."""
    return (p == s and q == t) or (p == t and q == s)


def linked_before(links: Links, now: int, v: int) -> int:
    """The partner of a state, if it was linked before `now`; otherwise the state itself."""
    return links.partner[v] if links.time[v] < now else v


def is_stable_link(maps: Maps, known: Table, links: Links, v: int) -> bool:
    """A state and its partner are a stable pair, for one of three reasons.

    They are the image of an earlier link, or each color leads them to states that earlier links
    join, or they are a known pair.
    """
    w = links.partner[v]
    now = links.time[v]
    u = links.source[v]
    step = maps[links.color[v]]
    return (
        (links.time[u] < now and is_same_pair(v, w, step[u], step[links.partner[u]]))
        or all(linked_before(links, now, m[v]) == linked_before(links, now, m[w]) for m in maps)
        or any(is_same_pair(v, w, pair[0], pair[1]) for pair in known)
    )


def classes_are_stable(maps: Maps, classes: Row, trees: list[Tree], links: Links) -> bool:
    """Stable links lead from each state to the one state of its class that is its own partner."""
    size = len(maps[0])
    known = [pair for tree in trees for pair in pairs_at_root(maps, tree)]
    partner = links.partner
    return (
        is_map(partner, size, size)
        and is_map(links.source, size, size)
        and is_map(links.color, size, len(maps))
        and no_repeats([classes[v] for v in range(size) if partner[v] == v])
        and all(
            partner[v] == v
            or (
                classes[partner[v]] == classes[v]
                and links.depth[partner[v]] < links.depth[v]
                and is_stable_link(maps, known, links, v)
            )
            for v in range(size)
        )
    )


def is_recoloring(colors: int, recoloring: Recoloring) -> bool:
    """Each order is a permutation of the colors, and each class has one of the orders."""
    return max(recoloring.order_of) < len(recoloring.orders) and all(
        is_map(order, colors, colors) and no_repeats(order) for order in recoloring.orders
    )


def recolored(maps: Maps, classes: Row, recoloring: Recoloring) -> Maps:
    """The same graph, with the colors permuted alike at all states of each class."""
    orders = [recoloring.orders[recoloring.order_of[k]] for k in classes]
    return [[maps[orders[v][c]][v] for v in states_of(maps)] for c in range(len(maps))]


def is_round(maps: Maps, step: Round) -> bool:
    """The classes give the quotient, and are stable in this coloring or in a recolored one."""
    return (
        is_automaton(step.quotient)
        and is_homomorphism(maps, step.classes, step.quotient)
        and len(set(step.classes)) == len(step.quotient[0])
        and (
            classes_are_stable(maps, step.classes, step.tree, step.links)
            if len(step.recoloring) == 0
            else any(
                is_recoloring(len(maps), each)
                and classes_are_stable(
                    recolored(maps, step.classes, each), step.classes, step.tree, step.links
                )
                for each in step.recoloring
            )
        )
    )


def after_round(maps: Maps, step: Round) -> Maps:
    """The quotient if the round is right, and otherwise nothing, from which nothing follows."""
    return step.quotient if len(maps) > 0 and is_round(maps, step) else []
