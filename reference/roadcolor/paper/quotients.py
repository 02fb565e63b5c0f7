"""Theorem 1: merge stable vertices (HomomorphicImage), and lift the colors back."""

from array import array

from roadcolor.graph import Pair, Rows, renumbered


class Partition:
    """Union-find over the vertices."""

    def __init__(self, size: int) -> None:
        self._parent = list(range(size))

    def leader(self, vertex: int) -> int:
        """The vertex that stands for the class of this one."""
        parent = self._parent
        while parent[vertex] != vertex:
            parent[vertex] = parent[parent[vertex]]
            vertex = parent[vertex]
        return vertex

    def join(self, kept: int, absorbed: int) -> None:
        """Unite the classes of two leaders."""
        self._parent[absorbed] = kept

    def leaders(self) -> list[int]:
        """The leader of every vertex."""
        return [self.leader(vertex) for vertex in range(len(self._parent))]


def smallest_congruence(rows: Rows, pair: Pair) -> list[int]:
    """The leader of each vertex in the smallest congruence that holds `pair`.

    Whenever two classes are united, so are their successors under each color.
    """
    partition = Partition(len(rows))
    pending = [pair]
    while pending:
        p, q = pending.pop()
        p, q = partition.leader(p), partition.leader(q)
        if p != q:
            if p > q:
                p, q = q, p
            partition.join(p, q)
            pending += zip(rows[p], rows[q], strict=True)
    return partition.leaders()


class Automaton:
    """The current quotient, with enough memory of the first graph to color it in the end.

    The edges of the first graph are numbered row by row. `edges` says which of them stands at each
    place of `rows`. When a vertex is merged away, each of its edges is *tied* to the edge of the
    same color at the vertex that stays, and shares that edge's color from then on. An edge is tied
    only once, so the memory is O(nd) however many rounds there are.
    """

    def __init__(self, rows: Rows) -> None:
        self.rows = rows.copy()
        self.degree = len(rows[0])
        self.edges = array("q", range(len(rows) * self.degree))
        self._tied = array("q")
        self._tied_to = array("q")

    def paint(self, chosen: list[int]) -> None:
        """Give color 0 to the edges of a spanning subgraph, by one swap at each vertex."""
        edges = self.edges
        for vertex, target in enumerate(chosen):
            if color := self.rows[vertex].index(target):
                row = self.rows[vertex] = self.rows[vertex].copy()
                row[0], row[color] = row[color], row[0]
                first = vertex * self.degree
                edges[first], edges[first + color] = edges[first + color], edges[first]

    def recolor(self, vertex: int, order: list[int]) -> None:
        """Give color `c` to the edge of `vertex` that has color `order[c]` now."""
        places = slice(vertex * self.degree, (vertex + 1) * self.degree)
        row, edges = self.rows[vertex], self.edges[places]
        self.rows[vertex] = [row[color] for color in order]
        self.edges[places] = array("q", [edges[color] for color in order])

    def tie(self, kept: list[int], absorbed: list[int]) -> None:
        """From now on, `absorbed[i]` is recolored whenever and however `kept[i]` is."""
        self._tied += self._edges_of(absorbed)
        self._tied_to += self._edges_of(kept)

    def merge(self, leaders: list[int]) -> list[int]:
        """Become the quotient by a congruence. Returns the new number of every old vertex."""
        absorbed = [vertex for vertex, leader in enumerate(leaders) if vertex != leader]
        self.tie([leaders[vertex] for vertex in absorbed], absorbed)
        return self.keep_only(leaders)

    def keep_only(self, leaders: list[int]) -> list[int]:
        """Drop the vertices that are tied to others. Returns the new number of every old vertex."""
        kept = [vertex for vertex, leader in enumerate(leaders) if vertex == leader]
        number = {vertex: index for index, vertex in enumerate(kept)}
        class_of = [number[leader] for leader in leaders]
        self.rows = renumbered(self.rows, kept, class_of)
        self.edges = self._edges_of(kept)
        return class_of

    def edge_colors(self) -> list[int]:
        """The color of every edge of the first graph: undo the ties, last first."""
        color = [0] * (len(self.edges) + len(self._tied))
        for place, edge in enumerate(self.edges):
            color[edge] = place % self.degree
        for edge, other in zip(reversed(self._tied), reversed(self._tied_to), strict=True):
            color[edge] = color[other]
        return color

    def _edges_of(self, vertices: list[int]) -> "array[int]":
        edges, degree, colors = self.edges, self.degree, range(self.degree)
        return array("q", [edges[v * degree + color] for v in vertices for color in colors])


def lift(rows: Rows, edges: "array[int] | range", edge_colors: list[int]) -> Rows:
    """The `rows` of some round, whose places held these `edges`, in their final colors."""
    lifted = [row.copy() for row in rows]
    edge = iter(edges)
    for row, new_row in zip(rows, lifted, strict=True):
        for target in row:
            new_row[edge_colors[next(edge)]] = target
    return lifted
