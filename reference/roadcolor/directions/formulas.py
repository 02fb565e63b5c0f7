"""Which of the kernel's clauses a SAT solver gets, and how its answer becomes a table."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, combinations, count, islice, product
from typing import Any, NamedTuple

from roadcolor.rounds import Rows

ClausesNamed = Callable[
    [Rows, int, int | list[int], int | None, str, Sequence[Any]], Sequence[Sequence[Sequence[int]]]
]
"""For edges, colors, a length or a word, and a goal: the kernel's clauses that need no name, and
then those that are named of one family."""

_NAMES_PER_PORTION = 20_000  # A search can stop between two portions.


class Formula(NamedTuple):
    """It says that some coloring of the `own` edges has a word of this length, to the goal if any.

    If the `word` is given, only its letters matter, and the other colors get their edges later.
    """

    own: Rows
    colors: int
    goal: int | None
    length: int
    clauses_named: ClausesNamed
    word: list[int] | None = None
    wait: bool = False
    """Whether a spare color may also take a new loop, and not only an edge of the graph."""

    @property
    def edges(self) -> Rows:
        """Under `wait`, a vertex that has a color to spare gets a loop as its last edge."""
        if not self.wait:
            return self.own
        return [[*row, v] if len(row) < self.colors else row for v, row in enumerate(self.own)]

    @property
    def letters(self) -> Sequence[int]:
        """The colors that the word may use."""
        return range(self.colors) if self.word is None else sorted(set(self.word))

    @property
    def size(self) -> int:
        """About the number of its clauses."""
        vertices = len(self.own)
        if self.word is not None:
            return (sum(map(len, self.edges)) + vertices) * (self.length + len(self.letters) ** 2)
        ends = vertices**2 // 2 if self.goal is None else 0
        return vertices * self.colors**2 * (self.length + self.colors) + ends

    def clauses(self, family: str, names: list[Any]) -> Sequence[Sequence[Sequence[int]]]:
        """The clauses that need no name, and then the named ones."""
        known = self.length if self.word is None else self.word
        return self.clauses_named(self.edges, self.colors, known, self.goal, family, names)

    def portions(self) -> Iterator[tuple[str, list[Any]]]:
        """The names of all its clauses, in the kernel's order, each portion after its family."""
        for family, names in self._families():
            as_json = (list(name) if isinstance(name, tuple) else name for name in names)
            while portion := list(islice(as_json, _NAMES_PER_PORTION + len(self.own))):
                yield family, portion

    def _families(self) -> Iterator[tuple[str, Iterable[Any]]]:
        """docs/certificate-format.md says which clause each name stands for."""
        vertices, times, letters = range(len(self.own)), range(self.length), self.letters
        own = [range(len(row)) for row in self.own]
        places = [range(len(row)) for row in self.edges]
        yield "some_edge", product(vertices, letters)
        full = [(v, e) for v in vertices if len(own[v]) == self.colors for e in own[v]]
        yield "one_color", ((*edge, *pair) for edge in full for pair in combinations(letters, 2))
        if self.word is None:
            yield "some_letter", times
        yield "start", vertices
        yield "move", self._moves(places)
        yield "some_move", product(times, vertices)
        if self.goal is not None:
            yield "no_other_end", (v for v in vertices if v != self.goal)
        elif self.word is None:
            yield "one_end", combinations(vertices, 2)
        # At these vertices, the letters might leave more edges than the other colors can take.
        tight = [v for v in vertices if self.colors - len(letters) < len(own[v]) < self.colors]
        yield "some_color", ((v, e) for v in tight for e in own[v])
        choices = product(tight, range(self.colors))
        yield "one_edge", ((v, c, *pair) for v, c in choices for pair in combinations(places[v], 2))

    def _moves(self, places: list[range]) -> Iterator[tuple[int, int, int, int]]:
        for time in range(self.length):
            options = self.letters if self.word is None else [self.word[time]]
            for v, c in product(range(len(places)), options):
                yield from ((time, v, c, edge) for edge in places[v])


def completed(own: Rows, taken: list[dict[int, int]], colors: int, wait: bool) -> Rows:
    """The coloring in which each letter has the edge that is `taken` for it at each vertex.

    The number past a vertex's `own` edges stands for a new loop. The edges that are left go to the
    other colors, and to more than so many `colors` if they need them.
    """
    rows = []
    for v, edge_of in enumerate(taken):
        left = [target for edge, target in enumerate(own[v]) if edge not in edge_of.values()]
        other_colors = (color for color in count() if color not in edge_of)
        row = dict(zip(other_colors, left, strict=False))
        targets = [*own[v], v]
        rows.append(row | {letter: targets[edge] for letter, edge in edge_of.items()})
    all_colors = range(max(colors, max(chain(*rows), default=0) + 1))
    spare = [v if wait else row[0] for v, row in enumerate(own)]
    return [[row.get(color, spare[v]) for color in all_colors] for v, row in enumerate(rows)]


def by_waiting(own: Rows, distance: list[int], word: list[int], colors: int) -> Rows:
    """With loops and enough colors, any word will do that is as long as the way to its end.

    A vertex at distance k lets the kth letter from the end lead closer, and waits on all others. So
    nobody is more than k edges away when k letters are left.
    """
    letters, taken = set(word), []
    for v, row in enumerate(own):
        edge_of = dict.fromkeys(letters, len(row))
        if distance[v]:
            edge_of[word[-distance[v]]] = [distance[t] for t in row].index(distance[v] - 1)
        taken.append(edge_of)
    return completed(own, taken, colors, wait=True)
