"""Build a document from named edges, or from rows of numbers."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import chain
from unicodedata import normalize

from roadverify.errors import InputError
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document, Machine, Rows
from roadverify.files.limits import MAX_EDGES, MAX_VERTICES, ReadOptions, require_size
from roadverify.files.meaning.label_styles import EMPTY_MOVES
from roadverify.flags import flag
from roadverify.text import some

_LITERAL = ReadOptions(labels="literal")


class Builder:
    """Collects vertices, colors and edges. Names are numbered in order of first appearance.

    Undeclared names that are just the numbers from 0 keep these numbers instead.
    """

    def __init__(self, options: ReadOptions = _LITERAL, ours: bool = False) -> None:
        """`ours` says that the file is laid out as we write."""
        self.options, self.ours = options, ours
        self.names: dict[str, str] = {}
        self.positions: dict[str, list[float]] = {}
        self.projection: str | None = None
        self.start: list[str] = []
        self.accepting: list[str] = []
        self.outputs: dict[tuple[str, str], str] = {}
        self.state_outputs: dict[str, str] = {}
        self._edge_names: dict[tuple[str, int], str] = {}
        self.vertices: dict[str, int] = {}
        self.colors: dict[str, int] = {}
        self.color_order: list[str] = []
        self.notes: list[str] = []
        self._rows: Rows = []
        self._labels: Rows = []
        self._edges = 0

    def vertex(self, name: str) -> int:
        """The number of a vertex, which is added if it is new."""
        number = self.vertices.setdefault(name, len(self._rows))
        if number == len(self._rows):
            if number == MAX_VERTICES:
                require_size(number + 1, 0)
            self._rows.append([])
            self._labels.append([])
        return number

    def declare(self, name: str, where: str) -> None:
        """Add a vertex that must be new."""
        if name in self.vertices:
            raise InputError(f"{where}: the vertex {name!r} is declared twice")
        self.vertex(name)

    def require_declared(self, where: str, place: str, *names: str) -> None:
        """Refuse an edge with an end that does not stand in the `place` for vertices."""
        for name in names:
            if name not in self.vertices:
                raise InputError(f"{where}: {name!r} is not declared in {place}")

    def undirected(self, what: str) -> None:
        """Refuse undirected edges, unless they are to be read in both directions."""
        if not self.options.two_way and self.options.one_way_key in (None, "none"):
            two_way = flag("--two-way", True)
            raise InputError(f"{what} is undirected; {two_way} reads each edge in both directions")

    def ignoring(self, of: str, keys: list[str]) -> None:
        """Name the attributes that are dropped."""
        self.notes.append(f"ignored these attributes of {of}: {some(map(repr, keys), 100)}")

    def letter(self, name: str) -> int:
        """The number of a color, or NO_COLOR if the name stands for an empty move."""
        is_literal = self.ours or self.options.labels == "literal" or name in self.colors
        if is_literal or name not in EMPTY_MOVES:
            return self.color(name)
        note = f"{name!r} is an empty move; --labels literal makes it a letter"
        if note not in self.notes:
            self.notes.append(note)
        return NO_COLOR

    def color(self, name: str) -> int:
        """The number of a color, which is added if it is new."""
        return self.colors.setdefault(name, len(self.colors))

    def edge(
        self, source: str, target: str, color: str | None = None, name: str = "", output: str = ""
    ) -> None:
        """Add one edge."""
        self._edges += 1
        if self._edges > MAX_EDGES:
            require_size(0, self._edges)
        number = self.vertex(source)
        if name:
            self._edge_names[source, len(self._rows[number])] = name
        self._rows[number].append(self.vertex(target))
        self._labels[number].append(NO_COLOR if color is None else self.letter(color))
        if output and color in self.colors:
            self.outputs[source, str(color)] = output

    def finish(
        self,
        reading: str = "",
        colored: bool = False,
        fixed_vertices: bool = False,
        fixed_colors: bool = False,
    ) -> Document:
        """The document. It is colored if any edge is, or if the format is one of automata."""
        document = replace(self._graph(colored, fixed_vertices, fixed_colors), reading=reading)
        document = replace(document, projection=self.projection)
        if self.positions:
            positions = list(map(self.positions.__getitem__, document.vertex_names()))
            document = replace(document, positions=positions)
        has_machine = self.start or self.accepting or self.outputs or self.state_outputs
        if not (has_machine or self._edge_names or self.names):
            return document
        state = {name: index for index, name in enumerate(document.vertex_names())}
        color = {name: index for index, name in enumerate(document.color_names())}
        if unknown := [name for name in self.start + self.accepting if name not in state]:
            document = document.noting(f"the start or accepting state {unknown[0]!r} is no state")
        start = tuple(dict.fromkeys(state[name] for name in self.start if name in state))
        accepting = tuple(sorted({state[name] for name in self.accepting if name in state}))
        outputs = {(state[v], color[c]): text for (v, c), text in self.outputs.items()}
        state_outputs = {state[name]: text for name, text in self.state_outputs.items()}
        machine = Machine(start, accepting, outputs, state_outputs)
        names = None
        if self._edge_names:
            rows = zip(state, document.successors, strict=True)
            names = [[self._edge_names.get((v, i), "") for i in range(len(row))] for v, row in rows]
        document = replace(document, machine=machine, edge_names=names)
        if self.names and self.options.name_key:
            vertices = tuple(self.names[v] or v for v in state)
            return replace(document, vertices=vertices, aliases=tuple(state))
        return replace(document, names=[self.names[v] for v in state] if self.names else None)

    def _graph(self, colored: bool, fixed_vertices: bool, fixed_colors: bool) -> Document:
        if not self._rows:
            raise InputError("the graph has no vertices")
        self.notes += _lookalikes(self.vertices) + _lookalikes(self.colors)
        rows, labels = self._rows, self._labels
        vertices: tuple[str, ...] | None = tuple(self.vertices)
        colors = tuple(self.colors)
        if not fixed_vertices and (new := _own_numbers(self.vertices)):
            old = sorted(range(len(new)), key=new.__getitem__)
            rows = [[new[target] for target in rows[vertex]] for vertex in old]
            labels, vertices = [labels[vertex] for vertex in old], None
        if not (colored or colors):
            return Document(rows, vertices=vertices, notes=tuple(self.notes))
        order = [x for x in self.color_order if x in self.colors] or in_usual_order(colors)
        if not fixed_colors and tuple(order) != colors:
            colors = tuple(dict.fromkeys([*order, *colors]))
            number = {self.colors[name]: new for new, name in enumerate(colors)}
            labels = [[number.get(color, NO_COLOR) for color in found] for found in labels]
        return Document(rows, True, labels, vertices, colors, notes=tuple(self.notes))


def in_usual_order(names: Collection[str]) -> list[str]:
    """The names in the order in which they came, unless they are just the numbers from 0."""
    numbers = list(map(str, range(len(names))))
    return numbers if set(names) == set(numbers) else list(names)


def from_first_state(rows: Rows, first_state: int, where: str) -> Rows:
    """Check that all targets are states, and renumber them from 0."""
    require_size(len(rows), sum(map(len, rows)))
    if not rows:
        raise InputError(f"{where}: the graph has no vertices")
    last = len(rows) - 1 + first_state
    low, high = (f(chain.from_iterable(rows), default=first_state) for f in (min, max))
    if low < first_state or high > last:
        wrong = low if low < first_state else high
        row = next(index for index, row in enumerate(rows) if wrong in row)
        from_one = low > 0 and high == len(rows)
        hint = f"; if states are numbered from 1, say {flag('--first-state', 1)}"
        raise InputError(
            f"{where}, row {row + first_state}: {wrong} is not a state "
            f"({first_state} to {last}){hint if from_one else ''}"
        )
    return [[target - first_state for target in row] for row in rows] if first_state else rows


def numbered_from(first_state: int, size: int) -> tuple[str, ...] | None:
    """The names of states that a file numbers from `first_state`."""
    return tuple(map(str, range(first_state, size + first_state))) if first_state else None


def require_plain_text(names: Iterable[str], format_name: str, allowed: str = "") -> None:
    """Refuse to write a name with a control character into a format that cannot escape it."""
    for name in names:
        if re.search(f"(?![{allowed} ])[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", name):
            raise InputError(f"{format_name} cannot hold the name {name!r}; JSON can")


def _lookalikes(names: dict[str, int]) -> list[str]:
    """A note on the first two names that may be one name, typed in two ways."""
    first: dict[str, str] = {}
    for name in names if not all(name.isascii() and name.isdigit() for name in names) else ():
        loose = normalize("NFKC", name).casefold().strip().removesuffix(".0").rstrip(".")
        if first.setdefault(loose, name) != name:
            return [f"{first[loose]!a} and {name!a} look alike, but are read as different names"]
    return []


def _own_numbers(names: dict[str, int]) -> list[int] | None:
    if all(str(number) in names for number in range(len(names))):
        return list(map(int, names))
    return None
