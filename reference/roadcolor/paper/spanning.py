"""Definition 4: a spanning subgraph with its cycles, trees and levels (FindParameters)."""

from dataclasses import dataclass

from roadcolor import lemmas
from roadcolor.paper.graph import Rows


@dataclass(frozen=True)
class Forest:
    """A spanning subgraph: each vertex `v` keeps only its edge to `chosen[v]`.

    Following these edges from `v` reaches a cycle after `level[v]` steps, at `root[v]`. A tree is
    all the vertices that share a root. `deepest` lists the vertices of the highest level, and is
    empty if every vertex is on a cycle.
    """

    chosen: list[int]
    level: list[int]
    root: list[int]
    deepest: list[int]
    on_cycles: int

    @property
    def height(self) -> int:
        """The highest level, the paper's L."""
        return self.level[self.deepest[0]] if self.deepest else 0

    @property
    def has_one_maximal_tree(self) -> bool:
        """Whether the height is positive and only one tree reaches it."""
        return len({self.root[vertex] for vertex in self.deepest}) == 1

    @property
    def slack(self) -> int:
        """The number of vertices off the cycles, less the height. No flip raises it."""
        return len(self.chosen) - self.on_cycles - self.height

    def last_before_root(self, vertex: int) -> int:
        """The vertex of level 1 on the way from this tree vertex to its root."""
        while self.level[vertex] > 1:
            vertex = self.chosen[vertex]
        return vertex

    def cycle_predecessor(self, root: int) -> int:
        """The vertex just before `root` on its cycle."""
        return self.cycle_from(root)[-1]

    def cycle_from(self, start: int) -> list[int]:
        """The cycle through a vertex of level 0, beginning there."""
        cycle = [start]
        while self.chosen[cycle[-1]] != start:
            cycle.append(self.chosen[cycle[-1]])
        return cycle

    def flipped(self, new_edges: dict[int, int]) -> "Forest":
        """The spanning subgraph in which the given vertices keep these edges instead."""
        return find_parameters([new_edges.get(v, old) for v, old in enumerate(self.chosen)])


def find_parameters(chosen: list[int]) -> Forest:
    """FindParameters: walk from each vertex until the walk closes a cycle or meets an earlier one.

    >>> find_parameters([1, 2, 1, 0]).level
    [1, 0, 0, 2]
    """
    level, root = [0] * len(chosen), list(range(len(chosen)))
    met: set[int] = set()
    for v in range(len(chosen)):
        walk: list[int] = []
        while v not in met:
            met.add(v)
            walk.append(v)
            v = chosen[v]
        off_the_cycle = walk[: walk.index(v)] if v in walk else walk
        for u in reversed(off_the_cycle):
            level[u], root[u] = level[chosen[u]] + 1, root[chosen[u]]
    L = max(level)
    deepest = [v for v in range(len(chosen)) if level[v] == L and L > 0]
    lemmas.definition_4(chosen, level, root, deepest)
    return Forest(chosen, level, root, deepest, level.count(0))


def paint(G: Rows, R: Forest) -> Rows:
    """Remark 5: the coloring in which the edges of `R` have the color alpha."""
    return [with_alpha(row, target) for row, target in zip(G, R.chosen, strict=True)]


def with_alpha(row: list[int], target: int) -> list[int]:
    """The row in which an edge to `target` has exchanged its color beta for alpha."""
    beta, new = row.index(target), row.copy()
    new[0], new[beta] = row[beta], row[0]
    return new
