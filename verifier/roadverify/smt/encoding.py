"""The question "does some coloring of this graph synchronize?" as SMT-LIB text.

`x_v_i_c`: edge `i` of vertex `v` has color `c`. `m_k_p_q` may be true only if some word of at most
`k` letters merges `p` and `q`. The text holds numbers, never a user's names. proofs_notes/z3.md
proves it right.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product

Rows = Sequence[Sequence[int]]


def steps_needed(size: int) -> int:
    """A shortest word that merges a pair visits no pair twice."""
    return size * (size - 1) // 2


def term_count(size: int, degree: int) -> int:
    """About how many terms the full query has."""
    return (steps_needed(size) * (steps_needed(size) + degree) + size * degree) * degree**2


def color_variable(vertex: int, edge: int, color: int) -> str:
    """The name of the variable that gives this edge this color."""
    return f"x_{vertex}_{edge}_{color}"


def encode(rows: Rows, steps: int) -> Iterator[str]:
    """Satisfiable exactly if, in some coloring, every pair merges within `steps` letters."""
    yield from _permutations(rows)
    yield from _merging(rows, steps)


def script(rows: Rows) -> str:
    """The full query, for any SMT solver."""
    lines = ["(set-logic QF_UF)", *encode(rows, steps_needed(len(rows))), "(check-sat)"]
    return "\n".join(lines) + "\n"


def _permutations(rows: Rows) -> Iterator[str]:
    """Each color is on some edge of each vertex, and no edge has two."""
    places = range(len(rows[0]))
    for vertex in range(len(rows)):
        for edge, color in product(places, places):
            yield f"(declare-const {color_variable(vertex, edge, color)} Bool)"
        for color in places:
            yield f"(assert {_any(color_variable(vertex, edge, color) for edge in places)})"
        for edge, colors in product(places, combinations(places, 2)):
            first, second = (color_variable(vertex, edge, color) for color in colors)
            yield f"(assert (not (and {first} {second})))"


def _merging(rows: Rows, steps: int) -> Iterator[str]:
    places = range(len(rows[0]))
    pairs = list(combinations(range(len(rows)), 2))

    def merged(within: int, p: int, q: int) -> str:
        if p == q or within == 0:
            return "true" if p == q else "false"
        return f"m_{within}_{min(p, q)}_{max(p, q)}"

    # s_p_i_q_j: edge i of p and edge j of q have the same color.
    for (p, q), i, j in product(pairs, places, places):
        both = (f"(and {color_variable(p, i, c)} {color_variable(q, j, c)})" for c in places)
        yield f"(declare-const s_{p}_{i}_{q}_{j} Bool)"
        yield f"(assert (= s_{p}_{i}_{q}_{j} {_any(both)}))"
    for k, (p, q) in product(range(1, steps + 1), pairs):
        ways = (
            f"(and s_{p}_{i}_{q}_{j} {merged(k - 1, rows[p][i], rows[q][j])})"
            for i, j in product(places, places)
        )
        yield f"(declare-const {merged(k, p, q)} Bool)"
        yield f"(assert (=> {merged(k, p, q)} {_any(ways)}))"
    for p, q in pairs:
        yield f"(assert {merged(steps, p, q)})"


def _any(terms: Iterable[str]) -> str:
    first, *others = terms
    return f"(or {first} {' '.join(others)})" if others else first
