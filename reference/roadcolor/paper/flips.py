"""Lemmas 7 and 8: change the spanning subgraph, edge by edge, until one tree is maximal."""

from collections.abc import Iterator

from roadcolor import lemmas
from roadcolor.errors import LemmaViolation
from roadcolor.graph import Rows, is_bunch
from roadcolor.spanning import Forest, forest_of
from roadcolor.steps import Flipped, Log, Spanned


def flip_to_one_maximal_tree(
    rows: Rows, start: list[int], log: Log, at_most: int | None = None
) -> Forest | None:
    """Flip from the spanning subgraph `start`, in O(nd) a flip. None if `at_most` do not suffice.

    No vertex may have two incoming bunches.
    """
    forest = forest_of(start)
    log.add(Spanned(forest))
    flips_before = log.flips
    while not forest.has_one_maximal_tree:
        if log.flips - flips_before == at_most:
            return None
        if forest.height == 0:
            flip, lemma = open_a_cycle(rows, forest), lemmas.lemma_7
        else:
            flip, lemma = break_the_tie(rows, forest), lemmas.lemma_8
        log.add(flip)
        log.add(lemma(rows, forest, flip.forest))
        forest = flip.forest
    return forest


def open_a_cycle(rows: Rows, forest: Forest) -> Flipped:
    """Lemma 7: in a union of cycles, any edge with another target makes the only tree."""
    for vertex, row in enumerate(rows):
        if not is_bunch(row):
            new_edges = {vertex: _another_target(row, forest.chosen[vertex])}
            return Flipped("open", new_edges, forest.flipped(new_edges))
    raise LemmaViolation("Lemma 7", "every vertex has a bunch", {"rows": rows})


def break_the_tie(rows: Rows, forest: Forest) -> Flipped:
    """Lemma 8: one of its flips leaves one maximal tree, or else makes the cycles longer.

    The conditions on the slack never rule out the flip that the lemma's proof picks. They are what
    bounds the number of flips in a whole run.
    """
    longer_cycles = []
    for kind, new_edges in candidate_flips(rows, forest):
        after = forest.flipped(new_edges)
        if after.has_one_maximal_tree and after.slack <= forest.slack:
            return Flipped(kind, new_edges, after)
        if after.on_cycles > forest.on_cycles and after.slack < forest.slack:
            longer_cycles.append(Flipped(kind, new_edges, after))
    if not longer_cycles:
        raise LemmaViolation("Lemma 8", "no flip helps", {"rows": rows, "chosen": forest.chosen})
    return max(longer_cycles, key=lambda flip: flip.forest.on_cycles)


def candidate_flips(rows: Rows, forest: Forest) -> Iterator[tuple[str, dict[int, int]]]:
    """The flips of Lemma 8 at one maximal tree, and then the same at all the others at once.

    The second lot is not in the paper. It helps where each flip removes one of thousands of ties.
    """
    first, *others = {forest.root[vertex]: vertex for vertex in forest.deepest}.values()
    yield from flips_at(rows, forest, [first])
    for kind, new_edges in flips_at(rows, forest, others):
        yield f"{kind}, at the other trees", new_edges


def flips_at(rows: Rows, forest: Forest, deepest: list[int]) -> list[tuple[str, dict[int, int]]]:
    """The flips for deepest vertices of different trees, with the letters of the lemma's figure.

    `p` is a deepest vertex and `r` its root. `a` has an edge to `p`. `b` and `c` come just before
    `r`: `b` on the way from `p`, and `c` on the cycle.
    """
    origin = {target: vertex for vertex, row in enumerate(rows) for target in row}
    before = {target: v for v, target in enumerate(forest.chosen) if forest.level[v] == 0}
    flip_a, flip_b, flip_c = {}, {}, {}
    for p in deepest:
        r = forest.root[p]
        a, b, c = origin[p], forest.last_before_root(p), before[r]
        flip_a[a] = p
        if not is_bunch(rows[b]):
            flip_b[b] = _another_target(rows[b], r)
        if not is_bunch(rows[c]):
            flip_c[c] = _another_target(rows[c], r)
    flips = {"a": flip_a, "b": flip_b, "b and a": flip_b and flip_b | flip_a, "c": flip_c}
    return [(kind, new_edges) for kind, new_edges in flips.items() if new_edges]


def _another_target(row: list[int], avoided: int) -> int:
    return next(target for target in row if target != avoided)
