"""Graphs that have a name in the field, and plain random ones. `roadverify.families` shows them."""

from math import gcd
from random import Random

from roadverify.errors import InputError

Rows = list[list[int]]


def cerny(n: int) -> Rows:
    """Černý's automaton, whose shortest reset word has (n - 1)^2 letters.

    >>> cerny(3)
    [[1, 1], [2, 1], [0, 2]]
    """
    require_at_least(n, 2)
    return [[(v + 1) % n, v or 1] for v in range(n)]


def wielandt(n: int) -> Rows:
    """Cycles of n and n - 1 vertices. The shortest reset word has n^2 - 3n + 3 letters.

    >>> wielandt(3)
    [[1, 1], [2, 2], [0, 1]]
    """
    require_at_least(n, 2)
    return [*([v + 1, v + 1] for v in range(n - 1)), [0, 1]]


def kari(n: int = 6) -> Rows:
    """Kari's automaton, which has 6 states, and like Černý's needs 25 letters.

    >>> len(kari())
    6
    """
    _exactly(n, 6)
    return [[1, 0], [2, 1], [0, 3], [5, 2], [3, 2], [4, 5]]


def roman(n: int = 5) -> Rows:
    """An automaton of 5 states and 3 letters that needs 16, as Roman's does. See docs/research.md.

    >>> len(roman()[0])
    3
    """
    _exactly(n, 5)
    return [[0, 0, 2], [1, 1, 3], [2, 3, 0], [4, 2, 1], [3, 2, 4]]


def d_prime(n: int) -> Rows:
    """D'_n of Ananichev, Gusev and Volkov, which needs n^2 - 3n + 4 letters.

    >>> d_prime(4)
    [[1, 1], [2, 2], [0, 3], [1, 0]]
    """
    require_at_least(n, 4)
    return [*([v + 1, v + 1] for v in range(n - 2)), [0, n - 1], [1, 0]]


def d_double_prime(n: int) -> Rows:
    """Their D''_n, another coloring of the same graph, which needs n^2 - 3n + 2 letters.

    >>> d_double_prime(4)
    [[1, 1], [2, 2], [0, 3], [0, 1]]
    """
    return [*d_prime(n)[:-1], [0, 1]]


def h_series(n: int) -> Rows:
    """Their H_n, which needs n^2 - 4n + 6 letters.

    >>> h_series(4)
    [[3, 1], [1, 2], [2, 0], [0, 2]]
    """
    require_at_least(n, 4)
    return [[n - 1, 1], *([v, (v + 1) % (n - 1)] for v in range(1, n - 1)), [0, 2]]


def circulant(n: int, d: int = 2) -> Rows:
    """Vertex v leads to v + 1, ..., v + d, modulo n. Each color is a permutation.

    >>> circulant(3)
    [[1, 2], [2, 0], [0, 1]]
    """
    require_at_least(min(n, d), 1)
    return [[(v + step) % n for step in range(1, d + 1)] for v in range(n)]


def de_bruijn(n: int, d: int = 2) -> Rows:
    """Vertex v leads to dv, ..., dv + d - 1, modulo n: de Bruijn's graph if n is a power of d.

    >>> de_bruijn(4)
    [[0, 1], [2, 3], [0, 1], [2, 3]]
    """
    require_at_least(min(n, d), 1)
    return [[(d * v + digit) % n for digit in range(d)] for v in range(n)]


def kautz(n: int, d: int = 2) -> Rows:
    """Vertex v leads to -dv - 1, ..., -dv - d, modulo n: Kautz's graph if n = (d + 1) d^k.

    >>> kautz(3)
    [[2, 1], [0, 2], [1, 0]]
    """
    require_at_least(min(n, d), 1)
    return [[(-d * v - step) % n for step in range(1, d + 1)] for v in range(n)]


def flower(n: int) -> Rows:
    """Two cycles of bunches through vertex 0, of coprime lengths near n / 2.

    >>> flower(4)
    [[1, 2], [0, 0], [3, 3], [0, 0]]
    """
    require_at_least(n, 4)
    short = next(k for k in range(n // 2, 0, -1) if gcd(k, n + 1) == 1)
    rows = [[(v + 1) % n] * 2 for v in range(n)]
    rows[short - 1] = [0, 0]
    rows[0] = [1 % short, short]
    return rows


def random(n: int, d: int = 2, seed: int = 0) -> Rows:
    """Every edge leads to a uniformly random vertex. Most vertices end up in one sink.

    >>> len(random(5, d=3)[0])
    3
    """
    require_at_least(min(n, d), 1)
    generator = Random(seed)
    return [generator.choices(range(n), k=d) for _ in range(n)]


def loopless(n: int, d: int = 2, seed: int = 0) -> Rows:
    """A strongly connected, aperiodic graph without loops: a cycle, a chord, and random edges.

    >>> loopless(3)[0]
    [1, 2]
    """
    require_at_least(n, 3)
    require_at_least(d, 2)
    generator = Random(seed)
    rows = [[(v + k) % n for k in (1, *generator.choices(range(1, n), k=d - 1))] for v in range(n)]
    rows[0][1] = 2
    return rows


def periodic(n: int, d: int = 2, seed: int = 0, period: int = 2) -> Rows:
    """A strongly connected graph with random edges whose period is a multiple of `period`.

    >>> periodic(2)
    [[1, 1], [0, 0]]
    """
    require_at_least(min(n, d, period), 1)
    if n % period:
        raise InputError(f"{n} vertices do not split into {period} equal classes")
    generator = Random(seed)
    return [
        [(v + k) % n for k in (1, *generator.choices(range(1, n + 1, period), k=d - 1))]
        for v in range(n)
    ]


def require_at_least(value: int, least: int) -> None:
    if value < least:
        raise InputError(f"this family needs a size of at least {least}, not {value}")


def _exactly(value: int, size: int) -> None:
    if value != size:
        raise InputError(f"this automaton has {size} states, not {value}")
