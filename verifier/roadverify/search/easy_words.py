"""The reset words that nobody should miss: one color repeated, and a word that is known already."""

from collections.abc import Iterator, Sequence
from operator import eq

from roadverify.kernel.work import FREE_MOVES, moves_from
from roadverify.search.arrays import Maps, breadth_first, identity, row
from roadverify.search.structure import walk_between


def powers_of_colors(maps: Maps) -> Iterator[list[int]]:
    """For each color that is a tree into one loop, that color as often as the tree is high."""
    states = identity(len(maps[0]))
    for color, step in enumerate(maps):
        if sum(map(eq, step, states)) == 1:
            loop = next(v for v in states if step[v] == v)
            tree = breadth_first(len(step), step, states, row([loop]))
            if len(tree.order) == len(step):
                yield [color] * tree.distance[tree.order[-1]]


def led_to(maps: Maps, word: Sequence[int], end: int, goal: int | None) -> list[int]:
    """A reset word, followed by a shortest walk from its `end` to the goal."""
    if goal is None:
        return list(word)
    return [*word, *(walk_between(maps, end, goal) or [])]


def is_light(maps: Maps, word: Sequence[int], most: int = FREE_MOVES) -> bool:
    """Whether the kernel can apply this word in `most` moves. Asking takes a tenth of them."""
    return moves_from(range(len(maps[0])), maps, word, most, most // 10) <= most
