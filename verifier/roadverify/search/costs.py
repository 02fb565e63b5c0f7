"""What the work of a search costs, and how much work each search is allowed.

The unit is the *step*: about a tenth of a microsecond, in which Python moves one state by one
letter. A cost need only be right within a small factor. `make bench PARTS=steps` measures them.
A name with `max` or `STEPS` is an allowance, and any other a cost. A `size` counts states.
"""

from roadverify.search.arrays import LONG_FOR_NUMPY, Maps, has_numpy

FIRST_SHARE_STEPS = 2000
"""The fixed part of a strategy's first turn. Starting a search costs about as much."""
PAIRS_FIRST_STEPS = 500_000
"""`verify` gives the pair search this much before all else, which settles a small automaton."""
NICER_EVIDENCE_STEPS = 2_000_000
"""Once a question is settled, a word that is plainer or shorter is worth a fifth of a second."""
LONG_EVIDENCE_STEPS = 5_000_000
"""A word or a list of deadlocks that takes longer to build gives way to the table of all pairs."""
LONGEST_WORD_STEPS = 40_000_000
"""The kernel would need too long to apply a plain word that takes more to build."""
SETS_PIECE_STEPS = 1000
"""A piece of a search over sets is small, since a wanted set makes the rest of it useless."""

IMPORTING_NUMPY = 1_000_000
"""A search counts this even if numpy is loaded, so that its result does not depend on that."""


def max_first_turn(maps: Maps) -> int:
    """A strategy's first turn is a few passes over the input, so the usual case ends there."""
    return FIRST_SHARE_STEPS + 20 * edge_pass(maps)


def max_guess(maps: Maps) -> int:
    """For `solutions.colorings.quick_proof`. It must take linear time."""
    return 2_000_000 + 500 * edge_pass(maps)


def max_funnel(size: int) -> int:
    """For the letters of `powers.through_a_funnel`. The kernel has to repeat their moves."""
    return 20_000 + 2 * size


def max_one_pair(maps: Maps) -> int:
    """For `sets.follow_a_pair`. Where that succeeds, it meets a few pairs for each state."""
    return 100 * edge_pass(maps)


def max_steps_of_rounds(size: int) -> int:
    """For all rounds of `collapse`. It keeps their graphs, and so does its certificate."""
    return 1_000_000 + 60 * stable_round(size)


def max_shrinking(maps: Maps) -> int:
    """For `sets.plain_word`. An automaton that needs more would need far more."""
    return 200_000 + 3 * shrinking(maps)


def edge_pass(maps: Maps) -> int:
    """One pass in Python over all edges."""
    return 10 + len(maps) * len(maps[0])


def array_pass(size: int) -> int:
    """`take` and `distinct` on one row. numpy is ten times quicker than a loop."""
    return 20 + (size // 10 if size >= LONG_FOR_NUMPY else size)


def squares(size: int) -> int:
    """The powers 1, 2, 4, ... of a map, each of which is a pass."""
    return size.bit_length() * array_pass(size)


def sinks(maps: Maps) -> int:
    """Two breadth-first searches, and a copy of each sink."""
    return 10 * edge_pass(maps)


def stable_round(size: int) -> int:
    """One try of `collapse` at a stable pair, with the quotient if it finds one."""
    return 200 + 10 * size


def shrinking(maps: Maps) -> int:
    """A whole word by shrinking, on an automaton that mixes well."""
    return 40 * edge_pass(maps)


def pairs_in_python(pairs: int, colors: int) -> int:
    """Each color has two loops to set up for each pair."""
    return 1 + 6 * pairs * colors


def pairs_in_numpy(pairs: int, colors: int) -> int:
    """numpy's fixed overhead is that of a thousand pairs."""
    return (1000 + pairs) * colors // 2


def is_python_quicker(maps: Maps) -> bool:
    """Whether the plain pair search ends before numpy would be imported, or there is no numpy."""
    return pairs_in_python(len(maps[0]) ** 2 // 2, len(maps)) <= IMPORTING_NUMPY or not has_numpy()


def pair_search(maps: Maps) -> int:
    """The whole search, if its levels are wide."""
    pairs = len(maps[0]) ** 2 // 2
    if is_python_quicker(maps):
        return pairs_in_python(pairs, len(maps))
    return IMPORTING_NUMPY + pairs_in_numpy(pairs, len(maps))


def letter(states: int) -> int:
    """A letter of a greedy word. `itemgetter` moves the states without a loop in Python."""
    return 10 + states // 6


def move_of_a_set(parts: int) -> int:
    """An image or a preimage, and its place in a dictionary. A part is a state, or eight bits."""
    return 12 + parts
