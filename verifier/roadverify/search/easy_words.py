"""The reset words that nobody should miss: one color repeated, and a word that is known already."""

from collections.abc import Iterator, Sequence
from operator import eq

from roadverify.search.arrays import Maps, breadth_first, identity, row
from roadverify.search.structure import walk_between

_MOVES = 10**8


def powers_of_colors(maps: Maps) -> Iterator[list[int]]:
    """For each color that is a tree into one loop, that color as often as the tree is high."""
    states = identity(len(maps[0]))
    for color, step in enumerate(maps):
        if sum(map(eq, step, states)) == 1:
            loop = next(v for v in states if step[v] == v)
            tree = breadth_first(len(step), step, states, row([loop]))
            if len(tree.order) == len(step):
                yield [color] * tree.distance[tree.order[-1]]


def led_to(maps: Maps, word: Sequence[int], goal: int | None) -> list[int]:
    """A reset word, followed by a shortest walk from its end to the goal."""
    end = 0
    for letter in word:
        end = maps[letter][end]
    return [*word, *((goal is not None and walk_between(maps, end, goal)) or [])]


def is_light(maps: Maps, word: Sequence[int]) -> bool:
    """Whether the kernel can apply this word with a bounded number of moves of single states."""
    states, moves = set(range(len(maps[0]))), 0
    for done, letter in enumerate(word):
        if moves + len(states) * (len(word) - done) <= _MOVES:
            break
        if (moves := moves + len(states)) > _MOVES // 10:
            return False
        states = set(map(maps[letter].__getitem__, states))
    return True
