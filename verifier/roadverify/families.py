"""Named families of graphs, as rows. Read in order, each is also the family's usual automaton."""

from collections.abc import Callable
from inspect import signature
from random import Random

from roadverify.conformance.cases.families import (
    cerny,
    circulant,
    d_double_prime,
    d_prime,
    de_bruijn,
    flower,
    h_series,
    kari,
    kautz,
    loopless,
    periodic,
    random,
    require_at_least,
    roman,
    wielandt,
)
from roadverify.errors import InputError
from roadverify.files import Rows

__all__ = [
    "FAMILIES", "NAMED", "cerny", "circulant", "d_double_prime", "d_prime", "de_bruijn", "flower",
    "h_series", "kari", "kautz", "loopless", "named", "periodic", "random", "roman", "shuffled",
    "unlucky", "wielandt",
]  # fmt: skip

# Few graphs are this small, so two seeds would often give the same one by chance.
_FEW_VERTICES = 10
_SEEDS_KEPT_APART = 1000


def unlucky(n: int, d: int = 2, seed: int = 0) -> Rows:
    """A strongly connected, aperiodic graph of which many colorings fail, as its rows do.

    The seeds from 0 to 999 give different graphs, as far as there are so many of this size.

    >>> from roadverify import check
    >>> check(unlucky(6, seed=1)).verdict.value
    'not-synchronizing'
    """
    from roadverify.conformance.cases.grammar import exercise

    require_at_least(min(n, d), 2)
    first, place = divmod(seed, _SEEDS_KEPT_APART) if n <= _FEW_VERTICES else (seed, 0)
    generator = Random(str(first))
    different: dict[str, Rows] = {}
    for _ in range(20 * (place + 1)):
        rows = exercise(n, d, generator)
        different.setdefault(str(list(map(sorted, rows))), rows)
        if len(different) > place:
            break
    return list(different.values())[place % len(different)]


def shuffled(rows: Rows, seed: int = 0) -> Rows:
    """The same graph with its vertices renumbered and each row in a random order.

    >>> len(shuffled(cerny(4), seed=1))
    4
    """
    generator = Random(seed)
    number = generator.sample(range(len(rows)), len(rows))
    mixed: Rows = [[] for _ in rows]
    for vertex, row in zip(number, rows, strict=True):
        mixed[vertex] = [number[target] for target in generator.sample(row, len(row))]
    return mixed


FAMILIES: dict[str, Callable[..., Rows]] = {
    "cerny": cerny,
    "wielandt": wielandt,
    "d-prime": d_prime,
    "d-double-prime": d_double_prime,
    "h-series": h_series,
    "circulant": circulant,
    "de-bruijn": de_bruijn,
    "kautz": kautz,
    "flower": flower,
    "random": random,
    "loopless": loopless,
    "periodic": periodic,
}
NAMED: dict[str, Callable[..., Rows]] = FAMILIES | {
    "unlucky": unlucky,
    "kari": kari,
    "roman": roman,
}
"""The families, the exercises, and the automata that have only one size."""


def named(name: str, n: int, d: int = 2, seed: int = 0, shuffle: bool = False) -> Rows:
    """The graph of the family with this name, as `roadverify family` writes it.

    >>> named("cerny", 3) == cerny(3)
    True
    """
    if name not in NAMED:
        raise InputError(f"there is no family {name!r}, only {', '.join(NAMED)}")
    takes = signature(NAMED[name]).parameters
    rows = NAMED[name](n, **{key: x for key, x in {"d": d, "seed": seed}.items() if key in takes})
    if d not in (2, len(rows[0])):
        raise InputError(f"the family {name} has out-degree {len(rows[0])} only")
    return shuffled(rows, seed) if shuffle else rows
