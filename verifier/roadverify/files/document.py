"""What a file says, whatever its format: a graph, perhaps its colors, and perhaps claims."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, repeat
from operator import itemgetter
from typing import Any, Literal

from roadverify.errors import InputError
from roadverify.files.limits import require_size
from roadverify.flags import flag
from roadverify.text import short_repr, some

Rows = list[list[int]]
Json = dict[str, Any]
NamedEdge = tuple[int, int, int, str]

CLAIMS = ("word", "goal", "shortest", "length", "lower_bound", "rank", "impossible")
"""The keys of our JSON that `verify` checks. Each is a field of `Document`."""


NO_COLOR = -1


@dataclass(frozen=True)
class Reason:
    """Each edge stays in its part or, if `cyclic`, enters the next part."""

    parts: Rows
    cyclic: bool

    def as_json(self) -> Json:
        if self.cyclic:
            return {"reason": "periodic", "classes": self.parts}
        return {"reason": "several-sinks", "sinks": self.parts}


@dataclass(frozen=True)
class Impossible:
    """The claim that no coloring synchronizes, with its reason if one was given."""

    reason: Reason | None = None
    period: int | None = None


@dataclass(frozen=True)
class Machine:
    """What makes an automaton an acceptor or a transducer. No verdict depends on it.

    `outputs[v, c]` is the output of color `c` at state `v`, as in a Mealy machine, and
    `state_outputs[v]` is that of a state of a Moore machine.
    """

    start: tuple[int, ...] = ()
    accepting: tuple[int, ...] = ()
    outputs: Mapping[tuple[int, int], str] = field(default_factory=dict)
    state_outputs: Mapping[int, str] = field(default_factory=dict)

    def features(self) -> list[str]:
        """The names of the parts that it has."""
        parts = {
            "start states": self.start,
            "accepting states": self.accepting,
            "outputs": self.outputs,
            "outputs of states": self.state_outputs,
        }
        return [name for name, part in parts.items() if part]


@dataclass(frozen=True, repr=False)
class Document:
    """`successors[v]` lists the targets of the edges of vertex `v`.

    If `colored`, `labels[v]` lists the colors of those edges; without `labels`, an edge's color is
    its place in the row. This need not be a proper coloring. Without `vertices` or `colors`, a name
    is its index. `notes` tell the user how the file was read.
    """

    successors: Rows
    colored: bool = False
    labels: Rows | None = None
    vertices: tuple[str, ...] | None = None
    colors: tuple[str, ...] | None = None
    word: list[int] | None = None
    rank: int | None = None
    impossible: Impossible | None = None
    notes: tuple[str, ...] = ()
    shortest: bool = False  # The claim that no reset word is shorter than `word`.
    machine: Machine = Machine()
    edge_names: list[list[str]] | None = None  # In the order of `successors`; "" is no name.
    invented: frozenset[tuple[int, int]] = frozenset()  # The states and colors that were filled in.
    is_bare: bool = False  # Whether it is only rows, in which nothing names a vertex.
    keys: tuple[Hashable, ...] | None = None  # The vertices as Python values, if they came so.
    aliases: tuple[str, ...] | None = None  # The ids that --name-key replaced. Flags take them too.
    reading: str = ""  # What the file was read as, if it is not in our own format.
    positions: list[list[float]] | None = None  # An x and a y for each vertex; y grows northwards.
    projection: str | None = None  # What the file declares, if the positions are no degrees.
    length: int | None = None  # The claim that `word` has so many letters.
    lower_bound: int | None = None  # The claim that no answer has a word of fewer letters.
    names: list[str] | None = None  # What people call each vertex, beside its id; "" is no name.
    goal: int | None = None  # The claim that `word` ends there. The bounds speak of such words.

    def __repr__(self) -> str:
        return short_repr(self, "size", "successors", "colored", "vertices", "colors", "word")

    @property
    def size(self) -> int:
        """The number of vertices."""
        return len(self.successors)

    @property
    def color_count(self) -> int:
        """The number of colors; for an uncolored graph, the largest out-degree."""
        if self.colors is not None:
            return len(self.colors)
        return max(map(len, self.successors))

    @property
    def is_in_degrees(self) -> bool:
        """Whether the positions can be longitudes and latitudes. Whole numbers alone are a grid."""
        points = self.positions or []
        fit = all(abs(x) <= 180 and abs(y) <= 90 for x, y in points)
        return fit and not self.projection and any(x % 1 or y % 1 for x, y in points)

    def vertex(self, index: int) -> str:
        """The name of a vertex."""
        return self.vertices[index] if self.vertices else str(index)

    def shown(self, index: int) -> str:
        """A vertex in a message. Two may have one name, so its id stands beside that."""
        name = self.names[index] if self.names else ""
        return f"{name} ({self.vertex(index)})" if name else self.vertex(index)

    def captions(self) -> list[str]:
        """What a picture writes at each vertex: its name, or else its id."""
        pairs = zip(self.names or repeat(""), self.vertex_names(), strict=False)
        return [name or vertex for name, vertex in pairs]

    def color(self, index: int) -> str:
        """The name of a color."""
        return self.colors[index] if self.colors else str(index)

    def vertex_names(self) -> tuple[str, ...]:
        return self.vertices or tuple(map(str, range(self.size)))

    def color_names(self) -> tuple[str, ...]:
        return tuple(map(self.color, range(self.color_count))) if self.colored else ()

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """Every edge as source, target and color, which may be NO_COLOR."""
        for source, row in enumerate(self.successors):
            for place, target in enumerate(row):
                color = self.labels[source][place] if self.labels else place
                yield source, target, color if self.colored else NO_COLOR

    def named_edges(self) -> Iterator[NamedEdge]:
        """The same, and then each edge's name, which may be ""."""
        names = chain.from_iterable(self.edge_names) if self.edge_names else repeat("")
        return ((*edge, name) for edge, name in zip(self.edges(), names, strict=False))

    def transitions(self) -> Rows:
        """The transition table. Raises `NotAColoring` if this is no proper coloring."""
        return table_of(self.successors, self.color_count, self.labels)

    def table(self) -> Rows | None:
        """The transition table, if this is a proper coloring."""
        try:
            return self.transitions() if self.colored else None
        except NotAColoring:
            return None

    def partial_table(self) -> list[list[int | None]]:
        """The table with None for each missing transition. Other faults raise `NotAColoring`."""
        table = self.completed("sink").transitions()[: self.size]
        return [[None if target == self.size else target for target in row] for row in table]

    def even_rows(self) -> Rows:
        """The successors, for questions about the graph alone. All rows must have one length."""
        degree = max(map(len, self.successors))
        try:
            return table_of(self.successors, degree)
        except NotAColoring as fault:
            raise InputError(
                f"vertex {self.shown(fault.vertex)!r} has {len(self.successors[fault.vertex])} "
                f"outgoing edges where {max(degree, 1)} are needed; all need the same number"
            ) from None

    def index_of(self, vertex: Hashable, flag: str) -> int:
        """The index of the vertex that a flag or an argument names."""
        if self.keys and vertex in self.keys:
            return self.keys.index(vertex)
        name = str(vertex)
        for names in (self.vertex_names(), self.names or (), self.aliases or ()):
            if name in names and names.count(name) == 1:
                return names.index(name)
        raise InputError(f"{flag}: {self._why_no_vertex(name)}")

    def _why_no_vertex(self, name: str) -> str:
        """List the vertices that the user may mean: by a part of their name, or of a street's."""
        if self.names and name and name in self.names:
            sharing = (repr(self.vertex(v)) for v, x in enumerate(self.names) if x == name)
            return f"several vertices are called {name!r}; give one of the ids {some(sharing)}"
        part = name.casefold()
        matches = [v for v in range(self.size) if part in self.shown(v).casefold()]
        if not matches and self.edge_names:
            streets = (edge for edge in self.named_edges() if part in edge[3].casefold())
            matches = sorted({end for edge in streets for end in edge[:2]})
        if matches:
            listed = some(repr(self.shown(v)) for v in matches)
            return f"there is no vertex {name!r}; these match it, or lie on such a street: {listed}"
        from difflib import get_close_matches

        close = get_close_matches(name, self.captions()[:10_000], 1)
        return f"there is no vertex {name!r}" + (f"; did you mean {close[0]!r}?" if close else "")

    def claims(self) -> Json:
        """The claims that it makes, as our JSON has them."""
        made = {key: getattr(self, key) for key in CLAIMS}
        if refusal := self.impossible:
            made["impossible"] = refusal.reason.as_json() if refusal.reason else True
            if refusal.period is not None:
                made["impossible"]["period"] = refusal.period
        return {key: x for key, x in made.items() if x is not None and x is not False}

    def with_edges(self, edges: Iterable[NamedEdge], size: int) -> "Document":
        """The same document with these edges instead of its own, on `size` vertices."""
        rows: Rows = [[] for _ in range(size)]
        labels: Rows = [[] for _ in range(size)]
        names = {}
        for source, target, color, name in edges:
            if name:
                names[source, len(rows[source])] = name
            rows[source].append(target)
            labels[source].append(color)
        named = ([names.get((v, i), "") for i in range(len(rows[v]))] for v in range(size))
        done = replace(self, successors=rows, edge_names=list(named) if names else None)
        return replace(done, labels=labels, colors=self.color_names()) if self.colored else done

    def by_color(self) -> "Document":
        """The same document, with the edges of each vertex in the order of their colors."""
        if all(row == sorted(row) for row in self.labels or ()):
            return self
        return self.with_edges(sorted(self.named_edges(), key=itemgetter(2)), self.size)

    def without_claims(self) -> "Document":
        """The same graph or automaton, with nothing said about it."""
        return replace(self.with_word(None), rank=None, impossible=None)

    def with_word(self, word: list[int] | None) -> "Document":
        """The same document with another word, and without the claims about its own."""
        return replace(self, word=word, goal=None, shortest=False, length=None, lower_bound=None)

    def noting(self, *notes: str) -> "Document":
        """The same document with more notes."""
        return replace(self, notes=self.notes + notes)

    def two_way(self) -> "Document":
        """Each edge but a loop gets one in the opposite direction, with its color and name."""
        back = [(t, s, color, name) for s, t, color, name in self.named_edges() if s != t]
        require_size(self.size, sum(map(len, self.successors)) + len(back))
        return self.with_edges(chain(self.named_edges(), back), self.size)

    def completed(self, how: Literal["loop", "sink"]) -> "Document":
        """Add each missing transition, as a loop or as an edge to one new absorbing state."""
        if not self.colored:
            return self.noting("--complete changed nothing: the graph has no colors")
        size, colors = self.size, range(self.color_count)
        require_size(size, size * len(colors))
        given = enumerate(self.labels or [range(len(row)) for row in self.successors])
        missing = [(v, color) for v, row in given for color in sorted(set(colors).difference(row))]
        if not missing:
            return self
        added = [(v, v if how == "loop" else size, color, "") for v, color in missing]
        done = replace(self, invented=frozenset(missing), is_bare=False, keys=None)
        done = replace(done, vertices=self.vertex_names())
        said = f"added {len(missing)} missing transitions"
        if how == "loop":
            return done.with_edges([*self.named_edges(), *added], size).noting(f"{said} as loops")
        sink = "sink"
        while sink in self.vertex_names():
            sink += "_"
        added += [(size, size, color, "") for color in colors]
        done = done.with_edges([*self.named_edges(), *added], size + 1)
        done = replace(done, vertices=(*self.vertex_names(), sink), positions=None)
        if self.positions:
            done = done.noting("the positions were dropped, since the new state has none")
        done = replace(done, names=self.names and [*self.names, ""])
        return done.noting(f"{said} to the new state {sink!r}")


class NotAColoring(Exception):
    """`vertex` has `count` edges of `color`, which is NO_COLOR for edges without one."""

    def __init__(self, vertex: int, color: int, count: int) -> None:
        super().__init__(f"vertex {vertex} has {count} edges of color {color}")
        self.vertex, self.color, self.count = vertex, color, count


def table_of(rows: Rows, colors: int, labels: Sequence[Sequence[int]] | None = None) -> Rows:
    """The table in which the edge `rows[v][i]` has color `labels[v][i]`, or `i` without labels."""
    wanted = list(range(max(colors, 1)))
    if labels is None:
        if set(map(len, rows)) == {len(wanted)}:
            return rows
        labels = [range(len(row)) for row in rows]
    table = []
    for vertex, (row, found) in enumerate(zip(rows, labels, strict=True)):
        if sorted(found) != wanted:
            count = Counter(found)
            wrong = [c for c in count if count[c] > 1 or not 0 <= c < len(wanted)]
            color = (wrong or [c for c in wanted if not count[c]])[0]
            raise NotAColoring(vertex, color, count[color])
        table.append([target for _, target in sorted(zip(found, row, strict=True))])
    return table


def from_numbers(rows: Rows, first_state: int = 0, where: str = "") -> Document:
    """The graph whose vertices are numbered from `first_state`. Each target must be one."""
    require_size(len(rows), sum(map(len, rows)))
    if not rows:
        raise InputError(f"{where}the graph has no vertices")
    states = range(first_state, len(rows) + first_state)
    low, high = (f(chain.from_iterable(rows), default=first_state) for f in (min, max))
    if low not in states or high not in states:
        wrong = high if low in states else low
        row = next(state for state, row in zip(states, rows, strict=True) if wrong in row)
        fault = f"{where}row {row}: {wrong} is not a vertex ({first_state} to {states[-1]})"
        hint = f"; if states are numbered from 1, say {flag('--first-state', 1)}"
        raise InputError(fault + hint if where and low > 0 and high == len(rows) else fault)
    if not first_state:
        return Document(rows, is_bare=True)
    rows = [[target - first_state for target in row] for row in rows]
    return Document(rows, vertices=tuple(map(str, states)))


def as_names(keys: Sequence[Hashable]) -> tuple[str, ...]:
    """A different text for each value. It is the value's own, unless two would be alike.

    >>> as_names([1, "1", 2.5])
    ('1 (int)', '1 (str)', '2.5')
    """
    names = list(map(str, keys))
    if len(set(names)) < len(names):
        uses = Counter(names)
        names = [f"{x} ({type(x).__name__})" if uses[str(x)] > 1 else str(x) for x in keys]
    if len(set(names)) < len(names):
        names = [f"{name} #{index}" for index, name in enumerate(names)]
    return tuple(names)
