"""What `solve` returns or raises: a coloring, a refusal with its reason, or an error."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from roadcolor.violations import RoadColorError
from roadverify import files
from roadverify.errors import InputError, Undecided
from roadverify.files import Document, Impossible, Json, Reason, Rows
from roadverify.text import short_repr, some

if TYPE_CHECKING:
    from networkx import MultiDiGraph

_NAMED = 3  # More parts, or more vertices of each, would not fit in one paragraph.


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Answer:
    format: ClassVar[str] = "road-coloring/1"
    _graph: ClassVar[Document | None] = None  # `solve` sets it on the answer itself.
    certificate: Json | None = field(default=None, compare=False, init=False)
    """The certificate that the kernel accepted, as JSON data. A changed copy has none."""
    notes: tuple[str, ...] = field(default=(), compare=False)
    """Sentences on what was added to the graph, or changed in it."""
    edge_names: list[list[str]] | None = field(default=None, compare=False)
    """The name of each edge, such as its street, row by row."""
    machine: Json | None = field(default=None, compare=False)
    """Start states, accepting states and outputs, as the JSON format has them."""
    positions: list[list[float]] | None = field(default=None, compare=False)
    """Where each vertex stands, as `[x, y]`, if the graph said so."""
    names: list[str] | None = field(default=None, compare=False)
    """What people call each vertex, if the graph has such names beside its ids."""
    projection: str | None = field(default=None, compare=False)
    """The map projection of the positions, if the graph declared one."""

    @property
    def input(self) -> Json | None:
        """The graph that was solved, in our JSON format. A changed copy has none."""
        return files.as_input(self._graph)

    def as_document(self) -> Document:
        """The answer as a file holds it."""
        raise NotImplementedError

    def _named(self, document: Document, vertices: tuple[Hashable, ...] | None) -> Document:
        extras = {key: getattr(self, key) for key in files.EXTRAS if getattr(self, key)}
        document = replace(document, vertices=files.as_names(vertices) if vertices else None)
        return files.with_extras(document, extras)

    def _repr_svg_(self) -> str | None:
        """The picture that Jupyter shows."""
        from roadcolor.show.drawing.picture import notebook_svg

        return notebook_svg(self.as_document())


@dataclass(frozen=True, repr=False)
class Coloring(_Answer):
    """A coloring in which some word leaves only `rank` vertices. No coloring leaves fewer."""

    transitions: Rows
    """`transitions[v][c]` is where the edge of color `c` leads from vertex number `v`."""
    rank: int = 1
    """It is 1, which means that the coloring synchronizes, unless `min_rank` was asked for."""
    vertices: tuple[Hashable, ...] | None = None
    """The names of the vertices by number, if the graph came with names."""
    word: list[int] | None = None
    """A reset word by the numbers of its colors, if one was asked for."""
    colors: tuple[str, ...] = field(default=(), compare=False)
    """The names of the colors: those of a labelled graph, or else "0", "1" and so on."""
    lower_bound: int | None = field(default=None, compare=False)
    """With a `word`: no answer with as many colors has one of fewer letters, to the goal if any."""
    certified_bound: int | None = field(default=None, compare=False)
    """The part of that bound which the kernel has checked. The rest is the result of a search."""
    shortest: bool = field(default=False, compare=False)
    """Whether the word has just `lower_bound` letters, so that no coloring has a shorter one."""
    method: str | None = field(default=None, compare=False)
    """The solver that ran. It is None if the graph's own coloring synchronized, and was kept."""
    rounds: list[Json] | None = field(default=None, compare=False)
    """The rounds of the conformance protocol, if they were asked for and the graph has them."""
    limit: str | None = field(default=None, compare=False)
    """Why the search of all colorings, or its proof, did not get through, if it did not."""
    goal: int | None = field(default=None, compare=False)
    """The number of the vertex at which the `word` was asked to end, if there is one."""

    def __post_init__(self) -> None:
        if not self.colors and self.transitions:
            object.__setattr__(self, "colors", tuple(map(str, range(len(self.transitions[0])))))

    def __repr__(self) -> str:
        return short_repr(self, "transitions", "rank", "vertices", "word")

    @property
    def ok(self) -> Literal[True]:
        """True, since there is a coloring. A `Refusal` has False here."""
        return True

    def __bool__(self) -> Literal[True]:
        return True

    @property
    def length(self) -> int | None:
        """The number of letters of the `word`."""
        return None if self.word is None else len(self.word)

    @property
    def end(self) -> int | None:
        """The number of the vertex at which the `word` ends."""
        if self.word is None:
            return None
        return reduce(lambda vertex, color: self.transitions[vertex][color], self.word, 0)

    @property
    def letters(self) -> list[str] | None:
        """The `word` by the names of its colors."""
        return None if self.word is None else [self.colors[color] for color in self.word]

    def to_networkx(self) -> "MultiDiGraph[Any]":
        """The graph with the names of its vertices, and the name of a `color` on each edge.

        An edge's key is the number of its color. An edge that has a name also has `name`, and a
        vertex that has a position has `x` and `y`.

        >>> list(Coloring([[1], [1]], vertices=("p", "q")).to_networkx().edges(data="color"))
        [('p', 'q', '0'), ('q', 'q', '0')]
        """
        from networkx import MultiDiGraph

        graph: MultiDiGraph[Any] = MultiDiGraph()
        names = self.vertices or range(len(self.transitions))
        graph.add_nodes_from(names)
        for vertex, (x, y) in zip(names, self.positions or [], strict=False):
            graph.add_node(vertex, x=x, y=y)
        for vertex, caption in zip(names, self.names or [], strict=False):
            graph.add_node(vertex, name=caption)
        for v, row in enumerate(self.transitions):
            for c, target in enumerate(row):
                name = {"name": self.edge_names[v][c]} if self.edge_names else {}
                graph.add_edge(names[v], names[target], c, color=self.colors[c], **name)
        return graph

    def as_document(self) -> Document:
        """The answer as a file holds it."""
        rank = None if self.rank == 1 else self.rank
        document = Document(self.transitions, True, colors=self.colors, word=self.word, rank=rank)
        goal = None if self.word is None else self.goal
        return self._named(replace(document, goal=goal), self.vertices)


@dataclass(frozen=True, repr=False)
class Refusal(_Answer):
    """No coloring of `successors` synchronizes.

    If the reason is "periodic", every edge from `classes[i]` ends in the next class, cyclically.
    If it is "several-sinks", no edge leaves any of the `sinks`.
    """

    successors: Rows
    reason: Literal["periodic", "several-sinks"]
    classes: Rows | None = None
    sinks: Rows | None = None
    vertices: tuple[Hashable, ...] | None = None

    def __repr__(self) -> str:
        return short_repr(self, "reason", "classes", "sinks", "vertices")

    @property
    def ok(self) -> Literal[False]:
        """False, since there is no coloring."""
        return False

    def __bool__(self) -> Literal[False]:
        return False

    @property
    def impossible(self) -> Json:
        """The reason with its parts, as a file holds it."""
        return dict(self.as_document().claims()["impossible"])

    @property
    def period(self) -> int | None:
        """The gcd of the sink's cycle lengths, if that is the reason."""
        return len(self.classes) if self.classes else None

    def as_document(self) -> Document:
        """The answer as a file holds it."""
        reason = Reason(self.classes or self.sinks or [], cyclic=self.reason == "periodic")
        document = Document(self.successors, impossible=Impossible(reason, self.period))
        return self._named(document, self.vertices)

    def __str__(self) -> str:
        names = self.vertices or range(len(self.successors))
        if self.names:
            names = tuple(map(self.as_document().shown, range(len(self.successors))))
        parts = self.sinks or self.classes or []
        listed = ("{" + some((repr(names[v]) for v in part), _NAMED) + "}" for part in parts)
        if self.sinks:
            return (
                f"No coloring synchronizes: the graph has {len(self.sinks)} sinks. "
                "No edge leaves a sink, so vertices in different sinks never meet. "
                f"The sinks are {some(listed, _NAMED)}."
            )
        return (
            f"No coloring synchronizes: the graph's sink has period {self.period}. "
            f"Its vertices fall into {self.period} classes and every edge leads on to the next "
            "class, so vertices in different classes never meet. "
            f"The classes are {some(listed, _NAMED)}."
        )


class NoWordFound(RoadColorError, Undecided):
    """The `coloring` synchronizes, but no word that can be written out was found in the limits."""

    def __init__(self, message: str, coloring: Coloring) -> None:
        super().__init__(message)
        self.coloring = coloring

    def __reduce__(self) -> tuple[object, ...]:
        return NoWordFound, (str(self), self.coloring)


class InvalidGraph(RoadColorError, InputError):
    """The input is not a graph that the solver can take.

    It is a `roadverify.InputError`, so one `except` catches bad input to either package.
    """


class UnreachableGoal(RoadColorError, ValueError):
    """No word of any coloring leads from every vertex to the goal. `certificate` proves it."""

    def __init__(self, message: str, certificate: dict[str, object] | None = None) -> None:
        super().__init__(message)
        self.certificate = certificate


class NoColoringForWord(RoadColorError, ValueError):
    """The given word resets no coloring, though other words do. `certificate` proves the former."""

    def __init__(self, message: str, certificate: Json | None = None) -> None:
        super().__init__(message)
        self.certificate = certificate
