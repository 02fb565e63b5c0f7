"""The words of the proof. Each is defined in the first scene that uses it."""

import re

from roadcolor.show.scenes import CLOSE, OPEN, Scene

TERMS = {
    "coloring": "A coloring gives the edges that leave each vertex one color each, all different.",
    "synchroniz": "A coloring synchronizes if one word of colors, a reset word, leads every "
    "vertex to the same vertex.",
    "rank": "The rank of a coloring is the least number of vertices on which a word leaves the "
    "tokens. Rank 1 means that it synchronizes.",
    "sink": "A sink is a set of vertices that no edge leaves, and in which each reaches all.",
    "gcd": "The gcd of the cycle lengths is their greatest common divisor, also called the "
    "period. If it is k, the vertices fall into k classes and every edge leads on to the next "
    "class. Tokens in different classes then never meet, whatever the colors, so k must be 1.",
    "bunch": "The edges of a vertex form a bunch if they all end at one vertex.",
    "level": "With one edge out of each vertex, every path runs into a cycle. The level of a "
    "vertex is its number of steps to that cycle, and it arrives at its root.",
    "maximal tree": "A tree is all vertices with one root. It is maximal if it holds a vertex of "
    "the highest level, a deepest vertex.",
    "flip": "A flip lets one vertex of the subgraph take another of its edges.",
    "stable": "Two vertices are a stable pair if, after any word, some further word still makes "
    "their tokens meet.",
    "F-clique": "An F-clique is what is left when a word has merged all tokens that can be merged. "
    "No two of its vertices ever meet, and every word moves it to an F-clique of the same size.",
    "congruence": "Classes are a congruence if each color sends a whole class into one class.",
    "quotient": "The quotient is the smaller graph that has one vertex for each class.",
}
_HEADINGS = {"synchroniz": "synchronizing", "stable": "stable pair"}


def define_terms(scenes: list[Scene]) -> None:
    """Add each definition to the first scene whose words need it."""
    waiting = dict(TERMS)
    for scene in scenes:
        words = " ".join([scene.title, scene.text, *(check.claim for check in scene.checks)])
        words = re.sub(f"{OPEN}.*?{CLOSE}", "", words).lower()
        needed = [term for term in waiting if term.lower() in words]
        for term in needed:  # The list grows, since a definition may use another term.
            needed += [t for t in waiting if t not in needed and t in waiting[term]]
        for term in [term for term in waiting if term in needed]:
            scene.terms.append((_HEADINGS.get(term, term), waiting.pop(term)))
        if not waiting:
            break
