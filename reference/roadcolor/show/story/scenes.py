"""The story as scenes, each on a graph. The terminal and the page both show these.

A term or a lemma is stated in the first scene that needs it, as proofs_notes/lemmas.md has it.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from roadcolor.steps import Checked, Forest, Rows
from roadverify.text import printable, some

OPEN, CLOSE = "\u2068", "\u2069"
"""Unicode's isolates. They stand around each name, so that its script cannot turn a sentence."""
VERTEX = "\u2063"
"""This invisible mark stands before the name of a vertex, so that the page can point to it."""

TERMS = {
    "coloring": "A coloring gives the edges that leave each vertex one color each, all different.",
    "synchroniz": "A coloring synchronizes if one word of colors, a reset word, leads every "
    "vertex to the same vertex.",
    "rank": "The rank of a coloring is the least number of vertices on which a word leaves the "
    "tokens. Rank 1 means that it synchronizes.",
    "sink": "A sink is a set of vertices that no edge leaves, and in which each reaches all.",
    "gcd": "The gcd of a sink is the greatest common divisor of its cycle lengths, also called its "
    "period. If it is k, the sink falls into k classes, and each of its edges leads on to the next "
    "class. Tokens in different classes then never meet, whatever the colors.",
    "bunch": "The edges of a vertex form a bunch if they all end at one vertex.",
    "subgraph": "A spanning subgraph keeps one edge out of each vertex. Following these edges "
    "always leads into a cycle.",
    "level": "The level of a vertex is the number of steps that it takes in the subgraph to reach "
    "a cycle. The vertex at which it arrives is its root.",
    "maximal tree": "A tree is all vertices with one root, unless the root is alone. It is maximal "
    "if it holds a vertex of the highest level, a deepest vertex.",
    "flip": "A flip lets one vertex of the subgraph take another of its edges.",
    "stable": "Two vertices are a stable pair if, after any word, some further word still makes "
    "their tokens meet.",
    "F-clique": "An F-clique is a largest set of vertices of which no two tokens ever meet, "
    "whatever the word. It has as many vertices as the rank says.",
    "congruence": "Classes are a congruence if each color sends a whole class into one class.",
    "quotient": "The quotient is the smaller graph that has one vertex for each class.",
}
LEMMAS = {
    "Lemma 1": "In a sink, every vertex is in an F-clique, and every word moves an F-clique to an "
    "F-clique.",
    "Lemma 2": "If two F-cliques differ in just one vertex each, these two are a stable pair.",
    "Lemma 3": "If the bunches of two vertices end at one vertex, the two are a stable pair.",
    "Lemma 6": "If the edges of a subgraph all have the same color, then no F-clique holds two "
    "deepest vertices of one tree.",
    "Lemma 7": "If a subgraph has only cycles, any flip to another target leaves one maximal tree.",
    "Lemma 8": "Suppose that a subgraph of a sink has several maximal trees, and that no two "
    "bunches enter one vertex. Then one or two flips leave one maximal tree, or put more vertices "
    "on cycles. The three kinds of flip that may be needed are called a, b and c.",
    "Lemma 9": "Suppose that a subgraph of a sink has just one maximal tree, and that its edges "
    "all have the same color. Then two vertices just before the root are a stable pair: one on the "
    "way from a deepest vertex, and one on the cycle.",
    "Lemma 10": "Suppose that two cycles of a sink share just one path, and then part. Suppose "
    "that each vertex of the path but the first is entered only by a bunch from the one before. "
    "Then one of the two is the only cycle of a subgraph with one maximal tree.",
    "Theorem 1": "A stable pair of a sink can be merged, together with all that this forces. Any "
    "coloring of the quotient then gives the sink a coloring of the same rank.",
    "Theorem 2": "A sink whose gcd is k has a coloring of rank k. For k = 1, it synchronizes.",
    "Theorem 3": "A graph has a coloring that synchronizes exactly if it has one sink, and the gcd "
    "of that sink is 1.",
}
_HEADINGS = {
    "synchroniz": "synchronizing",
    "stable": "stable pair",
    "subgraph": "spanning subgraph",
}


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
        return VERTEX + isolated(self.spelled(vertex))

    def named(self, vertices: Iterable[int]) -> str:
        return "{" + some(map(self.name, vertices)) + "}"

    def path(self, vertices: Iterable[int]) -> str:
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


def introduce(scenes: list[Scene]) -> None:
    """Add each lemma and each definition to the first scene whose words need it."""
    terms, lemmas = dict(TERMS), dict(LEMMAS)
    for scene in scenes:
        checks = (f"{check.lemma} {check.claim}" for check in scene.checks)
        words = re.sub(f"{OPEN}.*?{CLOSE}", "", " ".join([scene.title, scene.text, *checks]))
        for lemma in re.findall(r"(?:Lemma|Theorem) \d+", words):
            if lemma in lemmas:
                words += f" {lemmas[lemma]}"
                scene.lemmas.append((lemma, lemmas.pop(lemma)))
        needed = [term for term in terms if term.lower() in words.lower()]
        for term in needed:  # The list grows, since a definition may use another term.
            needed += [t for t in terms if t not in needed and t in terms[term]]
        for term in [term for term in terms if term in needed]:
            scene.terms.append((_HEADINGS.get(term, term), terms.pop(term)))
