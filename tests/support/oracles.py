"""Slow and obvious answers that share no code with either package, and published figures."""

import sysconfig
from itertools import combinations, combinations_with_replacement, permutations, product
from math import gcd
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
BIN = Path(sysconfig.get_path("scripts"))

# The example of Wikipedia's "Road coloring theorem", and Kari's automaton.
EIGHT = [[1, 4], [2, 7], [0, 3], [6, 0], [3, 6], [1, 2], [5, 7], [5, 4]]
KARI = [[1, 0], [2, 1], [0, 3], [5, 2], [3, 2], [4, 5]]
FIVE_STATES = [[0, 0, 2], [1, 1, 3], [2, 3, 0], [4, 2, 1], [3, 2, 4]]


def images(rows, start=None):
    """Every set that a word makes of `start`, with the length of a shortest such word."""
    start = frozenset(range(len(rows)) if start is None else start)
    length, queue = {start: 0}, [start]
    for states in queue:
        for color in range(len(rows[0])):
            after = frozenset(rows[state][color] for state in states)
            if after not in length:
                length[after] = length[states] + 1
                queue.append(after)
    return length


def rank(rows, start=None):
    return min(map(len, images(rows, start)))


def shortest_reset(rows):
    return min((k for states, k in images(rows).items() if len(states) == 1), default=None)


def is_stable(rows, p, q):
    return all(rank(rows, pair) == 1 for pair in images(rows, {p, q}))


def colorings(rows):
    return (list(map(list, chosen)) for chosen in product(*map(permutations, rows)))


def least_rank(rows):
    """Renaming the colors changes no rank, so the first vertex keeps its own.

    No word merges two sinks, or two cyclic classes of one, so the search ends at their number.
    """
    bound, least = sum(period(rows, min(sink)) for sink in sinks(rows)), len(rows)
    for coloring in product(rows[:1], *(set(permutations(row)) for row in rows[1:])):
        if (least := min(least, rank(coloring))) == bound:
            break
    return least


def period(rows, start):
    """The gcd of the lengths of the closed walks at `start`, which lies in a sink."""
    ends, found = {start}, 0
    for length in range(1, 3 * len(rows) + 1):
        ends = {target for v in ends for target in rows[v]}
        found = gcd(found, length) if start in ends else found
    return found


def can_lead_all_to(rows, goal):
    """Whether some coloring has a word to the goal. None has if a vertex has no path there."""
    return all(goal in reachable(rows, v) for v in range(len(rows))) and any(
        frozenset([goal]) in images(coloring) for coloring in colorings(rows)
    )


def all_automata(n, d):
    return (list(map(list, rows)) for rows in product(product(range(n), repeat=d), repeat=n))


def small_automata():
    for n, d in [(1, 1), (2, 1), (3, 1), (4, 1), (1, 2), (2, 2), (3, 2), (2, 3)]:
        yield from all_automata(n, d)


def columns(rows):
    return tuple(zip(*rows, strict=True))


def reachable(rows, start):
    return {state for states in images(rows, {start}) for state in states}


def sinks(rows):
    reach = [frozenset(reachable(rows, v)) for v in range(len(rows))]
    return {states for states in reach if all(reach[v] == states for v in states)}


def maximal_roots(chosen):
    """The roots of the maximal trees of a map. Empty for a permutation."""
    states, roots = set(range(len(chosen))), set()
    while (after := {chosen[v] for v in states}) != states:
        roots, states = {chosen[v] for v in states - after}, after
    return roots


def all_pairs(n):
    return combinations(range(n), 2)


def shortest_careful(rows, goal=None):
    """The length of a shortest reset word that uses no entry which is None or no state."""
    states = set(range(len(rows)))
    length, queue = {frozenset(states): 0}, [frozenset(states)]
    for before in queue:
        if len(before) == 1 and (goal is None or goal in before):
            return length[before]
        for color in range(len(rows[0])):
            after = frozenset(rows[state][color] for state in before)
            if after <= states and after not in length:
                length[after] = length[before] + 1
                queue.append(after)
    return None


def f_cliques(rows):
    size = rank(rows)
    subsets = combinations(range(len(rows)), size)
    return [list(subset) for subset in subsets if rank(rows, subset) == size]


def best_length(rows, goal=None):
    """The length of the shortest reset word of any coloring, or None if there is none."""
    tables = product(*(set(permutations(row)) for row in rows))
    lengths = {shortest_careful(list(map(list, table)), goal) for table in tables}
    return min(lengths - {None}, default=None)


def answer_rows(edges, v, colors, pad, wait):
    """Every row of so many colors that has these edges of vertex v, and adds only what is allowed."""
    allowed = {*(edges if pad else ()), *([v] if wait else ())}
    if len(edges) > colors:
        return set()
    spare = combinations_with_replacement(allowed, colors - len(edges))
    return {row for more in spare for row in permutations([*edges, *more])}


def best_answer_length(graph, colors, goal=None, pad=False, wait=False):
    """The same as `best_length`, over all ways to repeat edges and to add loops."""
    tables = product(*(answer_rows(row, v, colors, pad, wait) for v, row in enumerate(graph)))
    lengths = {shortest_careful(list(map(list, table)), goal) for table in tables}
    return min(lengths - {None}, default=None)


def resets(rows, word, goal=None):
    """Whether the word leads all states to one. It may meet no gap, and no letter that is none."""
    states = set(range(len(rows)))
    for letter in word:
        if letter >= len(rows[0]) or None in (states := {rows[v][letter] for v in states}):
            return False
    return len(states) == 1 and goal in (None, *states)


def resets_an_answer(graph, colors, word, goal=None, pad=False, wait=False):
    """Whether the word resets some answer. Rows that agree on its letters are tried only once."""
    if max(word, default=0) >= colors:
        return False
    choices = [
        {tuple(t if c in word else 0 for c, t in enumerate(row)) for row in answer_rows(edges, v, colors, pad, wait)}
        for v, edges in enumerate(graph)
    ]  # fmt: skip
    return any(resets(table, word, goal) for table in product(*choices))


def colors_to_try(graph, word, wait):
    """With loops, more colors help only until each letter and each edge has one of its own."""
    least = max(*map(len, graph), max(word, default=0) + 1)
    return range(least, least + 1 + (len(set(word)) if wait else 0))


def all_graphs(n, d):
    """Every graph on the vertices 0 to n - 1 with out-degree d, once, with sorted rows."""
    for rows in product(combinations_with_replacement(range(n), d), repeat=n):
        yield list(map(list, rows))
