"""Build a document from named edges, or from rows of numbers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from unicodedata import normalize

from roadverify.errors import InputError
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document, Rows
from roadverify.files.limits import MAX_EDGES, MAX_VERTICES, require_size

EXACT_COLOR = "roadcolor_color"
"""An edge attribute for a color name that would not read back from a label."""

COLOR_ATTRIBUTES = ("label", "color", "colour", "letter", "symbol")


class Builder:
    """Collects vertices, colors and edges. Names are numbered in order of first appearance.

    Undeclared names that are just the numbers from 0 keep these numbers instead.
    """

    def __init__(self) -> None:
        self.vertices: dict[str, int] = {}
        self.colors: dict[str, int] = {}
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

    def require_declared(self, where: str, *names: str) -> None:
        """Refuse an edge whose ends were not declared."""
        for name in names:
            if name not in self.vertices:
                raise InputError(f"{where}: the state {name!r} is not declared")

    def color(self, name: str) -> int:
        """The number of a color, which is added if it is new."""
        return self.colors.setdefault(name, len(self.colors))

    def edge(self, source: str, target: str, color: str | None = None) -> None:
        """Add one edge."""
        self._edges += 1
        if self._edges > MAX_EDGES:
            require_size(0, self._edges)
        number = self.vertex(source)
        self._rows[number].append(self.vertex(target))
        self._labels[number].append(NO_COLOR if color is None else self.color(color))

    def labelled_edge(self, source: str, target: str, label: str) -> None:
        """Add an edge for each letter of a label, or one without a color if it has none."""
        letters = letters_of(label)
        if len(letters) > 1 and not any("one edge a letter" in note for note in self.notes):
            self.notes.append(f"labels such as {label!r} are read as one edge a letter")
        for letter in letters:
            self.edge(source, target, letter)
        if not letters:
            self.edge(source, target)

    def attributed_edges(self, edges: Sequence[tuple[str, str, Mapping[str, str]]]) -> None:
        """Add edges whose colors stand in the first of COLOR_ATTRIBUTES that any of them has."""
        used = {key for _, _, found in edges for key, value in found.items() if value.strip()}
        exact = any(EXACT_COLOR in found for _, _, found in edges)
        key = next((key for key in COLOR_ATTRIBUTES if key in used), "label")
        for source, target, found in edges:
            if exact and EXACT_COLOR in found:
                self.edge(source, target, found[EXACT_COLOR])
            elif key == "label" or exact:
                self.labelled_edge(source, target, found.get("label", ""))
            else:
                self.edge(source, target, found.get(key) or None)

    def finish(
        self, colored: bool = False, fixed_vertices: bool = False, fixed_colors: bool = False
    ) -> Document:
        """The document. It is colored if any edge is, or if the format is one of automata."""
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
        if not fixed_colors and (new := _own_numbers(self.colors)):
            labels = [[c if c == NO_COLOR else new[c] for c in found] for found in labels]
            colors = tuple(map(str, range(len(new))))
        return Document(rows, True, labels, vertices, colors, notes=tuple(self.notes))


def letters_of(label: str) -> list[str]:
    """The letters that a label lists.

    >>> letters_of("put / ok(a,b)"), letters_of("0, 1"), letters_of("ACK(V,0)"), letters_of(",")
    (['put'], ['0', '1'], ['ACK(V,0)'], [','])
    """
    label = label.strip()
    if "/" in label:
        lines = [line for line in re.split(r"\\[nlr]|\n", label) if line.strip()]
        inputs = [line.partition("/")[0].strip() for line in lines if "/" in line]
        if len(inputs) == len(lines) and all(inputs):
            return inputs
        return [re.sub(r"\\[nlr]$", "", label.partition("/")[0].strip()).strip() or label]
    if "," not in label:
        return [label] if label else []
    cuts, depth = [-1], 0
    for mark in re.finditer(r"[,()\[\]{}]", label):
        depth = max(0, depth + (mark[0] in "([{") - (mark[0] in ")]}"))
        if mark[0] == "," and not depth:
            cuts.append(mark.start())
    letters = [label[a + 1 : b].strip() for a, b in zip(cuts, [*cuts[1:], len(label)], strict=True)]
    return letters if all(letters) else [label]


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
        hint = "; if states are numbered from 1, say --first-state 1" * (
            low > 0 and high == len(rows)
        )
        raise InputError(
            f"{where}, row {row + first_state}: {wrong} is not a state "
            f"({first_state} to {last}){hint}"
        )
    return [[target - first_state for target in row] for row in rows] if first_state else rows


def numbered_from(first_state: int, size: int) -> tuple[str, ...] | None:
    """The names of states that a file numbers from `first_state`."""
    return tuple(map(str, range(first_state, size + first_state))) if first_state else None


def require_plain_text(names: Iterable[str], format_name: str, allowed: str = "") -> None:
    """Refuse to write a name with a control character into a format that cannot escape it."""
    for name in names:
        if re.search(f"(?![{allowed} ])[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", name):
            raise InputError(f"{format_name} cannot hold the name {name!r}; JSON and DOT can")


def _lookalikes(names: dict[str, int]) -> list[str]:
    """A note on the first two names that may be one name, typed in two ways."""
    first: dict[str, str] = {}
    for name in names:
        loose = normalize("NFKC", name).casefold().strip().removesuffix(".0").rstrip(".")
        if first.setdefault(loose, name) != name:
            return [f"{first[loose]!a} and {name!a} look alike, but are read as different names"]
    return []


def _own_numbers(names: dict[str, int]) -> list[int] | None:
    if all(str(number) in names for number in range(len(names))):
        return list(map(int, names))
    return None
