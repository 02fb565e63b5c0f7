"""Reach a spanning subgraph with one maximal tree: by two cycles if possible, else by flips.

The paper leaves open where to look for two cycles, and which spanning subgraph the flips start
from. Any choice is right, but always making the same one is slow on regular graphs: two similar
paths get zipped together a few vertices a round, or thousands of trees tie. So the choices vary,
by a generator with a fixed seed. Nothing is tried at random and tested for synchronization.
"""

from random import Random

from roadcolor.flips import flip_to_one_maximal_tree
from roadcolor.graph import Rows
from roadcolor.spanning import Forest
from roadcolor.steps import Log
from roadcolor.two_cycles import one_maximal_tree_from_two_cycles

_FLIPS_FROM_ONE_START = 4
_ROUNDS_AT_ONE_PLACE = 3


class MaximalTreeFinder:
    """Serves all rounds of one sink, and keeps their flips within O(n) in all."""

    def __init__(self, size: int, log: Log) -> None:
        self._log = log
        self._flips_allowed = log.flips + size
        self._variety = Random(0)
        self._is_first = True
        self._near = 0

    @property
    def may_recolor(self) -> bool:
        """Whether color 0 may still be chosen afresh, which discards the work of earlier flips.

        After n flips it may not. From then on the slack only falls, so at most n flips fail.
        """
        return self._log.flips < self._flips_allowed

    def find(self, rows: Rows) -> Forest:
        """No vertex may have two incoming bunches."""
        forest = None
        if self.may_recolor:
            if self._pick(_ROUNDS_AT_ONE_PLACE) == 1:
                self._near = self._pick(len(rows))
            forest = one_maximal_tree_from_two_cycles(rows, self._near, self._log)
        while forest is None:
            if self.may_recolor:
                start = [row[self._pick(len(row))] for row in rows]
                forest = flip_to_one_maximal_tree(rows, start, self._log, _FLIPS_FROM_ONE_START)
            else:
                forest = flip_to_one_maximal_tree(rows, [row[0] for row in rows], self._log)
            self._is_first = False
        self._is_first = False
        return forest

    def follow(self, class_of: list[int]) -> None:
        """Keep the place when the vertices are renumbered by a merge."""
        self._near = class_of[self._near]

    def _pick(self, count: int) -> int:
        """The first attempt takes the graph as it is given: vertex 0, and color 0."""
        return 0 if self._is_first else int(self._variety.random() * count)
