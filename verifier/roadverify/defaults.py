"""The limits that hold unless a flag or an argument gives others."""

from typing import Literal

SECONDS = 60
"""The time of a search for a word, or for the best coloring."""

MEGABYTES = 2000
"""The memory of any one search."""

Z3_SECONDS = 120
"""The time for z3 to confirm that no coloring synchronizes."""

CLIQUES = 100
"""The number of F-cliques that an analysis lists."""

PAIRS = 10_000
"""The number of deadlocks that an analysis lists."""

ANSWER_SECONDS = 10
"""The time that a program under test has for each answer."""

STARTUP_SECONDS = 15
"""The further time that it has for its first answer."""

FAILURES_FOLDER = "roadverify-failures"
"""Where the graphs on which it fails are saved."""

FEW_MOVES = 2 * 10**6
"""The kernel moves so many states in a tenth of a second, so such a word needs no shortcut."""

OBJECTS_BETWEEN_COLLECTIONS = 5_000_000
"""A large graph is millions of small lists without cycles, so collecting often only wastes time."""

Role = Literal[
    "solver", "checker", "tree", "stable-pair", "quotient", "lift", "word", "shortest", "min-rank"
]
