"""Definition 4: a spanning subgraph with its cycles, trees and levels (FindParameters)."""

from dataclasses import dataclass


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
        """The number of vertices off the cycles, less the height. It bounds the flips to come."""
        return len(self.chosen) - self.on_cycles - self.height

    def last_before_root(self, vertex: int) -> int:
        """The vertex of level 1 on the way from this tree vertex to its root."""
        while self.level[vertex] > 1:
            vertex = self.chosen[vertex]
        return vertex

    def cycle_predecessor(self, root: int) -> int:
        """The vertex just before `root` on its cycle."""
        vertex = root
        while self.chosen[vertex] != root:
            vertex = self.chosen[vertex]
        return vertex

    def flipped(self, new_edges: dict[int, int]) -> "Forest":
        """The spanning subgraph in which the given vertices keep these edges instead."""
        chosen = self.chosen.copy()
        for vertex, target in new_edges.items():
            chosen[vertex] = target
        return forest_of(chosen)


def forest_of(chosen: list[int]) -> Forest:
    """Find the cycles by peeling off leaves, then the levels from the roots outwards. O(n).

    >>> forest_of([1, 2, 1, 0]).level
    [1, 0, 0, 2]
    """
    entering = [0] * len(chosen)
    for target in chosen:
        entering[target] += 1
    peeled = [vertex for vertex, count in enumerate(entering) if count == 0]
    for vertex in peeled:
        target = chosen[vertex]
        entering[target] -= 1
        if entering[target] == 0:
            peeled.append(target)

    level = [0] * len(chosen)
    root = list(range(len(chosen)))
    for vertex in reversed(peeled):
        level[vertex] = level[chosen[vertex]] + 1
        root[vertex] = root[chosen[vertex]]
    height = max(level)
    deepest = [vertex for vertex in peeled if level[vertex] == height]
    return Forest(chosen, level, root, deepest, len(chosen) - len(peeled))
