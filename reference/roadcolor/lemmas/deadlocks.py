"""Deadlocks, stable pairs and F-cliques, straight from their definitions.

Only the full checks use this file. It takes O(n^2 d) time and O(n^2) memory for the pairs, and up
to O(n^4) time for the first F-clique.
"""

from array import array
from collections.abc import Iterable
from functools import cached_property
from itertools import combinations, product

from roadcolor.lemmas.definitions import Pair, Rows, reversed_graph

Clique = frozenset[int]


class Pairs:
    """What the words of an automaton can do to two states."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self._sources = [
            reversed_graph([[t] for t in column]) for column in zip(*rows, strict=True)
        ]
        self._to_merge = self._first_letters((v, v) for v in range(len(rows)))

    def is_deadlock(self, p: int, q: int) -> bool:
        """Whether no word sends `p` and `q` to the same state."""
        return self._to_merge[p][q] < 0

    def is_stable(self, p: int, q: int) -> bool:
        """Whether no word sends `p` and `q` to a deadlock."""
        return self._to_deadlock[p][q] < 0

    def is_f_clique(self, states: Clique) -> bool:
        """Whether these states are pairwise deadlocked, and as many as such a set can hold."""
        deadlocked = all(self.is_deadlock(p, q) for p, q in combinations(states, 2))
        return deadlocked and len(states) == self.rank

    @property
    def rank(self) -> int:
        """The size of the smallest image of a word, which is also the size of an F-clique."""
        return len(self.smallest_image)

    @cached_property
    def smallest_image(self) -> Clique:
        """Merge pairs until only deadlocks remain."""
        states = frozenset(range(len(self.rows)))
        while pair := next((x for x in combinations(states, 2) if not self.is_deadlock(*x)), None):
            p, q = pair
            while p != q:
                color = self._to_merge[p][q]
                p, q, states = self.rows[p][color], self.rows[q][color], self.image(states, color)
        return states

    @cached_property
    def clique_of(self) -> dict[int, Clique]:
        """For each state that some image of `smallest_image` holds, one such image."""
        found = dict.fromkeys(self.smallest_image, self.smallest_image)
        queue = list(found)
        for state in queue:
            for color, target in enumerate(self.rows[state]):
                if target not in found:
                    found[target] = self.image(found[state], color)
                    queue.append(target)
        return found

    def image(self, states: Clique, color: int) -> Clique:
        """Where one color sends these states."""
        return frozenset(self.rows[state][color] for state in states)

    @cached_property
    def _to_deadlock(self) -> "list[array[int]]":
        everything = product(range(len(self.rows)), range(len(self.rows)))
        return self._first_letters(pair for pair in everything if self.is_deadlock(*pair))

    def _first_letters(self, goals: Iterable[Pair]) -> "list[array[int]]":
        """For each pair, the first color of a shortest word that leads to a goal, or -1."""
        letter = [array("i", [-1]) * len(self.rows) for _ in self.rows]
        frontier = list(goals)
        for p, q in frontier:
            letter[p][q] = 0
        while frontier:
            reached, frontier = frontier, []
            for (p, q), (color, sources) in product(reached, enumerate(self._sources)):
                for s, t in product(sources[p], sources[q]):
                    if letter[s][t] < 0:
                        letter[s][t] = letter[t][s] = color
                        frontier.append((s, t))
        return letter
