"""The faults of a round."""

from functools import reduce

from roadverify.kernel.rules import automata, stability
from roadverify.kernel.rules.records import Links, Maps, Round, Row, Table, Tree
from roadverify.rechecking.diagnosis.faults import Fault, check_map, check_quotient, inside, need


def check_round(maps: Maps, step: Round) -> None:
    """The classes give the quotient, and are stable."""
    check_quotient(maps, step.classes, step.quotient)
    for each in step.recoloring:
        with inside("recoloring"):
            need(
                stability.is_recoloring(len(maps), each),
                "an order is no permutation of the colors, or a class names no order",
            )
            maps = stability.recolored(maps, step.classes, each)
    with inside("tree"):
        known = [pair for tree in step.tree for pair in stability.pairs_at_root(maps, tree)]
    try:
        with inside("links"):
            _check_links(maps, step.classes, known, step.links)
    except Fault:
        if step.tree and not known:
            with inside("tree"):
                _check_tree(maps, step.tree[0])
        raise


def _check_tree(maps: Maps, tree: Tree) -> None:
    need(all(c < len(maps) for c in tree.word), "one of its letters is no color", "word")
    after = reduce(automata.then, [maps[c] for c in tree.word], automata.states_of(maps))
    need(tree.deepest < len(after), "it is no state", "deepest")
    need(max(tree.entry) < len(after), "one of its entries is no state", "entry")
    level, entry = tree.level, tree.entry
    for v, t in enumerate(after):
        if level[t] != max(level[v] - 1, 0):
            why = f"state {v} has level {level[v]}, and leads to {t}, which has level {level[t]}"
            raise Fault(why, "level")
    need(stability.are_levels(after, level, entry), "a state enters its root elsewhere", "entry")
    need(level[tree.deepest] > 0, "it lies on a cycle", "deepest")
    raise Fault("a state is higher, or is as high and has another root", "deepest")


def _check_links(maps: Maps, classes: Row, known: Table, links: Links) -> None:
    size = len(maps[0])
    check_map(links.partner, size, size, "partner")
    check_map(links.source, size, size, "source")
    check_map(links.color, size, len(maps), "color")
    unlinked: dict[int, int] = {}
    for v, w in enumerate(links.partner):
        if v == w:
            if (other := unlinked.setdefault(classes[v], v)) != v:
                raise Fault(f"states {other} and {v} of one class are both their own partners")
        elif classes[v] != classes[w]:
            raise Fault(f"state {v} is linked to {w}, which is in another class")
        elif links.depth[w] >= links.depth[v]:
            raise Fault(f"state {v} is linked to {w}, whose depth is no lower")
        elif not stability.is_stable_link(maps, known, links, v):
            raise Fault(
                f"the link from state {v} to {w} is not the tree's pair, nor the image of an "
                "earlier link, and some color leads it to states that earlier links do not join"
            )
