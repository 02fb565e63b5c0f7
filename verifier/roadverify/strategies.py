"""Hypothesis strategies for graphs and automata, as rows. All are built valid, never filtered.

They draw on the harness's grammar, so a graph is a start and a few changes. It shrinks by dropping
changes, and towards fewer vertices and a lower degree. Each strategy takes bounds on these two. An
upper bound that is left out is 12 vertices or degree 3, or a little above a higher lower bound.
"""

from collections import Counter
from collections.abc import Callable
from random import Random

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from roadverify import families
from roadverify.conformance.cases import starts
from roadverify.conformance.cases.changes import grown, renumbered, widened
from roadverify.conformance.cases.grammar import (
    ANY_GRAPH,
    UNLUCKY,
    Bounds,
    Grammar,
    composed,
    size_of_a_start,
)
from roadverify.conformance.judges.roles import is_agw
from roadverify.files import Rows
from roadverify.search.arrays import maps_of
from roadverify.search.sinks import find_sinks

__all__ = ["agw_graphs", "automata", "graphs", "periodic_graphs", "unlucky_graphs"]

# A test's own brute force can still try all sets of vertices, and most colorings, at these bounds.
_USUAL_SIZE = 12
_USUAL_DEGREE = 3
_MOST_CHANGES = 3

_ANY_TABLE = ANY_GRAPH._replace(starts={"random": 2, "permutations": 1, "cover": 1, "cayley": 1})
_PERIODIC = Grammar({"layers": 1}, {"reorder": 1, "split": 1, "widen": 1, "chain behind all": 1})


def automata(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Any transition table. Many do not synchronize, or only just.

    >>> from hypothesis import given
    >>> @given(automata(max_size=5))
    ... def test(rows):
    ...     assert len(rows) <= 5
    """
    return _composed(_ANY_TABLE, _bounds(min_size, max_size, min_degree, max_degree))


def unlucky_graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 2,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Strongly connected, aperiodic graphs on which a guess is least likely to work.

    Returning the rows unchanged is never right, unless there is only one vertex. Many have as few
    good colorings as their degree allows, and others need several flips.

    >>> from hypothesis import given
    >>> from roadverify import check
    >>> @given(unlucky_graphs(min_size=2))
    ... def test(rows):
    ...     assert not check(rows)
    """
    return _composed(UNLUCKY, _agw_bounds(min_size, max_size, min_degree, max_degree), _as_agw)


def agw_graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 2,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Strongly connected graphs whose cycle lengths have gcd 1. Most are `unlucky_graphs`.

    >>> from hypothesis import given
    >>> from roadverify import check
    >>> @given(agw_graphs(max_degree=8))
    ... def test(rows):
    ...     assert not check(None, graph=rows, ask_z3=False)
    """
    bounds = _agw_bounds(min_size, max_size, min_degree, max_degree)
    return _composed(UNLUCKY, bounds, _as_agw) | _composed(ANY_GRAPH, bounds, _as_agw)


def periodic_graphs(
    min_size: int = 2,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Strongly connected graphs whose cycle lengths have a gcd above 1.

    >>> from hypothesis import given
    >>> from roadverify import check
    >>> @given(periodic_graphs())
    ... def test(rows):
    ...     assert check(None, graph=rows, ask_z3=False)
    """
    if max_size == 1:
        raise InvalidArgument("a periodic graph has two vertices or more, but max_size is 1")
    bounds = _bounds(max(min_size, 2), max_size, min_degree, max_degree)
    return _composed(_PERIODIC, bounds, _its_sink)


def graphs(
    min_size: int = 1,
    max_size: int | None = None,
    min_degree: int = 1,
    max_degree: int | None = None,
) -> st.SearchStrategy[Rows]:
    """Any graph of one out-degree: with transient parts, several sinks, a period, or none.

    >>> from hypothesis import given
    >>> @given(graphs())
    ... def test(rows):
    ...     assert len(rows[0]) <= 3
    """
    return _composed(ANY_GRAPH, _bounds(min_size, max_size, min_degree, max_degree))


def _bounds(min_size: int, max_size: int | None, min_degree: int, max_degree: int | None) -> Bounds:
    if max_size is None:
        max_size = _USUAL_SIZE if min_size <= _USUAL_SIZE else min_size + 8
    if max_degree is None:
        max_degree = _USUAL_DEGREE if min_degree <= _USUAL_DEGREE else min_degree + 2
    for name, least, most in (("size", min_size, max_size), ("degree", min_degree, max_degree)):
        if least < 1:
            raise InvalidArgument(f"min_{name} is {least}, but it must be at least 1")
        if least > most:
            raise InvalidArgument(f"min_{name} is {least}, which is above max_{name}={most}")
    return Bounds(min_size, max_size, min_degree, max_degree)


def _agw_bounds(
    min_size: int, max_size: int | None, min_degree: int, max_degree: int | None
) -> Bounds:
    if max_degree == 1 and (min_size > 1 or min_degree > 1):
        raise InvalidArgument(
            "max_degree is 1, but the only AGW graph of degree 1 is a single loop; "
            "min_size=1 and min_degree=1 allow it"
        )
    if min_size > 1:
        min_degree = max(min_degree, 2)
    return _bounds(min_size, max_size, min_degree, max_degree)


@st.composite
def _composed(
    draw: st.DrawFn,
    grammar: Grammar,
    bounds: Bounds,
    mend: Callable[[Rows, Bounds, Random], Rows] | None = None,
) -> Rows:
    """The start and each change get a seed of their own, so that one can go while the rest stays.

    Hypothesis does not make their single choices, since it would make most of them alike.
    """
    # It also copies its integers from draw to draw, which would make most graphs tiny.
    beyond = (bounds.max_size - bounds.min_size) / 5
    size = min(int(draw(st.floats(bounds.min_size, bounds.max_size + 1 + beyond))), bounds.max_size)
    # Luck grows with the degree, so half of the starts have degree 2, or the nearest allowed.
    low = min(max(bounds.min_degree, 2), bounds.max_degree)
    degrees = range(bounds.min_degree, bounds.max_degree + 1)
    degree = draw(st.sampled_from([*degrees, *[low] * (len(degrees) - 1)]))
    # It draws the name of the start, so that it can try the others on a smaller graph.
    name = draw(st.sampled_from(list(Counter(grammar.starts).elements())))
    grammar = grammar._replace(starts={name: 1})
    seeds = st.randoms(use_true_random=True)
    first, others = draw(seeds), draw(st.lists(seeds, max_size=_MOST_CHANGES))
    start = max(size_of_a_start(size, first), bounds.min_size)
    rows, _ = composed(grammar, start, degree, bounds._replace(max_size=size), [first, *others])
    return mend(rows, bounds, first) if mend else rows


def _its_sink(rows: Rows, bounds: Bounds, random: Random) -> Rows:
    """A sink of the graph, grown to the least size. At degree 1 a cycle cannot grow so."""
    sink = find_sinks(maps_of(rows)).each[0]
    if len(sink.states) == len(rows):
        return rows
    if len(rows[0]) == 1:
        return renumbered(families.circulant(len(rows), 1), random)
    return grown(list(map(list, zip(*sink.maps, strict=True))), bounds.min_size, random)


def _as_agw(rows: Rows, bounds: Bounds, random: Random) -> Rows:
    """A crossed ring takes the place of a graph that is not AGW."""
    if is_agw(rows):
        return rows
    if len(rows[0]) == 1:
        return [[0]]
    return widened(starts.crossed(len(rows), 2, random), len(rows[0]), random)
