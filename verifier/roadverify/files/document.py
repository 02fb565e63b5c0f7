"""What a file says, whatever its format: a graph, perhaps its colors, and perhaps claims."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from roadverify.errors import InputError
from roadverify.kernel.coloring import NO_COLOR, NotAColoring, columns_of
from roadverify.kernel.evidence import Columns, Parts

Rows = list[list[int]]


@dataclass(frozen=True)
class Impossible:
    """The claim that no coloring synchronizes, with its reason if one was given."""

    reason: Parts | None = None
    period: int | None = None


@dataclass(frozen=True)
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

    def vertex(self, index: int) -> str:
        """The name of a vertex."""
        return self.vertices[index] if self.vertices else str(index)

    def color(self, index: int) -> str:
        """The name of a color."""
        return self.colors[index] if self.colors else str(index)

    def vertex_names(self) -> tuple[str, ...]:
        """The names of all vertices."""
        return self.vertices or tuple(map(str, range(self.size)))

    def color_names(self) -> tuple[str, ...]:
        """The names of all colors."""
        return tuple(map(self.color, range(self.color_count))) if self.colored else ()

    def edges(self) -> Iterator[tuple[int, int, int]]:
        """Every edge as source, target and color, which may be NO_COLOR."""
        for source, row in enumerate(self.successors):
            for place, target in enumerate(row):
                color = self.labels[source][place] if self.labels else place
                yield source, target, color if self.colored else NO_COLOR

    def columns(self) -> Columns:
        """The coloring as an automaton. Raises the kernel's `NotAColoring` if it is none."""
        return columns_of(self.successors, self.color_count, self.labels)

    def table(self) -> Rows | None:
        """The transition table, if this is a proper coloring."""
        try:
            return list(map(list, zip(*self.columns(), strict=True))) if self.colored else None
        except NotAColoring:
            return None

    def graph_columns(self) -> Columns:
        """The graph in any one of its colorings, for questions that are about the graph alone."""
        degree = max(map(len, self.successors))
        try:
            return columns_of(self.successors, degree)
        except NotAColoring as fault:
            raise InputError(
                f"vertex {self.vertex(fault.vertex)!r} has {len(self.successors[fault.vertex])} "
                f"outgoing edges where {max(degree, 1)} are needed; all need the same number"
            ) from None

    def noting(self, *notes: str) -> "Document":
        """The same document with more notes."""
        return replace(self, notes=self.notes + notes)

    def completed(self, how: Literal["loop", "sink"]) -> "Document":
        """Add each missing transition, as a loop or as an edge to one new absorbing state."""
        from roadverify.formats.limits import require_size

        if not self.colored:
            return self.noting("--complete changed nothing: the graph has no colors")
        colors = range(self.color_count)
        require_size(self.size, self.size * len(colors))
        rows = [row.copy() for row in self.successors]
        labels = [
            list(self.labels[v] if self.labels else range(len(r))) for v, r in enumerate(rows)
        ]
        added = 0
        for state, (row, found) in enumerate(zip(rows, labels, strict=True)):
            missing = sorted(set(colors).difference(found))
            row += [state if how == "loop" else self.size] * len(missing)
            found += missing
            added += len(missing)
        if not added:
            return self
        names, where = self.vertex_names(), "as loops"
        if how == "sink":
            sink = "sink"
            while sink in names:
                sink += "_"
            names, where = (*names, sink), f"to the new state {sink!r}"
            rows.append([self.size] * len(colors))
            labels.append(list(colors))
        done = replace(
            self, successors=rows, labels=labels, vertices=names, colors=self.color_names()
        )
        return done.noting(f"added {added} missing transitions {where}")
