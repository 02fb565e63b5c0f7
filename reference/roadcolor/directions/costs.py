"""What the work of a plan costs, and how much of it each one gets.

The unit is the step of roadverify/search/costs.py, about a tenth of a microsecond. These costs
stand apart from those because no solver imports the verifier.
"""

FIRST_SHARE_STEPS = 200_000
"""All colorings of a tiny graph are tried within this, sooner than any other plan could start."""
PLAN_STEPS = 4_000_000
"""A plan that chooses its own coloring succeeds within half a second, or hardly ever."""
FEWER_COLORS_STEPS = 3 * PLAN_STEPS
"""For a coloring that a given word resets, once one with more colors is known."""

POSITION = 100
"""A move of the tokens in the steering search, which copies the colors that it has chosen."""
CLAUSE = 30
"""Making a clause, and handing it to the SAT solver or to the watches of a derivation."""
LEMMA = 2000
"""Unit propagation in Python for one lemma of a SAT solver's log."""

BYTES_PER_CLAUSE = 650
"""The memory of a formula in CaDiCaL, or in Glucose with the hints of a proof."""


def other_colorings(gap: int) -> int:
    """The most for their words, if the best word is so many letters above the lower bound.

    On a ring or a torus only they give a word, and that takes a search of all pairs.
    """
    return min(300_000 + 7000 * gap, 400_000_000)


def array_pass(entries: int) -> int:
    """A few calls of numpy or scipy on an array, such as one breadth-first search."""
    return 500 + entries // 2


def suffix(edges: int) -> int:
    """One more letter in front of a word that is built from its end. Its arrays hold bytes."""
    return 300 + edges // 8


def letter(vertices: int) -> int:
    """One gather, which takes a set of vertices back by a letter."""
    return 20 + vertices // 50


def coloring(edges: int) -> int:
    """The exact search for a shortest word of one coloring of a tiny graph."""
    return 100 * edges


def formula(clauses: int) -> int:
    """Making a formula and solving it. A propagation is a step, and their number grows steeply."""
    return CLAUSE * clauses + clauses**2 // 20


def theorem(edges: int) -> int:
    """A run of `solve` without a word. The paper's solver can take longer, but on few vertices."""
    return 1000 * edges
