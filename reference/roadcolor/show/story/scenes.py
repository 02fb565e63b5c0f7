"""What the terminal and the page both show: scenes, each on a graph."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from roadcolor.steps import Checked, Forest, Rows
from roadverify.text import printable, some

OPEN, CLOSE = "\u2068", "\u2069"
"""Unicode's isolates. They stand around each name, so that its script cannot turn a sentence."""
VERTEX = "\u2063"
"""This invisible mark stands before the name of a vertex, so that the page can point to it."""


def isolated(name: str) -> str:
    """A name, ready to stand in a sentence."""
    return OPEN + printable(name) + CLOSE


@dataclass(frozen=True)
class Stage:
    """A graph on which scenes play: the input, or a quotient.

    Vertex `v` stands for the vertices `members[v]` of the input, whose names are `originals`.
    """

    title: str
    rows: Rows
    members: Rows
    originals: Sequence[str]

    def spelled(self, vertex: int) -> str:
        """A class is called after its first member, in brackets."""
        first, *others = self.members[vertex]
        return f"[{self.originals[first]}]" if others else self.originals[first]

    def name(self, vertex: int) -> str:
        """The name of a vertex, for a sentence."""
        return VERTEX + isolated(self.spelled(vertex))

    def named(self, vertices: Iterable[int]) -> str:
        """A set of vertices, for a sentence."""
        return "{" + some(map(self.name, vertices)) + "}"

    def path(self, vertices: Iterable[int]) -> str:
        """A path, for a sentence."""
        return some(map(self.name, vertices), between=" → ")


@dataclass(frozen=True)
class Game:
    """The reader may move tokens by the scene's coloring. `apart` says why some never meet."""

    word: list[int] | None
    least: int
    apart: str = ""


@dataclass(frozen=True)
class Scene:
    """One step.

    The edges are drawn by `coloring`, with only the `lit` vertices and colors in full, or else by
    `forest`. `groups` tint vertices, `tags` label them, and `marked` rings them.
    """

    stage: Stage
    title: str
    text: str
    forest: Forest | None = None
    marked: Sequence[int] = ()
    new_edges: Sequence[tuple[int, int]] = ()
    groups: Sequence[Sequence[int]] = ()
    tags: Mapping[int, str] = field(default_factory=dict)
    key: str = ""  # What the tags, or the numbers of the groups, stand for.
    coloring: Rows | None = None
    lit: frozenset[tuple[int, int]] | None = None
    game: Game | None = None
    checks: list[Checked] = field(default_factory=list)
    terms: list[tuple[str, str]] = field(default_factory=list)
    lemmas: list[tuple[str, str]] = field(default_factory=list)  # Those that it is first to name.
