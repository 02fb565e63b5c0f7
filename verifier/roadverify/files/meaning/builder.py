"""Build a document from named edges, or from rows of numbers."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from unicodedata import normalize

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document, Machine
from roadverify.files.limits import MAX_EDGES, ReadOptions, require_size
from roadverify.files.meaning.labels import EMPTY_MOVES
from roadverify.flags import flag
from roadverify.kernel.decoding import in_usual_order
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
        self.vertices: dict[str, None] = {}  # These two are sets that keep their order.
        self.colors: dict[str, None] = {}
        self.notes: list[str] = []
        self._edges: list[tuple[str, str, str | None, str]] = []

    def declare(self, name: str, where: str) -> None:
        """Add a vertex that must be new."""
        if name in self.vertices:
            raise InputError(f"{where}: the vertex {name!r} is declared twice")
        self.vertices[name] = None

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
        """Name the attributes that are dropped, if any are."""
        if keys:
            self.notes.append(f"ignored these attributes of {of}: {some(map(repr, keys), 100)}")

    def letter(self, name: str) -> str | None:
        """Add a color and return it, unless the name stands for an empty move."""
        is_literal = self.ours or self.options.labels == "literal" or name in self.colors
        if is_literal or name not in EMPTY_MOVES:
            self.colors[name] = None
            return name
        note = f"{name!r} is an empty move; --labels literal makes it a letter"
        if note not in self.notes:
            self.notes.append(note)
        return None

    def edge(
        self, source: str, target: str, color: str | None = None, name: str = "", output: str = ""
    ) -> None:
        if len(self._edges) >= MAX_EDGES:
            require_size(0, len(self._edges) + 1)
        self.vertices[source] = self.vertices[target] = None
        color = None if color is None else self.letter(color)
        self._edges.append((source, target, color, name))
        if output and color is not None:
            self.outputs[source, color] = output

    def finish(
        self,
        reading: str = "",
        colored: bool = False,
        fixed_vertices: bool = False,
        fixed_colors: bool = False,
    ) -> Document:
        """The document. It is colored if any edge is, or if the format is one of automata."""
        if not self.vertices:
            raise InputError("the graph has no vertices")
        require_size(len(self.vertices), len(self._edges))
        vertices = list(self.vertices) if fixed_vertices else in_usual_order(self.vertices)
        colors = list(self.colors) if fixed_colors else in_usual_order(self.colors)
        state = {name: index for index, name in enumerate(vertices)}
        color = {name: index for index, name in enumerate(colors)}
        self.notes += _lookalikes(self.vertices) + _lookalikes(self.colors)
        if unknown := [name for name in self.start + self.accepting if name not in state]:
            self.notes.append(f"the start or accepting state {unknown[0]!r} is no state")
        start = tuple(dict.fromkeys(state[name] for name in self.start if name in state))
        accepting = tuple(sorted({state[name] for name in self.accepting if name in state}))
        outputs = {(state[v], color[c]): text for (v, c), text in self.outputs.items()}
        state_outputs = {state[name]: text for name, text in self.state_outputs.items()}
        colored = colored or bool(colors)
        are_numbers = not fixed_vertices and vertices == list(map(str, range(len(vertices))))
        document = Document(
            successors=[],
            colored=colored,
            vertices=None if are_numbers else tuple(vertices),
            colors=tuple(colors) if colored else None,
            notes=tuple(self.notes),
            machine=Machine(start, accepting, outputs, state_outputs),
            reading=reading,
            positions=[self.positions[v] for v in vertices] if self.positions else None,
            projection=self.projection,
            names=[self.names.get(v, "") for v in vertices] if self.names else None,
        )
        edges = (
            (state[source], state[target], NO_COLOR if letter is None else color[letter], name)
            for source, target, letter, name in self._edges
        )
        document = document.with_edges(edges, len(vertices))
        if self.names and self.options.name_key:
            captions = tuple(document.captions())
            return replace(document, vertices=captions, aliases=tuple(vertices), names=None)
        return document


def require_plain_text(names: Iterable[str], format_name: str, allowed: str = "") -> None:
    """Refuse to write a name with a control character into a format that cannot escape it."""
    for name in names:
        if re.search(f"(?![{allowed} ])[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", name):
            raise InputError(f"{format_name} cannot hold the name {name!r}; JSON can")


def _lookalikes(names: Collection[str]) -> list[str]:
    """A note on the first two names that may be one name, typed in two ways."""
    first: dict[str, str] = {}
    for name in names if not all(name.isascii() and name.isdigit() for name in names) else ():
        loose = normalize("NFKC", name).casefold().strip().removesuffix(".0").rstrip(".")
        if first.setdefault(loose, name) != name:
            return [f"{first[loose]!a} and {name!a} look alike, but are read as different names"]
    return []
